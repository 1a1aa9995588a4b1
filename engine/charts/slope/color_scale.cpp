#include "engine/charts/slope/color_scale.h"

#include <fmt/format.h>

#include "engine/charts/parts/axis_options.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

ScaleItems choose_scale_items(Model& model, const ViewState& view) {
  const auto summary = model.summary(view.ranking);
  ScaleItems items{model.selection(view.ranking, {}), model.selection(view), summary->best_first};
  if (view.filters.top > 0) {
    const auto ranking = model.ranking(view.ranking);
    const auto top = model.selection(view.ranking, {view.filters.where, view.filters.top});
    items.best_first.clear();
    for (const EntryIndex entry : ranking->standings(view.step).first(top->last_position[view.step])) {
      if (top->shows(model.dataset(), *ranking, entry)) items.best_first.push_back(model.dataset().entry_item[entry]);
    }
    items.field = model.selection(view.ranking, {.lasso = items.best_first});
  }
  std::erase_if(items.best_first, [&](ItemIndex item) { return !items.chosen->is_shown[item]; });
  if (view.filters.top > 0) items.chosen = model.selection(view.ranking, {.lasso = items.best_first});
  items.changes = count_rank_changes(*summary, items.chosen->items);
  return items;
}

std::shared_ptr<const ScaleItems> scale_items_of(Model& model, const ViewState& view) {
  static constexpr Memo<std::tuple<RankingOptions, Filters, StepIndex>, ScaleItems> memo{2};
  return model.memos().get(memo, {view.ranking, view.filters, view.filters.top > 0 ? view.step : 0},
                           [&] { return choose_scale_items(model, view); });
}

}  // namespace

ColorScale::ColorScale(Model& model, const ViewState& view, bool is_aligned)
    : is_rank(view.slope.measure == Measure::rank), items(scale_items_of(model, view)) {
  const Dataset& dataset = model.dataset();
  const auto ranking = model.ranking(view.ranking);
  const bool is_log = is_rank && has_log_ranks(model, view);
  TrackRequest request{.quantity = is_rank ? TrackRequest::Quantity::rank : TrackRequest::Quantity::score,
                       .scale = is_log                                              ? ScoreScale::logarithmic
                                : is_rank || view.gap.scale == ScoreScale::per_step ? ScoreScale::global
                                                                                    : view.gap.scale,
                       .is_aligned = is_aligned};
  if (view.filters.top > 0) request.fitted_items = items->field->items;
  tracks = tracks_of(model, view.ranking, request);

  const Theme& theme = theme_of(view.theme);
  const Metric& metric = dataset.metrics[view.ranking.metrics.front().metric];
  const bool is_duration = !is_rank && !ranking->is_ensemble && metric.is_duration;
  legend = {.title = is_rank ? "Rank" : name_of_score(dataset, view.ranking),
            .ramp = view.slope.palette == Palette::spectral ? theme.spectral : theme.rank};
  const ScoreAxis& axis = tracks->axis;
  const std::vector<double> ticks =
      is_rank ? (is_log ? log_rank_ticks : rank_ticks)(1, axis.value_at(1), 6) : axis.ticks(0, 1, 5, is_duration);
  const std::vector<std::string> labels = format_values(ticks, is_duration);
  for (std::size_t index = 0; index < ticks.size(); ++index) {
    legend.ticks.push_back({labels[index], static_cast<float>(axis.share(ticks[index]))});
  }
}

std::string describe_absentee(const Dataset& dataset, const ViewState& view, const Selection& drawn) {
  const auto absent = std::ranges::find_if(view.highlighted, [&](ItemIndex item) { return !drawn.is_shown[item]; });
  return absent == view.highlighted.end() ? "" : fmt::format(" {} is not among them.", dataset.label_of(*absent));
}

}  // namespace rankscope

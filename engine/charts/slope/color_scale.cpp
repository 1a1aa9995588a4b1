#include "engine/charts/slope/color_scale.h"

#include "engine/model/crowding.h"
#include "engine/model/tracks.h"
#include "engine/style/numbers.h"

namespace rankscope {

ColorScale::ColorScale(Model& model, const ViewState& view, bool is_aligned)
    : is_rank(view.slope.measure == Measure::rank) {
  const Dataset& dataset = model.dataset();
  const auto ranking = model.ranking(view.ranking);
  const auto selection = model.selection(view);
  const bool is_log = is_rank && has_log_ranks(model, view);
  TrackRequest request{.quantity = is_rank ? TrackRequest::Quantity::rank : TrackRequest::Quantity::score,
                       .scale = is_log                                              ? ScoreScale::logarithmic
                                : is_rank || view.gap.scale == ScoreScale::per_step ? ScoreScale::global
                                                                                    : view.gap.scale,
                       .is_aligned = is_aligned};
  if (view.filters.top > 0) {
    const auto top = model.selection(view.ranking, {view.filters.where, view.filters.top});
    for (const EntryIndex entry : ranking->standings(view.step)) {
      if (top->shows(dataset, *ranking, entry)) field.push_back(dataset.entry_item[entry]);
    }
    request.fitted_items = field;
  } else {
    field = model.summary(view.ranking)->best_first;
  }
  std::copy_if(field.begin(), field.end(), std::back_inserter(shown),
               [&](ItemIndex item) { return selection->is_shown[item] != 0; });
  tracks = tracks_of(model, view.ranking, request);

  const Theme& theme = theme_of(view.theme);
  const Metric& metric = dataset.metrics[view.ranking.metrics.front().metric];
  const bool is_duration = !is_rank && !ranking->is_ensemble && metric.is_duration;
  legend = {.title = is_rank                ? "Rank"
                     : ranking->is_ensemble ? "Mean rank"
                                            : metric.name,
            .ramp = view.slope.palette == Palette::spectral ? theme.spectral : theme.rank};
  const ScoreAxis& axis = tracks->axis;
  const std::vector<double> ticks =
      is_rank ? (is_log ? log_rank_ticks : rank_ticks)(1, axis.value_at(1), 6) : axis.ticks(0, 1, 5, is_duration);
  const std::vector<std::string> labels = format_values(ticks, is_duration);
  for (std::size_t index = 0; index < ticks.size(); ++index) {
    legend.ticks.push_back({labels[index], static_cast<float>(axis.share(ticks[index]))});
  }
}

}  // namespace rankscope

#include "engine/charts/parts/axis_options.h"

#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

// Brushes, the top and the like speak of the calendar, so on another timeline their result stands in for them.
Filters as_item_list(Model& calendar, const RankingOptions& ranking, const Filters& filters) {
  return filters == Filters() ? Filters() : Filters{.lasso = calendar.selection(ranking, filters)->items};
}

ChartSpec aligned_spec(Model& calendar, const std::shared_ptr<AlignedModel>& aligned, ChartSpec spec) {
  ViewState& view = spec.view;
  const Dataset& dataset = calendar.dataset();
  const std::uint32_t length = aligned->timeline.length;
  spec.aligned = std::make_shared<const AlignedContext>(
      AlignedContext{.data = aligned,
                     .colors = colors_in(calendar, view),
                     .patterns = pattern_colors_of(calendar, patterns_in(calendar, view), view),
                     .axis_title = describe_timeline(dataset, aligned->timeline) +
                                   (aligned->has_squeezed_ends && !view.even_steps ? squeezed_ends_note : ""),
                     .calendar_steps = dataset.step_count(),
                     .longest_list = calendar.summary(view.ranking)->longest_list});
  if (spec.motion.playhead) *spec.motion.playhead *= (length - 1.0) / std::max(1.0, dataset.step_count() - 1.0);

  view.rank_axis = has_log_ranks(calendar, view) ? RankAxis::logarithmic : RankAxis::linear;
  view.filters = as_item_list(calendar, view.ranking, view.filters);
  if (view.comparison) {
    aligned->borrow_ranking(calendar, view.comparison->ranking);
    view.comparison->filters = as_item_list(calendar, view.comparison->ranking, view.comparison->filters);
  }
  view.step = aligned->timeline.origin;
  view.range_start.reset();
  view.marked_steps.clear();
  view.pictures.steps.clear();
  return spec;
}

}  // namespace

bool has_log_ranks(Model& model, const ViewState& view) {
  // In a shorter list, each of the leaders has a line of text to itself anyway.
  constexpr std::uint32_t shortest_log_list = 100;
  if (view.rank_axis != RankAxis::automatic) return view.rank_axis == RankAxis::logarithmic;
  const bool is_cut_short = view.filters.top > 0 && view.filters.top < shortest_log_list && view.filters.where.empty();
  return !is_cut_short && model.summary(view.ranking)->longest_list >= shortest_log_list &&
         !type_of(view).prefers_even_ranks(model, view);
}

ViewOptions axis_options() {
  return in_group<ViewState>(
      "Picture", {{{.name = "rank-axis",
                    .field = "rank_axis",
                    .help = "How ranks are spaced; auto is log for most lists of 100 or more",
                    .choices = rank_axis_names,
                    .widget = {.label = "Rank axis",
                               .hint = "A logarithmic axis gives the leaders room",
                               .choices = {"Linear", "Logarithmic", "From the data"}}},
                   member<&ViewState::rank_axis>},
                  {{.field = "time_axis",
                    .choices = alignment_names,
                    .widget = {.label = "Time axis",
                               .hint = "What the histories are lined up by",
                               .choices = {"From the data", "The calendar", "Since the start", "Around the peak"}}},
                   member<&ViewState::time_axis>}});
}

ChartMaker on_time_axis(ChartMaker make, AlignedModel::Order order) {
  return [make = std::move(make), order](Model& model, Typesetter& type, const ChartSpec& spec) {
    const auto aligned = aligned_model_of(model, spec.view.ranking, spec.view.time_axis, order);
    return aligned ? make(aligned->model, type, aligned_spec(model, aligned, spec)) : make(model, type, spec);
  };
}

}  // namespace rankscope

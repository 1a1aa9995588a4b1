#include "engine/charts/parts/view_intervals.h"

#include "engine/charts/registry.h"

namespace rankscope {
namespace {

// A step that is not given stands for all of them.
std::vector<std::optional<StepIndex>> steps_with_intervals(const ViewState& view) {
  const IntervalUse use = type_of(view).interval_use;
  if (use == IntervalUse::always) return {view.step};
  if (use == IntervalUse::highlights || use == IntervalUse::leaders || view.table.lines) return {std::nullopt};
  return mapped(indices(view.step - std::min(view.step, steps_of_form), view.step + 1),
                [](StepIndex step) { return std::optional(step); });
}

bool has_marks_for_intervals(const ViewState& view) {
  const IntervalUse use = type_of(view).interval_use;
  // A place of an aligned timeline mixes many steps' ranks, and a range of steps has ranks of its own.
  if (use == IntervalUse::highlights)
    return (!view.highlighted.empty() || view.focus) && view.time_axis == Alignment::calendar;
  if (use == IntervalUse::step) return view.table.lines || (!view.range_start && !view.table.bars);
  if (use == IntervalUse::leaders) return view.filters == Filters{.top = view.filters.top};
  return use == IntervalUse::always;
}

}  // namespace

std::optional<IntervalKey> intervals_in(const Model& model, const ViewState& view) {
  if (!has_marks_for_intervals(view)) return std::nullopt;
  return choose_intervals(model, view, type_of(view).interval_use == IntervalUse::always).key;
}

bool has_intervals_for(const Model& model, const ViewState& view) {
  const std::optional<IntervalKey> key = intervals_in(model, view);
  const auto is_at_hand = [&](std::optional<StepIndex> step) { return are_intervals_at_hand(model, *key, step); };
  return !key || std::ranges::all_of(steps_with_intervals(view), is_at_hand);
}

void prepare_intervals(Model& model, const ViewState& view, Progress& progress) {
  const std::optional<IntervalKey> key = intervals_in(model, view);
  if (!key) return;
  for (const std::optional<StepIndex> step : steps_with_intervals(view)) {
    if (step) {
      intervals_at(model, *key, *step, progress);
    } else {
      all_intervals(model, *key, progress);
    }
  }
}

}  // namespace rankscope

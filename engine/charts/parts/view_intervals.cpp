#include "engine/charts/parts/view_intervals.h"

#include "engine/charts/registry.h"

namespace rankscope {
namespace {

// Nothing if it needs them all.
std::optional<StepIndex> step_with_intervals(const ViewState& view) {
  const IntervalUse use = type_of(view).interval_use;
  const bool draws_lines = use == IntervalUse::highlights || (use == IntervalUse::step && view.table.lines);
  return draws_lines ? std::nullopt : std::optional(view.step);
}

}  // namespace

std::optional<IntervalKey> intervals_in(const Model& model, const ViewState& view) {
  const ViewType& type = type_of(view);
  // A place of an aligned timeline mixes many steps' ranks, and a range of steps has ranks of its own.
  const bool has_bands = (!view.highlighted.empty() || view.focus) && view.time_axis == Alignment::calendar;
  const bool has_whiskers = view.table.lines || (!view.range_start && !view.table.bars);
  if (type.interval_use == IntervalUse::none || (type.interval_use == IntervalUse::highlights && !has_bands) ||
      (type.interval_use == IntervalUse::step && !has_whiskers))
    return std::nullopt;
  return choose_intervals(model, view, type.interval_use == IntervalUse::always).key;
}

bool has_intervals_for(const Model& model, const ViewState& view) {
  const std::optional<IntervalKey> key = intervals_in(model, view);
  return !key || are_intervals_at_hand(model, *key, step_with_intervals(view));
}

void prepare_intervals(Model& model, const ViewState& view, Progress& progress) {
  const std::optional<IntervalKey> key = intervals_in(model, view);
  if (!key) return;
  if (const std::optional<StepIndex> step = step_with_intervals(view)) {
    intervals_at(model, *key, *step, progress);
  } else {
    all_intervals(model, *key, progress);
  }
}

}  // namespace rankscope

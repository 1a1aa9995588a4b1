#include <fmt/format.h>

#include "engine/charts/registry.h"
#include "engine/core/error.h"
#include "engine/model/model.h"
#include "engine/options/lookup.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

// "all" is for the table, which then gives every step up to the last.
void set_step(ViewState& view, const std::string& label, const OptionContext& context) {
  view.step = resolve_step(context.model->dataset(), label == "all" ? "last" : label, "--at");
  view.range_start.reset();
}

void set_range_start(ViewState& view, const std::string& label, const OptionContext& context) {
  view.range_start = resolve_step(context.model->dataset(), label, "--from");
  const bool compares_steps = type_of(view).time_use == TimeUse::two_steps;
  if (compares_steps) view.shift = {};
  if (compares_steps && view.range_start > view.step) {
    std::swap(*view.range_start, view.step);
    view.shift.is_reversed = true;
  }
  const Values ends = values_given(*context.given, "at");
  if ((!ends.empty() && ends.back() == "all") || view.range_start > view.step)
    throw UsageError(fmt::format("--from {}: a range must end at one later step, which --at names", label));
}

Values spell_step(std::optional<StepIndex> step, const OptionContext& context) {
  return step ? Values{context.model->dataset().steps[*step].label} : Values();
}

}  // namespace

ViewOptions step_options() {
  return in_group<ViewState>(
      "Options",
      {{{.name = "at",
         .field = "step",
         .form = "STEP",
         .help = "A step's label, first, last (the default) or all",
         .phase = Phase::naming},
        member<&ViewState::step>,
        set_step,
        [](const ViewState& view, const OptionContext& context) { return spell_step(view.step, context); }},
       {{.name = "from",
         .field = "range_start",
         .form = "STEP",
         .help = "The first step of a range that ends --at: the table covers it, and shift compares its ends",
         .phase = Phase::naming},
        member<&ViewState::range_start>,
        set_range_start,
        [](const ViewState& view, const OptionContext& context) { return spell_step(view.range_start, context); }},
       {{.field = "marked_steps"}, member<&ViewState::marked_steps>}});
}

}  // namespace rankscope

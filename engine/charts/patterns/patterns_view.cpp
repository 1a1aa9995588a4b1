#include "engine/charts/parts/view_type.h"
#include "engine/charts/patterns/patterns_chart.h"
#include "engine/charts/patterns/patterns_controller.h"
#include "engine/core/names.h"

namespace rankscope {
namespace {

void set_breakdown(ViewState& view, const std::string& wanted, const OptionContext& context) {
  std::vector<std::string> names = context.model->dataset().attribute_names();
  if (!find_name(names, "none")) names.emplace_back("none");
  view.patterns.breakdown = wanted.empty() ? "" : names[require_name(names, wanted, "text column", "--breakdown")];
}

// It does not set off the search for them.
std::string why_no_patterns(Model& model, const ViewState& view) {
  const bool has_none = view.patterns.count == 0 && has_patterns(model, grouping_of(view)) &&
                        !patterns_of(model, grouping_of(view))->held_out.beats_chance;
  return has_none ? "No grouping of these histories does better than chance." : why_no_time(model, view);
}

}  // namespace

ViewOption breakdown_option() {
  return {{.name = "breakdown",
           .field = "patterns.breakdown",
           .group = "Patterns",
           .form = "COL",
           .help = "The text column whose spread the bars show, or none",
           .phase = Phase::naming},
          member<&ViewState::patterns, &PatternOptions::breakdown>,
          set_breakdown};
}

ViewType patterns_view() {
  return {.name = "patterns",
          .title = "Patterns",
          .summary = "The kinds of history, how common each is, and who belongs to it",
          .key = '6',
          .make_chart = construct<PatternsChart>,
          .make_controller = control<PatternsController>,
          .options = {breakdown_option()},
          .time_use = TimeUse::histories,
          .needs_order = true,
          .needs_patterns = true,
          .groups_brushed_items = true,
          .has_item_legend = true,
          .prefers_pattern_colors = [](Model&, const ViewState&) { return true; },
          .why_mute = why_no_patterns,
          .holds_step_in_video = true};
}

}  // namespace rankscope

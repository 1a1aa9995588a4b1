#include "engine/charts/overview/overview_chart.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/parts/view_type.h"
#include "engine/charts/patterns/patterns_controller.h"

namespace rankscope {
namespace {

// If the crowd is large and has structure, or the user has asked for some.
bool has_patterns_to_show(Model& model, const ViewState& view) {
  constexpr std::size_t smallest_crowd = 150;  // of fewer items, the leaders are already a large part
  const auto patterns = patterns_in(model, view);
  const bool are_wanted = view.patterns != PatternOptions();
  return patterns->all.size() > 1 &&
         (are_wanted || (patterns->item_count >= smallest_crowd && patterns->held_out.beats_chance));
}

std::unique_ptr<Chart> make_overview(Model& model, Typesetter& type, const ChartSpec& spec) {
  const bool has_room = spec.bounds.width() >= 560 && spec.bounds.height() >= 440;  // for two readable panels
  if (has_room && has_patterns_to_show(model, spec.view)) return construct<OverviewChart>(model, type, spec);
  return construct<LeadersChart>(model, type, spec);
}

class OverviewController final : public PatternsController {
  using PatternsController::PatternsController;

  const PatternsChart* grid() const override {
    const auto* const both = dynamic_cast<const OverviewChart*>(chart_.get());
    return both != nullptr ? &both->patterns() : nullptr;
  }
};

}  // namespace

ViewType overview_view() {
  return {.name = "overview",
          .title = "Overview",
          .summary = "Who led and when, and the patterns of a large crowd",
          .key = 'o',
          .make_chart = make_overview,
          .make_controller = control<OverviewController>,
          .options = {breakdown_option()},
          .time_use = TimeUse::histories,
          .interval_use = IntervalUse::leaders,
          .needs_order = true,
          .needs_patterns = true,
          .groups_brushed_items = true,
          .has_item_legend = true,
          .is_for_crowds = true,
          .prefers_pattern_colors = has_patterns_to_show,
          .holds_step_in_video = true};
}

}  // namespace rankscope

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/charts/flow/flow_chart.h"
#include "engine/charts/parts/view_type.h"

namespace rankscope {
namespace {

void set_tiers(ViewState& view, const std::string& text, const OptionContext& /*context*/) {
  std::vector<std::uint32_t> cuts;
  if (text != "auto") cuts = parse_numbers<std::uint32_t>(text, ',', 0, {1, 4e9});
  if (std::ranges::adjacent_find(cuts, std::greater_equal()) != cuts.end())
    throw std::invalid_argument("ranks in rising order, such as 10,50");
  if (cuts.size() > most_tier_cuts) throw std::invalid_argument(fmt::format("at most {} ranks", most_tier_cuts));
  view.flow.tiers = std::move(cuts);
}

Values spell_tiers(const ViewState& view, const OptionContext& /*context*/) {
  return {view.flow.tiers.empty() ? "auto" : fmt::format("{}", fmt::join(view.flow.tiers, ","))};
}

}  // namespace

ViewType flow_view() {
  const ViewOption tiers{
      {.name = "tiers",
       .field = "flow.tiers",
       .form = "A,B,...",
       .help = "The last rank of each tier: 10,50 gives 1-10, 11-50 and 51+. By default they suit the list",
       .bounds = {1, 4e9},
       .scope = Scope::numbers,
       .widget = {.label = "Tiers",
                  .hint = "Give the last rank of each tier, in rising order: 10,50 gives 1–10, 11–50 and 51+",
                  .unset_text = "auto",
                  .is_spelled = true}},
      member<&ViewState::flow, &FlowOptions::tiers>,
      set_tiers,
      spell_tiers};
  const ViewOption group{{.name = "group",
                          .field = "flow.group",
                          .help = "The steps in each column; by default, as few as fit",
                          .bounds = {1, 1e6},
                          .stored_bounds = Bounds{0, 1e6},
                          .widget = {.label = "Group steps", .unset_text = "auto"}},
                         member<&ViewState::flow, &FlowOptions::group>};
  return {.name = "flow",
          .title = "Flow",
          .summary = "Tiers of rank, and the items that move between them",
          .key = '8',
          .make_step_chart = construct<FlowChart>,
          .options = {tiers, group},
          .advice = "Click selects a ribbon’s items · drag brushes ranks · wheel zooms time · Esc clears"};
}

}  // namespace rankscope

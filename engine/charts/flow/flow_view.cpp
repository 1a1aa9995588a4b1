#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/charts/control/step_controller.h"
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

// The most that the moves of one period differ from those of all together, as a share of the moves.
double unevenness_of(const Flow& flow, const FlowKey& key) {
  const std::uint32_t states = key.tiers.out() + 1;
  const auto shares_in = [&](std::uint32_t begin, std::uint32_t end) {
    std::vector<double> shares(std::size_t{states} * states);
    for (std::uint32_t period = begin; period < end; ++period) {
      for (std::uint32_t move = 0; move < shares.size(); ++move)
        shares[move] += flow.count({period, move / states, move % states});
    }
    const double all = std::max(1.0, std::accumulate(shares.begin(), shares.end(), 0.0));
    for (double& share : shares) share /= all;
    return shares;
  };
  const std::vector<double> usual = shares_in(1, key.periods.count());
  double most = 0;
  for (std::uint32_t period = 1; period < key.periods.count(); ++period) {
    const std::vector<double> own = shares_in(period, period + 1);
    most = std::max(most, std::transform_reduce(own.begin(), own.end(), usual.begin(), 0.0, std::plus(),
                                                [](double a, double b) { return std::abs(a - b) / 2; }));
  }
  return most;
}

std::string why_no_flow(Model& model, const ViewState& view) {
  static constexpr Memo<std::tuple<RankingOptions, Tiers>, std::string> memo;
  constexpr std::size_t most_entries = 2'000'000;  // more would hold up a frame
  constexpr StepIndex periods = 5;
  constexpr double least_unevenness = 0.12;  // below this, items move between tiers much as they would by lot
  const Dataset& dataset = model.dataset();
  if (dataset.step_count() < 2 * periods || dataset.entry_count() > most_entries || view.filters != Filters() ||
      !view.highlighted.empty())
    return why_no_time(model, view);
  const Tiers tiers = tiers_of(model, view);
  return *model.memos().get(memo, {view.ranking, tiers}, [&]() -> std::string {
    const FlowKey key{view.ranking, {}, tiers, Periods(dataset.step_count(), dataset.step_count() / periods)};
    const Flow flow(model, key);
    if (flow.staying_share(0) > 0.5 || unevenness_of(flow, key) >= least_unevenness) return "";  // most leaders stay
    return "About the same shares move all along: select some to follow them.";
  });
}

}  // namespace

ViewType flow_view() {
  const ViewOption tiers{
      {.name = "tiers",
       .field = "flow.tiers",
       .form = "A,B,...",
       .help = "The last rank of each tier: 10,50 gives 1-10, 11-50 and 51+. By default they suit the list",
       .bounds = {1, 4e9},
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
          .make_chart = construct<FlowChart>,
          .make_controller = control<StepController>,
          .options = {tiers, group},
          .needs_order = true,
          .draws_hidden_highlights = true,
          .advice = "Click selects a ribbon’s items · drag brushes ranks · wheel zooms time · Esc clears",
          .why_mute = why_no_flow};
}

}  // namespace rankscope

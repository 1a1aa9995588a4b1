#include "engine/data/league.h"

#include <gmock/gmock.h>

#include "engine/core/random.h"
#include "engine/data/ranking.h"

namespace rankscope {
namespace {

Match played(ItemIndex home, int home_goals, int away_goals, ItemIndex away) {
  return {{.team = home, .goals = home_goals}, {.team = away, .goals = away_goals}};
}

Dataset tabulated(League league) {
  count_steps_by_matches_played(league);
  Progress progress;
  return tabulate_league(league, progress);
}

std::string final_order(const Dataset& dataset) {
  const Ranking ranking = rank_dataset(dataset, default_ranking_options(dataset));
  std::string order;
  for (const EntryIndex entry : ranking.standings(dataset.step_count() - 1))
    order += dataset.item_names[dataset.entry_item[entry]];
  return order;
}

std::vector<double> totals_of(const Dataset& dataset, ItemIndex team, StepIndex step) {
  std::vector<double> totals;
  totals.reserve(dataset.metrics.size());
  for (const Metric& metric : dataset.metrics) totals.push_back(metric.values[*dataset.find_entry(team, step)]);
  return totals;
}

TEST(League, MetricsAreCumulative) {
  const Dataset dataset =
      tabulated({.teams = {"A", "B", "C"}, .matches = {played(0, 2, 0, 1), played(2, 1, 1, 0), played(1, 3, 0, 0)}});
  EXPECT_THAT(dataset.metric_names(), ::testing::ElementsAre("Pts", "W", "D", "L", "Ho", "Aw", "GF", "GA", "GD"));
  EXPECT_THAT(totals_of(dataset, 0, 0), ::testing::ElementsAre(3, 1, 0, 0, 3, 0, 2, 0, 2));
  EXPECT_THAT(totals_of(dataset, 0, 2), ::testing::ElementsAre(4, 1, 1, 1, 3, 1, 3, 4, -1));
  EXPECT_EQ(totals_of(dataset, 2, 2), totals_of(dataset, 2, 0)) << "a team with fewer matches keeps its totals";
  EXPECT_EQ(dataset.matches[1].home.step, 0U);
  EXPECT_EQ(dataset.matches[1].away.step, 1U);
}

TEST(League, TiesBreakByGoalDifferenceThenGoalsThenName) {
  EXPECT_EQ(final_order(tabulated(
                {.teams = {"D", "C", "B", "A", "Z"},
                 .matches = {played(0, 2, 0, 4), played(1, 3, 2, 4), played(2, 1, 0, 4), played(3, 1, 0, 4)}})),
            "DCABZ");
}

TEST(League, HeadToHeadComesFirstOnRequest) {
  League league{.teams = {"A", "B", "C", "D"}, .matches = {played(0, 9, 0, 2), played(1, 1, 0, 0), played(2, 0, 0, 3)}};
  EXPECT_EQ(final_order(tabulated(league)), "ABDC");
  league.head_to_head = true;
  EXPECT_EQ(final_order(tabulated(league)), "BADC");
}

TEST(League, TotalsBalanceInRandomSeasons) {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Random random(seed);
    League league{.teams = {"A", "B", "C", "D", "E"}, .points = {2, 1, 0}};
    for (int match = 0; match < 30; ++match) {
      const ItemIndex home = random.below(5);
      league.matches.push_back(played(home, random.below(4), random.below(4), (home + 1 + random.below(4)) % 5));
    }
    const Dataset dataset = tabulated(league);
    double points = 0;
    double goal_difference = 0;
    for (ItemIndex team = 0; team < 5; ++team) {
      const std::vector<double> totals = totals_of(dataset, team, dataset.step_count() - 1);
      EXPECT_EQ(totals[0], totals[4] + totals[5]);
      points += totals[0];
      goal_difference += totals[8];
    }
    EXPECT_EQ(points, 2 * 30);
    EXPECT_EQ(goal_difference, 0);
  }
}

}  // namespace
}  // namespace rankscope

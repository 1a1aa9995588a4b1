#include "engine/data/ranking.h"

#include <gmock/gmock.h>

#include "tests/support/datasets.h"
#include "tests/support/plain_deviations.h"

namespace rankscope {
namespace {

using testing::dataset_of;
using ::testing::DoubleEq;
using ::testing::ElementsAre;

Ranking rank_by_default(const Dataset& dataset) { return rank_dataset(dataset, default_ranking_options(dataset)); }

std::string order_at(const Dataset& dataset, StepIndex step) {
  const Ranking ranking = rank_by_default(dataset);
  std::string names;
  for (const EntryIndex entry : ranking.standings(step)) names += dataset.item_names[dataset.entry_item[entry]];
  return names;
}

TEST(Ranking, TheWorkedExample) {
  const Ranking ranking = rank_by_default(dataset_of({{{9}, {7}, {7}, {0}}}));
  EXPECT_THAT(ranking.rank, ElementsAre(1, 2, 2, 4));
  EXPECT_THAT(ranking.position, ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(ranking.mean_rank, ElementsAre(1, 2.5, 2.5, 4));
  EXPECT_DOUBLE_EQ(ranking.level(1, 0), 0.5);
}

TEST(Ranking, ALastingTieNeverCrossesAndNewcomersGoLast) {
  const Dataset dataset = dataset_of({{{hole, 5, 5}, {1, 5, 5}, {2, 5, 5}}});
  EXPECT_EQ(order_at(dataset, 1), "CBA");
  EXPECT_EQ(order_at(dataset, 2), "CBA");
}

TEST(Ranking, TieBreakersComeBeforeThePreviousPosition) {
  Dataset dataset = dataset_of({{{2, 5}, {1, 5}}});
  dataset.tie_order = {0, 1, 1, 0};
  EXPECT_EQ(order_at(dataset, 1), "BA");
}

TEST(Ranking, LowerCanBeBetter) {
  Dataset dataset = dataset_of({{{3}, {-1}, {0}}});
  dataset.metrics[0].lower_is_better = true;
  EXPECT_EQ(order_at(dataset, 0), "BCA");
}

TEST(Ranking, GivenRanksAreKeptAndLengthenTheList) {
  Dataset dataset = dataset_of({{{1}, {39}, {2}}});
  dataset.metrics[0].holds_ranks = true;
  const Ranking ranking = rank_by_default(dataset);
  EXPECT_THAT(ranking.rank, ElementsAre(1, 39, 2));
  EXPECT_THAT(ranking.mean_rank, ElementsAre(1, 39, 2));
  EXPECT_THAT(ranking.position, ElementsAre(1, 3, 2));
  EXPECT_DOUBLE_EQ(ranking.level(2, 0), 1.0 / 38);
}

TEST(Ranking, AnEnsembleAveragesTheMidRanksThatExist) {
  const Dataset dataset = dataset_of({{{9}, {7}, {7}}, {{1}, {5}, {hole}}});
  const RankingOptions options = default_ranking_options(dataset);
  const Ranking ranking = rank_dataset(dataset, options);
  EXPECT_THAT(ranking.score, ElementsAre(1.5, 1.75, 2.5));
  EXPECT_THAT(ranking.spread, ElementsAre(0.5, 0.75, 0));
  ItemSet only_first(3);
  only_first.add(0);
  EXPECT_THAT(metric_deviations(dataset, ranking, 0, only_first), ElementsAre(DoubleEq(0.5 / 3), DoubleEq(-0.5 / 3)));
}

TEST(Ranking, PercentilesStretchAShortListOverTheWholeOne) {
  const Dataset dataset = dataset_of({{{3}, {2}, {1}}, {{1}, {2}, {hole}}});
  RankingOptions options = default_ranking_options(dataset);
  options.percentiles = true;
  EXPECT_THAT(rank_dataset(dataset, options).score, ElementsAre(2, 1.5, 3));
}

TEST(Ranking, AnEntryWithoutAnActiveValueIsUnranked) {
  const Dataset dataset = dataset_of({{{hole}, {4}}, {{1}, {1}}});
  const Ranking ranking = rank_dataset(dataset, {.metrics = {activate(dataset, 0)}});
  EXPECT_FALSE(ranking.is_ranked(0));
  EXPECT_THAT(ranking.standings(0), ElementsAre(1));
  EXPECT_EQ(ranking.level(1, 0), 0);
}

TEST(Ranking, RankIsOnePlusTheNumberOfBetterItems) {
  Random random(7);
  const Dataset dataset = dataset_of({testing::random_grid(random, 200, 40, 30, 0.3)});
  const Ranking ranking = rank_by_default(dataset);
  const std::vector<double>& values = dataset.metrics[0].values;
  for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
    std::uint32_t better = 0;
    for (const EntryIndex other : dataset.entries_at(dataset.entry_step[entry]))
      better += values[other] > values[entry];
    ASSERT_EQ(ranking.rank[entry], better + 1);
    ASSERT_EQ(ranking.standings(dataset.entry_step[entry])[ranking.position[entry] - 1], entry);
  }
}

TEST(Ranking, ThousandsOfTiesKeepThePreviousOrder) {
  // Distinct at the first step, and then level in pairs.
  constexpr std::uint32_t items = 10'000;
  testing::Grid grid;
  for (std::uint32_t item = 0; item < items; ++item) grid.push_back({1.0 * item, std::floor(item / 2.0)});
  const Dataset dataset = dataset_of({grid});
  const Ranking ranking = rank_by_default(dataset);
  for (ItemIndex item = 0; item < items; ++item) {
    const EntryIndex entry = dataset.find_entry(item, 1).value();
    ASSERT_EQ(ranking.position[entry], items - item);
    ASSERT_EQ(ranking.rank[entry], items - 1 - item / 2 * 2);
  }
}

}  // namespace
}  // namespace rankscope

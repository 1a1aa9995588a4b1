#include "engine/analysis/sequences.h"

#include <gmock/gmock.h>

#include "engine/analysis/neighbours/similarity.h"
#include "engine/core/error.h"
#include "tests/support/datasets.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::FloatEq;
using ::testing::FloatNear;
using ::testing::IsEmpty;
using ::testing::IsNan;

auto is_height(double rank, double longest_list) {
  return FloatEq(static_cast<float>(1 - std::log(rank) / std::log(longest_list + 1)));
}

// A leads and leaves. B has a hole and is best in the middle. C is still there at the end. D has no value.
class FourLives : public ::testing::Test {
 protected:
  Sequences by(MatchRule match, Alignment align) const { return {dataset, ranking, {match, align}}; }
  static std::vector<float> row_of(const Sequences& sequences, ItemIndex item) {
    std::vector<float> row(sequences.timeline().length);
    sequences.put_on_timeline(item, row);
    return row;
  }

  const Dataset dataset =
      testing::dataset_of({{{9, 9, hole, hole, hole, hole},
                            {hole, 5, hole, 8, 2, hole},
                            {hole, hole, hole, 1, 7, 3},
                            {hole, hole, hole, hole, hole, hole}},
                           {{1, 1, 1, 1, 1, 1}, {1, 1, 1, 1, 1, 1}, {1, 1, 1, 1, 1, 1}, {1, 1, 1, 1, 1, 1}}});
  const Ranking ranking = rank_dataset(dataset, {.metrics = {{0}}});
};

TEST_F(FourLives, APathHasAHeightAtEveryStepOfTheCalendar) {
  const Sequences paths = by(MatchRule::path, Alignment::calendar);
  EXPECT_THAT(paths.compared(1), ElementsAre(0, is_height(2, 2), 0, 1, is_height(2, 2), 0));
  EXPECT_THAT(paths.compared(3), IsEmpty());
  EXPECT_THAT(row_of(paths, 2), ElementsAre(0, 0, IsNan(), is_height(2, 2), 1, 1)) << "one step has no list";
}

TEST_F(FourLives, FromTheStartTheTimelineIsTheLongestLife) {
  const Sequences paths = by(MatchRule::path, Alignment::start);
  EXPECT_THAT(paths.compared(0), ElementsAre(1, 1, 0, 0));
  EXPECT_THAT(paths.compared(1), ElementsAre(is_height(2, 2), 0, 1, is_height(2, 2)));
  EXPECT_THAT(paths.compared(2), ElementsAre(is_height(2, 2), 1, 1, 0));
  EXPECT_THAT(row_of(paths, 2), ElementsAre(is_height(2, 2), 1, 1, IsNan())) << "its life is unfinished";
}

TEST(AStepWithoutAList, IsUnknownOnlyWithinALifeOnceLivesAreAligned) {
  const Dataset dataset =
      testing::dataset_of({{{9, hole, hole, hole, hole}, {5, 5, hole, 5, hole}, {1, 1, hole, 1, 1}}});
  const Sequences paths(dataset, rank_dataset(dataset, {.metrics = {{0}}}), {MatchRule::path, Alignment::start});
  std::vector<float> row(5);
  paths.put_on_timeline(0, row);
  EXPECT_THAT(row, ElementsAre(1, 0, 0, 0, 0));
  paths.put_on_timeline(1, row);
  EXPECT_THAT(row, ElementsAre(is_height(2, 3), 1, IsNan(), 1, 0));
}

TEST_F(FourLives, AroundThePeakTheFirstBestRankIsTheOrigin) {
  const Sequences paths = by(MatchRule::path, Alignment::peak);
  EXPECT_EQ(paths.timeline().origin, 2U);
  EXPECT_THAT(paths.compared(0), ElementsAre(0, 0, 1, 1));
  EXPECT_THAT(paths.compared(1), ElementsAre(is_height(2, 2), 0, 1, is_height(2, 2)));
  EXPECT_THAT(paths.compared(2), ElementsAre(0, is_height(2, 2), 1, 1));
}

TEST_F(FourLives, TheOtherRulesHaveOnlyTheStepsWithAValue) {
  EXPECT_THAT(by(MatchRule::shape, Alignment::calendar).compared(1), ElementsAre(1, 0, 1));
  EXPECT_THAT(by(MatchRule::change, Alignment::start).compared(1),
              ElementsAre(FloatEq(1 / 3.0F), FloatEq(-2 / 3.0F), FloatEq(1 / 3.0F)));
  EXPECT_THAT(by(MatchRule::value, Alignment::peak).compared(1), ElementsAre(5, 8, 2));
  EXPECT_THAT(row_of(by(MatchRule::value, Alignment::start), 1), ElementsAre(5, IsNan(), 8, 2));
}

TEST_F(FourLives, OnlyAPathHasAWindowUnasked) {
  const std::vector<ItemIndex> items = {0, 1};
  EXPECT_EQ(make_trajectories(by(MatchRule::change, Alignment::calendar), items).window_or_usual({}), std::nullopt);
  const Trajectories paths = make_trajectories(by(MatchRule::path, Alignment::calendar), items);
  EXPECT_EQ(paths.window_or_usual({}), 1U);
  EXPECT_EQ(paths.window_or_usual(0), 0U);
}

TEST_F(FourLives, ASketchIsTreatedAsAnItemWouldBe) {
  const auto sketched = [&](MatchRule match, std::vector<double> levels) {
    const Sequences sequences = by(match, Alignment::start);
    return sketch_trajectory(make_trajectories(sequences, all_items(dataset)), levels,
                             sketch_scale_of(sequences, ranking));
  };
  EXPECT_THAT(sketched(MatchRule::path, {0, 0, 1, 1}), ElementsAre(1, 1, is_height(2, 2), is_height(2, 2)));
  EXPECT_THAT(sketched(MatchRule::change, {0, 1}), ElementsAre(-0.5F, 0, 0.5F));
  EXPECT_THAT(sketched(MatchRule::value, {0, 1}), ElementsAre(9, 5, 1));
}

TEST(Sequences, TiesOfAnEnsembleShareTheirMidRank) {
  const Dataset dataset = testing::dataset_of({{{4}, {3}, {2}, {1}}, {{4}, {2}, {3}, {1}}});
  const Sequences paths(dataset, rank_dataset(dataset, {.metrics = {{0}, {1}}}), {MatchRule::path});
  EXPECT_THAT(paths.compared(1), ElementsAre(is_height(2.5, 4)));
  EXPECT_THAT(paths.compared(3), ElementsAre(is_height(4, 4)));
  EXPECT_THAT(static_cast<float>(paths.heights().rank_at(paths.compared(2)[0])), FloatNear(2.5F, 1e-5F));
}

TEST(Sequences, AutoFollowsHowFullTheTableIsAndHowLongLivesAre) {
  const auto settled = [](const testing::Grid& grid) {
    const Dataset dataset = testing::dataset_of({grid});
    const Sequences sequences(dataset, rank_dataset(dataset, default_ranking_options(dataset)), {});
    return Likeness{sequences.match(), sequences.timeline().alignment};
  };
  EXPECT_EQ(settled({{1, 1, 1}, {2, hole, hole}}), (Likeness{MatchRule::change, Alignment::calendar}))
      << "exactly two thirds";
  EXPECT_EQ(settled({{hole, 1, hole}, {hole, 2, hole}, {3, 3, 3}}), (Likeness{MatchRule::path, Alignment::calendar}))
      << "a median life of exactly a third";
  EXPECT_EQ(settled({{hole, hole, 1, hole}, {hole, 2, hole, hole}, {3, 3, 3, 3}}),
            (Likeness{MatchRule::path, Alignment::start}));
  EXPECT_EQ(settled({{1, hole, hole, hole}, {hole, 2, hole, hole}, {3, 3, 3, 3}}),
            (Likeness{MatchRule::path, Alignment::calendar}))
      << "two lives in three are cut off";
}

TEST(Sequences, ValuesWhoseSquaresWouldOverflowAreRefusedByDtw) {
  const Dataset dataset = testing::dataset_of({{{1e200, 1}, {2, 3}}});
  const Ranking ranking = rank_dataset(dataset, default_ranking_options(dataset));
  EXPECT_THROW(make_trajectories(dataset, ranking, all_items(dataset), {MatchRule::value}), Error);
}

}  // namespace
}  // namespace rankscope

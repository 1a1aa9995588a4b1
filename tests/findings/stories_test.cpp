#include <gmock/gmock.h>

#include "engine/findings/tour.h"
#include "engine/findings/wording.h"
#include "tests/findings/finding_support.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using testing::findings_in;
using testing::Grid;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

// Nothing moves: A is first, B second and so on. The value −r ranks r-th, and −r + 0.5 just ahead of it.
Grid standing_still(std::size_t items, std::size_t steps) {
  Grid grid;
  grid.reserve(items);
  for (std::size_t item = 0; item < items; ++item) grid.emplace_back(steps, -1.0 - static_cast<double>(item));
  return grid;
}

// One letter for each step: its leader among A, B and C, or '=' for A and B level.
Grid led_by(std::string_view leaders) {
  Grid grid = standing_still(20, leaders.size());
  for (std::size_t step = 0; step < leaders.size(); ++step) {
    if (leaders[step] == '=') {
      grid[0][step] = grid[1][step] = 0;
    } else {
      grid[leaders[step] - 'A'][step] = 0;
    }
  }
  return grid;
}

Finding first_of(FindingKind kind, const Findings& findings) {
  const auto found = std::ranges::find(findings, kind, &Finding::kind);
  return found == findings.end() ? Finding{.text = "none"} : *found;
}

std::string reign_in(const Grid& grid) { return first_of(FindingKind::reign, findings_in(grid)).text; }

TEST(Reigns, TheLongestIsNamedWithItsEnds) {
  const Finding reign = first_of(FindingKind::reign, findings_in(led_by("AABBBBCAA")));
  EXPECT_EQ(reign.text,
            "B held first place for 4 years running, from 2003 to 2006. That is the longest reign in the data.");
  EXPECT_THAT(reign.items, ElementsAre(1));
  EXPECT_THAT(reign.steps, ElementsAre(2, 5));
  EXPECT_THAT(reign.view.highlighted, ElementsAre(1));
}

TEST(Reigns, ASharedFirstPlaceCountsAndIsMentioned) {
  EXPECT_THAT(reign_in(led_by("CA==AAC")), HasSubstr("for 5 years running, from 2002 to 2006, and was tied at 2 of"));
}

TEST(Reigns, AnEqualledRecordIsNotCalledTheLongest) {
  EXPECT_EQ(reign_in(led_by("CAAAACBBBBC")),
            "A held first place for 4 years running, from 2002 to 2005. No reign in the data is longer, and 1 other is "
            "as long.");
}

TEST(Reigns, AHoleEndsOneEvenIfNoItemIsRankedThere) {
  Grid grid = led_by("AAAAAAAA");
  for (std::vector<double>& row : grid) row[3] = hole;
  EXPECT_THAT(reign_in(grid), HasSubstr("for at least 4 years running, from 2005 to 2008, where the data ends."));
}

TEST(Reigns, YearsAreCountedOnlyWhereNoneIsMissing) {
  Dataset dataset = testing::dataset_of({led_by("BBAAAAAAAAAAAAAAAAAACC")});
  for (StepIndex step = 10; step < dataset.step_count(); ++step)
    dataset.steps[step] = {std::to_string(2005 + step), 2005.0 + step};
  EXPECT_THAT(first_of(FindingKind::reign, findings_in(dataset)).text,
              HasSubstr("at all 18 steps from 2003 to 2024, a span of 21 years"));
}

TEST(Reigns, TheLongestGoesByTimeWhereStepsAreUneven) {
  Dataset dataset = testing::dataset_of({led_by("CAAAABBBBBBBC")});
  const std::array years = {1900, 1910, 1920, 1930, 1940, 1950, 1951, 1952, 1953, 1954, 1955, 1956, 1957};
  for (StepIndex step = 0; step < years.size(); ++step)
    dataset.steps[step] = {std::to_string(years[step]), 1.0 * years[step]};
  EXPECT_THAT(first_of(FindingKind::reign, findings_in(dataset)).text,
              HasSubstr("A held first place at all 4 steps from 1910 to 1940, a span of 30 years"));
}

TEST(Reigns, OneThatShuffledRanksWouldOftenGiveIsNotTold) { EXPECT_EQ(reign_in({{2, 2, 2}, {1, 1, 1}}), "none"); }

std::vector<FindingKind> kinds_in(const Findings& findings) {
  std::vector<FindingKind> kinds;
  for (const Finding& finding : findings) kinds.push_back(finding.kind);
  return kinds;
}

TEST(Coverage, APartlyReportedLastYearIsNoClimb) {
  Grid grid = standing_still(60, 20);
  for (std::size_t item = 0; item < 50; ++item) grid[item][19] = hole;
  const Findings findings = findings_in(grid);
  EXPECT_THAT(kinds_in(findings), ElementsAre(FindingKind::reign, FindingKind::coverage));
  EXPECT_THAT(findings.back().text, HasSubstr("in 2020 the list shrank from 60 items to 10."));
}

TEST(Coverage, OneMissingCellIsNoUpheaval) {
  Grid grid = standing_still(60, 20);
  grid[0][10] = hole;
  EXPECT_THAT(kinds_in(findings_in(grid)), ElementsAre(FindingKind::reign));
}

TEST(Coverage, ASourceThatStartsLaterMovesNobody) {
  Grid later = standing_still(40, 20);
  std::rotate(later.begin() + 1, later.begin() + 25, later.end());
  for (std::vector<double>& row : later) std::fill_n(row.begin(), 10, hole);
  const Findings findings = findings_in(testing::dataset_of({standing_still(40, 20), later}));
  EXPECT_THAT(kinds_in(findings), ElementsAre(FindingKind::reign, FindingKind::coverage));
  EXPECT_THAT(findings.back().text, HasSubstr("in 2011 m2 began to count."));
}

TEST(Reigns, UnderAFilterTheBestShownIsNotCalledFirst) {
  const Findings findings = findings_in(standing_still(6, 8), {.lasso = std::vector<ItemIndex>{2, 3, 4}});
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_EQ(findings[0].text, "C led those shown throughout, for at least 8 years from 2001 to 2008.");
}

// S climbs from last to second, C falls to last, and E dips and returns.
Grid with_planted_moves() {
  Grid grid = standing_still(19, 16);
  grid[18] = {-19, -19, -19, -16.5, -13.5, -10.5, -8.5, -6.5, -4.5, -3.5, -1.5, -1.5, -1.5, -1.5, -1.5, -1.5};
  grid[2] = {-3, -3, -3, -3, -5.2, -7.2, -9.2, -11.2, -13.2, -15.2, -17.2, -30, -30, -30, -30, -30};
  grid[4] = {-5, -5, -5, -8.7, -12.7, -16.7, -16.7, -16.7, -12.7, -8.7, -5, -5, -5, -5, -5, -5};
  return grid;
}

TEST(Moves, PlantedOnesAreToldOnceEach) {
  const Findings findings = findings_in(with_planted_moves());
  EXPECT_EQ(first_of(FindingKind::climb, findings).text,
            "S climbed 17 places, from 19th in 2003 to 2nd in 2011. No other item went from so low to so high.");
  EXPECT_EQ(first_of(FindingKind::fall, findings).text,
            "C fell 16 places, from 3rd in 2004 to 19th in 2012. No other item went from so high to so low.");
  const Finding comeback = first_of(FindingKind::comeback, findings);
  EXPECT_THAT(comeback.text, HasSubstr("E sank from 5th in 2003 to 17th in 2006, and came back to 5th in 2011."));
  EXPECT_EQ(std::ranges::count(findings, comeback.items, &Finding::items), 1);
}

TEST(Moves, FiltersKeepTheRanksAndAreMentioned) {
  const Findings findings = findings_in(with_planted_moves(), {.lasso = std::vector<ItemIndex>{0, 7, 8, 18}});
  EXPECT_EQ(first_of(FindingKind::climb, findings).text,
            "S climbed 17 places, from 19th in 2003 to 2nd in 2011. No other item shown went from so low to so high.");
  EXPECT_EQ(first_of(FindingKind::fall, findings).text, "none");
}

TEST(Moves, APictureDeeperThanTheTopFilterShowsTheSameItems) {
  const Finding climb = first_of(FindingKind::climb, findings_in(with_planted_moves(), {.top = 2}));
  EXPECT_EQ(climb.view.filters.top, 0U);
  EXPECT_EQ(climb.view.filters.lasso, (std::vector<ItemIndex>{0, 1, 18}));
}

TEST(Moves, OneNearTheTopBeatsALongerOneInTheTail) {
  Grid grid = standing_still(400, 12);
  std::fill(grid[39].begin() + 6, grid[39].end(), -1.5);
  std::fill(grid[399].begin() + 6, grid[399].end(), -150.5);
  EXPECT_THAT(first_of(FindingKind::climb, findings_in(grid)).items, ElementsAre(39));
}

TEST(Moves, ArrivingAndLeavingAreNeitherClimbsNorFalls) {
  Grid grid = standing_still(20, 12);
  std::fill_n(grid[1].begin(), 6, hole);
  std::fill(grid[2].begin() + 6, grid[2].end(), hole);
  const Findings findings = findings_in(grid);
  EXPECT_EQ(first_of(FindingKind::climb, findings).text, "none");
  EXPECT_EQ(first_of(FindingKind::fall, findings).text, "none");
}

TEST(Rivalries, DrawingLevelIsNotOvertaking) {
  Grid grid = standing_still(8, 12);
  grid[3] = {-4, -4, -2.5, -3, -2.5, -4, -3, -4, -2.5, -4, -2.5, -2.5};
  EXPECT_EQ(first_of(FindingKind::rivalry, findings_in(grid)).text,
            "C and D overtook each other 5 times from 2002 to 2011, while both ranked between 3rd and 4th.");
}

TEST(Upheavals, AListThatIsHalfReplacedIsShownAsAShift) {
  Grid grid = standing_still(30, 14);
  for (std::size_t item = 1; item < 21; ++item) std::fill_n(grid[item].begin() + (item < 11 ? 7 : 0), 7, hole);
  const Finding upheaval = first_of(FindingKind::upheaval, findings_in(grid));
  EXPECT_THAT(upheaval.text,
              HasSubstr("Between 2007 and 2008, 10 of the 20 items in the list left it, and 10 entered"));
  EXPECT_THAT(upheaval.steps, ElementsAre(7));
  EXPECT_EQ(upheaval.view.view, "shift");
  EXPECT_EQ(upheaval.view.range_start, 6U);
  EXPECT_EQ(upheaval.view.step, 7U);
}

TEST(Upheavals, OneSwapInAQuietListIsNone) {
  EXPECT_EQ(first_of(FindingKind::upheaval, findings_in(led_by("AAAAAABBBBB"))).text, "none");
}

TEST(Upheavals, AreNotToldAgainMoveByMove) {
  Grid grid = standing_still(40, 12);
  for (std::size_t item = 0; item < grid.size(); ++item)
    std::fill(grid[item].begin() + 7, grid[item].end(), -static_cast<double>((17 * item + 23) % 40));
  const Findings findings = findings_in(grid);
  for (const FindingKind kind : {FindingKind::upheaval, FindingKind::climb, FindingKind::fall})
    EXPECT_EQ(std::ranges::count(findings, kind, &Finding::kind), 1) << static_cast<int>(kind);
}

TEST(QuietData, AStaticRankingHasOnlyItsReign) {
  for (const std::size_t items : {2, 12, 400}) {
    const Findings findings = findings_in(standing_still(items, 20));
    ASSERT_EQ(findings.size(), 1U) << items;
    EXPECT_EQ(findings[0].text, "A held first place throughout, for at least 20 years from 2001 to 2020.");
  }
}

TEST(QuietData, OneStepOneItemOrOneGreatTieHasNone) {
  EXPECT_THAT(findings_in(standing_still(50, 1)), IsEmpty());
  EXPECT_THAT(findings_in(standing_still(1, 10)), IsEmpty());
  EXPECT_THAT(findings_in(Grid(50, std::vector<double>(10, 7))), IsEmpty());
  EXPECT_THAT(findings_in(standing_still(50, 10), {.lasso = std::vector<ItemIndex>()}), IsEmpty());
}

TEST(QuietData, NoiseHasHardlyAny) {
  Random random(1);
  std::size_t count = 0;
  for (std::size_t round = 0; round < 20; ++round)
    count += findings_in(testing::random_grid(random, 20 + 15 * round, 30 - round, 1'000'000, 0)).size();
  EXPECT_LE(count, 4U);
}

TEST(Tours, KeepEarlierSnapshotsAndRepeatNone) {
  const Dataset dataset = testing::dataset_of({with_planted_moves()});
  const Findings findings = findings_in(dataset);
  UndoableState state{default_view_state(dataset)};
  state.view.theme = ThemeName::dark;
  state.add_snapshot("Mine");
  add_tour(state, dataset, findings);
  add_tour(state, dataset, findings);
  ASSERT_EQ(state.snapshots.size(), 1 + findings.size());
  EXPECT_EQ(state.snapshots[0].name, "Mine");
  EXPECT_EQ(state.snapshots[1].name, findings[0].headline);
  EXPECT_EQ(state.snapshots[1].view.caption, findings[0].text + " Ranked by m1.");
  EXPECT_EQ(state.snapshots[1].view.theme, ThemeName::dark);
}

TEST(Ordinals, FollowEnglish) {
  std::string all;
  for (const std::uint32_t number : {1, 2, 3, 4, 11, 12, 13, 21, 100, 111, 1002}) all += ordinal(number) + ' ';
  EXPECT_EQ(all, "1st 2nd 3rd 4th 11th 12th 13th 21st 100th 111th 1,002nd ");
}

}  // namespace
}  // namespace rankscope

#include <gmock/gmock.h>

#include "engine/charts/compose.h"
#include "engine/charts/overview/overview_chart.h"
#include "engine/charts/registry.h"
#include "tests/support/clean_text.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsSupersetOf;
using ::testing::Not;

// Noise, in which A, B and C are first by turns.
testing::Grid noise_led_by(std::size_t items, std::string_view leaders) {
  Random random(4);
  testing::Grid grid = testing::random_grid(random, items, leaders.size(), 100'000, 0);
  for (std::size_t step = 0; step < leaders.size(); ++step) grid[leaders[step] - 'A'][step] = 1e6;
  return grid;
}

TEST(Overview, LeadersStandInTheOrderOfTimeAndNoiseGetsNoPatterns) {
  testing::Studio studio(testing::dataset_of({noise_led_by(400, "CCAAAAABBBAA")}));
  studio.view.view = "overview";
  const std::vector<Leader> rows = studio.chart<LeadersChart>().rows();
  EXPECT_THAT((std::array{rows.at(0).item, rows.at(1).item, rows.at(2).item}), ElementsAre(2, 0, 1));
  const std::vector<std::string> texts = testing::texts_of(studio.scene());
  EXPECT_THAT(texts, IsSupersetOf({"2 years first", "7 years first", "3 years first"}));
  EXPECT_THAT(texts, Contains(HasSubstr("Of 400 items, 3 came first.")));
  EXPECT_THAT(texts, Not(Contains("Patterns")));
}

TEST(Overview, NobodyLeadsBecauseTheOthersWentUnreported) {
  testing::Grid grid = noise_led_by(60, "AAAAAAAAAAAA");
  for (std::size_t item = 0; item < grid.size(); ++item) {
    if (item % 6 != 5) grid[item].back() = hole;
  }
  testing::Studio studio(testing::dataset_of({grid}));
  studio.view.view = "overview";
  const std::vector<std::string> texts = testing::texts_of(studio.scene());
  EXPECT_THAT(texts, Contains(HasSubstr("Of 60 items, 1 came first. This leaves out " +
                                        studio.model.dataset().steps.back().label + ", which lists only 10 items.")));
  EXPECT_THAT(texts, Not(Contains("1 year first")));
}

TEST(APartlyReportedYear, MakesNoRiser) {
  testing::Grid grid(60, std::vector<double>(12));
  for (std::size_t item = 0; item < grid.size(); ++item) {
    std::ranges::fill(grid[item], 100.0 - static_cast<double>(item));
    if (item < 50) grid[item].back() = hole;
  }
  grid[5].front() = 91.5;  // it rises from 9th to 6th, and three fall
  testing::Studio studio(testing::dataset_of({grid}));
  EXPECT_EQ(find_in_view(studio.model, studio.view)[FindTarget::riser], 5U);
  studio.view.view = "colorslope";
  studio.size = {1600, 900};
  EXPECT_THAT(testing::texts_of(studio.scene()),
              Contains(HasSubstr("leaving out incomplete lists, 2% rose and 5% fell.")));
}

TEST(Overview, LeadersWithoutRoomShareARow) {
  testing::Studio studio(testing::dataset_of({noise_led_by(80, "AAAABCDEFGHIJKLMNOPQRSTUVWXYZ")}));
  studio.view.view = "overview";
  studio.size = {700, 300};
  const std::size_t others = 26 - studio.chart<LeadersChart>().rows().size();
  EXPECT_THAT(testing::texts_of(studio.scene()),
              IsSupersetOf({std::to_string(others) + " others", std::to_string(others) + " years first"}));
}

TEST(Overview, ALargeCrowdHasItsPatternsBesideItsLeadersAtAnySize) {
  testing::Studio studio("baseball.csv.gz");
  studio.view.view = "overview";
  EXPECT_THAT(testing::texts_of(studio.scene()), IsSupersetOf({"Who led, and when", "Patterns", "Barry Bonds"}));
  for (const glm::ivec2 size : {glm::ivec2(1920, 1080), {780, 640}, {600, 900}, {420, 300}}) {
    studio.size = size;
    EXPECT_TRUE(has_clean_text(studio)) << size.x;
  }
}

std::string why_mute(testing::Studio& studio, const char* name) {
  studio.view.view = name;
  return type_of(studio.view).why_mute(studio.model, studio.view);
}

TEST(AViewThatSaysLittle, GivesItsReasonInThePicture) {
  testing::Studio studio(testing::dataset_of({noise_led_by(400, "AAAAAAAAAAAAAAAAAAAA")}));
  EXPECT_EQ(why_mute(studio, "gap"), "");
  for (const char* const name : {"flow", "ensemble"}) {
    const std::string reason = why_mute(studio, name);
    ASSERT_NE(reason, "") << name;
    EXPECT_THAT(testing::texts_of(studio.scene()), Contains(HasSubstr(reason)));
  }
  studio.view.highlighted = {5};
  EXPECT_EQ(why_mute(studio, "flow"), "");
  EXPECT_EQ(why_mute(studio, "ensemble"), "");
}

}  // namespace
}  // namespace rankscope

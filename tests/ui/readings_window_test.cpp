#include <gmock/gmock.h>

#include "engine/session/reading_summary.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;

class WindowReadings : public testing::WindowTest {
 protected:
  void wait_for_dialog() {
    wait_until(
        [&] { return app->loader().readings_dialog().is_open() && !app->loader().readings_dialog().is_reading(); });
    settle();
  }

  std::string leader() { return preview_reading(app->session(), 1, 1).at(1).at(0); }

  void reopen(const std::vector<std::string>& files) {
    app->loader().open(files);
    settle();
  }

  std::string tiers =
      folder.write("tiers.csv", "year,tier,team,rank,fouls\n2020,1,A,1,7\n2020,1,B,2,9\n2020,2,C,1,4\n2020,2,D,2,3\n");
};

TEST_F(WindowReadings, TheMetricTheDirectionAndTheListAreAClickEachAndAreRemembered) {
  start(tiers);
  wait_for_dialog();
  EXPECT_EQ(leader(), "A");
  click("choose 2");
  click("choose fouls");
  click("Lowest first");
  EXPECT_EQ(leader(), "A") << "until the user accepts it";
  click("Open");
  EXPECT_EQ(describe_reading(app->session()), "2 teams at one step in tier 2, ranked by fouls (lowest first)");
  EXPECT_EQ(leader(), "D");

  reopen({folder.write("plain.csv", "name,2019,2020\nX,1,2\nY,3,4\n")});
  EXPECT_FALSE(app->loader().readings_dialog().is_open());
  reopen({tiers});
  EXPECT_FALSE(app->loader().readings_dialog().is_open());
  EXPECT_EQ(leader(), "D");

  folder.write("tiers.csv", "year,team,wins,draws\n2020,A,1,7\n2020,B,2,1\n");
  reopen({tiers});
  EXPECT_TRUE(app->loader().readings_dialog().is_open()) << "the answer no longer fits";
  EXPECT_EQ(leader(), "B");
}

TEST_F(WindowReadings, AnotherMetricKeepsTheListThatIsOpen) {
  start(tiers);
  wait_for_dialog();
  click("choose fouls");
  click("Open");
  EXPECT_THAT(app->session().dataset().item_names, ElementsAre("A", "B"));
  EXPECT_EQ(app->session().source->report.list, "tier 1");
}

TEST_F(WindowReadings, KeepingTheReadingIsAnAnswerAndTheStatusBarBringsTheChoiceBack) {
  start(tiers);
  wait_for_dialog();
  click("Keep this");
  reopen({tiers});
  EXPECT_FALSE(app->loader().readings_dialog().is_open());
  click("Other readings");
  click("Choose the columns myself");
  EXPECT_TRUE(app->loader().import_dialog().is_open());
}

TEST_F(WindowReadings, AQuestionIsAnsweredWithOneClick) {
  start(folder.write("plain.csv", "name,2019,2020\nX,1,2\nY,3,4\n"));
  reopen({folder.write("old.csv", "name,2019,2020\nK\xf6ln,1,5\nUlm,3,4\n")});
  wait_for_dialog();
  EXPECT_EQ(app->loader().readings_dialog().report().question->choices[0].preview, "\"Köln\"");
  click("answer 1");
  EXPECT_FALSE(app->loader().readings_dialog().is_open());
  EXPECT_EQ(leader(), "Köln");
}

TEST_F(WindowReadings, EachSuggestedNameIsAcceptedOrRejected) {
  start(folder.write("plain.csv", "name,2019,2020\nX,1,2\nY,3,4\n"));
  reopen({folder.write("the.csv", "year,name,rank\n2022,Ash College,1\n2022,Bay Institute,2\n2022,Cam,3\n"),
          folder.write("qs.csv", "year,name,rank\n2022,Ash College (AC),1\n2022,The Bay Institute,2\n2022,Cam,3\n")});
  wait_for_dialog();
  click("Match names");
  click("alias The Bay Institute");
  click("Join them");
  EXPECT_THAT(app->session().dataset().item_names,
              ElementsAre("Ash College", "Bay Institute", "Cam", "The Bay Institute"));
}

TEST_F(WindowReadings, APresentationIsNotInterrupted) {
  start(tiers, {.present = true});
  EXPECT_FALSE(app->loader().readings_dialog().is_open());
}

}  // namespace
}  // namespace rankscope

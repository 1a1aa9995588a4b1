#include <gmock/gmock.h>

#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using TheStage = testing::WindowTest;

TEST_F(TheStage, TheStartPageLeadsToATalkThatChangesNoWork) {
  start("");
  click("How Atlético won La Liga");
  const UndoableState state = app->session().history.current();
  ASSERT_GT(state.snapshots.size(), 3U);
  press("F5 Next Right");
  EXPECT_EQ(view().title, state.snapshots[2].name);
  EXPECT_EQ(app->main_panel().area(), Rect::of_size(app->gui().size_px()));
  EXPECT_FALSE(app->gui().control("Open"));
  press("Prior");
  EXPECT_EQ(view().caption, state.snapshots[1].view.caption);
  press("End Right");
  EXPECT_EQ(app->presenter().slide() + 1, state.snapshots.size());
  press("Escape");
  EXPECT_TRUE(app->session().history.current() == state);
  EXPECT_FALSE(app->session().history.can_undo());

  press("ctrl+c");
  EXPECT_THAT(ImGui::GetClipboardText(), ::testing::EndsWith("tour.rankscope --out rankscope.png"));
  press("F11");
  EXPECT_TRUE(app->window().is_fullscreen());
}

TEST_F(TheStage, AWatchedFileKeepsTheSelectionThroughHalfWrittenVersions) {
  const std::string first = "name,year,score\na,1,1\nb,1,2\na,2,1\nb,2,2\n";
  start(folder.write("live.csv", first + "c,1,3\nc,2,3\n"), {.watch = true});
  press("Down 2");
  ASSERT_THAT(view().highlighted, ::testing::ElementsAre(item("c")));
  folder.write("live.csv", "name,ye");
  wait_until([&] { return !app->message().empty(); });
  EXPECT_THAT(app->message(), HasSubstr("last good reading"));
  EXPECT_EQ(shown().size(), 3U);
  folder.write("live.csv", first);
  wait_until([&] { return shown().size() == 2; });
  folder.write("live.csv", first + "d,1,0\nc,1,3\nc,2,3\nc,3,4\n");
  wait_until([&] { return shown().size() == 4; });
  EXPECT_THAT(view().highlighted, ::testing::ElementsAre(item("c")));
  EXPECT_EQ(view().view, "colorslope");
  EXPECT_EQ(view().step, 2U);
}

TEST_F(TheStage, TheWindowExportsAVideo) {
  start(folder.write("small.csv", "name,1,2\na,1,2\nb,2,1\n"));
  press("5 ctrl+e");
  click("MP4");
  for (const char* field : {"Frame rate", "Seconds"}) {
    click(field);
    type("2");
    press("Return");
  }
  click("File");
  type(folder.path("race.mp4"));
  press("Return");
  EXPECT_EQ(testing::read_file(folder.path("race.mp4")).substr(4, 4), "ftyp");
}

}  // namespace
}  // namespace rankscope

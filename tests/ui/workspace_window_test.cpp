#include <gmock/gmock.h>

#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using TheWorkspace = testing::WindowTest;

TEST_F(TheWorkspace, ClosingAsksAndSavingKeepsTheWork) {
  start(testing::source_path("datasets/liga-2013-14.csv"));
  press("2 Left t");
  EXPECT_FALSE(app->document().has_unsaved_work(app->session())) << "looking around is not work";
  press("Down s ctrl+q");
  click("Cancel");
  EXPECT_FALSE(app->has_quit());
  const UndoableState state = app->session().history.current();
  const std::vector<glm::vec2> layout = app->session().projector.layout()->points;

  press("ctrl+q");
  click("Save it");
  type(folder.path("missing/work"));
  press("Return");
  EXPECT_FALSE(app->has_quit()) << "the save has failed";
  type(folder.path("work"));
  press("Return");
  EXPECT_TRUE(app->has_quit());

  start(folder.path("work.rankscope"));
  EXPECT_TRUE(app->session().history.current() == state);
  EXPECT_EQ(app->session().projector.layout()->points, layout);
  EXPECT_TRUE(app->session().thumbnails.at(1));
  press("s ctrl+s ctrl+q");
  EXPECT_TRUE(app->has_quit());
  Progress progress;
  EXPECT_EQ(load_workspace(folder.path("work.rankscope"), progress).state.snapshots.size(), 2U);
}

TEST_F(TheWorkspace, WorkThatACrashLeftIsOfferedBack) {
  start(folder.write("small.csv", "name,1,2\na,1,2\nb,2,1\n"));
  press("Down s");
  const UndoableState state = app->session().history.current();
  const std::filesystem::path autosaves = folder.path("state/rankscope/autosave");
  const auto autosave = [&] {
    std::error_code not_there_yet;
    for (const auto& file : std::filesystem::directory_iterator(autosaves, not_there_yet)) {
      if (file.path().extension() == ".rankscope") return file.path();
    }
    return std::filesystem::path();
  };
  wait_until([&] { return !autosave().empty(); });
  EXPECT_THAT(AutosaveSlot::abandoned(), ::testing::IsEmpty()) << "its owner is still running";
  const std::string left_by_crash = testing::read_file(autosave());
  app.reset();
  EXPECT_TRUE(std::filesystem::is_empty(autosaves));
  folder.write("state/rankscope/autosave/1-1.rankscope", left_by_crash);

  start(testing::source_path("datasets/liga-2013-14.csv"));
  click("Recover it");
  EXPECT_TRUE(app->session().history.current() == state);
  EXPECT_TRUE(app->document().has_unsaved_work(app->session()));
  EXPECT_EQ(app->document().path(), "");
  EXPECT_FALSE(autosave().empty()) << "it would survive another crash";
}

TEST_F(TheWorkspace, AFailedAutosaveIsShownAndTriedAgain) {
  start(folder.write("small.csv", "name,1,2\na,1,2\nb,2,1\n"));
  const auto has_failed = [&] { return !app->document().autosave_problem().empty(); };
  const std::string autosaves = folder.write("state/rankscope/autosave", "a file in the folder's way");
  press("Down s");
  wait_until(has_failed);
  EXPECT_THAT(app->document().autosave_problem(), ::testing::HasSubstr(autosaves));
  EXPECT_TRUE(app->gui().control("Autosave failed"));

  std::filesystem::remove(autosaves);
  wait_until(std::not_fn(has_failed));
  EXPECT_FALSE(app->gui().control("Autosave failed"));

  // This time the copy is written, and cannot be put in its place.
  std::filesystem::path copy = std::filesystem::directory_iterator(autosaves)->path();
  ASSERT_TRUE(std::filesystem::remove(copy.replace_extension(".rankscope")));
  std::filesystem::create_directory(copy);
  press("s");
  wait_until(has_failed);
  std::filesystem::remove(copy);
  wait_until(std::not_fn(has_failed));
  Progress progress;
  EXPECT_EQ(load_workspace(copy, progress).state.snapshots.size(), 2U);
}

}  // namespace
}  // namespace rankscope

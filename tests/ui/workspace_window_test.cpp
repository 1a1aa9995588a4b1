#include <gmock/gmock.h>

#include "engine/session/open.h"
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
  const std::vector<glm::vec2> layout = app->session().layout()->points;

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
  EXPECT_EQ(app->session().layout()->points, layout);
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

TEST_F(TheWorkspace, ASaveNoticesAnotherWindowsAndKeepsBoth) {
  const std::string path = folder.path("work.rankscope");
  const auto names = [&] {
    std::vector<std::string> all;
    for (const Snapshot& snapshot : outline_of_workspace(path).snapshots) all.push_back(snapshot.name);
    return all;
  };
  const auto save_elsewhere = [&](const char* snapshot) {
    ImportReport report;
    Progress progress;
    Session other = open_session({{path}}, report, progress);
    other.history.edit().add_snapshot(snapshot);
    save_session(other, path, {}, progress);
  };
  start(folder.write("small.csv", "name,1,2\na,1,2\nb,2,x\n"));
  press("ctrl+s");
  type(path);
  press("Return s ctrl+s");
  ASSERT_FALSE(app->document().is_asking()) << "its own saves are no conflict";
  save_elsewhere("Theirs");
  press("Down s ctrl+s");
  click("Cancel");
  EXPECT_THAT(names(), ::testing::ElementsAre(::testing::_, "Theirs"));
  press("ctrl+s");
  click("Keep both");
  EXPECT_THAT(names(), ::testing::ElementsAre(::testing::_, ::testing::_, "Theirs"));
  EXPECT_EQ(app->session().snapshots().size(), 3U);
  EXPECT_THAT(app->message(), ::testing::HasSubstr("the snapshots of both"));

  click("1 warning");
  click("Close");
  press("s ctrl+s");
  EXPECT_EQ(names().size(), 4U);
  save_elsewhere("Unwanted");
  press("s ctrl+s");
  click("Replace");
  EXPECT_THAT(names(), ::testing::AllOf(::testing::SizeIs(5), ::testing::Not(::testing::Contains("Unwanted"))));
}

TEST_F(TheWorkspace, TheTickBoxWritesACopyThatLaterSavesLeaveAlone) {
  const std::string copy = folder.path("copy.rankscope");
  start(folder.write("small.csv", "name,mail,1,2\na,a@x,3,4\nb,b@x,2,1\n"), {}, {{"top", "1"}});
  press("ctrl+s");
  type(copy);
  click("Only what the views use");
  click("Save it");
  Progress progress;
  const Workspace saved = load_workspace(copy, progress);
  EXPECT_THAT(saved.dataset->item_names, ::testing::ElementsAre("a"));
  EXPECT_THAT(saved.dataset->attributes, ::testing::IsEmpty());
  EXPECT_EQ(app->session().dataset().item_count(), 2U);
  EXPECT_EQ(app->document().path(), "");
}

}  // namespace
}  // namespace rankscope

#include <csignal>
#include <filesystem>

#include <gmock/gmock.h>
#include <rankscope/rankscope.h>
#include <sys/resource.h>

#include "engine/workspace/workspace.h"
#include "tests/support/files.h"

namespace rankscope {
namespace {

class LibraryOutputs : public ::testing::Test {
 protected:
  static void expect_error(const std::string& message, const std::function<void()>& call) {
    EXPECT_THAT(call, ::testing::ThrowsMessage<std::runtime_error>(::testing::HasSubstr(message)));
  }

  std::string link_to_input(const std::string& name) const {
    std::filesystem::create_hard_link(input, folder.path(name));
    return folder.path(name);
  }

  const std::string data = "name,1,2,3\na,1,2,3\nb,3,1,2\nc,2,3,1\n";
  testing::ScratchFolder folder;
  std::string input = folder.write("x.csv", data);
};

TEST_F(LibraryOutputs, NoCallReplacesAnInput) {
  const Rankings rankings = Rankings::open({input}).with({{"top", "2"}}).with_snapshot("Two");
  expect_error("also an input", [&] { rankings.export_csv(input); });
  expect_error("also an input", [&] { rankings.write_distances(input); });
  expect_error("also an input", [&] { rankings.draw(link_to_input("x.gif")); });
  expect_error("also an input", [&] { rankings.draw(link_to_input("x.svg")); });
  expect_error("also an input", [&] { rankings.save(link_to_input("x.rankscope")); });
  EXPECT_EQ(testing::read_file(input), data);

  const std::string state = folder.write("view", R"({"step": 1})");
  expect_error("also an input", [&] { rankings.export_csv(state, {{"state", "@" + state}}); });
  expect_error("also an input", [&] { rankings.with({{"state", "@" + state}}).with_snapshot("B").export_csv(state); });
}

TEST_F(LibraryOutputs, AnInputIsKnownAfterTheWorkingFolderHasChanged) {
  const std::filesystem::path before = std::filesystem::current_path();
  const testing::ScratchFolder other;
  std::filesystem::current_path(folder.path());
  const Rankings rankings = Rankings::open({"x.csv"});
  std::filesystem::current_path(other.path());
  expect_error("also an input", [&] { rankings.export_csv(input); });
  other.write("x.csv", "another file of the same name");
  EXPECT_NO_THROW(rankings.export_csv("x.csv"));
  std::filesystem::current_path(before);
}

TEST_F(LibraryOutputs, AWorkspaceIsSavedOverItself) {
  const std::string path = folder.path("w.rankscope");
  Rankings::open({input}).save(path);
  Rankings::open({path}).with_snapshot("Kept").save(path);
  expect_error("also an input", [&] { Rankings::open({path}).export_csv(path); });
  EXPECT_THAT(Rankings::open({path}).snapshots(), ::testing::ElementsAre("Kept"));
}

TEST_F(LibraryOutputs, ASaveMakesOnlyTheProjectionsThatItsViewsShow) {
  const std::string path = folder.path("w.rankscope");
  const auto stored_by = [&](const Rankings& rankings) {
    rankings.save(path, {{"force", "true"}});
    Progress progress;
    return load_workspace(path, progress).projections.all().size();
  };
  const Rankings plain = Rankings::open({input}).with({{"view", "gap"}});
  const Rankings projected = plain.with({{"view", "projection"}});
  EXPECT_EQ(stored_by(plain), 0U);
  EXPECT_EQ(stored_by(projected), 1U);
  EXPECT_EQ(stored_by(projected.with_snapshot("Map").with({{"view", "gap"}})), 1U);
}

TEST_F(LibraryOutputs, CsvIsNotWrittenUnderTheNameOfAnotherFormat) {
  expect_error("is CSV, not .xlsx", [&] { Rankings::open({input}).export_csv(folder.path("new.XLSX")); });
  EXPECT_THAT(folder.list(), ::testing::ElementsAre("x.csv"));
}

TEST_F(LibraryOutputs, ASizeLimitIsAnErrorInAProgramThatDoesNotExpectItsSignal) {
  const Rankings rankings = Rankings::open({input});
  const std::string video = folder.write("a.mp4", "earlier");
  rlimit before{};
  ASSERT_EQ(getrlimit(RLIMIT_FSIZE, &before), 0);
  const rlimit small{20, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_DFL);
  const auto expect_too_large = [&](const std::function<void()>& call) {
    // Only around the call, so that a failure of this test can be printed.
    std::string message;
    setrlimit(RLIMIT_FSIZE, &small);
    try {
      call();
    } catch (const std::runtime_error& error) {
      message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &before);
    EXPECT_THAT(message, ::testing::HasSubstr("File too large"));
  };
  expect_too_large([&] { rankings.export_csv(folder.path("a.csv")); });
  expect_too_large([&] { rankings.save(folder.path("a.rankscope"), {{"threads", "1"}}); });
  expect_too_large([&] { rankings.draw(folder.path("a.svg")); });
  expect_too_large([&] { rankings.draw(video, {{"size", "160x100"}, {"duration", "0.1"}}); });
  std::signal(SIGXFSZ, handler);

  EXPECT_EQ(testing::read_file(video), "earlier");
  EXPECT_THAT(folder.list(), ::testing::ElementsAre("a.mp4", "x.csv"));
}

}  // namespace
}  // namespace rankscope

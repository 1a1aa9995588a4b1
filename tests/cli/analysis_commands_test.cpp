#include <cmath>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <sstream>

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <sys/resource.h>

#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

// By points, the trajectories are up (1, 0.5, 0), down (0, 0.5, 1) and flat (0, 0, 0); idle has none.
constexpr std::string_view four_teams =
    "team,year,region,points,fouls\n"
    "up,2001,north,1,1\nup,2002,north,5,1\nup,2003,north,9,1\n"
    "down,2001,south,9,2\ndown,2002,south,5,2\ndown,2003,south,1,2\n"
    "flat,2001,north,5,3\nflat,2002,north,5,3\nflat,2003,north,5,3\n"
    "idle,2001,north,,4\n";

class AnalysisCommands : public testing::CommandLineTest {
 protected:
  int run_on_teams(const std::string& command, std::vector<std::string> options) {
    options.insert(options.begin(), {command, teams, "--metrics", "points", "--match", "shape"});
    return run(std::move(options));
  }

  std::string teams = folder.write("teams.csv", four_teams);
};

TEST_F(AnalysisCommands, DistancesAsCsvHaveNamesAndHoles) {
  ASSERT_EQ(run_on_teams("distances", {"--out", folder.path("d.csv")}), 0) << complaints;
  // √2 and √1.25.
  EXPECT_EQ(testing::read_file(folder.path("d.csv")),
            "item,up,down,flat,idle\n"
            "up,0,1.4142135,1.118034,\n"
            "down,1.4142135,0,1.118034,\n"
            "flat,1.118034,1.118034,0,\n"
            "idle,,,,\n");
  EXPECT_THAT(complaints, HasSubstr("1 of 4 items cannot be compared"));
}

TEST_F(AnalysisCommands, DistancesAsNpyCoverTheShownItems) {
  ASSERT_EQ(run_on_teams("distances", {"--brush", "2001:2-3", "--out", folder.path("d.npy")}), 0) << complaints;
  const std::string bytes = testing::read_file(folder.path("d.npy"));
  ASSERT_EQ(bytes.size(), 128 + 4 * sizeof(float));
  EXPECT_EQ(bytes.substr(0, 10), std::string("\x93NUMPY\1\0\x76\0", 10));
  EXPECT_THAT(bytes.substr(10), StartsWith("{'descr': '<f4', 'fortran_order': False, 'shape': (2, 2), } "));
  EXPECT_EQ(bytes[127], '\n');
  float cells[4];
  std::memcpy(cells, &bytes[128], sizeof cells);
  EXPECT_THAT(cells, ElementsAre(0, std::sqrt(1.25F), std::sqrt(1.25F), 0));
}

TEST_F(AnalysisCommands, TheWindowLimitsWarping) {
  const std::string peaks = folder.write("peaks.csv", "team,2001,2002,2003,2004\na,2,1,2,2\nb,2,2,1,2\nc,1,2,2,1\n");
  ASSERT_EQ(run({"similar", peaks, "--to", "a", "--count", "1"}), 0) << complaints;
  EXPECT_EQ(printed, "item,distance\nb,0\n");
  ASSERT_EQ(run({"similar", peaks, "--to", "a", "--count", "1", "--window", "0"}), 0);
  EXPECT_EQ(printed, "item,distance\nb,1.0606601\n");  // two steps differ by 0.75
  ASSERT_EQ(run({"distances", peaks, "--window", "0", "--out", "-"}), 0);
  EXPECT_THAT(printed, HasSubstr("\na,0,1.0606601,"));
}

TEST_F(AnalysisCommands, DistancesNeedAKnownFormat) {
  EXPECT_EQ(run_on_teams("distances", {"--out", folder.path("d.xlsx")}), 2);
  EXPECT_THAT(complaints, HasSubstr(".npy or .csv"));
  EXPECT_THAT(folder.list(), ElementsAre("teams.csv"));
}

TEST_F(AnalysisCommands, AMatrixLargerThanTheDiskIsRefused) {
  const double free_bytes = static_cast<double>(std::filesystem::space(folder.path()).available);
  const auto items = static_cast<std::size_t>(std::sqrt(free_bytes / 10) * 1.2);
  if (items > 2'000'000) GTEST_SKIP() << "the disk is too large to outgrow quickly";
  const std::string many = folder.path("many.csv");
  ASSERT_EQ(run({"generate", "--items", std::to_string(items), "--steps", "2", "--metrics", "1", "--out", many}), 0);

  // Should the check ever fail, this limit keeps the test from filling the disk.
  rlimit before{};
  ASSERT_EQ(getrlimit(RLIMIT_FSIZE, &before), 0);
  const rlimit small{std::min<rlim_t>(before.rlim_cur, 64 << 20), before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &small), 0);
  const int status = run({"distances", many, "--out", folder.path("d.csv")});
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);

  EXPECT_EQ(status, 1);
  EXPECT_THAT(complaints, HasSubstr(fmt::format("distances between {} items", items)));
  EXPECT_THAT(folder.list(), ::testing::UnorderedElementsAre("teams.csv", "many.csv"));
}

TEST_F(AnalysisCommands, ProjectListsTheShownItemsInOrder) {
  ASSERT_EQ(run_on_teams("project", {"--where", "region=north", "--out", "-"}), 0) << complaints;
  const auto placed = [](const std::string& name) {
    return ::testing::MatchesRegex(name + ",[-0-9.e]+,[-0-9.e]+,[123]");
  };
  EXPECT_THAT(printed_lines(), ElementsAre("item,x,y,cluster", placed("up"), placed("flat")));
  ASSERT_EQ(run_on_teams("project", {"--out", "-"}), 0) << complaints;
  EXPECT_THAT(printed_lines(),
              ElementsAre("item,x,y,cluster", placed("up"), placed("down"), placed("flat"), "idle,,,0"));
}

TEST_F(AnalysisCommands, ProjectFollowsItsOptions) {
  const std::string data = folder.path("study.csv");
  ASSERT_EQ(run({"generate", "--items", "150", "--steps", "8", "--out", data}), 0);
  const auto project_with = [&](const std::string& option, const std::string& value) {
    EXPECT_EQ(run({"project", data, "--out", "-", option, value}), 0) << complaints;
    return printed;
  };
  const std::string usual = project_with("--seed", "1");
  EXPECT_EQ(project_with("--perplexity", "30"), usual);
  EXPECT_NE(project_with("--seed", "2"), usual);
  EXPECT_NE(project_with("--perplexity", "5"), usual);
  EXPECT_NE(project_with("--window", "0"), usual);
}

TEST_F(AnalysisCommands, SimilarListsTheNearestWithoutTheExample) {
  ASSERT_EQ(run_on_teams("similar", {"--to", "up"}), 0) << complaints;
  EXPECT_EQ(printed, "item,distance\nflat,1.118034\ndown,1.4142135\n");
  ASSERT_EQ(run_on_teams("similar", {"--to", "up", "--where", "region=south"}), 0);
  EXPECT_EQ(printed, "item,distance\ndown,1.4142135\n");
  ASSERT_EQ(run_on_teams("similar", {"--sketch", "0,1", "--count", "1"}), 0);
  EXPECT_EQ(printed, "item,distance\ndown,0\n");
}

TEST_F(AnalysisCommands, SimilarExplainsABadQuery) {
  EXPECT_EQ(run_on_teams("similar", {}), 2);
  EXPECT_EQ(run_on_teams("similar", {"--to", "up", "--sketch", "0,1"}), 2);
  EXPECT_EQ(run_on_teams("similar", {"--to", "dwon"}), 1);
  EXPECT_THAT(complaints, HasSubstr("no item \"dwon\""));
  EXPECT_EQ(run_on_teams("similar", {"--to", "idle"}), 1);
  EXPECT_THAT(complaints, HasSubstr("\"idle\" has no value"));
}

TEST_F(AnalysisCommands, OutliersComeMostUnusualFirst) {
  ASSERT_EQ(run_on_teams("outliers", {}), 0) << complaints;
  EXPECT_THAT(printed_lines(),
              ElementsAre("item,score", StartsWith("up,1.26612"), StartsWith("down,1.26612"), "flat,1.118034"));
}

TEST_F(AnalysisCommands, FiltersThatLeaveNothingGiveOnlyTheHeader) {
  const std::pair<const char*, const char*> headers[] = {
      {"distances", "item\n"}, {"project", "item,x,y,cluster\n"}, {"outliers", "item,score\n"}};
  for (const auto& [command, header] : headers) {
    ASSERT_EQ(run_on_teams(command, {"--where", "region=south", "--brush", "2001:3-3", "--out", "-"}), 0) << complaints;
    EXPECT_EQ(printed, header);
  }
}

}  // namespace
}  // namespace rankscope

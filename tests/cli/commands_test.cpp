#include <filesystem>

#include "engine/scene/image.h"
#include "engine/session/catalog.h"
#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Commands : public testing::CommandLineTest {
 protected:
  // In a process of its own, for what depends on the environment. Returns the exit status.
  int run_program(const std::string& environment, const std::string& arguments) {
    const testing::ScratchFolder logs;
    const std::string command = "cd " + folder.path() + " && env -u DISPLAY -u WAYLAND_DISPLAY " + environment +
                                " " RANKSCOPE_PROGRAM " " + arguments + " >" + logs.path("out") + " 2>" +
                                logs.path("err");
    const int status = testing::run_in_shell(command);
    printed = testing::read_file(logs.path("out"));
    complaints = testing::read_file(logs.path("err"));
    return status;
  }

  const std::string scores = folder.write("scores.csv",
                                          "year,name,region,p,q\n"
                                          "2020,A,x@y,1,1\n2020,=B,west,2,\n"
                                          "2021,A,x@y,9,1\n2021,=B,east,7,5\n2021,\"C, Jr\",west,7,\n");
};

TEST_F(Commands, TableRanksOneMetricOrAveragesSeveral) {
  ASSERT_EQ(run({"table", scores, "--metrics", "p", "--at", "all"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre("step,position,rank,item,value", "2020,1,1,=B,2", "2020,2,2,A,1",
                                           "2021,1,1,A,9", "2021,2,2,=B,7", "2021,3,2,\"C, Jr\",7"));
  ASSERT_EQ(run({"table", scores, "--metrics", "all", "--top", "2", "--spreadsheet"}), 0) << complaints;
  EXPECT_THAT(printed_lines(),
              ElementsAre("step,position,rank,item,value,spread", "2021,1,1,A,1.5,0.5", "2021,2,2,'=B,1.75,0.75"));
}

TEST_F(Commands, FiltersChooseRowsWithoutChangingRanks) {
  const auto rows = [&](std::vector<std::string> filters) {
    filters.insert(filters.begin(), {"table", scores, "--metrics", "p"});
    EXPECT_EQ(run(filters), 0) << complaints;
    return printed.substr(printed.find('\n') + 1);
  };
  EXPECT_EQ(rows({"--where", "region=west@2020"}), "2021,2,2,=B,7\n");
  EXPECT_EQ(rows({"--where", "region=x@y"}), "2021,1,1,A,9\n");
  EXPECT_EQ(rows({"--brush", "first:1-2", "--brush", "2021:2-9"}), "2021,2,2,=B,7\n");
  EXPECT_EQ(rows({"--brush", "2021:8-9"}), "");
  EXPECT_THAT(complaints, HasSubstr("no item passes"));
}

TEST_F(Commands, TableGivesARangeOfStepsAlone) {
  ASSERT_EQ(run({"table", scores, "--metrics", "p", "--from", "2020", "--range-rule", "sum", "--top", "2"}), 0)
      << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre(::testing::_, "2020 to 2021,1,1,A,10", "2020 to 2021,2,2,=B,9"));
  EXPECT_EQ(run({"table", scores, "--from", "2021", "--at", "2020"}), 2);
}

TEST_F(Commands, ExportReadsBackToTheSameValues) {
  const std::string times = folder.write("times.csv", "rider,Stage 1,Stage 2\n@home,4:01:10.25,9:59:59\n+1,0:00:02,\n");
  for (const std::string& source : {scores, times, testing::source_path("datasets/liga-2013-14.csv")}) {
    ASSERT_EQ(run({"export", source, "--out", folder.path("first.csv")}), 0) << complaints;
    ASSERT_EQ(run({"export", folder.path("first.csv")}), 0) << complaints;
    EXPECT_EQ(printed, testing::read_file(folder.path("first.csv")));
  }
  ASSERT_EQ(run({"export", times}), 0);
  EXPECT_THAT(printed, AllOf(HasSubstr("\n'@home,Stage 1,4:01:10.25\n"), HasSubstr("\n'+1,Stage 1,0:00:02\n")));
  ASSERT_EQ(run({"export", scores, "--where", "region=east"}), 0);
  EXPECT_EQ(printed, "item,step,region,p,q\n'=B,2020,west,2,\n'=B,2021,east,7,5\n");
}

TEST_F(Commands, GeneratedDataOpensWithNoOptions) {
  const std::string path = folder.path("study.csv");
  ASSERT_EQ(run({"generate", "--items", "50", "--steps", "7", "--metrics", "2", "--pattern", "peaking", "--out", path}),
            0)
      << complaints;
  EXPECT_THAT(testing::read_file(path), ::testing::StartsWith("item,step,pattern,m1,m2\n"));
  ASSERT_EQ(run({"table", path, "--where", "pattern=peaking", "--at", "all"}), 0) << complaints;
  EXPECT_EQ(printed_lines().size(), 1U + 5 * 7);
}

TEST_F(Commands, EveryBundledDatasetOpensWithoutWarnings) {
  std::vector<std::string> leaders;
  std::uintmax_t bytes = 0;
  for (const BundledDataset& dataset : bundled_datasets()) {
    ASSERT_EQ(run({"table", dataset.path, "--top", "1"}), 0) << complaints;
    EXPECT_EQ(complaints, "");
    leaders.push_back(printed_lines().at(1));
    bytes += std::filesystem::file_size(dataset.path);
  }
  EXPECT_THAT(leaders, ElementsAre(HasSubstr("2024,1,1,Shohei Ohtani"), "38,1,1,Atletico,90",
                                   HasSubstr("2011,1,1,United States"), "2024,1,1,Liam M,22164", "38,1,1,Atletico,90",
                                   "2024,1,1,Liam,22164"));
  EXPECT_LT(bytes, 15'000'000U);
}

TEST_F(Commands, BadInputIsNamedAndLeavesNoFile) {
  const auto failure = [&](std::vector<std::string> words) {
    const std::string out = folder.path(words.front() == "render" ? "out.png" : "out.csv");
    words.insert(words.end(), {"--out", out});
    EXPECT_EQ(run(words), 1);
    EXPECT_FALSE(std::filesystem::exists(out));
    return complaints;
  };
  EXPECT_THAT(failure({"render", folder.path("absent.csv")}),
              AllOf(HasSubstr("absent.csv"), HasSubstr("No such file")));
  EXPECT_THAT(failure({"render", scores, "--metrics", "pp"}), AllOf(HasSubstr("\"pp\""), HasSubstr("p, q")));
  EXPECT_THAT(failure({"render", scores, "--metrics", "region"}), AllOf(HasSubstr("line 2"), HasSubstr("x@y")));
  EXPECT_THAT(failure({"render", scores, "--highlight", "Z"}), HasSubstr("--highlight: no item \"Z\""));
  EXPECT_THAT(failure({"table", scores, "--at", "1999"}), HasSubstr("2020, 2021"));
  EXPECT_THAT(failure({"table", scores, "--where", "region=north"}), HasSubstr("west"));
}

TEST_F(Commands, AWrongCallHasStatusTwo) {
  for (const std::vector<std::string>& words :
       std::vector<std::vector<std::string>>{{"table"},
                                             {"table", scores, "--frobnicate"},
                                             {"table", scores, "--brush", "2020:5-1"},
                                             {"table", scores, "--top", "-3"},
                                             {"render", scores, "--out", "a.bmp"},
                                             {"render", scores, "--out", "a.png", "--size", "9x9999999"},
                                             {"render", scores, "--out", "a.png", "--view", "pie"}}) {
    EXPECT_EQ(run(words), 2) << words.back();
    EXPECT_THAT(complaints, HasSubstr("--help"));
  }
}

TEST_F(Commands, TheHelpHasExamplesAndListsTheCommands) {
  ASSERT_EQ(run({"info", "--help"}), 0);
  for (const char* const part : {"rankscope info results.csv --json", "--layout long|wide|transposed|matches"})
    EXPECT_THAT(printed, HasSubstr(part));
  ASSERT_EQ(run({"--help"}), 0);
  for (const Command& command : commands()) EXPECT_THAT(printed, HasSubstr("  " + command.name + " "));
}

TEST_F(Commands, WithoutADisplayTheDashboardGoesToAFile) {
  ASSERT_EQ(run_program("", ""), 0) << complaints;
  EXPECT_THAT(printed, HasSubstr("rankscope-dashboard.png"));
  EXPECT_EQ(load_image(folder.path("rankscope-dashboard.png"), 4000).width, 1920);
}

TEST_F(Commands, AnOldDriverIsExplainedAndLeavesNoFile) {
  // With only Mesa on offer, its override takes OpenGL 4.5 away.
  EXPECT_EQ(
      run_program(
          "MESA_GL_VERSION_OVERRIDE=3.3 __EGL_VENDOR_LIBRARY_FILENAMES=/usr/share/glvnd/egl_vendor.d/50_mesa.json",
          "render scores.csv --out chart.png"),
      1);
  EXPECT_THAT(complaints, HasSubstr("needs OpenGL 4.5"));
  EXPECT_THAT(folder.list(), ElementsAre("scores.csv"));
}

}  // namespace
}  // namespace rankscope

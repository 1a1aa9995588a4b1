
#include <set>

#include <nlohmann/json.hpp>

#include "engine/session/open.h"
#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class PatternsCommand : public testing::CommandLineTest {
 protected:
  nlohmann::json json_of(const std::string& file, std::vector<std::string> options = {}) {
    options.insert(options.begin(), {"patterns", file, "--json"});
    EXPECT_EQ(run(options), 0) << complaints;
    return nlohmann::json::parse(printed);
  }
  // One column of the printed rows. No cell before it may hold a comma.
  std::vector<std::string> column(std::size_t index) const {
    std::vector<std::string> cells;
    for (const std::string& line : printed_lines()) cells.push_back(split(line, ',').at(index));
    return {cells.begin() + 1, cells.end()};
  }
  static std::vector<std::string> names_in(const nlohmann::json& json) {
    std::vector<std::string> names;
    for (const nlohmann::json& pattern : json["patterns"]) names.push_back(pattern["name"]);
    return names;
  }
  std::string view_of(const std::string& file, const GivenOptions& options) {
    ImportReport report;
    Progress progress;
    return open_session({.files = {file}, .options = options, .is_for_window = true}, report, progress).view().view;
  }

  const std::string baseball = testing::source_path("datasets/baseball.csv.gz");
  const std::string names = testing::source_path("datasets/us-baby-names.csv.gz");
  const std::string liga = testing::source_path("datasets/liga-2013-14.csv");
  // Three rise, two fall, and one stays last.
  const std::string six = folder.write("six.csv",
                                       "name,kind,2001,2002,2003\nup1,x,3,5,9\nup2,x,2,4,8\nup3,y,1,3,7\n"
                                       "down1,y,9,7,3\ndown2,y,8,6,2\n=last,y,0,0,0\n");
};

TEST_F(PatternsCommand, WritesARowForEachItemInOrder) {
  ASSERT_EQ(run({"patterns", six, "--pattern-count", "3", "--spreadsheet"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre("item,pattern,name,distance", "up1,1,Rose 1–3 places,0",
                                           StartsWith("up2,1,"), StartsWith("up3,1,"), "down1,3,Fell 1–3 places,0",
                                           StartsWith("down2,3,"), StartsWith("'=last,2,")));
}

TEST_F(PatternsCommand, JsonHasTheMedianAndBandsOfEachPattern) {
  const nlohmann::json json = json_of(six, {"--pattern-count", "3", "--match", "value"});
  EXPECT_EQ(json["match"], "value");
  EXPECT_EQ(json["align"], "calendar");
  EXPECT_EQ(json["timeline"], nlohmann::json({"2001", "2002", "2003"}));
  EXPECT_GT(json["explained"], 0.9);
  const nlohmann::json& rising = json["patterns"][1];
  EXPECT_EQ(rising["count"], 3);
  EXPECT_EQ(rising["typical"][0], "up2");
  EXPECT_EQ(rising["notable"][0], "up1");
  EXPECT_EQ(rising["median"], nlohmann::json({nullptr, nullptr, nullptr})) << "three are too few";

  const nlohmann::json all = json_of(six, {"--pattern-count", "1", "--match", "value"})["patterns"][0];
  EXPECT_EQ(all["median"], nlohmann::json({2.5, 4.5, 5}));
  EXPECT_EQ(all["bands"]["inner"]["high"], nlohmann::json({6.75, 5.75, 7.75}));
}

// scikit-learn's k-means explains 0.71 of each, which bench/peers measures. True names may cost a tenth of that.
TEST_F(PatternsCommand, EightExplainTheBundledDataWhateverTheSeed) {
  for (const auto& [file, alignment] : {std::pair(baseball, "start"), std::pair(names, "calendar")}) {
    const nlohmann::json json = json_of(file, {"--pattern-count", "8"});
    EXPECT_EQ(json["match"], "path");
    EXPECT_EQ(json["align"], alignment);
    EXPECT_GT(json["explained"], 0.64);
    const std::vector<std::string> titles = names_in(json);
    EXPECT_EQ(std::set(titles.begin(), titles.end()).size(), 8U);
    EXPECT_THAT(titles, Contains(HasSubstr(file == names ? "ranked highest" : "reached the top")));

    ASSERT_EQ(run({"patterns", file, "--pattern-count", "8", "--threads", "1"}), 0);
    const std::string with_one_thread = printed;

    ASSERT_EQ(run({"patterns", file, "--pattern-count", "8", "--threads", "3"}), 0);
    EXPECT_TRUE(printed == with_one_thread);
    ASSERT_EQ(run({"patterns", file, "--pattern-count", "8", "--seed", "2"}), 0);
    EXPECT_TRUE(printed == with_one_thread);
  }
}

TEST_F(PatternsCommand, ACareerThatTheDataCutsOffIsNotCalledBrief) {
  ASSERT_EQ(run({"patterns", baseball, "--pattern", "0"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), Contains("Hank Aaron,0,Cut off by the start or the end of the data,"));
  EXPECT_EQ(json_of(baseball)["cut_off"]["count"], column(1).size());
  EXPECT_EQ(run({"table", liga, "--pattern", "0"}), 1);
  EXPECT_THAT(complaints, HasSubstr("no life is left out"));
}

TEST_F(PatternsCommand, ASplitFollowsItsMembersWhenItsNumberChanges) {
  const std::string work = folder.path("work.rankscope");
  const std::string eight = folder.write(
      "eight.csv",
      "name,kind,2001,2002\na,x,100,100\nb,x,101,101\nc,y,50,50\nd,y,51,51\ne,y,54,54\nf,y,55,55\ng,y,1,1\nh,y,2,2\n");
  ASSERT_EQ(run({"save", eight, "--match", "value", "--pattern-count", "3", "--split", "2", "--out", work}), 0)
      << complaints;
  ASSERT_EQ(run({"patterns", work}), 0);
  EXPECT_THAT(column(1), ElementsAre("1", "1", "3", "3", "2", "2", "4", "4"));
  ASSERT_EQ(run({"patterns", work, "--where", "kind=y", "--pattern-count", "2"}), 0);
  EXPECT_THAT(column(1), ElementsAre("2", "2", "1", "1", "3", "3"));
}

TEST_F(PatternsCommand, ByDefaultTheNeighboursAreOfTheSameStatureAndTime) {
  ASSERT_EQ(run({"similar", baseball, "--to", "Barry Bonds"}), 0);
  EXPECT_THAT(column(0), ::testing::IsSupersetOf({"Alex Rodriguez", "Albert Pujols", "Eddie Murray"}));
  ASSERT_EQ(run({"similar", names, "--to", "Linda F"}), 0);
  EXPECT_THAT(column(0), ::testing::IsSupersetOf({"Donna F", "Carol F", "Susan F"}));
}

TEST_F(PatternsCommand, DistancesFollowTheAutomaticRuleUnlessAnotherIsAskedFor) {
  const auto distances = [&](std::vector<std::string> words) {
    words.insert(words.begin(), "distances");
    words.insert(words.end(), {"--out", "-"});
    EXPECT_EQ(run(words), 0) << complaints;
    return printed;
  };
  const std::string by_shape = distances({six, "--match", "shape"});
  const std::string by_change = distances({six, "--match", "change"});
  EXPECT_EQ(distances({six}), by_change);
  EXPECT_NE(by_change, by_shape);
  EXPECT_THAT(distances({six, "--match", "value", "--window", "0"}), HasSubstr("\nup1,0,1.7320508,"));

  const std::string work = folder.path("work.rankscope");
  ASSERT_EQ(run({"save", six, "--out", work}), 0);
  EXPECT_EQ(distances({work}), by_change);
  ASSERT_EQ(run({"save", six, "--match", "value", "--out", work}), 0);
  EXPECT_EQ(distances({work}), distances({six, "--match", "value"}));

  EXPECT_EQ(run({"outliers", baseball, "--match", "value"}), 1);
  EXPECT_THAT(complaints, HasSubstr("one metric, but 11 are active"));
}

TEST_F(PatternsCommand, TheFiltersChooseWhatIsGroupedAndAPatternIsAFilter) {
  ASSERT_EQ(run({"patterns", six, "--where", "kind=y", "--pattern-count", "3"}), 0);
  EXPECT_THAT(column(1), ElementsAre("1", "3", "3", "2"));
  ASSERT_EQ(run({"patterns", six, "--only", "up1", "--only", "down2", "--pattern-count", "2"}), 0);
  EXPECT_THAT(column(1), ElementsAre("1", "2"));

  ASSERT_EQ(run({"patterns", six, "--pattern-count", "3", "--pattern", "3"}), 0);
  EXPECT_THAT(column(0), ElementsAre("down1", "down2"));
  EXPECT_THAT(column(1), Each("3"));
  ASSERT_EQ(run({"table", six, "--pattern-count", "3", "--pattern", "2", "--pattern", "3", "--seed", "4"}), 0)
      << complaints;
  EXPECT_EQ(printed_lines().size(), 4U);
  EXPECT_THAT(printed, Not(HasSubstr("up")));
  EXPECT_EQ(run({"table", six, "--pattern-count", "3", "--pattern", "4"}), 1);
  EXPECT_THAT(complaints, HasSubstr("--pattern 4: the number of patterns is 3"));
}

TEST_F(PatternsCommand, AWorkspaceKeepsSplitsAndNamesAndANameFollowsItsMembers) {
  const std::string work = folder.path("work.rankscope");
  ASSERT_EQ(run({"save", six, "--pattern-count", "3", "--match", "value", "--rename", "1=Fallen", "--out", work}), 0)
      << complaints;
  EXPECT_EQ(names_in(json_of(work))[0], "Fallen");

  ASSERT_EQ(run({"save", work, "--split", "2", "--out", work}), 0) << complaints;
  const nlohmann::json json = json_of(work);
  ASSERT_EQ(json["patterns"].size(), 4U);
  for (const nlohmann::json& pattern : json["patterns"])
    EXPECT_EQ(pattern["name"] == "Fallen", pattern["notable"][0] == "down1");
  EXPECT_THAT(names_in(json_of(work, {"--where", "kind=x"})), Not(Contains("Fallen")));
  const std::vector<std::string> twice =
      names_in(json_of(six, {"--pattern-count", "3", "--rename", "1=Same", "--rename", "2=Same"}));
  EXPECT_THAT(twice, ElementsAre("Same", "Same (2)", StartsWith("Fell")));
}

TEST_F(PatternsCommand, DegenerateDataGivesAnAnswerAndAPicture) {
  const std::vector<std::pair<std::string, std::size_t>> files = {
      {folder.write("one-item.csv", "name,2001,2002\nA,1,2\n"), 1},
      {folder.write("one-step.csv", "name,year,score\nA,2001,1\nB,2001,2\nC,2001,3\n"), 1},
      {folder.write("identical.csv", "name,2001,2002\nA,1,2\nB,1,2\nC,1,2\n"), 1},
      {six, 3}};
  for (const auto& [file, different] : files) {
    SCOPED_TRACE(file);
    EXPECT_LE(json_of(file, {"--pattern-count", "30"})["patterns"].size(), different + 1);
    EXPECT_THAT(complaints, HasSubstr("30 patterns were asked for"));
    for (const char* const match : {"shape", "path", "change", "value"}) {
      for (const char* const align : {"calendar", "start", "peak"}) {
        for (const char* const view : {"patterns", "dashboard", "heatmap"}) {
          ASSERT_EQ(run({"render", file, "--view", view, "--match", match, "--align", align, "--rank-axis", "log",
                         "--pattern-count", "9", "--size", "400x300", "--out", folder.path("a.svg")}),
                    0)
              << complaints;
          EXPECT_THAT(testing::read_file(folder.path("a.svg")), Not(::testing::ContainsRegex("[\" >-](nan|inf)")));
        }
      }
    }
  }
}

TEST_F(PatternsCommand, ACrowdStartsWithTheOverviewUnlessAnOptionImpliesAChart) {
  EXPECT_EQ(view_of(liga, {}), "gap");
  EXPECT_EQ(view_of(baseball, {}), "overview");
  EXPECT_EQ(view_of(baseball, {{"top", "10"}}), "gap");
  EXPECT_EQ(view_of(baseball, {{"theme", "dark"}}), "overview");
  EXPECT_EQ(view_of(baseball, {{"morph", "1"}}), "gap");
  ASSERT_EQ(run({"render", baseball, "--out", folder.path("a.svg")}), 0);
  EXPECT_THAT(testing::read_file(folder.path("a.svg")), HasSubstr(">Who led, and when<"));

  // Ten at a time, and each stays for two steps.
  std::string rows = "name,week,score\n";
  for (int week = 0; week < 20; ++week) {
    for (int item = 5 * week; item < 5 * week + 10; ++item)
      rows += "n" + std::to_string(item) + "," + std::to_string(week) + "," + std::to_string(item % 7) + "\n";
  }
  EXPECT_EQ(view_of(folder.write("turnover.csv", rows), {}), "overview");
}

TEST_F(PatternsCommand, NamesOfSeveralWordyPartsAreDashedInPicturesAlone) {
  const std::string songs = folder.write(
      "songs.csv",
      "song,artist,week,rank\nNight Bus,The Lamps,1,1\nSo,Ann Bell,1,2\nNight Bus,The Lamps,2,2\nSo,Ann Bell,2,1\n");
  ASSERT_EQ(run({"table", songs, "--item", "song,artist"}), 0);
  EXPECT_THAT(printed, HasSubstr("Night Bus The Lamps"));
  ASSERT_EQ(
      run({"render", songs, "--item", "song,artist", "--highlight", "So Ann Bell", "--out", folder.path("a.svg")}), 0);
  const std::string picture = testing::read_file(folder.path("a.svg"));
  EXPECT_THAT(picture, HasSubstr(">Night Bus – The Lamps<"));
  EXPECT_THAT(picture, HasSubstr(">Ranked by rank (lowest first)."));
}

}  // namespace
}  // namespace rankscope

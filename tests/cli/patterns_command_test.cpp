#include <map>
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
  std::string view_of(const std::string& file, const GivenOptions& options, bool is_for_window = false) {
    ImportReport report;
    Progress progress;
    return open_session({.files = {file}, .view = options, .is_for_window = is_for_window}, report, progress)
        .view()
        .view;
  }

  const std::string baseball = testing::source_path("datasets/baseball.csv.gz");
  const std::string names = testing::source_path("datasets/us-baby-names.csv.gz");
  const std::string liga = testing::source_path("datasets/liga-2013-14.csv");
  // Three rise, two fall, and one stays last.
  const std::string six = folder.write("six.csv",
                                       "name,kind,2001,2002,2003\nup1,x,3,5,9\nup2,x,2,4,8\nup3,y,1,3,7\n"
                                       "down1,y,9,7,3\ndown2,y,8,6,2\n=last,y,0,0,0\n");
};

double adjusted_rand_index(const std::vector<std::string>& one, const std::vector<std::string>& other) {
  std::map<std::string, double> in_one;
  std::map<std::string, double> in_other;
  std::map<std::string, double> in_both;
  for (std::size_t item = 0; item < one.size(); ++item) {
    ++in_one[one[item]];
    ++in_other[other[item]];
    ++in_both[one[item] + " " + other[item]];
  }
  const auto pairs = [](const std::map<std::string, double>& counts) {
    double sum = 0;
    for (const auto& [label, count] : counts) sum += count * (count - 1) / 2;
    return sum;
  };
  const double by_chance = pairs(in_one) * pairs(in_other) / pairs({{"", one.size()}});
  return (pairs(in_both) - by_chance) / ((pairs(in_one) + pairs(in_other)) / 2 - by_chance);
}

TEST_F(PatternsCommand, WritesARowForEachItemInOrder) {
  ASSERT_EQ(run({"patterns", six, "--count", "3", "--spreadsheet"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre("item,pattern,name,distance", StartsWith("up1,1,Rose"), StartsWith("up2,1,"),
                                           StartsWith("up3,1,"), StartsWith("down1,2,Fell"), StartsWith("down2,2,"),
                                           "'=last,3,Held steady,0"));
}

TEST_F(PatternsCommand, JsonHasTheMedianAndBandsOfEachPattern) {
  const nlohmann::json json = json_of(six, {"--count", "3", "--match", "value"});
  EXPECT_EQ(json["match"], "value");
  EXPECT_EQ(json["align"], "calendar");
  EXPECT_EQ(json["timeline"], nlohmann::json({"2001", "2002", "2003"}));
  EXPECT_GT(json["explained"], 0.9);
  const nlohmann::json& first = json["patterns"][0];
  EXPECT_EQ(first["count"], 3);
  EXPECT_EQ(first["typical"][0], "up2");
  EXPECT_EQ(first["notable"][0], "up1");
  EXPECT_EQ(first["median"], nlohmann::json({2, 4, 8}));
  EXPECT_EQ(first["bands"]["inner"]["high"], nlohmann::json({2.5, 4.5, 8.5}));
}

// scikit-learn's k-means explains 0.70 and 0.71; bench/peers measures that.
TEST_F(PatternsCommand, EightExplainTheBundledDataWhateverTheSeed) {
  for (const auto& [file, alignment] : {std::pair(baseball, "start"), std::pair(names, "calendar")}) {
    const nlohmann::json json = json_of(file, {"--count", "8"});
    EXPECT_EQ(json["match"], "path");
    EXPECT_EQ(json["align"], alignment);
    EXPECT_GT(json["explained"], 0.69);
    const std::vector<std::string> titles = names_in(json);
    EXPECT_EQ(std::set(titles.begin(), titles.end()).size(), 8U);
    EXPECT_THAT(titles, Contains(StartsWith(file == names ? "Peaked around 19" : "Long stay near the top")));

    ASSERT_EQ(run({"patterns", file, "--count", "8", "--threads", "1"}), 0);
    const std::string with_one_thread = printed;
    const std::vector<std::string> numbers = column(1);
    ASSERT_EQ(run({"patterns", file, "--count", "8", "--threads", "3"}), 0);
    EXPECT_TRUE(printed == with_one_thread);
    ASSERT_EQ(run({"patterns", file, "--count", "8", "--seed", "2"}), 0);
    EXPECT_GT(adjusted_rand_index(numbers, column(1)), 0.85);
  }
}

TEST_F(PatternsCommand, ByPathTheNeighboursAreOfTheSameStatureAndTime) {
  ASSERT_EQ(run({"similar", baseball, "--to", "Barry Bonds", "--match", "path"}), 0);
  EXPECT_THAT(column(0), ::testing::IsSupersetOf({"Alex Rodriguez", "Albert Pujols", "Eddie Murray"}));
  ASSERT_EQ(run({"similar", names, "--to", "Linda F", "--match", "auto"}), 0);
  EXPECT_THAT(column(0), ::testing::IsSupersetOf({"Donna F", "Carol F", "Susan F"}));
}

TEST_F(PatternsCommand, DistancesStayByShapeUnlessAnotherRuleIsAskedFor) {
  const auto distances = [&](std::vector<std::string> words) {
    words.insert(words.begin(), "distances");
    words.insert(words.end(), {"--out", "-"});
    EXPECT_EQ(run(words), 0) << complaints;
    return printed;
  };
  const std::string by_shape = distances({six, "--match", "shape"});
  EXPECT_EQ(distances({six}), by_shape);
  EXPECT_EQ(distances({six, "--match", "auto"}), distances({six, "--match", "change"}));
  EXPECT_NE(distances({six, "--match", "auto"}), by_shape);
  EXPECT_THAT(distances({six, "--match", "value", "--window", "0"}), HasSubstr("\nup1,0,1.7320508,"));

  const std::string work = folder.path("work.rankscope");
  ASSERT_EQ(run({"save", six, "--out", work}), 0);
  EXPECT_EQ(distances({work}), by_shape);
  ASSERT_EQ(run({"save", six, "--match", "value", "--out", work}), 0);
  EXPECT_EQ(distances({work}), distances({six, "--match", "value"}));

  EXPECT_EQ(run({"outliers", baseball, "--match", "value"}), 1);
  EXPECT_THAT(complaints, HasSubstr("one metric, but 11 are active"));
}

TEST_F(PatternsCommand, TheFiltersChooseWhatIsGroupedAndAPatternIsAFilter) {
  ASSERT_EQ(run({"patterns", six, "--where", "kind=y", "--count", "3"}), 0);
  EXPECT_THAT(column(1), ElementsAre("2", "1", "1", "3"));
  ASSERT_EQ(run({"patterns", six, "--only", "up1", "--only", "down2", "--count", "2"}), 0);
  EXPECT_THAT(column(1), ElementsAre("1", "2"));

  ASSERT_EQ(run({"patterns", six, "--count", "3", "--pattern", "2"}), 0);
  EXPECT_THAT(column(0), ElementsAre("down1", "down2"));
  EXPECT_THAT(column(1), Each("2"));
  ASSERT_EQ(run({"table", six, "--count", "3", "--pattern", "2", "--pattern", "3", "--seed", "4"}), 0) << complaints;
  EXPECT_EQ(printed_lines().size(), 4U);
  EXPECT_THAT(printed, Not(HasSubstr("up")));
  EXPECT_EQ(run({"table", six, "--count", "3", "--pattern", "4"}), 1);
  EXPECT_THAT(complaints, HasSubstr("--pattern 4: the number of patterns is 3"));
}

TEST_F(PatternsCommand, AWorkspaceKeepsSplitsAndNamesAndANameFollowsItsMembers) {
  const std::string work = folder.path("work.rankscope");
  ASSERT_EQ(run({"save", six, "--count", "3", "--match", "value", "--rename", "2=Fallen", "--out", work}), 0)
      << complaints;
  EXPECT_EQ(names_in(json_of(work))[1], "Fallen");

  ASSERT_EQ(run({"save", work, "--split", "1", "--out", work}), 0) << complaints;
  const nlohmann::json json = json_of(work);
  ASSERT_EQ(json["patterns"].size(), 4U);
  for (const nlohmann::json& pattern : json["patterns"])
    EXPECT_EQ(pattern["name"] == "Fallen", pattern["notable"][0] == "down1");
  EXPECT_THAT(names_in(json_of(work, {"--where", "kind=x"})), Not(Contains("Fallen")));
  const std::vector<std::string> twice =
      names_in(json_of(six, {"--count", "3", "--rename", "1=Same", "--rename", "2=Same"}));
  EXPECT_THAT(twice, ElementsAre("Same", "Same (2)", "Held steady"));
}

TEST_F(PatternsCommand, DegenerateDataGivesAnAnswerAndAPicture) {
  const std::vector<std::pair<std::string, std::size_t>> files = {
      {folder.write("one-item.csv", "name,2001,2002\nA,1,2\n"), 1},
      {folder.write("one-step.csv", "name,year,score\nA,2001,1\nB,2001,2\nC,2001,3\n"), 1},
      {folder.write("identical.csv", "name,2001,2002\nA,1,2\nB,1,2\nC,1,2\n"), 1},
      {six, 3}};
  for (const auto& [file, different] : files) {
    SCOPED_TRACE(file);
    EXPECT_LE(json_of(file, {"--count", "30"})["patterns"].size(), different + 1);
    EXPECT_THAT(complaints, HasSubstr("30 patterns were asked for"));
    for (const char* const match : {"shape", "path", "change", "value"}) {
      for (const char* const align : {"calendar", "start", "peak"}) {
        for (const char* const view : {"patterns", "dashboard", "heatmap"}) {
          ASSERT_EQ(run({"render", file, "--view", view, "--match", match, "--align", align, "--rank-axis", "log",
                         "--count", "9", "--size", "400x300", "--out", folder.path("a.svg")}),
                    0)
              << complaints;
          EXPECT_THAT(testing::read_file(folder.path("a.svg")), Not(::testing::ContainsRegex("[\" >-](nan|inf)")));
        }
      }
    }
  }
}

TEST_F(PatternsCommand, AutoGivesACrowdItsPatternsAndOnlyTheWindowStartsWithIt) {
  EXPECT_EQ(view_of(liga, {{"view", "auto"}}), "gap");
  EXPECT_EQ(view_of(baseball, {{"view", "auto"}}), "patterns");
  EXPECT_EQ(view_of(baseball, {{"view", "auto"}, {"top", "10"}}), "gap");
  EXPECT_EQ(view_of(baseball, {}), "gap");
  EXPECT_EQ(view_of(baseball, {{"theme", "dark"}}, true), "patterns");
  EXPECT_EQ(view_of(baseball, {{"morph", "1"}}, true), "gap");

  // Ten at a time, and each stays for two steps.
  std::string rows = "name,week,score\n";
  for (int week = 0; week < 20; ++week) {
    for (int item = 5 * week; item < 5 * week + 10; ++item)
      rows += "n" + std::to_string(item) + "," + std::to_string(week) + "," + std::to_string(item % 7) + "\n";
  }
  EXPECT_EQ(view_of(folder.write("turnover.csv", rows), {{"view", "auto"}}), "patterns");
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

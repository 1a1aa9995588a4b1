#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <rankscope/rankscope.h>

#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class FindingsCommand : public testing::CommandLineTest {
 protected:
  nlohmann::json json_of(std::vector<std::string> words) {
    words.insert(words.begin(), {"findings", "--json"});
    EXPECT_EQ(run(words), 0) << complaints;
    return nlohmann::json::parse(printed);
  }

  std::string liga = testing::source_path("datasets/liga-2013-14.csv");
  std::string gapminder = testing::source_path("datasets/gapminder.csv");
};

TEST_F(FindingsCommand, TextJsonAndTheLibraryAgree) {
  const nlohmann::json json = json_of({gapminder, "--count", "4", "--where", "continent=Asia"});
  ASSERT_EQ(json.size(), 4U);
  ASSERT_EQ(run({"findings", gapminder, "--count", "4", "--where", "continent=Asia"}), 0);
  const std::vector<Rankings::Story> stories =
      Rankings::open({gapminder}).findings({{"count", "4"}, {"where", "continent=Asia"}});
  ASSERT_EQ(stories.size(), 4U);
  for (std::size_t index = 0; index < stories.size(); ++index) {
    const Rankings::Story& story = stories[index];
    EXPECT_EQ(printed_lines().at(index), fmt::format("{}. {}", index + 1, story.text));
    nlohmann::json told = json[index];
    for (const char* const key : {"version", "seed", "data", "settings", "method"}) EXPECT_EQ(told.erase(key), 1U);
    EXPECT_EQ(told, (nlohmann::json{{"kind", story.kind},
                                    {"headline", story.headline},
                                    {"text", story.text},
                                    {"items", story.items},
                                    {"steps", story.steps}}));
  }
}

TEST_F(FindingsCommand, ALeaguesReignAgreesWithItsTable) {
  const Rankings league = Rankings::open({liga});
  const std::vector<Rankings::Story> stories = league.findings();
  const auto reign = std::ranges::find(stories, "reign", &Rankings::Story::kind);
  ASSERT_NE(reign, stories.end());
  const int first = std::stoi(reign->steps.at(0));
  const int last = std::stoi(reign->steps.at(1));
  for (const Rankings::Row& row : league.table({{"at", "all"}})) {
    const int round = std::stoi(row.step);
    if (row.item != reign->items.at(0) || round < first || round > last + 1) continue;
    EXPECT_EQ(row.rank == 1, round <= last) << round;
  }
  EXPECT_THAT(reign->text, HasSubstr(fmt::format("for at least {} rounds running", last - first + 1)));
}

TEST_F(FindingsCommand, EverySlideOfATourDraws) {
  const std::string tour = folder.path("tour.rankscope");
  const nlohmann::json json = json_of({gapminder, "--out", tour});
  const std::vector<std::string> names = Rankings::open({tour}).snapshots();
  ASSERT_EQ(names.size(), json.size());
  ASSERT_GE(names.size(), 5U);
  EXPECT_EQ(Rankings::open({gapminder}).with_findings().snapshots(), names);
  for (std::size_t index = 0; index < names.size(); ++index) {
    EXPECT_EQ(json[index]["headline"], names[index]);
    EXPECT_EQ(run({"render", tour, "--snapshot", std::to_string(index + 1), "--out", folder.path("slide.svg")}), 0)
        << complaints;
  }
}

TEST_F(FindingsCommand, AWorkspaceKeepsItsSnapshotsAndGainsTheTourOnce) {
  const std::string talk =
      folder.write("talk.rankscope", testing::read_file(testing::source_path("datasets/tour.rankscope")));
  std::vector<std::string> expected = Rankings::open({talk}).snapshots();
  for (const nlohmann::json& finding : json_of({talk, "--out", talk})) expected.push_back(finding["headline"]);
  ASSERT_EQ(run({"findings", talk, "--out", talk}), 0) << complaints;
  EXPECT_EQ(Rankings::open({talk}).snapshots(), expected);
}

TEST_F(FindingsCommand, TheOutputsNameMustSuitIt) {
  const std::string input = folder.write("league.txt", testing::read_file(liga));
  EXPECT_EQ(run({"findings", input, "--out", input}), 2);
  EXPECT_EQ(run({"findings", input, "--out", folder.path("list.json")}), 2);
  EXPECT_THAT(complaints, HasSubstr("--json"));
  EXPECT_EQ(run({"findings", input, "--out", folder.path("list.csv")}), 2);
  EXPECT_EQ(run({"findings", input, "--json", "--out", folder.path("list.png")}), 2);
  EXPECT_THAT(folder.list(), ::testing::ElementsAre("league.txt"));

  ASSERT_EQ(run({"findings", input, "--out", folder.path("list.txt")}), 0);
  EXPECT_EQ(printed, "");
  ASSERT_EQ(run({"findings", input}), 0);
  EXPECT_EQ(testing::read_file(folder.path("list.txt")), printed);
}

TEST_F(FindingsCommand, OneStepGivesAnEmptyListAndSaysWhy) {
  EXPECT_EQ(json_of({folder.write("one.csv", "item,year,value\na,2000,1\nb,2000,2\n")}), nlohmann::json::array());
  EXPECT_THAT(complaints, HasSubstr("only one step"));
}

TEST_F(FindingsCommand, NamesStayTextAndControlCharactersStayOut) {
  const std::string name = "{}%s\x1b[2J\u009b0m";
  std::string csv = "item,year,value\n";
  for (int year = 2001; year <= 2015; ++year) csv += fmt::format("{0},{1},2\n007,{1},1\n", name, year);
  const std::string file = folder.write("odd.csv", csv);
  const auto has_no_controls = ::testing::AllOf(Not(HasSubstr("\x1b")), Not(HasSubstr("\u009b")));
  EXPECT_EQ(json_of({file}).at(0)["items"][0], Rankings::open({file}).items().at(0));
  EXPECT_THAT(printed, has_no_controls);
  EXPECT_EQ(json_of({file, "--lower-is-better", "value"}).at(0)["items"][0], "007");
  ASSERT_EQ(run({"findings", file}), 0);
  EXPECT_THAT(printed, ::testing::AllOf(HasSubstr("{}%s"), has_no_controls));
}

}  // namespace
}  // namespace rankscope

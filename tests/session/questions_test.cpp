// Takes every question of the table through the command line and the library, without being told of it.

#include <gmock/gmock.h>
#include <rankscope/rankscope.h>

#include "engine/questions/registry.h"
#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;

class EveryQuestion : public testing::CommandLineTest, public ::testing::WithParamInterface<std::string> {
 protected:
  // What it cannot do without.
  static GivenOptions needed() {
    if (GetParam() == "similar") return {{"to", "Noah"}};
    if (GetParam() == "groups") return {{"by", "ending"}};
    return GetParam() == "shift" ? GivenOptions{{"from", "2000"}} : GivenOptions();
  }

  std::string printed_with(const std::string& flag) {
    std::vector<std::string> words = {GetParam(), file, flag};
    for (const auto& [name, value] : needed()) words.insert(words.end(), {"--" + name, value});
    EXPECT_EQ(run(words), 0) << complaints;
    return printed;
  }

  const std::string file = testing::source_path("datasets/boys-names.csv.gz");  // it has errors and groups
};

TEST_P(EveryQuestion, GivesTheSameCsvAndJsonInBoth) {
  const Rankings::Answer answer = Rankings::open({file}).ask(GetParam(), needed());
  EXPECT_EQ(answer.json(), printed_with("--json"));
  EXPECT_THAT(Json::parse(answer.json()), ::testing::Not(::testing::IsEmpty()));
  if (question_named(GetParam()).makes_tour) return;
  EXPECT_EQ(answer.csv(), printed_with("--spreadsheet"));
}

TEST_P(EveryQuestion, HasHelpThatNamesItsColumnsAndItsOptions) {
  const std::string help = Rankings::help(GetParam());
  for (const Rankings::Column& column : Rankings::open({file}).ask(GetParam(), needed()).columns())
    EXPECT_THAT(question_named(GetParam()).result, HasSubstr(column.name));
  printed_with("--help");
  for (const Flag& flag : flags_of(question_named(GetParam()))) {
    EXPECT_THAT(help, HasSubstr("\n" + flag.spec.name + " "));
    EXPECT_THAT(printed, HasSubstr("--" + flag.spec.name + " "));
  }
  const auto names = mapped(flags_of(question_named(GetParam())), [](const Flag& flag) { return flag.spec.name; });
  EXPECT_THAT(names, ::testing::IsSupersetOf(question_named(GetParam()).takes));
  EXPECT_EQ(sorted_distinct(names).size(), names.size()) << "a flag has two meanings";
}

INSTANTIATE_TEST_SUITE_P(Table, EveryQuestion, ::testing::ValuesIn(Rankings::questions()));

using Questions = testing::CommandLineTest;

TEST_F(Questions, AFrameKeepsTheTypesOfItsCellsInJson) {
  const std::string file = folder.write("a.csv", "name,2020,2021\n\"A \"\"1\"\"\",1,0.5\nB,2,\n");
  ASSERT_EQ(run({"table", file, "--json"}), 0);
  EXPECT_EQ(Json::parse(printed)["rows"],
            Json::parse(R"([{"step": "2021", "position": 1, "rank": 1, "item": "A \"1\"", "value": 0.5}])"));
  ASSERT_EQ(run({"dynamics", file, "--json"}), 0);
  const Json steps = Json::parse(printed)["rows"];
  EXPECT_TRUE(steps[0]["left"].is_null() && steps[0]["flux"].is_null());
  EXPECT_EQ(steps[1]["left"], 1);
  ASSERT_EQ(run({"table", file, "--json", "--only", "B"}), 0);
  EXPECT_EQ(Json::parse(printed)["rows"], Json::array());
}

TEST_F(Questions, TheLengthOfAListAndTheNumberOfPatternsCanBeGivenTogether) {
  const std::string file = testing::source_path("datasets/gapminder.csv");
  ASSERT_EQ(run({"outliers", file, "--pattern-count", "12", "--pattern", "12", "--count", "2"}), 0) << complaints;
  EXPECT_EQ(printed_lines().size(), 3U);
  EXPECT_EQ(run({"patterns", file, "--count", "2"}), 2);
}

TEST_F(Questions, AWrongNameIsAnErrorThatListsTheRightOnes) {
  const Rankings rankings = Rankings::generate({{"items", "5"}, {"steps", "3"}});
  EXPECT_THAT([&] { rankings.ask("tabel"); },
              ::testing::ThrowsMessage<std::runtime_error>(HasSubstr("table, project")));
}

}  // namespace
}  // namespace rankscope

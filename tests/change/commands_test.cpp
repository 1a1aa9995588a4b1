#include <nlohmann/json.hpp>
#include <rankscope/rankscope.h>

#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

// The worked example of docs/change.md: from A, B, C, D to B, A, E, C. By `other`, 2002 is in the order of 2001.
class ChangeCommands : public testing::CommandLineTest {
 protected:
  nlohmann::json json_of(std::vector<std::string> words) {
    words.emplace_back("--json");
    EXPECT_EQ(run(words), 0) << complaints;
    return nlohmann::json::parse(printed);
  }

  std::string example =
      folder.write("example.csv",
                   "year,name,kind,score,other\n2001,A,x,4,1\n2001,B,y,3,2\n2001,C,x,2,3\n2001,D,y,1,4\n"
                   "2002,B,y,4,3\n2002,A,x,3,4\n2002,E,y,2,\n2002,C,x,1,2\n2002,D,y,,1\n");
  std::string single = folder.write("single.csv", "year,name,score\n2001,A,2\n2001,B,1\n");
  std::string apart = folder.write("apart.csv", "year,name,score\n2001,A,2\n2001,B,1\n2002,C,2\n2002,D,1\n");
};

TEST_F(ChangeCommands, GiveTheWorkedExample) {
  ASSERT_EQ(run({"dynamics", example, "--metrics", "score"}), 0) << complaints;
  EXPECT_THAT(printed_lines(),
              ElementsAre("step,items,entered,left,flux,turnover,kendall,rbo,divergence", "2001,4,,,,1,,,",
                          StartsWith("2002,4,1,1,0.25,1.25,0.3333333333333333,0.69075,0.4012239")));
  ASSERT_EQ(run({"shift", example, "--metrics", "score", "--from", "2001"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre("item,rank_from,rank_to,contribution", StartsWith("A,1,2,0.119746"),
                                           StartsWith("B,2,1,0.119746"), StartsWith("E,,3,0.073983"),
                                           StartsWith("C,3,4,0.049426"), StartsWith("D,4,,0.038320")));
  const nlohmann::json json = json_of({"shift", example, "--metrics", "score", "--from", "first", "--at", "last"});
  EXPECT_NEAR(json["divergence"], 0.4012239, 1e-7);
  EXPECT_NEAR(json["rbo"], 0.69075, 1e-12);
  EXPECT_NEAR(json["kendall"], 1.0 / 3, 1e-12);
  ASSERT_EQ(run({"flow", example, "--metrics", "score", "--tiers", "1,3"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre("step,from,to,count", "2002,1-1,2-3,1", "2002,2-3,1-1,1", "2002,2-3,4+,1",
                                           "2002,4+,out,1", "2002,out,2-3,1"));
  ASSERT_EQ(run({"dynamics", example, "--metrics", "score", "--by", "position", "--top", "2"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre("position,change,diversity", "1,1,1", "2,1,1"));
}

TEST_F(ChangeCommands, MeasureTheShownItemsAndKeepTheirRanks) {
  ASSERT_EQ(run({"shift", example, "--metrics", "score", "--from", "2001", "--where", "kind=x"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre(StartsWith("item,"), "A,1,2,0", "C,3,4,0"));
  ASSERT_EQ(run({"flow", example, "--metrics", "score", "--tiers", "2", "--top", "3"}), 0) << complaints;
  EXPECT_THAT(printed_lines(), ElementsAre(StartsWith("step,"), "2002,1-2,1-2,2", "2002,3+,out,1", "2002,out,3+,1"));
}

TEST_F(ChangeCommands, ShiftGoesEitherWayAndBetweenMetrics) {
  ASSERT_EQ(run({"shift", example, "--metrics", "score", "--from", "2002", "--at", "2001"}), 0) << complaints;
  EXPECT_THAT(printed, HasSubstr("\nE,3,,0.073983"));
  for (const char* const flag : {"--between", "--metrics"}) {
    const nlohmann::json json = json_of({"shift", example, flag, "other,score"});
    EXPECT_EQ(json["from"], "other") << flag;
    EXPECT_NEAR(json["divergence"], 0.4012239, 1e-7) << flag;
  }
  EXPECT_EQ(json_of({"shift", example, "--between", "other,score", "--reverse"})["from"], "score");
  EXPECT_EQ(json_of({"shift", example, "--between", "other,score", "--at", "2001"})["kendall"], -1);
  EXPECT_EQ(run({"table", example, "--from", "2002", "--at", "2001"}), 2) << "a table's range still runs forwards";
}

TEST_F(ChangeCommands, TakeTheirOptionsFromAWorkspace) {
  const std::string work = folder.path("work.rankscope");
  ASSERT_EQ(run({"save", example, "--metrics", "score", "--view", "shift", "--from", "2002", "--at", "2001", "--alpha",
                 "inf", "--tiers", "3", "--out", work}),
            0)
      << complaints;
  const nlohmann::json json = json_of({"shift", work});
  EXPECT_EQ(json["from"], "2002");
  EXPECT_EQ(json["alpha"], "inf");
  EXPECT_NEAR(json["divergence"], 0.7, 1e-12);
  EXPECT_EQ(json_of({"shift", work, "--from", "2001"})["from"], "2001");
  ASSERT_EQ(run({"flow", work}), 0);
  EXPECT_THAT(printed, HasSubstr("2002,1-3,1-3,2\n"));
}

TEST_F(ChangeCommands, NameWhatIsWrong) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"flow", single}, "only one step"},
      {{"shift", single, "--from", "2001"}, "only one step"},
      {{"shift", apart}, "--from STEP"},
      {{"shift", apart, "--from", "1999"}, "1999"},
      {{"shift", apart, "--from", "2001", "--at", "2050"}, "2050"},
      {{"shift", apart, "--from", "2001", "--alpha", "-1"}, "not negative"},
      {{"dynamics", apart, "--alpha", "nan"}, "not negative"},
      {{"dynamics", apart, "--alpha", "1/0"}, "not negative"},
      {{"dynamics", apart, "--by", "item"}, "step|position"},
      {{"flow", apart, "--tiers", "50,10"}, "rising order"},
      {{"flow", apart, "--tiers", "10,10"}, "rising order"},
      {{"flow", apart, "--tiers", "0,10"}, "--tiers 0,10"},
      {{"shift", example, "--between", "score"}, "two or more metrics"},
      {{"shift", example, "--between", "score,score"}, "different metrics"},
      {{"shift", example, "--between", "score,nope"}, "nope"},
      {{"shift", example, "--between", "score,other", "--from", "2001"}, "not --from"},
      {{"flow", apart, "--out", apart}, "apart.csv"}};
  for (const auto& [words, cause] : cases) {
    EXPECT_NE(run(words), 0) << cause;
    EXPECT_THAT(complaints, HasSubstr(cause));
    EXPECT_EQ(printed, "") << cause;
  }
}

TEST_F(ChangeCommands, LeaveWhatIsUndefinedEmpty) {
  ASSERT_EQ(run({"dynamics", single}), 0) << complaints;
  EXPECT_EQ(printed_lines().back(), "2001,2,,,,1,,,");
  ASSERT_EQ(run({"dynamics", single, "--by", "position"}), 0);
  EXPECT_EQ(printed_lines().back(), "2,,1");
  ASSERT_EQ(run({"dynamics", apart}), 0) << complaints;
  EXPECT_THAT(printed_lines().back(), StartsWith("2002,2,2,2,1,2,,0,1."));
  EXPECT_TRUE(json_of({"shift", apart, "--from", "2001"})["kendall"].is_null());

  ASSERT_EQ(run({"dynamics", apart, "--only", "C"}), 0);
  EXPECT_THAT(printed_lines(), ElementsAre(StartsWith("step,"), "2001,0,,,,,,,", "2002,1,1,0,,1,,,"));
  ASSERT_EQ(run({"shift", apart, "--from", "2001", "--only", "C"}), 0);
  EXPECT_EQ(printed_lines().back(), "C,,1,");
  EXPECT_THAT(complaints, HasSubstr("no shown item has a rank in \"2001\""));
}

TEST_F(ChangeCommands, KeepNamesAsText) {
  const std::string data = folder.write(
      "names.csv", "year,name,score\n2001,\"=1+1\",2\n2001,\"a,\"\"<b>\",1\n2002,\"=1+1\",1\n2002,\"a,\"\"<b>\",2\n");
  ASSERT_EQ(run({"shift", data, "--from", "2001", "--spreadsheet"}), 0) << complaints;
  EXPECT_THAT(printed, ::testing::AllOf(HasSubstr("\n'=1+1,1,2,"), HasSubstr("\n\"a,\"\"<b>\",2,1,")));
  ASSERT_EQ(run({"render", data, "--view", "shift", "--out", folder.path("shift.svg")}), 0) << complaints;
  EXPECT_THAT(testing::read_file(folder.path("shift.svg")),
              ::testing::AllOf(HasSubstr("&lt;b&gt;"), Not(HasSubstr("<b>"))));
}

TEST_F(ChangeCommands, GiveTheSameBytesAtAnyThreadCount) {
  const std::string names = testing::source_path("datasets/us-baby-names.csv.gz");
  ASSERT_EQ(run({"dynamics", names, "--threads", "1"}), 0);
  const std::string alone = printed;
  ASSERT_EQ(run({"dynamics", names, "--threads", "3"}), 0);
  EXPECT_TRUE(printed == alone);
  EXPECT_EQ(printed_lines().size(), 146);
}

TEST_F(ChangeCommands, AreInTheLibrary) {
  const Rankings data = Rankings::open({example}, {{"metrics", "score"}});
  const std::vector<Rankings::StepDynamics> steps = data.dynamics({{"alpha", "inf"}});
  EXPECT_EQ(steps.at(0).entered, std::nullopt);
  EXPECT_EQ(steps.at(1).step, "2002");
  EXPECT_EQ(steps.at(1).left, 1);
  EXPECT_NEAR(steps.at(1).divergence, 0.7, 1e-12);
  EXPECT_EQ(data.dynamics_by_position({{"top", "3"}}).back().position, 3);
  EXPECT_EQ(data.flow({{"tiers", "2"}}).at(0).count, 2);
  const Rankings::ListShift shift = data.shift({{"from", "2002"}, {"at", "2001"}});
  EXPECT_NEAR(shift.divergence, 0.4012239, 1e-7);
  EXPECT_EQ(shift.contributions.at(2).item, "E");
  EXPECT_EQ(shift.contributions.at(2).rank_to, std::nullopt);
  EXPECT_THROW(data.shift({}), std::runtime_error);
}

}  // namespace
}  // namespace rankscope

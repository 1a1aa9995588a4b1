// What the commands say about how they read a file.

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "tests/support/command_line.h"

namespace rankscope {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

class Reading : public testing::CommandLineTest {
 protected:
  nlohmann::json info_of(const std::string& text) {
    EXPECT_EQ(run({"info", folder.write("data.csv", text), "--json"}), 0) << complaints;
    return nlohmann::json::parse(printed);
  }

  // Through a shell, which takes the flags apart as it would for a user.
  std::string run_with_flags(const std::string& flags) {
    EXPECT_EQ(testing::run_in_shell("cd " + folder.path() + " && " RANKSCOPE_PROGRAM " info data.csv --json " + flags +
                                    " >out 2>err"),
              0)
        << flags;
    return testing::read_file(folder.path("out"));
  }
};

TEST_F(Reading, IsSummedUpInOneLine) {
  EXPECT_EQ(info_of("date,song,position\n2020-01-04,A,1\n2020-01-04,B,2\n2020-01-11,A,2\n2020-01-11,B,1\n")["summary"],
            "2 songs over 2 weeks, ranked by position (lowest first)");
  EXPECT_EQ(complaints, "");
  EXPECT_EQ(info_of("season,country,p,q\n2019-20,A,1,2\n2020-21,A,3,4\n")["summary"],
            "1 country over 2 seasons, ranked by p");
  EXPECT_EQ(info_of("city,July 2020,October 2020\nA,1,2\n")["summary"], "1 city over 2 steps, ranked by value");
  EXPECT_EQ(info_of("city,July 2020,August 2020\nA,1,2\nB,3,4\n")["summary"],
            "2 cities over 2 months, ranked by value");
}

TEST_F(Reading, ARefusalComesWithTheWarningsBeforeIt) {
  EXPECT_EQ(run({"table", folder.write("data.json", R"([{"name": "A", "p": [[2019, 1]], "q": [[2019, 2]]}])")}), 1);
  EXPECT_THAT(complaints, AllOf(HasSubstr("warning: "), HasSubstr("\"p\""), HasSubstr("no column")));
}

TEST_F(Reading, IsSaidOnATerminal) {
  folder.write("data.csv", "team,2019,2020\nA,1,2\nB,3,4\n");
  ASSERT_EQ(testing::run_in_shell("cd " + folder.path() +
                                  " && script -qec '" RANKSCOPE_PROGRAM
                                  " table data.csv --out t.csv' /dev/null >said </dev/null"),
            0);
  EXPECT_THAT(testing::read_file(folder.path("said")), HasSubstr("Read 2 teams over 2 years, ranked by value."));
}

TEST_F(Reading, InfoShowsTheTally) {
  const nlohmann::json cells = info_of("Sales\nname,2019,2020\nA,1,NA\nB,3,4\nC,-,-\n")["cells"];
  EXPECT_EQ(cells, nlohmann::json::parse(
                       R"({"total": 13, "values": 3, "holes": 3, "names": 3, "steps": 0, "attributes": 0, "headers": 3,
      "left_out": [{"reason": "titles and notes", "cells": 1, "examples": ["Sales"]}]})"));
  EXPECT_THAT(complaints, AllOf(::testing::StartsWith("note: "), HasSubstr("left out: C.")));
  ASSERT_EQ(run({"info", folder.path("data.csv")}), 0);
  EXPECT_THAT(printed, AllOf(HasSubstr("13: 3 values, 3 marked as missing, 3 names, 3 in headers, 1 left out"),
                             HasSubstr("titles and notes: 1 cell (such as Sales)")));
}

TEST_F(Reading, FilesNamedOnlyByADateAreTitledByWhatTheyHold) {
  ASSERT_EQ(run({"info", folder.write("2020-06-01.csv", "song,plays\nA,5\nB,7\n"),
                 folder.write("2021-06-01.csv", "song,plays\nA,9\nB,8\n")}),
            0);
  EXPECT_THAT(printed, ::testing::StartsWith("name         2 songs over 2 years\n"));
}

TEST_F(Reading, AQuestionListsWorkingOptionsWithWhoWouldLead) {
  ASSERT_EQ(run({"table", folder.write("data.csv", "it's a,-b,v\np,x,1\np,y,2\nq,x,3\nq,y,4\n")}), 1);
  const std::string flags = "--layout long --item=-b --time 'it'\\''s a'";
  EXPECT_THAT(complaints, AllOf(HasSubstr(flags), HasSubstr("(y: q, p)"), HasSubstr("(q: y, x)")));
  EXPECT_EQ(printed, "");
  EXPECT_EQ(nlohmann::json::parse(run_with_flags(flags))["step_labels"], nlohmann::json({"p", "q"}));
}

TEST_F(Reading, EveryPictureAndFindingSaysWhatIsRanked) {
  std::string text = "year,runner,time\n";
  for (int row = 0; row < 60; ++row)
    text += fmt::format("{},R{},2:{:02}:00\n", 2001 + row / 6, row % 6, row % 6 * 7 + row * row % 5);
  const std::string data = folder.write("race.csv", text);
  for (const char* view : {"gap", "table", "colorslope", "heatmap", "ensemble", "projection", "patterns", "flow",
                           "dynamics", "shift", "dashboard"}) {
    ASSERT_EQ(run({"render", data, "--view", view, "--out", folder.path("a.svg")}), 0) << complaints;
    EXPECT_TRUE(testing::read_file(folder.path("a.svg")).find("by time (lowest first)") != std::string::npos) << view;
  }
  ASSERT_EQ(run({"findings", data}), 0);
  EXPECT_THAT(printed_lines(), AllOf(::testing::Not(::testing::IsEmpty()),
                                     ::testing::Each(::testing::EndsWith(". Ranked by time (lowest first)."))));
}

TEST_F(Reading, SuggestedAliasesJoinTwoSourcesAndAreNeverWrittenOver) {
  const std::string the = folder.write(
      "the.csv",
      "year,name,rank\n2022,Ash Institute of Technology,1\n2022,University of Bay,2\n2022,Osaka University,3\n");
  const std::string qs = folder.write(
      "qs.csv",
      "year,name,rank\n2022,University of Bay,1\n2022,Ash Institute of Technology (AIT),2\n2022,Saga University,3\n");
  ASSERT_EQ(run({"table", the, qs}), 0);
  EXPECT_THAT(complaints, AllOf(HasSubstr("share only 1 of 3 names"), HasSubstr("rankscope aliases")));
  const std::string aliases = folder.path("aliases.csv");
  ASSERT_EQ(run({"aliases", the, qs, "--out", aliases}), 0) << complaints;
  EXPECT_THAT(testing::read_file(aliases),
              ::testing::MatchesRegex(
                  "from,to,similarity\nAsh Institute of Technology .AIT.,Ash Institute of Technology,[0-9.]+\n"));

  const std::string groups =
      folder.write("groups.csv", "region,university\nNorth,ash institute of technology\nSouth,University of Bay\n");
  ASSERT_EQ(run({"table", the, qs, "--aliases", aliases, "--join", groups, "--where", "region=North"}), 0)
      << complaints;
  EXPECT_THAT(printed_lines(), ::testing::ElementsAre("step,position,rank,item,value,spread",
                                                      "2022,1,1,Ash Institute of Technology,1.5,0.5"));
  for (const std::string& input : {aliases, groups})
    EXPECT_EQ(run({"export", the, qs, "--aliases", aliases, "--join", groups, "--out", input}), 2);
  EXPECT_EQ(run({"aliases", the}), 2);
}

TEST_F(Reading, TheOptionsOfEachOtherReadingWorkAsPrinted) {
  for (const char* text :
       {"name,1,2,3,4,5\nA,0,0,6.1,6.2,6.3\nB,7,7.2,7.3,7.1,7.3\nTotal,7,7.2,13.4,13.3,13.6\n",
        "year,tier,name,rank\n2020,it's 1,A,1\n2020,it's 1,B,2\n2020,it's 2,C,1\n2020,it's 2,D,2\n"}) {
    const nlohmann::json first = info_of(text);
    const std::string warnings = complaints;
    EXPECT_FALSE(first["other_readings"].empty()) << text;
    for (const nlohmann::json& other : first["other_readings"]) {
      const std::string flags = other["options"];
      EXPECT_THAT(warnings, HasSubstr(flags));
      const nlohmann::json second = nlohmann::json::parse(run_with_flags(flags));
      EXPECT_NE(second["cells"].dump() + second["summary"].dump() + second["step_labels"].dump(),
                first["cells"].dump() + first["summary"].dump() + first["step_labels"].dump())
          << flags;
    }
  }
}

TEST_F(Reading, AnExportedLeagueKeepsItsChampion) {
  // Ayr leads until the last round, and wins their match, but Bude has the better goal difference.
  const std::string league = folder.write(
      "league.csv", "round,home,away,score\n1,Ayr,Bude,1-0\n1,Cray,Deal,0-0\n2,Bude,Cray,5-0\n2,Deal,Ayr,1-0\n");
  for (const char* tiebreak : {"goal-difference", "head-to-head"}) {
    ASSERT_EQ(run({"table", league, "--at", "all", "--exclude", "Deal", "--tiebreak", tiebreak}), 0);
    const std::string table = printed;
    ASSERT_EQ(run({"export", league, "--exclude", "Deal", "--tiebreak", tiebreak, "--out", folder.path("out.csv")}), 0);
    ASSERT_EQ(run({"table", folder.path("out.csv"), "--at", "all"}), 0) << complaints;
    EXPECT_EQ(printed, table);
    EXPECT_THAT(printed, HasSubstr(tiebreak[0] == 'g' ? "2,1,1,Bude,3" : "2,1,1,Ayr,3"));
  }
}

TEST_F(Reading, ALeagueWithoutItsTieOrderGoesByGoalDifference) {
  const std::string table = folder.write(
      "old.csv", "item,step,Pts,W,D,L,Ho,Aw,GF,GA,GD\nAyr,1,3,1,0,0,3,0,1,0,1\nBude,1,3,1,0,0,3,0,5,0,5\n");
  ASSERT_EQ(run({"table", table}), 0) << complaints;
  EXPECT_THAT(printed, HasSubstr("1,1,1,Bude,3"));
}

}  // namespace
}  // namespace rankscope

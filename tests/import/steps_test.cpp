#include "tests/import/importing.h"

namespace rankscope::testing {
namespace {

Imported with_steps(const std::vector<std::string>& labels, const ImportOptions& options = {}) {
  std::string text = "name,period,value\n";
  for (const std::string& label : labels)
    text.append("A,\"").append(label).append("\",1\nB,\"").append(label).append("\",2\n");
  return import_text(text, options);
}

TEST(Steps, AreSortedByTimeAndKeepTheirSpacing) {
  const Imported years = with_steps({"2014.0", "2009", "2013", "2014"});
  EXPECT_EQ(years.steps(), "2009, 2013, 2014");
  const std::vector<Step>& steps = years.dataset.steps;
  EXPECT_EQ(steps[1].time - steps[0].time, 4 * (steps[2].time - steps[1].time));
  EXPECT_EQ(with_steps({"Week 10", "Week 2"}).steps(), "Week 2, Week 10");
  EXPECT_EQ(with_steps({"1", "-500", "1950"}).steps(), "-500, 1, 1950");
}

TEST(Steps, PeriodsStayAsTyped) {
  EXPECT_EQ(with_steps({"2012-13", "1999/00", "2011-12"}).steps(), "1999/00, 2011-12, 2012-13");
  EXPECT_EQ(with_steps({"2012-01", "2011-12", "2011-02"}).steps(), "2011-02, 2011-12, 2012-01");
  EXPECT_EQ(with_steps({"Q1 2021", "2020-Q4", "2020Q2"}).steps(), "2020Q2, 2020-Q4, Q1 2021");
  EXPECT_EQ(with_steps({"Jan-05", "July 2004", "2004M09"}).steps(), "July 2004, 2004M09, Jan-05");
  EXPECT_EQ(with_steps({"2021-W01", "2020-W53"}).steps(), "2020-W53, 2021-W01");
}

TEST(Steps, MonthNamesSortUnlessTheyRunThroughASeason) {
  EXPECT_EQ(with_steps({"April", "February", "March", "January"}).steps(), "January, February, March, April");
  EXPECT_EQ(with_steps({"Nov", "Dec", "Jan"}).steps(), "Nov, Dec, Jan");
}

TEST(Steps, DatesInAnyFormGetOneLabel) {
  for (const char* date : {"2014-03-19", "2014/3/19", "19.03.2014", "19/03/14", "3/19/2014", "Wed Mar 19 2014",
                           "March 19th, 2014", "19 März 2014", "19-Mar-14", "2014年3月19日", "20140319", "41717",
                           "1395187200", "1395187200000", "2014-03-19T00:00:00Z", "2014-03-19 00:00:00+01:00"}) {
    EXPECT_EQ(with_steps({date}).steps(), "2014-03-19") << date;
  }
  EXPECT_EQ(with_steps({"2014-03-19 6:30 PM", "2014-03-19T10:00:00+02:00"}).steps(),
            "2014-03-19 08:00:00, 2014-03-19 18:30:00");
}

TEST(Steps, DayAndMonthNeedEvidence) {
  const std::string unclear = "date,name,value\n01/02/2020,A,1\n03/01/2020,A,2\n";
  EXPECT_THAT(import_error(unclear), AllOf(HasSubstr("01/02/2020"), HasSubstr("--dates")));
  EXPECT_EQ(import_text(unclear, {.dates = DateOrder::mdy}).steps(), "2020-01-02, 2020-03-01");
  EXPECT_EQ(import_text(unclear + "13/01/2020,A,3\n").steps(), "2020-01-03, 2020-01-13, 2020-02-01");
  EXPECT_THAT(import_error(unclear + "13/01/2020,A,3\n", {.dates = DateOrder::mdy}), HasSubstr("13/01/2020"));
  EXPECT_THAT(import_error(unclear + "13/01/2020,A,3\n01/14/2020,A,3\n"), HasSubstr("01/14/2020"));
  EXPECT_EQ(with_steps({"01/01/2021", "01/01/2020"}).steps(), "2020-01-01, 2021-01-01");
}

TEST(Steps, CategoriesKeepTheFilesOrder) {
  EXPECT_EQ(with_steps({"Prologue", "Stage 2", "Stage 1"}).steps(), "Prologue, Stage 2, Stage 1");
  EXPECT_EQ(import_text("item,step,m\nA,heat,1\nA,final,2\nB,heat,3\nB,semi,4\nB,final,5\n").steps(),
            "heat, semi, final");
}

// Each run must come back in its order, from a file that has it forwards and from one that has it backwards.
void expect_runs(const std::vector<std::vector<std::string>>& runs) {
  for (const std::vector<std::string>& run : runs) {
    EXPECT_EQ(with_steps(run).dataset.step_labels(), run);
    EXPECT_EQ(with_steps({run.rbegin(), run.rend()}).dataset.step_labels(), run);
  }
}

TEST(Steps, RunOverNewYearMidnightAndACenturysEnd) {
  expect_runs({{"Dec 21", "Dec 28", "Jan 4", "Jan 11"},
               {"12/21", "12/28", "1/4"},
               {"21.12", "28.12", "04.01"},
               {"Week 51", "Week 52", "Week 1"},
               {"Q3", "Q4", "Q1"},
               {"22:00", "23:00", "00:00"},
               {"98", "99", "00", "01"},
               {"FY99", "FY00", "FY01"},
               {"66/67", "68/69", "69/70"},
               {"1998/99", "1999/00", "2000/01"},
               {"Dec-99", "Jan-00", "Feb-00"},
               {"Fall 2020", "Winter 2020", "Spring 2021"}});
  EXPECT_EQ(with_steps({"19/03/70", "19/03/68", "19/03/69"}).steps(), "1968-03-19, 1969-03-19, 1970-03-19");
  EXPECT_EQ(import_text("year,name,v\n00,A,1\n98,A,1\n01,A,1\n99,A,1\n").steps(), "98, 99, 00, 01");
}

TEST(Steps, ShortLabelsAreDaysOrMonthsAsTheirNeighboursSay) {
  expect_runs({{"Mar-30", "Mar-31", "Apr-01", "Apr-02"}, {"Nov-19", "Dec-19", "Jan-20"}, {"11/19", "12/19", "01/20"}});
  const std::vector<Step> days = with_steps({"Mar-30", "Mar-31", "Apr-02"}).dataset.steps;
  EXPECT_EQ(days[2].time - days[0].time, 3);
}

TEST(Steps, APointMayEndACount) {
  expect_runs({{"1.8", "1.9", "1.10"},
               {"2020.9", "2020.10", "2021.1"},
               {"v1.9.1", "v1.10.0", "v2.0"},
               {"0.125", "0.25", "0.5"}});
  EXPECT_EQ(with_steps({"2020.1", "2020.10", "2020.2", "2020.9"}).steps(), "2020.1, 2020.2, 2020.9, 2020.10");
}

TEST(Steps, RoundNumbersAndCountsAreNoDates) {
  EXPECT_EQ(with_steps({"30000", "35000", "40000"}).steps(), "30000, 35000, 40000");
  EXPECT_EQ(import_text("global_step,run,loss\n31251,a,1\n31251,b,2\n35002,a,1\n35002,b,3\n").steps(), "31251, 35002");
  EXPECT_EQ(with_steps({"43831", "43862"}).steps(), "2020-01-01, 2020-02-01");
}

TEST(Steps, MidnightKeepsItsOffsetAmongOtherHours) {
  EXPECT_EQ(with_steps({"2020-03-01T23:00:00+01:00", "2020-03-02T00:00:00+01:00", "2020-03-02T01:00:00+01:00"}).steps(),
            "2020-03-01 22:00:00, 2020-03-01 23:00:00, 2020-03-02");
}

TEST(Steps, WordsAmongNumbersDoNotUnsortThem) {
  expect_runs({{"Prologue", "Stage 1", "Stage 2", "Stage 3"}});
  const Imported shuffled = with_steps({"Round 1", "Round 10", "Round 2", "Final"});
  EXPECT_EQ(shuffled.steps(), "Round 1, Round 2, Round 10, Final");
  EXPECT_THAT(shuffled.report.warnings, ElementsAre(HasSubstr("\"Final\"")));
  EXPECT_EQ(with_steps({"10", "bye", "2"}).steps(), "2, bye, 10");
  const Imported missing = with_steps({"10", "n/a", "2"});
  EXPECT_EQ(missing.steps(), "2, 10");
  EXPECT_THAT(missing.report.warnings, ElementsAre(HasSubstr("n/a")));
}

TEST(Steps, YearsOfAnyAgeAndOrdinalsInHeaders) {
  EXPECT_EQ(import_text("region,-1000,1,1500,2000\nA,3,6,1,2\nB,1,7,6,4\n").steps(), "-1000, 1, 1500, 2000");
  EXPECT_EQ(import_text("empire,-500,100,400\nA,1,2,9\nB,3,4,5\n").steps(), "-500, 100, 400");
  EXPECT_EQ(import_text("shop,Sales Dec 21,Sales Dec 28,Sales Jan 4\nA,1,2,9\n").steps(), "Dec 21, Dec 28, Jan 4");
  EXPECT_EQ(import_text("scenario,2100,2200,2300\nA,1,2,9\n").steps(), "2100, 2200, 2300");
  EXPECT_EQ(import_text("song,x1st.week,x2nd.week,x3rd.week\nA,9,8,7\n").steps(), "1st.week, 2nd.week, 3rd.week");
}

TEST(Steps, PartsOfAYearTakeItFromTheRowOrTheFile) {
  EXPECT_EQ(import_text("year,city,Nov,Dec,Jan\n2019,A,1,2,3\n2020,A,4,5,6\n").steps(),
            "Nov 2019, Dec 2019, Jan 2020, Nov 2020, Dec 2020, Jan 2021");
  EXPECT_EQ(import_several({{"2020.csv", "name,Jan,Feb\nA,3,4\n"}, {"2019.csv", "name,Jan,Feb\nA,1,2\n"}}).values(),
            "A: 1 2 3 4");
}

TEST(Steps, RoundsThatStartAgainJoinTheirSeason) {
  const std::string text =
      "season,round,driver,points\n2020,1,A,5\n2020,1,B,6\n2019,10,A,3\n2019,10,B,4\n2019,1,A,1\n2019,1,B,2\n";
  EXPECT_EQ(import_text(text).values(), "A: 1 3 5; B: 2 4 6");
  EXPECT_EQ(import_text(text, {.time_column = "season,round"}).steps(), "2019 round 1, 2019 round 10, 2020 round 1");
  EXPECT_EQ(import_text(text, {.metrics = {"points"}, .duplicates = Duplicates::sum}).values(), "A: 4 5; B: 6 6");
}

TEST(Steps, AStrayAmongYearsIsLeftOutWithAWarning) {
  const Imported imported = with_steps({"2021", "Average", "2019", "2020*"});
  EXPECT_EQ(imported.steps(), "2019, 2020, 2021");
  EXPECT_THAT(imported.report.warnings, ElementsAre(HasSubstr("Average")));
}

TEST(Steps, AYearJoinsItsMonthOrQuarter) {
  EXPECT_EQ(import_text("Year,Month,shop,sales\n2021,Jan,A,3\n2020,Dec,A,1\n").steps(), "2020-12, 2021-01");
  EXPECT_EQ(import_text("year,quarter,A,B\n2020,2,1,2\n2020,1,3,4\n").steps(), "2020-Q1, 2020-Q2");
}

}  // namespace
}  // namespace rankscope::testing

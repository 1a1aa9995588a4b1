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

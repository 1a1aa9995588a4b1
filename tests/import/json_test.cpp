#include <sstream>

#include "tests/import/importing.h"
#include "tests/import/support/grids.h"

namespace rankscope::testing {
namespace {

TEST(Json, ShapesGiveOneTable) {
  for (const char* text :
       {R"([{"name":"A","2020":1,"2021":2},{"2021":4,"name":"B","2020":3}])",
        "{\"name\":\"A\",\"2020\":1,\"2021\":2}\r\n\n{\"name\":\"B\",\"2020\":\"3\",\"2021\":4}\n",
        R"({"meta":{"page":1},"data":[{"name":"A","2020":1,"2021":2},{"name":"B","2020":3,"2021":4}]})",
        R"([{"page":1},[{"name":"A","2020":1,"2021":2},{"name":"B","2020":3,"2021":4}]])",
        R"([["name",2020,2021],["A",1,2],["B",3,4]])",
        R"({"columns":["name",2020,2021],"index":[0,1],"data":[["A",1,2],["B",3,4]]})",
        R"({"name":["A","B"],"2020":[1,3],"2021":[2,4]})",
        R"({"name":{"0":"A","1":"B"},"2020":{"0":1,"1":3},"2021":{"0":2,"1":4}})",
        R"({"A":{"2020":1,"2021":2},"B":{"2020":3,"2021":4}})",
        R"({"2020":[{"name":"A","v":1},{"name":"B","v":3}],"2021":[{"name":"A","v":2},{"name":"B","v":4}]})",
        R"([{"name":"A","v":[[2020,1],[2021,2]]},{"name":"B","v":[[2020,3],[2021,4]]}])"}) {
    EXPECT_EQ(import_text(text).values(), "A: 1 2; B: 3 4") << text;
  }
}

TEST(Json, NestedFieldsAreColumnsAndGapsAreHoles) {
  const Imported imported = import_text(R"(// saved by hand
    [{"year":2020,"name":"a, NaN]","stats":{"x":1.125,"y":NaN}},{"year":2021,"name":"a, NaN]","stats":{"x":null,"y":2}}])");
  EXPECT_EQ(imported.values("stats.x"), "a, NaN]: 1.125 _");
  EXPECT_EQ(imported.values("stats.y"), "a, NaN]: _ 2");
}

TEST(Json, FaultsNameTheirLine) {
  EXPECT_THAT(import_error("{\"name\":\"A\",\"2020\":1}\n{\"name\" \"B\"}\n"),
              AllOf(HasSubstr("line 2"), HasSubstr("JSON")));
  EXPECT_THAT(import_error("[\n{\"name\":\"A\",\n\"2020\":"), HasSubstr("line 3"));
  EXPECT_THAT(import_error("[]"), HasSubstr("empty"));
}

TEST(Json, AHeaderInBracketsIsStillCsv) { EXPECT_EQ(import_text("[name],2020,2021\nA,1,2\n").values(), "A: 1 2"); }

TEST(Json, FramesGiveTheCellsOfTheirCsv) {
  std::istringstream cases(sample_file("frames.txt"));
  int count = 0;
  for (std::string name, cells, json;
       std::getline(cases, name, '\f') && std::getline(cases, cells, '\f') && std::getline(cases, json, '\f');
       ++count) {
    const Cells read = cells_of_text(json);
    EXPECT_EQ('\n' + read.text, cells) << name;
    EXPECT_THAT(read.warnings, IsEmpty()) << name;
  }
  EXPECT_GT(count, 90);
}

TEST(Json, AFrameMayBeWrapped) {
  EXPECT_EQ(
      import_text(R"({"ok":1,"frame":{"columns":["2019","2020"],"index":["A","B"],"data":[[1,9],[5,2]]}})").values(),
      "A: 1 9; B: 5 2");
}

TEST(Json, LongNumbersAndBracketsAreNotAlwaysDatesAndLevels) {
  EXPECT_EQ(cells_of_text(R"j({"columns":["v"],"index":[4006381333931],"data":[[864000000000]]})j").text,
            "|v\n4006381333931|864000000000\n");
  EXPECT_EQ(cells_of_text(R"j([{"(a, b)":1,"(7)":2}])j").text, "(a, b)|(7)\n1|2\n");
}

TEST(Json, AGuessBetweenRowsAndColumnsIsReported) {
  const Cells cells =
      cells_of_text(R"j({"X":{"('P', 2019)":1,"('Q', 2019)":2},"Y":{"('P', 2019)":3,"('Q', 2019)":4}})j");
  EXPECT_EQ(cells.text, "||X|Y\nP|2019|1|3\nQ|2019|2|4\n");
  EXPECT_THAT(cells.warnings, ElementsAre(HasSubstr("columns or rows")));
}

TEST(Json, ItemsStayRowsAmongWords) {
  EXPECT_EQ(cells_of_text(R"({"ada":{"Jan":1,"Feb":2},"bo":{"Jan":3,"Feb":4}})").text, "|Jan|Feb\nada|1|2\nbo|3|4\n");
  EXPECT_EQ(cells_of_text(R"({"Day":{"putts":1},"Els":{"putts":2},"Kim":{"putts":3},"Na":{"putts":4}})").text,
            "|putts\nDay|1\nEls|2\nKim|3\nNa|4\n");
  EXPECT_EQ(cells_of_text(R"({"putts":{"Els":1,"Kim":2}})").text, "|putts\nEls|1\nKim|2\n");
}

TEST(Json, RowsOfPlainNumbers) {
  for (const char* text : {"[[1,2],[3,4]]", "[\n [1, 2],\n null,\n [3, 4]\n]", "[1,2]\r\n[3,4]\r\n"})
    EXPECT_EQ(cells_of_text(text).text, "1|2\n3|4\n") << text;
  EXPECT_EQ(cells_of_text("[1],b\n[2],4\n").text, "[1]|b\n[2]|4\n");
}

TEST(Json, NumbersThatArePassedOverAreReported) {
  const std::string data = R"("data":[{"name":"A","v":1},{"name":"B","v":2}])";
  EXPECT_THAT(cells_of_text("{" + data + R"(,"women":[{"name":"C","v":3}]})").warnings,
              ElementsAre(HasSubstr("1 number in \"women\"")));
  EXPECT_THAT(cells_of_text("{" + data + R"(,"n":2,"totals":{"2019":3,"2020":4}})").warnings,
              ElementsAre(HasSubstr("2 numbers in \"totals\"")));
  EXPECT_THAT(cells_of_text(R"([{"name":"A","v":1,"laps":[{"t":5},{"t":6}],"stops":[{"t":7}]}])").warnings,
              ElementsAre(HasSubstr("3 numbers in \"laps\", \"stops\"")));
  EXPECT_THAT(cells_of_text(R"({"rows":[["A",1,[2,3]],["B",4,5]]})").warnings,
              ElementsAre(HasSubstr("2 numbers in \"rows\"")));
}

TEST(Json, MetadataAndScorersAreNotWorthAWarning) {
  for (const char* text :
       {R"({"count":2,"status":{"code":200,"ms":3},"meta":{"sizes":[10,20]},"tags":["a"],"data":[{"name":"A","v":1}]})",
        R"([{"page":1,"pages":1,"total":2},[{"name":"A","v":1},{"name":"B","v":2}]])",
        R"([{"team1":"A","team2":"B","score":[1,0],"goals1":[{"name":"X","minute":3}]}])"}) {
    EXPECT_THAT(cells_of_text(text).warnings, IsEmpty()) << text;
  }
}

TEST(Json, OpenfootballInBothShapes) {
  const Imported flat = import_text(R"({"name":"Cup","matches":[
    {"round":"Matchday 1","team1":"A","team2":"B","score":{"ht":[0,1],"ft":[2,1]}},
    {"round":"Matchday 2","team1":"B","team2":"A","score":{"ft":[0,0]}},
    {"round":"Matchday 3","team1":"B","team2":"A","score":{},"status":"cancelled"}]})");
  const Imported by_round = import_text(R"({"name":"Cup","rounds":[
    {"name":"Matchday 1","matches":[{"team1":{"key":"a","name":"A"},"team2":{"key":"b","name":"B"},"score1":2,"score2":1,
                                     "goals1":[{"name":"X","minute":3}]}]},
    {"name":"Matchday 2","matches":[{"team1":{"key":"b","name":"B"},"team2":{"key":"a","name":"A"},"score1":0,"score2":0}]}]})");
  for (const Imported& imported : {flat, by_round}) {
    EXPECT_EQ(imported.dataset.name, "Cup");
    EXPECT_EQ(imported.steps(), "Matchday 1, Matchday 2");
    EXPECT_EQ(imported.values("Pts"), "A: 3 4; B: 0 1");
  }
}

}  // namespace
}  // namespace rankscope::testing

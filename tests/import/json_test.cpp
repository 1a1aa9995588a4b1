#include "tests/import/importing.h"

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
    [{"year":2020,"name":"a, NaN]","stats":{"x":1.125,"y":NaN}},{"year":2021,"name":"a, NaN]","stats":{"x":null,"y":2}},])");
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

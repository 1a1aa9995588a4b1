// What the corpus cannot say by leaders alone.

#include <fmt/format.h>

#include "engine/data/ranking.h"
#include "tests/import/importing.h"
#include "tests/support/files.h"

namespace rankscope::testing {
namespace {

// At the first step, by item; 0 for one that is not ranked.
std::vector<double> mean_ranks(const Dataset& dataset) {
  const Ranking ranking = rank_dataset(dataset, default_ranking_options(dataset));
  std::vector<double> ranks;
  for (const EntryIndex entry : dataset.entries_at(0))
    ranks.push_back(ranking.is_ranked(entry) ? ranking.mean_rank[entry] : 0);
  return ranks;
}

TEST(GivenRanks, AreKeptAndATieOrABandHasItsMidRank) {
  const Imported imported =
      import_text("year,name,rank\n2020,A,1\n2020,B,=2\n2020,C,=2\n2020,D,601-800\n2020,E,601-800\n");
  EXPECT_EQ(imported.values(), "A: 1; B: 2; C: 2; D: 601; E: 601");
  EXPECT_THAT(mean_ranks(imported.dataset), ElementsAre(1, 2.5, 2.5, 700.5, 700.5));
}

TEST(MeanRanks, NeedHalfOfTheWeight) {
  const std::string text = "year,name,p,q,r,s\n2020,A,50,50,50,50\n2020,B,60,60,,\n2020,C,70,,,\n";
  EXPECT_THAT(mean_ranks(import_text(text, {.metrics = {"all"}}).dataset), ElementsAre(1.75, 1.5, 0));
}

TEST(Units, AreConvertedInCellsAndByAColumn) {
  EXPECT_EQ(import_text("app,2020,2021\nA,1.5 GB,700 MB\nB,50 MB,60 MB\n").values(), "A: 1500 700; B: 50 60");
  EXPECT_EQ(import_text("year,name,value,unit\n2020,A,2,km\n2020,B,900,m\n").values(), "A: 2; B: 0.9");
  EXPECT_THAT(answers_for("shop,2020,2021\nA,£12,£14\nB,¥900,¥950\n"),
              ElementsAre(Pair("--units ignore", "A: 12 14; B: 900 950")));
}

TEST(Doubts, OfAColumnAreToldOnlyIfItIsRanked) {
  const std::string text = "year,name,rank,hours\n2020,A,1,9\n2020,B,2,soon\n2021,A,2,7\n2021,B,1,5\n";
  EXPECT_THAT(import_text(text).report.warnings, IsEmpty());
  EXPECT_THAT(import_text(text, {.metrics = {"hours"}}).report.warnings, ElementsAre(HasSubstr("\"soon\"")));
}

TEST(Repeats, OfOneNameAtEveryStepAreNamesakesIfThatIsRare) {
  std::string text = "year,region,output\n";
  for (const std::string year : {"2018", "2019", "2020"}) {
    for (char name = 'A'; name <= 'M'; ++name)
      text += year + "," + name + "," + std::to_string(name * name + year[3]) + "\n";
    text += year + ",A,7.5\n";
  }
  const Imported imported = import_text(text);
  EXPECT_EQ(imported.dataset.item_count(), 14U);
  EXPECT_THAT(imported.values(), HasSubstr("A (2): 7.5 7.5 7.5"));
}

// The rows of the name Z are given for each year from 2016 on, beside enough other names to make repeats rare.
std::string values_of_namesakes(const std::vector<std::vector<std::string>>& years,
                                const std::string& metric = "output") {
  std::string text = "year,region," + metric + "\n";
  for (std::size_t year = 0; year < years.size(); ++year) {
    for (char name = 'A'; name <= 'P'; ++name) text += fmt::format("{},{},{}\n", 2016 + year, name, name * name + year);
    for (const std::string& value : years[year]) text += fmt::format("{},Z,{}\n", 2016 + year, value);
  }
  const std::string values = import_text(text).values();
  return values.substr(values.find('Z'));
}

TEST(Namesakes, KeepTheirHistoriesWhereOneIsMissing) {
  const std::string expected = "Z: 21 22 _ 23 _; Z (2): 900 910 920 930 940";
  EXPECT_EQ(values_of_namesakes({{"21", "900"}, {"22", "910"}, {"920"}, {"23", "930"}, {"940", ""}}), expected);
}

TEST(Namesakes, KeepTheirGivenRanksWhereOneIsMissing) {
  EXPECT_EQ(values_of_namesakes({{"2", "19"}, {"18", "2"}, {"19"}, {"3", "20"}, {"2"}}, "rank"),
            "Z: 2 2 _ 3 2; Z (2): 19 18 19 20 _");
  EXPECT_EQ(values_of_namesakes({{"2", "30", "90"}, {"3", "31", "91"}, {"29", "92"}, {"2", "30", "90"}}, "rank"),
            "Z: 2 3 _ 2; Z (2): 30 31 29 30; Z (3): 90 91 92 90");
}

TEST(Namesakes, KeepTheirHistoriesInShuffledRows) {
  EXPECT_EQ(values_of_namesakes({{"21", "900"}, {"910", "22"}, {"920", "23"}, {"24", "930"}, {"25"}}),
            "Z (2): 21 22 23 24 25; Z: 900 910 920 930 _");
}

TEST(Namesakes, OfLikeSizeFollowTheOrderOfTheRows) {
  EXPECT_EQ(values_of_namesakes({{"50", "58"}, {"53", "56"}, {"57", "55"}, {"52", "59"}, {"55", ""}}),
            "Z: 50 53 57 52 55; Z (2): 58 56 55 59 _");
}

TEST(Aliases, FollowAChainAndRefuseACircleOrAContradiction) {
  const ScratchFolder folder;
  const std::string text = "year,name,v\n2019,Old,5\n2020,Mid,6\n2021,New,7\n2019,B,1\n2020,B,2\n2021,B,3\n";
  const auto renaming = [&](const std::string& rows) {
    return ImportOptions{.alias_files = {folder.write("a.csv", rows)}};
  };
  EXPECT_EQ(import_text(text, renaming("from,to\nOld,Mid\nMid,New\n")).values(), "New: 5 6 7; B: 1 2 3");
  EXPECT_THAT(import_error(text, renaming("from,to\nOld,Mid\nMid,Old\n")), HasSubstr("circle"));
  EXPECT_THAT(import_error(text, renaming("from,to\nOld,Mid\nOld,New\n")), HasSubstr("both"));
  EXPECT_THAT(import_error(text, renaming("was,is\nOld,Mid\n")), HasSubstr("\"from\" and \"to\""));
}

TEST(Lookups, AreMatchedByIdAndNameTheItemsThatTheyLack) {
  const ScratchFolder folder;
  const std::string text = "year,name,code,v\n2020,Ash,a1,5\n2020,Bay,b2,6\n2020,Cam,c3,7\n";
  const Imported imported =
      import_text(text, {.join_files = {folder.write("a.csv", "group;id\nNorth;a1\nSouth;c3\n")}});
  EXPECT_THAT(imported.dataset.attributes.back().values, ElementsAre("North", "South"));
  EXPECT_THAT(imported.report.notes, ElementsAre(HasSubstr("no row for 1 item: Bay")));
  EXPECT_THAT(import_error(text, {.join_files = {folder.write("b.csv", "x,y\np,q\n")}}), HasSubstr("--join"));
}

}  // namespace
}  // namespace rankscope::testing

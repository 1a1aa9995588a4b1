#include "engine/names/similar_names.h"

#include <algorithm>

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace rankscope::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

using NameLists = std::vector<std::vector<std::string>>;
using NamePairs = std::vector<std::pair<std::string, std::string>>;

// "from > to" for each suggestion.
std::vector<std::string> renamings(const NameLists& sources) {
  Progress progress;
  std::vector<std::string> lines;
  for (const Alias& alias : suggest_aliases(sources, progress)) lines.push_back(alias.from + " > " + alias.to);
  return lines;
}

TEST(SimilarNames, SpellingsOfOneNameAreJoinedEitherWay) {
  for (const auto& [a, b] : NamePairs{{"Łódź Film School", "LODZ FILM SCHOOL"},
                                      {"Queen’s Park", "Queens Park"},
                                      {"Москва", "МОСКВА"},
                                      {"Arts & Crafts College", "The Arts and Crafts College"},
                                      {"Avalon Institute of Mining", "Avalon Institute of Mining (AIM)"},
                                      {"AIM", "Avalon Institute of Mining"},
                                      {"AIM Camelot", "AIM Camelot - Royal School of Mines"},
                                      {"University of Avalon", "Avalon University"},
                                      {"University of Avalon", "Universität Avalon"},
                                      {"Univ. of Avalon", "University of Avalon"},
                                      {"Man Utd", "Manchester United"},
                                      {"LA Lakers", "Los Angeles Lakers"},
                                      {"St Mirren", "Saint Mirren FC"},
                                      {"Dortmund", "Borussia Dortmund"},
                                      {"South Korea", "Korea, Rep."}}) {
    EXPECT_THAT(renamings({{a}, {b}}), ElementsAre(fmt::format("{} > {}", b, a)));
    EXPECT_THAT(renamings({{b}, {a}}), ElementsAre(fmt::format("{} > {}", a, b)));
  }
}

TEST(SimilarNames, LookAlikesStayApartEvenWithoutRivals) {
  for (const auto& [a, b] : NamePairs{{"Osaka University", "Saga University"},
                                      {"University of Washington", "Washington University in St Louis"},
                                      {"National Taiwan University", "National Taiwan Normal University"},
                                      {"Avalon University - Hill Campus", "Avalon University - Lake Campus"},
                                      {"Universidade Federal da Paraíba", "Federal University of Pará"},
                                      {"University of Avalon", "Medical University of Avalon"},
                                      {"Paris 1", "Paris 2"},
                                      {"Release 1.2", "Release 2.1"},
                                      {"Manchester United", "Manchester City"},
                                      {"Barcelona", "Barcelona (B)"},
                                      {"Virginia", "West Virginia"},
                                      {"Lafayette, IN", "Lafayette, LA"},
                                      {"Mario Rossi", "Maria Rossi"},
                                      {"Minh Le", "Minh Do"},
                                      {"C", "C++"},
                                      {"Niger", "Nigeria"},
                                      {"Guinea", "Guinea-Bissau"},
                                      {"North Korea", "South Korea"}}) {
    EXPECT_THAT(renamings({{a}, {b}}), IsEmpty());
    EXPECT_THAT(renamings({{b}, {a}}), IsEmpty());
  }
}

TEST(SimilarNames, ANameThatFitsTwoGetsNeither) {
  EXPECT_THAT(renamings({{"Sheffield United", "Sheffield Wednesday"}, {"Sheffield"}}), IsEmpty());
  EXPECT_THAT(renamings({{"AIM"}, {"Avalon Institute of Mining", "Arden Institute of Music"}}), IsEmpty());
}

TEST(SimilarNames, WordOrderDecidesBetweenNamesakes) {
  EXPECT_THAT(renamings({{"York University", "University of York"}, {"The University of York", "YORK UNIVERSITY"}}),
              UnorderedElementsAre("The University of York > University of York", "YORK UNIVERSITY > York University"));
}

TEST(SimilarNames, SharedNamesAreLeftAloneAndATargetIsUsedOnce) {
  EXPECT_THAT(renamings({{"Avalon College"}, {"Avalon College", "The Avalon College"}}), IsEmpty());
  EXPECT_THAT(renamings({{"Avalon College", "The Avalon College"}, {"Avalon College"}}), IsEmpty());
  EXPECT_THAT(renamings({{"Avalon College"}, {"Avalon college", "AVALON COLLEGE"}}),
              ElementsAre("Avalon college > Avalon College"));
}

TEST(SimilarNames, LaterSourcesAreRenamedToFinalNames) {
  EXPECT_THAT(renamings({{"Málaga"}, {"Malaga", "Cádiz"}, {"MALAGA", "Cadiz"}, {"Malaga"}}),
              UnorderedElementsAre("Malaga > Málaga", "MALAGA > Málaga", "Cadiz > Cádiz"));
  EXPECT_THAT(renamings({{"Dundee"}, {"Dundee United"}, {"Dundee", "Dundee United"}}), IsEmpty());
}

TEST(SimilarNames, AWeakLikenessNeedsNearRanks) {
  std::vector<std::string> names(500);
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = fmt::format("Filler {}", i);
  names.insert(names.end(), {"Avalon Institute of Mining", "Café Royal"});
  EXPECT_THAT(renamings({names, {"AIM", "Cafe Royal"}}), ElementsAre("Cafe Royal > Café Royal"));
}

TEST(SimilarNames, TheMostSimilarComeFirst) {
  Progress progress;
  const auto aliases = suggest_aliases(NameLists{{"Dortmund", "Köln"}, {"Borussia Dortmund", "Koln"}}, progress);
  ASSERT_EQ(aliases.size(), 2);
  EXPECT_EQ(aliases[0].from, "Koln");
  EXPECT_LE(aliases[0].similarity, 1);
  EXPECT_GT(aliases[0].similarity, aliases[1].similarity);
  EXPECT_GT(aliases[1].similarity, 0);
}

TEST(SimilarNames, NamesWithoutWordsAndOddInputAreHarmless) {
  EXPECT_THAT(renamings({}), IsEmpty());
  EXPECT_THAT(renamings({{}, {"A"}, {}}), IsEmpty());
  std::string wordy;
  for (int i = 0; i < 100; ++i) wordy += fmt::format("w{} ", i);
  EXPECT_THAT(renamings({{"", "()", "\xff\xfe", wordy + "a"}, {" - ", "the", "\xfd", wordy + "b"}}), IsEmpty());
}

TEST(SimilarNames, LongListsAreMatchedAndCanBeCancelled) {
  NameLists sources(2);
  for (int i = 0; i < 10'000; ++i) {
    sources[0].push_back(fmt::format("School {}", i));
    sources[1].push_back(fmt::format("The school {}", i));
  }
  Progress progress;
  const auto aliases = suggest_aliases(sources, progress);
  EXPECT_EQ(aliases.size(), sources[0].size());
  EXPECT_TRUE(std::ranges::all_of(aliases, [](const Alias& a) { return a.from.substr(5) == a.to.substr(1); }));
  progress.cancel();
  EXPECT_THROW(suggest_aliases(sources, progress), Cancelled);
}

}  // namespace
}  // namespace rankscope::testing

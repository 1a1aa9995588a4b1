#include <cmath>
#include <thread>

#include <fmt/format.h>
#include <rankscope/rankscope.h>

#include "tests/session/session_fixture.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

class TheLibrary : public testing::SessionTest {
 protected:
  // What the command prints after its header, as cells.
  std::vector<Values> rows_of(Values words, const Rankings::Options& options = {}) {
    for (const auto& [name, value] : options) words.insert(words.end(), {"--" + name, value});
    EXPECT_EQ(run(words), 0) << complaints;
    std::vector<Values> rows;
    for (const std::string& line : printed_lines()) rows.push_back(split(line, ','));
    if (!rows.empty()) rows.erase(rows.begin());
    return rows;
  }

  static void expect_same(const std::vector<Rankings::Score>& scores, const std::vector<Values>& rows) {
    ASSERT_EQ(scores.size(), rows.size());
    ASSERT_FALSE(rows.empty());
    for (std::size_t row = 0; row < rows.size(); ++row) {
      EXPECT_THAT(rows[row], ::testing::Contains(scores[row].item));
      EXPECT_NEAR(scores[row].value, std::stof(rows[row].back()), 1e-5);
    }
  }

  static Rankings many() { return Rankings::generate({{"items", "20000"}, {"steps", "40"}, {"metrics", "1"}}); }
};

TEST_F(TheLibrary, RanksABundledFileAsTheCommandLineDoes) {
  const std::string gapminder = testing::source_path("datasets/gapminder.csv");
  const Rankings rankings = Rankings::open({gapminder});
  const std::vector<Values> rows = rows_of({"table", gapminder, "--top", "5"});
  ASSERT_EQ(rows.size(), 5U);
  for (const Values& row : rows) EXPECT_EQ(rankings.table({{"only", row[3]}}).at(0).rank, std::stoul(row[2])) << row[3];
  ASSERT_EQ(run({"info", gapminder, "--json"}), 0);
  EXPECT_EQ(rankings.info(), printed);
}

TEST_F(TheLibrary, AnswersAsTheCommandsDo) {
  const Rankings rankings = Rankings::open({liga});
  const Rankings::Options filters = {{"metrics", "GF"}, {"brush", "10:1-12"}};
  const Rankings filtered = rankings.with(filters);

  const std::vector<Rankings::Row> table = filtered.table({{"at", "all"}});
  const std::vector<Values> rows = rows_of({"table", liga, "--at", "all"}, filters);
  ASSERT_EQ(table.size(), rows.size());
  ASSERT_EQ(table.size(), 38 * filtered.shown().size());
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Rankings::Row& row = table[index];
    EXPECT_THAT(rows[index], ElementsAre(row.step, std::to_string(row.position), std::to_string(row.rank), row.item,
                                         fmt::format("{}", row.value)));
  }
  expect_same(filtered.similar({{"to", "Betis"}, {"count", "4"}, {"window", "2"}}),
              rows_of({"similar", liga, "--to", "Betis", "--count", "4", "--window", "2"}, filters));
  expect_same(filtered.similar({{"sketch", "1,0"}}), rows_of({"similar", liga, "--sketch", "1,0"}, filters));
  expect_same(rankings.outliers(filters), rows_of({"outliers", liga}, filters));
  EXPECT_EQ(rankings.shown().size(), 20U) << "a call's options are for that call alone";

  const Rankings::Matrix matrix = filtered.distance_matrix();
  const std::vector<Values> distances = rows_of({"distances", liga, "--out", "-"}, filters);
  ASSERT_EQ(matrix.items, filtered.shown());
  EXPECT_NEAR(matrix.distances.at(2 * matrix.items.size() + 5), std::stof(distances.at(2).at(6)), 1e-5);
  const Rankings::Dot dot = filtered.projection({{"seed", "7"}}).at(3);
  const Values place = rows_of({"project", liga, "--seed", "7", "--out", "-"}, filters).at(3);
  EXPECT_EQ(dot.item, place[0]);
  EXPECT_NEAR(dot.place.x, std::stof(place[1]), 1e-3);
}

TEST_F(TheLibrary, WritesTheFilesThatTheCommandsWrite) {
  const Rankings rankings = Rankings::open({liga}, {{"top", "4"}});
  const auto expect_as = [&](Values command, const std::string& extension, const Rankings::Options& options = {}) {
    command.insert(command.end(), {liga, "--top", "4", "--out", folder.path("command" + extension)});
    rows_of(command, options);
    EXPECT_TRUE(testing::read_file(folder.path("library" + extension)) ==
                testing::read_file(folder.path("command" + extension)))
        << extension;
  };
  rankings.export_csv(folder.path("library.csv"));
  expect_as({"export"}, ".csv");
  rankings.write_distances(folder.path("library.npy"));
  expect_as({"distances"}, ".npy");
  const Rankings::Options picture = {{"view", "heatmap"}, {"size", "500x300"}, {"theme", "dark"}};
  rankings.draw(folder.path("library.png"), picture);
  expect_as({"render"}, ".png", picture);
  const Rankings::Options video = {{"view", "table"}, {"size", "320x200"}, {"fps", "3"}, {"duration", "1"}};
  rankings.draw(folder.path("library.gif"), video);
  expect_as({"render"}, ".gif", video);
}

TEST_F(TheLibrary, SavesAndOpensWorkspaces) {
  const std::string path = folder.path("talk.rankscope");
  Rankings::open({liga}).with({{"at", "2"}, {"top", "1"}}).with_snapshot("Early").with({{"at", "last"}}).save(path);
  const Rankings opened = Rankings::open({path});
  EXPECT_THAT(opened.snapshots(), ElementsAre("Early"));
  EXPECT_EQ(opened.table().at(0).item, "Atletico");
  EXPECT_EQ(opened.table({{"snapshot", "Early"}}).at(0).step, "2");
  EXPECT_THAT(rows_of({"table", path}), ElementsAre(ElementsAre("38", "1", "1", "Atletico", "90")));
}

TEST_F(TheLibrary, OpensColumnsThatAreInMemory) {
  const double third = 1.0 / 3;
  const Rankings rankings = Rankings::from_columns({{"name", Values{"a, \"b\"", "007", "a, \"b\"", "007"}},
                                                    {"year", std::vector<double>{2001, 2001, 2002, 2002}},
                                                    {"time", std::vector<double>{1.234, third, 1e-9, NAN}}},
                                                   {{"time", "year"}, {"lower-is-better", "time"}});
  EXPECT_THAT(rankings.steps(), ElementsAre("2001", "2002"));
  std::vector<std::pair<std::string, double>> values;
  for (const Rankings::Row& row : rankings.table({{"at", "all"}})) values.emplace_back(row.item, row.value);
  EXPECT_EQ(values, (decltype(values){{"007", third}, {"a, \"b\"", 1.234}, {"a, \"b\"", 1e-9}}));

  EXPECT_THAT([] { Rankings::from_columns({{"name", Values{"a", "b"}}, {"2001", std::vector<double>{1}}}); },
              ThrowsMessage<std::runtime_error>(HasSubstr("\"2001\" has 1 cell")));
  EXPECT_THROW(Rankings::from_columns({}), std::runtime_error);
}

TEST_F(TheLibrary, NamesWhatIsWrongWithAnOption) {
  const Rankings rankings = Rankings::open({liga});
  const auto complains = [](const char* text) { return ThrowsMessage<std::runtime_error>(HasSubstr(text)); };
  EXPECT_THAT([&] { rankings.table({{"tpo", "3"}}); }, complains("\"tpo\""));
  EXPECT_THAT([&] { rankings.table({{"fps", "3"}}); }, complains("\"fps\""));
  EXPECT_THAT([&] { rankings.table({{"top", "many"}}); }, complains("--top many"));
  EXPECT_THAT([&] { rankings.similar({}); }, complains("--to"));
  EXPECT_THAT([&] { rankings.save(folder.path("a.csv")); }, complains(".rankscope"));
  EXPECT_THAT([] { Rankings::generate({{"items", "3"}}); }, complains("--steps"));

  Values warnings;
  rankings.shown({{"brush", "1:90-99"}}, {.on_warning = [&](const std::string& text) { warnings.push_back(text); }});
  EXPECT_THAT(warnings, ElementsAre("no item passes the filters"));
}

TEST_F(TheLibrary, ReportsProgressOnTheCallersThreadAndStopsWithoutAFile) {
  const std::thread::id caller = std::this_thread::get_id();
  std::string last_stage;
  const Rankings::Watcher impatient{[&](const std::string& stage, double fraction) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    last_stage = stage;
    return fraction == 0;
  }};
  const Rankings rankings = many();
  EXPECT_THROW(rankings.outliers({}, impatient), Rankings::Stopped);
  EXPECT_NE(last_stage, "Starting");
  EXPECT_THROW(rankings.write_distances(folder.path("a.npy"), {}, impatient), Rankings::Stopped);
  EXPECT_THROW(rankings.save(folder.path("a.rankscope"), {}, impatient), Rankings::Stopped);
  EXPECT_THROW(
      Rankings::open({liga}).draw(folder.path("%d.png"), {{"size", "320x200"}, {"duration", "3000"}}, impatient),
      Rankings::Stopped);
  EXPECT_THAT(folder.list(), ::testing::IsEmpty());
  EXPECT_EQ(rankings.table({{"top", "2"}}).size(), 2U);
}

TEST_F(TheLibrary, AWatcherThatThrowsStopsTheWork) {
  const Rankings::Watcher failing{[](const std::string&, double fraction) {
    return fraction == 0 ? true : throw std::domain_error("the caller's own");
  }};
  EXPECT_THROW(many().write_distances(folder.path("a.npy"), {}, failing), std::domain_error);
  EXPECT_THAT(folder.list(), ::testing::IsEmpty());
}

TEST(LibraryPatterns, AreThoseOfTheCommandLine) {
  const Rankings countries = Rankings::open({testing::source_path("datasets/gapminder.csv")});
  const Rankings::PatternSet set = countries.patterns({{"pattern-count", "4"}, {"seed", "2"}, {"rename", "2=Mine"}});
  EXPECT_EQ(set.match, "change");
  ASSERT_EQ(set.patterns.size(), 4U);
  EXPECT_EQ(set.patterns[1].name, "Mine");
  EXPECT_EQ(set.patterns[1].median.size(), set.timeline.size());
  std::vector<std::string> members;
  for (const Rankings::Score& member : set.patterns[1].members) members.push_back(member.item);
  EXPECT_EQ(countries.shown({{"pattern-count", "4"}, {"seed", "2"}, {"pattern", "2"}}), members);
  EXPECT_NE(countries.with({{"match", "path"}}).distance_matrix().distances, countries.distance_matrix().distances);
}

TEST(LibrarySaving, SaysWhatIsInsideAndLosesNoSnapshot) {
  const testing::ScratchFolder folder;
  const std::string path = folder.path("talk.rankscope");
  const Rankings league = Rankings::open({testing::source_path("datasets/liga-2013-14.csv")});
  league.with_snapshot("One").save(path);
  const Rankings::Options options = {{"only", "Betis"}, {"shown-only", "true"}};
  EXPECT_THAT(league.saved_contents(options), ::testing::HasSubstr("holds 1 item over all steps, with the column Pts"));
  EXPECT_THROW(league.save(path, options), std::runtime_error);
  league.save(path, {options[0], options[1], {"force", "true"}});
  EXPECT_EQ(Rankings::open({path}).table().at(0).rank, 20U);
}

}  // namespace
}  // namespace rankscope

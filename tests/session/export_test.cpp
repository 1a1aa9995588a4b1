// Exports, and the other CSV files, read back as they were written.

#include <bit>

#include <fmt/format.h>

#include "engine/session/csv_export.h"
#include "tests/session/session_fixture.h"
#include "tests/support/datasets.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using Texts = std::vector<std::string>;

Texts some_of(Texts all, std::size_t count, Random& random) {
  for (std::size_t index = 0; index < count; ++index)
    std::swap(all[index], all[index + random.below(all.size() - index)]);
  all.resize(count);
  return all;
}

// Names and labels that the importer would take for something else, if nothing told it.
Texts tempting_headers() {
  return {"rank", "Position", "year",    "id",     "value", "item", "step",       "score", "lat", "se",  "tie order",
          "+/-",  "2020",     "a,\"b\"", "source", "home",  "away", "Unnamed: 0", "zip",   "=x",  "time"};
}
Texts tempting_cells() {
  return {"NA",  "=1+1",  "'-x", "a,\"b\"", "東京", "2020", "x;y", "Total", "#1",
          "1,5", "@home", "May", "007",     "-3",   "item", "ada", "Ada"};
}

std::vector<Step> random_steps(std::size_t count, Random& random) {
  const std::vector<Texts> kinds = {{"2001", "2002", "2005", "2010", "2011"},
                                    {"before", "during", "after", "NA", "Total"},
                                    {"5", "3", "10", "1", "2"},
                                    {"01/02/2020", "02/02/2020", "03/03/2020", "04/03/2020", "05/05/2020"},
                                    {"-2", "-1", "0", "+1", "+2"},
                                    {"Dec", "Jan", "Week 3", "1.10", "=Q"}};
  const std::size_t kind = random.below(kinds.size());
  std::vector<Step> steps;
  double time = 0;
  for (const std::string& label : std::span(kinds[kind]).first(count))
    steps.push_back({label, kind == 0 ? std::stod(label) : time += random.below(4) == 0 ? 2 : 1});
  return steps;
}

void fill_at_random(Metric& metric, Random& random) {
  const std::size_t kind = random.below(5);
  metric.holds_ranks = kind == 0;
  metric.is_duration = kind == 1;
  metric.lower_is_better = metric.holds_ranks || random.below(3) == 0;
  for (double& value : metric.values) {
    const double any = std::bit_cast<double>(random.next());
    const std::array<double, 5> values = {
        1.0 + random.below(9), (static_cast<double>(random.below(9'000'000)) - 1e6) / 1000,
        std::isfinite(any) ? any : 0, (1000 + random.below(9000)) / 1000.0, 1990.0 + random.below(4)};
    if (!is_hole(value)) value = values[kind];
  }
}

Workspace random_work(Random& random) {
  const std::size_t items = 1 + random.below(12);
  const std::size_t steps = 1 + random.below(5);
  std::vector<testing::Grid> grids(1 + random.below(3));
  for (testing::Grid& grid : grids) grid = testing::random_grid(random, items, steps, 5, 0.3);
  // One item that the first metric never ranks.
  if (grids.size() > 1 && items > 1) std::ranges::fill(grids[0].back(), hole);
  Dataset dataset = testing::dataset_of(grids);
  dataset.item_names = some_of(tempting_cells(), items, random);
  dataset.steps = random_steps(dataset.step_count(), random);
  const Texts headers = some_of(random.below(3) == 0 ? Texts{"a", "b", "c", "d", "e"} : tempting_headers(), 5, random);
  RankingOptions ranking{.percentiles = random.below(5) == 0};
  for (std::uint32_t index = 0; index < dataset.metrics.size(); ++index) {
    dataset.metrics[index].name = headers[index];
    fill_at_random(dataset.metrics[index], random);
    if (index > 0 && random.below(2) == 0) continue;
    ActiveMetric& active = ranking.metrics.emplace_back(activate(dataset, index));
    active.lower_is_better ^= random.below(5) == 0;
    if (random.below(4) == 0) active.weight = 0.1F * static_cast<float>(1 + random.below(40));
  }
  for (std::size_t index = random.below(3); index > 0; --index) {
    Attribute& attribute = dataset.attributes.emplace_back(Attribute{
        headers[2 + index], random.below(2) == 0 ? Texts{"1", "20", "007"} : some_of(tempting_cells(), 3, random)});
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry)
      attribute.codes.push_back(entry > 0 && random.below(5) == 0 ? Attribute::missing : random.below(3));
  }
  if (random.below(6) == 0 && std::ranges::count(headers, "tie order") == 0) {
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) dataset.tie_order.push_back(random.below(20));
  }
  ViewState view = default_view_state(dataset);
  view.ranking = std::move(ranking);
  return {std::make_shared<const Dataset>(std::move(dataset)), {view}};
}

// Every cell, with its standing, in the order of the steps.
Texts ranked_rows(const Session& session) {
  const Dataset& dataset = session.dataset();
  const auto ranking = session.model.ranking(session.view().ranking);
  Texts rows;
  for (const EntryIndex entry : dataset.entries_by_step) {
    std::string& row = rows.emplace_back(
        fmt::format("{} at {}: rank {}, position {}, score {}", dataset.item_names[dataset.entry_item[entry]],
                    dataset.steps[dataset.entry_step[entry]].label, ranking->rank[entry], ranking->position[entry],
                    ranking->score[entry]));
    for (const Metric& metric : dataset.metrics)
      row += fmt::format(" | {} {}{}", metric.name, metric.values[entry], metric.is_duration ? " s" : "");
    for (const Attribute& attribute : dataset.attributes) {
      const std::uint32_t code = attribute.codes[entry];
      row += fmt::format(" | {} '{}'", attribute.name, code == Attribute::missing ? "" : attribute.values[code]);
    }
  }
  return rows;
}

using Exports = testing::SessionTest;

TEST_F(Exports, AnyDataUnderAnyRankingReadsBackWithNoOptions) {
  int plain = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    Session original(random_work(random), std::make_shared<const Source>());
    export_shown(original, folder.path("a.csv"), progress);
    const std::string text = testing::read_file(folder.path("a.csv"));
    plain += text.find("rankscope {") == std::string::npos;
    SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text));
    ASSERT_EQ(ranked_rows(open({{folder.path("a.csv")}})), ranked_rows(original));
  }
  EXPECT_GT(plain, 10) << "a declaration is written only where it is needed";
}

TEST_F(Exports, AnUnrankedItemIsKeptUnlessAFilterNeedsItsRank) {
  const std::string data =
      folder.write("a.csv", "year,name,club,rank,score\n2020,Ada,x,1,9.5\n2020,Bo,y,2,8.5\n2020,Cy,x,,7.5\n");
  ASSERT_EQ(run({"export", data}), 0);
  EXPECT_EQ(printed, "item,step,club,rank,score\nAda,2020,x,1,9.5\nBo,2020,y,2,8.5\nCy,2020,x,,7.5\n");
  ASSERT_EQ(run({"export", data, "--where", "club=x"}), 0);
  EXPECT_EQ(printed, "item,step,club,rank,score\nAda,2020,x,1,9.5\nCy,2020,x,,7.5\n");
  ASSERT_EQ(run({"export", data, "--top", "5"}), 0);
  EXPECT_THAT(printed, ::testing::Not(HasSubstr("Cy")));
}

TEST_F(Exports, ADeclarationYieldsToOptionsAndSurvivesEditing) {
  const std::string data = folder.write("a.csv", "name,2019,2020\nAda,1,2\nBo,2,1\nCy,17,30\n");
  ASSERT_EQ(run({"export", data, "--ranks"}), 0);
  const std::string header = printed_lines()[0] + "\n";
  const auto table_of = [&](const std::string& text, Texts words = {}) {
    words.insert(words.begin(), {"table", folder.write("b.csv", text)});
    EXPECT_EQ(run(words), 0) << complaints;
    return printed.substr(printed.find('\n') + 1);
  };
  EXPECT_EQ(table_of(header + "Cy,2020,30\nAda,2020,2,\n"), "2020,1,2,Ada,2\n2020,2,30,Cy,30\n");
  EXPECT_EQ(complaints, "");
  EXPECT_EQ(table_of("\ufeff" + header + "Cy,2020,30,\r\nAda,2020,2,\r\n", {"--exclude", "Ada"}), "2020,1,30,Cy,30\n");
  EXPECT_EQ(table_of(header + "Cy,2020,0,\nAda,2020,2,\n"), "2020,1,1,Cy,0\n2020,2,2,Ada,2\n");
  EXPECT_EQ(run({"table", folder.write("c.csv", "item,step,value,rankscope {ranked\nAda,2020,2,\n")}), 1);
  EXPECT_THAT(complaints, HasSubstr("how to read this export, but it is damaged"));
}

TEST_F(Exports, EveryCsvFileKeepsNamesAsTextAndStandardOutputIsExact) {
  const std::string name = "=HYPERLINK(1)";
  const std::string data = folder.write("a.csv", "name,2019,2020,2021\n" + name + ",9,1,5\nBo,2,7,1\nCy,4,3,8\n");
  const std::vector<Texts> commands = {{"table"},
                                       {"patterns"},
                                       {"outliers"},
                                       {"shift", "--from", "2019"},
                                       {"project"},
                                       {"distances"},
                                       {"similar", "--to", "Bo"}};
  for (Texts words : commands) {
    words.insert(words.end(), {data, "--out", "-"});
    ASSERT_EQ(run(words), 0) << complaints;
    EXPECT_THAT(printed, ::testing::AllOf(HasSubstr(name), ::testing::Not(HasSubstr("'=")))) << words[0];
    words.back() = folder.path(words[0] + ".csv");
    ASSERT_EQ(run(words), 0) << complaints;
    EXPECT_THAT(testing::read_file(words.back()),
                ::testing::AllOf(HasSubstr("'" + name), ::testing::Not(::testing::ContainsRegex("[^']="))))
        << words[0];
    EXPECT_THAT(open({{words.back()}, {.item_columns = {"item"}}}).dataset().item_names, ::testing::Contains(name))
        << words[0];
  }
}

}  // namespace
}  // namespace rankscope

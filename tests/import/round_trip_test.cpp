#include <bit>

#include <fmt/format.h>

#include "engine/core/csv_writer.h"
#include "engine/import/formats/text/delimited.h"
#include "engine/import/formats/workbooks/workbook.h"
#include "tests/import/importing.h"
#include "tests/import/support/archives.h"
#include "tests/support/datasets.h"
#include "tests/support/files.h"

namespace rankscope::testing {
namespace {

constexpr std::uint64_t round_trips = 150;

// Doubles of every size, and the short decimals that look like grouped thousands.
double awkward_value(Random& random) {
  const double any = std::bit_cast<double>(random.next());
  const std::array choices = {std::isfinite(any) ? any : 0.0, (1000 + random.below(9000)) / 1000.0,
                              static_cast<double>(1990 + random.below(30)), -random.uniform()};
  return choices[random.below(choices.size())];
}

Dataset random_dataset(Random& random) {
  constexpr std::array names = {"NA",  "=1+1",  "'-x", "a,\"b\"", "東京",  "2020",
                                "x;y", "Total", "#1",  "1,5",     "@home", "May"};
  const Grid shape = random_grid(random, 1 + random.below(names.size()), 1 + random.below(6), 5, 0.2);
  Dataset dataset = dataset_of(std::vector<Grid>(1 + random.below(3), shape));
  for (Metric& metric : dataset.metrics) {
    for (double& value : metric.values) value = awkward_value(random);
  }
  const std::size_t first_name = random.below(names.size());
  for (ItemIndex item = 0; item < dataset.item_count(); ++item)
    dataset.item_names[item] = names[(first_name + item) % names.size()];
  return dataset;
}

void expect_same_values(const Dataset& original, const Dataset& read, std::size_t metrics) {
  ASSERT_EQ(read.item_names, original.item_names);
  ASSERT_EQ(read.item_begin, original.item_begin);
  ASSERT_EQ(read.metrics.size(), metrics);
  for (EntryIndex entry = 0; entry < read.entry_count(); ++entry) {
    EXPECT_EQ(read.steps[read.entry_step[entry]].label, original.steps[original.entry_step[entry]].label);
  }
  for (std::size_t metric = 0; metric < metrics; ++metric)
    EXPECT_EQ(read.metrics[metric].values, original.metrics[metric].values);
}

template <typename Write>
std::string written_csv(Write write) {
  const ScratchFolder folder;
  OutputFile file(folder.path("out.csv"));
  CsvWriter csv(file, FormulaGuard::on);
  write(csv);
  file.commit();
  return read_file(folder.path("out.csv"));
}

std::string long_csv(const Dataset& dataset) {
  return written_csv([&](CsvWriter& csv) {
    csv.text("item").text("step");
    for (const Metric& metric : dataset.metrics) csv.text(metric.name);
    csv.end_row();
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
      csv.text(dataset.item_names[dataset.entry_item[entry]]).text(dataset.steps[dataset.entry_step[entry]].label);
      for (const Metric& metric : dataset.metrics) {
        metric.is_duration ? csv.text(importing::format_clock(metric.values[entry])) : csv.number(metric.values[entry]);
      }
      csv.end_row();
    }
  });
}

TEST(RoundTrip, LongFiles) {
  for (std::uint64_t seed = 0; seed < round_trips; ++seed) {
    Random random(seed);
    Dataset dataset = random_dataset(random);
    dataset.metrics[0].name = std::array{"m", "year", "index", "+/-"}[seed % 4];
    if (seed % 3 == 0) {
      dataset.metrics[0].is_duration = true;
      for (double& value : dataset.metrics[0].values)
        value = (static_cast<double>(random.below(400'000'000)) - 1e8) / 1000;
    }
    const std::string text = long_csv(dataset);
    SCOPED_TRACE(text);
    const Dataset read = import_text(seed % 2 == 0 ? text : gzip_of(text), {.aggregates = Aggregates::keep}).dataset;
    expect_same_values(dataset, read, dataset.metrics.size());
    EXPECT_EQ(read.metric_names(), dataset.metric_names());
  }
}

TEST(RoundTrip, WideFiles) {
  for (std::uint64_t seed = 0; seed < round_trips; ++seed) {
    Random random(seed);
    Dataset dataset = random_dataset(random);
    std::ranges::replace(dataset.item_names, std::string("Total"), std::string("Totnes"));
    const std::string text = written_csv([&](CsvWriter& csv) {
      csv.text("name");
      for (const Step& step : dataset.steps) csv.text(step.label);
      csv.end_row();
      for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
        csv.text(dataset.item_names[item]);
        for (StepIndex step = 0; step < dataset.step_count(); ++step) {
          const std::optional<EntryIndex> entry = dataset.find_entry(item, step);
          csv.number(entry ? dataset.metrics[0].values[*entry] : hole);
        }
        csv.end_row();
      }
    });
    SCOPED_TRACE(text);
    expect_same_values(dataset, import_text(text).dataset, 1);
  }
}

// Long enough for the splitter's fast path, with cells of every length and kind around its limits.
TEST(RoundTrip, CellsOfAnyShape) {
  for (std::uint64_t seed = 0; seed < round_trips; ++seed) {
    Random random(seed);
    std::vector<std::vector<std::string>> rows(40);
    const std::string text = written_csv([&](CsvWriter& csv) {
      for (std::vector<std::string>& row : rows) {
        row.resize(1 + random.below(30));
        for (std::string& cell : row) {
          cell.resize(random.below(random.below(4) == 0 ? 80 : 6), 'x');
          for (char& character : cell)
            character = random.below(30) == 0 ? ",\"\n "[random.below(4)] : 'a' + random.below(26);
          if (&cell == row.data()) cell += 'z';  // blank rows are not kept
          csv.text(cell);
        }
        csv.end_row();
      }
    });
    ImportReport report;
    Progress progress;
    const importing::Grid grid =
        importing::read_delimited(text, "file", {{.delimiter = ','}, {}, report, progress, {}});
    ASSERT_EQ(grid.row_count(), rows.size());
    for (std::size_t row = 0; row < rows.size(); ++row) {
      ASSERT_EQ(grid.width(row), rows[row].size());
      for (std::size_t column = 0; column < rows[row].size(); ++column) {
        ASSERT_EQ(grid.cell(row, column), importing::trim(rows[row][column])) << "seed " << seed;
      }
    }
  }
}

TEST(RoundTrip, NumbersInEachLocale) {
  for (std::uint64_t seed = 0; seed < round_trips; ++seed) {
    Random random(seed);
    const auto [thousands, decimal] =
        std::array{std::pair(',', '.'), std::pair('.', ','), std::pair(' ', ',')}[seed % 3];
    std::string text = "year;name;amount\n";
    std::vector<double> expected;
    for (int row = 0; row < 10; ++row) {
      const std::uint64_t cents = random.below(std::uint64_t{100} << random.below(40));
      std::string whole = fmt::format("{}", fmt::group_digits(cents / 100));
      std::ranges::replace(whole, ',', thousands);
      text += fmt::format("2020;n{};{}{}{:02}\n", row, whole, decimal, cents % 100);
      expected.push_back(static_cast<double>(cents) / 100);
    }
    EXPECT_EQ(import_text(text).metric("amount").values, expected) << text;
  }
}

TEST(RoundTrip, IdsStayAttributes) {
  EXPECT_THAT(import_text("item,step,team_id,runs\nA,2020,7,1\n").active(), ElementsAre("runs"));
}

TEST(RoundTrip, ALeaguesMetrics) {
  const Dataset league = import_text("home,away,score\nA,B,1-0\nB,C,2-2\nC,A,3-1\n").dataset;
  expect_same_values(league, import_text(long_csv(league)).dataset, league.metrics.size());
}

}  // namespace
}  // namespace rankscope::testing

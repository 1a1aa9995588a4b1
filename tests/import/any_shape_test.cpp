// One random ranking, written in every layout, dialect and spelling of its steps, must come back the same. A file that
// cannot settle a question may give a message instead, if that names the option that will.

#include <map>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/error.h"
#include "engine/core/random.h"
#include "engine/import/cells/calendar.h"
#include "tests/import/importing.h"
#include "tests/import/support/archives.h"
#include "tests/import/support/dialects.h"

namespace rankscope::testing {
namespace {

using Standings = std::vector<std::vector<std::string>>;  // by step: the names from first to last

struct Sample {
  std::vector<std::string> names;
  std::vector<Cell> steps;
  std::vector<std::size_t> order;           // of the steps in the file
  std::vector<std::vector<double>> values;  // by step and item

  Cell value(std::size_t step, std::size_t item) const {
    return is_hole(values[step][item]) ? Cell() : Cell{fmt::format("{}", values[step][item]), true};
  }

  std::vector<std::size_t> best_first(std::size_t step) const {
    std::vector<std::size_t> items(names.size());
    std::iota(items.begin(), items.end(), 0);
    std::erase_if(items, [&](std::size_t item) { return is_hole(values[step][item]); });
    std::ranges::sort(items, std::greater(), [&](std::size_t item) { return values[step][item]; });
    return items;
  }

  Standings standings() const {
    Standings all(steps.size());
    for (std::size_t step = 0; step < steps.size(); ++step) {
      for (const std::size_t item : best_first(step)) all[step].push_back(names[item]);
    }
    return all;
  }
};

Sample random_sample(Random& random) {
  std::vector<std::string> pool = {"Ayr",     "Bude",  "Cray",   "Deal",   "Ely", "New Ross",
                                   "St Ives", "Rye 2", "O'Neil", "Jo-Ann", "Wick"};
  const std::size_t items = 4 + random.below(6);
  Sample sample;
  while (sample.names.size() < items) {
    const auto chosen = pool.begin() + static_cast<std::ptrdiff_t>(random.below(pool.size()));
    sample.names.push_back(*chosen);
    pool.erase(chosen);
  }
  const double unit = random.below(2) == 0 ? 1 : 0.25;
  const bool has_holes = random.below(2) == 0;
  sample.values.resize(4 + random.below(4));
  for (std::vector<double>& step : sample.values) {
    for (std::size_t item = 0; item < items; ++item) {
      const bool is_absent = has_holes && item >= 2 && &step != &sample.values.back() && random.below(4) == 0;
      step.push_back(is_absent ? hole : unit * static_cast<double>(random.below(300) * 10 + item));  // no ties
    }
  }
  sample.order.resize(sample.values.size());
  std::iota(sample.order.begin(), sample.order.end(), 0);
  if (random.below(3) == 0) std::ranges::reverse(sample.order);
  return sample;
}

// Each spells step 0, 1, 2 and so on, across the end of a year, a century or a digit.
std::vector<std::function<Cell(int)>> all_spellings() {
  const auto number = [](auto value) { return Cell{fmt::format("{}", value), true}; };
  const auto day = [](int step, std::string_view form) {
    constexpr std::array months = {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const std::string date = importing::format_day(*importing::day_number(1999, 12, 20) + 7 * step);
    const int month = std::stoi(date.substr(5));
    return Cell{fmt::format(fmt::runtime(form), fmt::arg("y", date.substr(0, 4)), fmt::arg("yy", date.substr(2, 2)),
                            fmt::arg("m", month), fmt::arg("mon", months.at(month - 1)),
                            fmt::arg("d", std::stoi(date.substr(8))))};
  };
  std::vector<std::function<Cell(int)>> spellings = {
      [=](int step) { return number(1998 + step); },
      [=](int step) { return number(8 + step); },
      [=](int step) { return number(5000 * (6 + step)); },
      [=](int step) { return number(day(step, "{y}{m:02}{d:02}").text); },
      [](int step) { return Cell{fmt::format("Week {}", 8 + step)}; },
      [](int step) { return Cell{fmt::format("{}/{:02}", 1998 + step, (99 + step) % 100)}; },
      [](int step) { return Cell{fmt::format("{:02}/{:02}", (98 + step) % 100, (99 + step) % 100)}; },
      [](int step) { return Cell{fmt::format("Q{} {}", (2 + step) % 4 + 1, 1999 + (2 + step) / 4)}; },
      [](int step) { return Cell{fmt::format("{}-{:02}", 1999 + (10 + step) / 12, (10 + step) % 12 + 1)}; },
      [](int step) { return Cell{fmt::format("{}.{}", 1999 + (8 + step) / 12, (8 + step) % 12 + 1)}; },
      [](int step) { return Cell{fmt::format("v1.{}", 8 + step)}; },
      [=](int step) { return day(step * 9 / 2, "{mon}-{yy}"); }};
  for (const std::string_view form :
       {"{y}-{m:02}-{d:02}", "{d:02}.{m:02}.{y}", "{m}/{d}/{yy}", "{mon} {d}, {y}", "{mon} {d}", "{mon}-{d:02}"})
    spellings.emplace_back([=](int step) { return day(step, form); });
  return spellings;
}

template <typename Make>
std::vector<Cell> row_by_step(const Sample& sample, std::vector<Cell> row, Make make) {
  for (const std::size_t step : sample.order) row.push_back(make(step));
  return row;
}

template <typename Make>
std::vector<Cell> row_by_item(const Sample& sample, std::vector<Cell> row, Make make) {
  for (std::size_t item = 0; item < sample.names.size(); ++item) row.push_back(make(item));
  return row;
}

Rows long_by_step(const Sample& sample) {
  Rows rows = {{{"period"}, {"name"}, {"points"}}};
  for (const std::size_t step : sample.order) {
    for (const std::size_t item : sample.best_first(step))
      rows.push_back({sample.steps[step], {sample.names[item]}, sample.value(step, item)});
  }
  return rows;
}

// With headers that say nothing, and the last item first, which may lack early steps.
Rows long_by_item(const Sample& sample) {
  Rows rows = {{{"kto"}, {"kiedy"}, {"ile"}}};
  for (std::size_t item = sample.names.size(); item-- > 0;) {
    for (const std::size_t step : sample.order) {
      if (!is_hole(sample.values[step][item]))
        rows.push_back({{sample.names[item]}, sample.steps[step], sample.value(step, item)});
    }
  }
  return rows;
}

Rows wide(const Sample& sample) {
  Rows rows = {row_by_step(sample, {{"name"}}, [&](std::size_t step) { return sample.steps[step]; })};
  for (std::size_t item = 0; item < sample.names.size(); ++item)
    rows.push_back(
        row_by_step(sample, {{sample.names[item]}}, [&](std::size_t step) { return sample.value(step, item); }));
  return rows;
}

Rows pivot(const Sample& sample) {
  Rows rows = wide(sample);
  rows[0][0] = {"period"};
  rows.insert(rows.begin() + 1, row_by_step(sample, {{"name"}}, [](std::size_t) { return Cell(); }));
  rows.insert(rows.begin(), row_by_step(sample, {{}}, [](std::size_t) { return Cell{"points"}; }));
  return rows;
}

Rows transposed(const Sample& sample) {
  Rows rows = {row_by_item(sample, {{}}, [&](std::size_t item) { return Cell{sample.names[item]}; })};
  for (const std::size_t step : sample.order)
    rows.push_back(
        row_by_item(sample, {sample.steps[step]}, [&](std::size_t item) { return sample.value(step, item); }));
  return rows;
}

Rows joined_headers(const Sample& sample) {
  Rows rows = transposed(sample);
  rows[0] = {{"period"}};
  for (const std::string metric : {"Points_", "Goals_"})
    rows[0] = row_by_item(sample, rows[0], [&](std::size_t item) { return Cell{metric + sample.names[item]}; });
  for (std::size_t row = 1; row < rows.size(); ++row)
    rows[row] = row_by_item(sample, rows[row], [](std::size_t) { return Cell{"1", true}; });
  return rows;
}

Rows block_of(const Sample& sample, std::size_t step) {
  Rows rows = {{{"name"}, {"points"}}};
  for (const std::size_t item : sample.best_first(step))
    rows.push_back({{sample.names[item]}, sample.value(step, item)});
  return rows;
}

Rows stacked_blocks(const Sample& sample) {
  Rows rows;
  for (const std::size_t step : sample.order) {
    rows.push_back({sample.steps[step], {}});
    std::ranges::copy(block_of(sample, step), std::back_inserter(rows));
    rows.push_back({{}, {}});
  }
  return rows;
}

Rows blocks_side_by_side(const Sample& sample) {
  Rows rows(sample.names.size() + 2);
  for (const std::size_t step : sample.order) {
    Rows block = block_of(sample, step);
    block.insert(block.begin(), {sample.steps[step], {}});
    block.resize(rows.size(), {{}, {}});
    for (std::size_t row = 0; row < rows.size(); ++row) std::ranges::copy(block[row], std::back_inserter(rows[row]));
  }
  return rows;
}

Rows name_lists(const Sample& sample) {
  const Standings standings = sample.standings();
  Rows rows = {row_by_step(sample, {{"#"}}, [&](std::size_t step) { return sample.steps[step]; })};
  for (std::size_t place = 0; place < sample.names.size(); ++place) {
    rows.push_back(row_by_step(sample, {{std::to_string(place + 1), true}}, [&](std::size_t step) {
      return place < standings[step].size() ? Cell{standings[step][place]} : Cell();
    }));
  }
  return rows;
}

std::string sheet_for_each_step(const Sample& sample) {
  XlsxParts book;
  for (const std::size_t step : sample.order)
    book.sheets.emplace_back(sample.steps[step].text, xlsx_rows(block_of(sample, step)));
  return xlsx_of(book);
}

Standings standings_in(const Dataset& dataset) {
  const Metric& metric = dataset.metrics[dataset.default_metrics[0]];
  Standings all;
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    std::multimap<double, std::string> sorted;
    for (const EntryIndex entry : dataset.entries_at(step)) {
      if (!is_hole(metric.values[entry]))
        sorted.emplace(metric.values[entry] * (metric.lower_is_better ? 1 : -1),
                       dataset.item_names[dataset.entry_item[entry]]);
    }
    all.emplace_back();
    for (const auto& [value, name] : sorted) all.back().push_back(name);
  }
  return all;
}

class AnyShape : public ::testing::TestWithParam<std::uint64_t> {
 protected:
  void check(const Sample& sample, const std::string& bytes, const std::string& shown) {
    ++files;
    std::string messages;
    try {
      const Imported imported = import_text(bytes);
      messages = fmt::format("{}", fmt::join(imported.report.warnings, "\n"));
      const bool is_right = standings_in(imported.dataset) == sample.standings();
      clean_files += is_right && messages.empty();
      if (is_right) return;
    } catch (const Error& error) {
      messages = error.what();
    }
    EXPECT_THAT(messages, HasSubstr(" --")) << shown;
  }

  std::size_t files = 0;
  std::size_t clean_files = 0;
};

TEST_P(AnyShape, GivesTheSameRankingOrSaysWhyNot) {
  Random random(GetParam());
  const std::vector<Dialect> dialects = all_dialects();
  for (const auto& spell : all_spellings()) {
    Sample sample = random_sample(random);
    for (int step = 0; step < std::ssize(sample.values); ++step) sample.steps.push_back(spell(step));
    for (const auto layout : {long_by_step, long_by_item, wide, pivot, transposed, joined_headers, stacked_blocks,
                              blocks_side_by_side, name_lists}) {
      const Rows rows = layout(sample);
      for (const Dialect& dialect : dialects)
        check(sample, dialect.write(rows), dialect.name + " of\n" + dialects[0].write(rows));
    }
    check(sample, sheet_for_each_step(sample), "sheets from " + sample.steps[0].text);
  }
  // A reader that warned of everything would pass the rest.
  EXPECT_GE(clean_files * 100, files * 95);
}

INSTANTIATE_TEST_SUITE_P(Seeds, AnyShape, ::testing::Range<std::uint64_t>(1, 5));

}  // namespace
}  // namespace rankscope::testing

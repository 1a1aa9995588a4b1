#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"
#include "engine/import/meaning/namesakes.h"

namespace rankscope::importing {
namespace {

using Rows = std::span<const std::uint32_t>;

// A zero beside another value is a placeholder, and adds nothing if it is not.
std::vector<double> telling_values(const std::vector<double>& column, Rows rows) {
  std::vector<double> values;
  for (const std::uint32_t row : rows) {
    if (std::abs(column[row]) > 0) values.push_back(column[row]);
  }
  return values;
}

bool differ(const std::vector<double>& values) {
  return std::ranges::adjacent_find(values, std::not_equal_to()) != values.end();
}

// It is marked as one, as a player's "2TM" is, or every column adds up to it.
bool is_total_row(const Records& records, std::uint32_t row, Rows rows) {
  const auto marks_it = [&](const TextColumn& column) {
    const std::uint32_t code = column.codes[row];
    const auto is_alike = [&](std::uint32_t other) { return column.codes[other] == code; };
    return code != no_text && std::ranges::count_if(rows, is_alike) == 1 &&
           (names_total(column.values[code]) || column.values[code] == fmt::format("{}TM", rows.size() - 1));
  };
  const auto adds_up = [&](const Metric& metric) {
    const std::vector<double> values = telling_values(metric.values, rows);
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    return values.empty() || std::abs(sum - 2 * metric.values[row]) <= 1e-9 * std::abs(sum);
  };
  const auto has_parts = [&](const Metric& metric) { return telling_values(metric.values, rows).size() > 2; };
  return std::ranges::any_of(records.attributes, marks_it) ||
         (std::ranges::all_of(records.metrics, adds_up) && std::ranges::any_of(records.metrics, has_parts));
}

// no_text if there is none.
std::uint32_t find_total_row(const Records& records, Rows rows) {
  constexpr std::size_t most_parts = 200;  // each row is compared with all
  if (rows.size() > most_parts) return no_text;
  const auto found = std::ranges::find_if(rows, [&](std::uint32_t row) { return is_total_row(records, row, rows); });
  return found == rows.end() ? no_text : *found;
}

bool have_other_teams(const Records& records, Rows rows) {
  return std::ranges::any_of(records.attributes, [&](const TextColumn& column) {
    const auto is_other = [&](std::uint32_t row) { return column.codes[row] != column.codes[rows[0]]; };
    return std::ranges::any_of(rows, is_other) && names_team(column.name);
  });
}

bool have_other_values(const Records& records, Rows rows) {
  return std::ranges::any_of(records.metrics, [&](const Metric& metric) {
    return differ(telling_values(metric.values, rows)) && names_rank(metric.name) == Hint::none;
  });
}

bool have_other_ranks(const std::vector<double>& ranks, Rows rows) {
  return !ranks.empty() && differ(telling_values(ranks, rows));
}

double sum_or_mean(const Metric& metric, Rows rows, Duplicates rule) {
  long double sum = 0;  // wide enough that no mean of doubles overflows
  std::size_t count = 0;
  for (const std::uint32_t row : rows) {
    if (is_hole(metric.values[row])) continue;
    sum += metric.values[row];
    ++count;
  }
  if (count == 0) return hole;
  if (rule == Duplicates::mean) sum /= count;
  if (std::abs(sum) > std::numeric_limits<double>::max()) refuse("--duplicates sum: a sum is too large to hold.");
  return static_cast<double>(sum);
}

void merge_rows(Records& records, Rows rows, std::vector<Clash>& clashes, const Context& context) {
  const std::optional<Duplicates> rule = context.options.duplicates;
  std::uint32_t only_row = rule ? no_text : find_total_row(records, rows);
  const bool is_open = !rule && only_row == no_text;
  // Rows with equal values are one row twice, unless they are of different teams or differ in another value.
  const bool are_different = is_open && (have_other_values(records, rows) || have_other_teams(records, rows));
  if (rule == Duplicates::first || rule == Duplicates::last)
    only_row = rule == Duplicates::first ? rows.front() : rows.back();
  std::size_t before = 0;
  for (const std::uint32_t row : rows) before += count_values(records, row);
  for (std::uint32_t column = 0; column < records.metrics.size(); ++column) {
    Metric& metric = records.metrics[column];
    const std::vector<double> values = is_open ? telling_values(metric.values, rows) : std::vector<double>();
    if (values.size() > 1 && (are_different || differ(values))) clashes.push_back({rows[0], column, differ(values)});
    // Without an option, each column keeps the one value that its rows have.
    const double merged = !values.empty()       ? values[0]
                          : only_row != no_text ? metric.values[only_row]
                                                : sum_or_mean(metric, rows, rule.value_or(Duplicates::sum));
    for (const std::uint32_t row : rows) metric.values[row] = row == rows[0] ? merged : hole;
  }
  if (!is_open && only_row == no_text) return;
  context.report.cells.leave_out_values(is_open || rule ? "values in repeated rows" : "parts of a total",
                                        before - count_values(records, rows[0]), text_at(records.item, rows[0]));
}

RowsByCode rows_by_entry(const Records& records) {
  return rows_by_group(combine(groups_of(records.item), contests_of(records)));
}

// Two firms of one name, each with its own rank. Returns each row's number among them, from 0, or nothing.
std::vector<std::uint32_t> number_by_rank(const std::vector<double>& ranks, Rows rows) {
  const std::vector<double> own = sorted_distinct(telling_values(ranks, rows));
  if (own.size() < 2) return {};
  return mapped(rows, [&](std::uint32_t row) -> std::uint32_t {
    return std::ranges::lower_bound(own, ranks[row]) - own.begin();
  });
}

// Any rank does, and so do ages that no birthday explains.
bool tells_namesakes_apart(const Metric& metric, Rows rows) {
  const std::vector<double> values = telling_values(metric.values, rows);
  return differ(values) &&
         (names_rank(metric.name) != Hint::none ||
          (has_word(metric.name, "age born birth") && std::ranges::max(values) - std::ranges::min(values) > 1));
}

// Nothing, if neither a rank nor an age tells the rows apart.
NamesakeNumbers number_by_evidence(const Records& records, const std::vector<double>& ranks, Rows rows) {
  if (rows.size() < 2) return {};
  NamesakeNumbers numbers = ranks.empty() ? NamesakeNumbers() : number_by_rank(ranks, rows);
  for (const Metric& metric : records.metrics) {
    if (numbers.empty() && tells_namesakes_apart(metric, rows) && have_other_values(records, rows))
      numbers = number_by_rank(metric.values, rows);
  }
  return numbers;
}

// By item: whether it has differing rows at most of its steps, as two regions of one name do. Players seldom change
// teams every year.
std::vector<bool> find_lasting_namesakes(const Records& records, const std::vector<double>& ranks,
                                         const RowsByCode& entries) {
  std::vector<std::array<std::size_t, 2>> steps(records.item.values.size());  // all, and those with such rows
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    const Rows rows = entries.of(entry);
    auto& [all, repeated] = steps[records.item.codes[rows[0]]];
    ++all;
    repeated += rows.size() > 1 && (have_other_values(records, rows) || have_other_ranks(ranks, rows)) &&
                !have_other_teams(records, rows);
  }
  const auto found = mapped(steps, [](const auto& count) { return count[1] > 2 && count[1] * 2 > count[0]; });
  // Where that is common, a column that tells the rows apart has been missed.
  return std::ranges::count(found, true) * 10 > std::ssize(found) ? std::vector<bool>(found.size()) : found;
}

// The rows of a lasting name at one step, numbered from what that step alone shows.
struct NumberedRows {
  Rows rows;
  NamesakeNumbers numbers;

  NamesakeValues values_in(std::span<const double> column) const {
    NamesakeValues values(std::ranges::max(numbers) + 1, hole);
    for (std::size_t at = 0; at < rows.size(); ++at)
      values[numbers[at]] = std::fmin(values[numbers[at]], column[rows[at]]);
    return values;
  }
};

// The given ranks if they differ between the rows of a step, or else the first other metric that does.
std::span<const double> telling_column(const Records& records, const std::vector<double>& ranks,
                                       const std::vector<NumberedRows>& steps) {
  const auto tells = [&](const std::vector<double>& column) {
    return std::ranges::any_of(steps,
                               [&](const NumberedRows& step) { return differ(telling_values(column, step.rows)); });
  };
  if (!ranks.empty() && tells(ranks)) return ranks;
  for (const Metric& metric : records.metrics) {
    if (names_rank(metric.name) == Hint::none && tells(metric.values)) return metric.values;
  }
  return records.metrics.front().values;
}

void number_namesakes(Records& records, const Context& context) {
  if (context.options.duplicates) return;
  const RowsByCode entries = rows_by_entry(records);
  const std::vector<double> ranks = given_ranks(records, context);
  const std::vector<bool> is_lasting = find_lasting_namesakes(records, ranks, entries);
  TextColumn suffixes{.codes = std::vector(records.size(), no_text)};
  TextCoder coder(suffixes);
  std::vector<std::uint32_t> further;
  const auto add_suffixes = [&](Rows rows, const NamesakeNumbers& numbers) {
    for (std::size_t at = 0; at < numbers.size(); ++at) {
      if (numbers[at] == 0) continue;
      suffixes.codes[rows[at]] = coder.code_of(fmt::format("({})", numbers[at] + 1));
      further.push_back(rows[at]);
    }
  };
  std::map<std::uint32_t, std::vector<NumberedRows>> lasting_steps;  // by the code of the name
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    const Rows rows = entries.of(entry);
    const std::uint32_t name = records.item.codes[rows[0]];
    if (rows.size() > 1 && find_total_row(records, rows) != no_text) continue;
    const NamesakeNumbers numbers = number_by_evidence(records, ranks, rows);
    // An age outgrows its usual level, so it is not followed as ranks and values are.
    if (is_lasting[name] && (numbers.empty() || have_other_ranks(ranks, rows))) {
      lasting_steps[name].push_back({rows, numbers.empty() ? index_list(rows.size()) : numbers});
    } else {
      add_suffixes(rows, numbers);
    }
  }
  for (const auto& [name, steps] : lasting_steps) {
    const std::span<const double> column = telling_column(records, ranks, steps);
    const std::vector<NamesakeNumbers> followed =
        follow_namesakes(mapped(steps, [&](const NumberedRows& step) { return step.values_in(column); }));
    for (std::size_t step = 0; step < steps.size(); ++step)
      add_suffixes(steps[step].rows, picked(followed[step], steps[step].numbers));
  }
  // With many, the item or the step has been misread, or the ranks only count the rows.
  if (further.empty() || (further.size() > 2 && further.size() * (ranks.empty() ? 12 : 5) > records.size())) return;
  records.item = join_texts(records.item, suffixes);
  context.note("{}: a name has rows of different items at one step. They are numbered, as \"{}\" is ({} in all).",
               records.file, excerpt(text_at(records.item, further[0])), counted(further.size(), "row"));
}

}  // namespace

std::vector<Clash> settle_repeats(Records& records, const Context& context) {
  number_namesakes(records, context);
  const RowsByCode entries = rows_by_entry(records);
  std::vector<Clash> clashes;
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    context.progress.throw_if_cancelled();
    if (entries.of(entry).size() > 1) merge_rows(records, entries.of(entry), clashes, context);
  }
  return clashes;
}

}  // namespace rankscope::importing

#include "engine/import/records/values.h"

#include <algorithm>
#include <mutex>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/large_buffers.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/parallel.h"
#include "engine/import/records/decimal_marks.h"

namespace rankscope::importing {
namespace {

// How a metric's cells are read.
struct CellRules {
  char decimal = '.';
  bool is_duration = false;
  bool takes_ranks = false;       // "=39" and "101-150" are values
  bool shows_rank_marks = false;  // so many cells are written so that they must be ranks
};

// Cells of one kind: how many, and the first as an index into the metric's values.
struct OddCells {
  std::size_t count = 0;
  std::size_t first = no_column;

  void add(const OddCells& other) {
    count += other.count;
    first = std::min(first, other.first);
  }
};

struct Oddities {
  OddCells unread;
  OddCells annotated;
  std::size_t values = 0;
};

CellRules rules_for(const Columns& columns, const MetricColumns& metric, char decimal, const Context& context) {
  Profile profile;
  for (const std::size_t column : metric.by_slot) {
    if (column != no_column) profile += columns.profile(column);
  }
  const bool is_whole = profile.whole_numbers == profile.numbers;
  const bool shows_rank_marks = is_whole && profile.durations == 0 &&
                                profile.marked_ranks + profile.ranges > std::max<std::size_t>(1, profile.numbers / 50);
  return {.decimal = decimal,
          .is_duration = profile.durations > 0 && profile.durations * 4 >= profile.numbers,
          .takes_ranks = shows_rank_marks || context.options.ranks || names_rank(metric.name) != Hint::none,
          .shows_rank_marks = shows_rank_marks};
}

[[gnu::always_inline]] inline double read_value(std::string_view text, const CellRules& rules, std::size_t index,
                                                Oddities& oddities) {
  if (text.empty()) return hole;
  if (const std::optional<double> number = parse_short_decimal(text, rules.decimal)) return *number;
  if (rules.decimal == '.' || text.find('.') == std::string_view::npos) {
    if (const std::optional<double> number = parse_plain_number(text)) return *number;
  }
  const ParsedCell cell = parse_cell(text, rules.decimal);
  if (cell.kind == CellKind::missing) return hole;
  // Among times, "+1 lap" is not one second.
  const bool is_annotated = cell.kind == CellKind::annotated && !rules.is_duration;
  const bool is_rank = (cell.kind == CellKind::marked_rank || cell.kind == CellKind::range) && rules.takes_ranks;
  if (is_annotated) oddities.annotated.add({1, index});
  if (cell.kind == CellKind::number || is_annotated || is_rank ||
      (cell.kind == CellKind::duration && rules.is_duration)) {
    return cell.value;
  }
  oddities.unread.add({1, index});
  return hole;
}

// The rows [begin, end) of one metric.
Oddities read_cells(const Table& table, const MetricColumns& source, const CellRules& rules, std::size_t begin,
                    std::size_t end, double* values) {
  Oddities found;
  for (std::size_t row = begin, index = row * source.by_slot.size(); row < end; ++row) {
    for (const std::size_t column : source.by_slot) {
      values[index] = read_value(table.cell(row, column), rules, index, found);
      found.values += !is_hole(values[index++]);
    }
  }
  return found;
}

// The same, but numbers are copied. An infinite one goes by its text, so that it is reported as in a file.
Oddities read_cells_in_memory(const Table& table, const MetricColumns& source, const CellRules& rules,
                              std::size_t begin, std::size_t end, double* values) {
  Oddities found;
  const std::size_t slots = source.by_slot.size();
  for (std::size_t slot = 0; slot < slots; ++slot) {
    const std::size_t column = source.by_slot[slot];
    const MemoryCells* const typed = table.grid.numbers_in(column);
    const double* const numbers = typed != nullptr ? typed->numbers().data() : nullptr;
    for (std::size_t row = begin, index = row * slots + slot; row < end; ++row, index += slots) {
      const double number = numbers != nullptr ? numbers[table.row_in_memory(row)] : hole;
      values[index] = std::isfinite(number) ? number : read_value(table.cell(row, column), rules, index, found);
      found.values += !is_hole(values[index]);
    }
  }
  return found;
}

void report_oddities(const Columns& columns, const MetricColumns& source, const Metric& metric,
                     const Oddities& oddities, const Context& context) {
  const auto quote = [&](const OddCells& cells) {
    const std::size_t slots = source.by_slot.size();
    return columns.table().quote_cell(cells.first / slots, source.by_slot[cells.first % slots]);
  };
  if (oddities.unread.count > 0) {
    const Profile& profile = columns.profile(source.by_slot[oddities.unread.first % source.by_slot.size()]);
    const bool is_text = !context.options.metrics.empty() && source.by_slot.size() == 1 && !profile.is_numeric() &&
                         names_rank(source.name) != Hint::strong;
    if (is_text && oddities.values < oddities.unread.count) {
      throw Error(fmt::format("{} is not a number, like most of that column. Choose another with --metrics.",
                              quote(oddities.unread)));
    }
    const std::size_t slots = source.by_slot.size();
    const std::string_view text =
        columns.table().cell(oddities.unread.first / slots, source.by_slot[oddities.unread.first % slots]);
    context.warn(fmt::format(
        "{} is not a number. Read as holes: {}.{}", quote(oddities.unread), counted(oddities.unread.count, "such cell"),
        parse_cell(text).kind == CellKind::marked_rank ? " If the values are ranks, use --ranks." : ""));
  }
  if (metric.holds_ranks && names_rank(source.name) == Hint::none && !context.options.ranks) {
    context.warn(fmt::format("{}: \"{}\" is written like ranks, with ties or bands. A band counts as its lower end.",
                             columns.table().grid.file, source.name));
  }
  if (oddities.annotated.count > 0) {
    context.warn(fmt::format("{} has a unit, a flag or a margin, which is ignored in {}.", quote(oddities.annotated),
                             counted(oddities.annotated.count, "such cell")));
  }
}

}  // namespace

std::vector<Metric> read_values(const Columns& columns, const std::vector<MetricColumns>& sources, CellTally& tally,
                                const Context& context) {
  const Table& table = columns.table();
  const std::size_t slots = sources[0].by_slot.size();
  const std::vector<char> marks = choose_decimal_marks(table, sources, context);
  std::vector<CellRules> rules;
  std::vector<Metric> metrics;
  for (std::size_t index = 0; index < sources.size(); ++index) {
    rules.push_back(rules_for(columns, sources[index], marks[index], context));
    metrics.push_back({.name = sources[index].name,
                       .holds_ranks = rules.back().shows_rank_marks,
                       .is_duration = rules.back().is_duration});
  }
  const std::size_t cells = table.row_count() * slots * metrics.size();
  run_in_parallel("Reading numbers", metrics.size(), cells, context.progress,
                  [&](std::size_t index) { metrics[index].values = large_vector<double>(table.row_count() * slots); });

  // A block of rows stays in cache while each metric takes its cells from it.
  const std::size_t block_rows = std::max<std::size_t>(1, 16384 / table.column_count());
  std::vector<Oddities> oddities(sources.size());
  std::mutex oddities_mutex;
  const auto read = table.grid.is_in_memory() ? read_cells_in_memory : read_cells;
  const std::size_t blocks = (table.row_count() - 1) / block_rows + 1;
  run_in_parallel("Reading numbers", blocks, cells, context.progress, [&](std::size_t block) {
    const std::size_t end = std::min(table.row_count(), (block + 1) * block_rows);
    for (std::size_t metric = 0; metric < sources.size(); ++metric) {
      const Oddities found =
          read(table, sources[metric], rules[metric], block * block_rows, end, metrics[metric].values.data());
      const std::lock_guard lock(oddities_mutex);
      oddities[metric].unread.add(found.unread);
      oddities[metric].annotated.add(found.annotated);
      oddities[metric].values += found.values;
    }
  });
  for (std::size_t index = 0; index < sources.size(); ++index) {
    report_oddities(columns, sources[index], metrics[index], oddities[index], context);
    if (sources[index].by_slot[0] < table.added_columns) continue;
    tally.values += oddities[index].values;
    const OddCells& unread = oddities[index].unread;
    if (unread.count == 0) continue;
    const std::string_view example = table.cell(unread.first / slots, sources[index].by_slot[unread.first % slots]);
    tally.leave_out("cells that are not numbers", unread.count, excerpt(example));
  }
  return metrics;
}

}  // namespace rankscope::importing

#include <algorithm>
#include <mutex>

#include <fmt/format.h>

#include "engine/core/large_buffers.h"
#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/short_decimals.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/parallel.h"
#include "engine/import/records/records.h"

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
  std::map<std::string, std::size_t> units;  // how many cells have each
  std::vector<std::pair<std::size_t, double>> band_ends;
  std::vector<std::pair<std::size_t, double>> margins;
};

CellRules rules_for(const Columns& columns, const MetricColumns& metric, char decimal, const Context& context) {
  Profile profile;
  for (const std::size_t column : metric.by_slot) {
    if (column != no_column) profile += columns.profile(column);
  }
  const bool shows_rank_marks = !profile.has_fractions() && profile.durations == 0 &&
                                profile.marked_ranks + profile.ranges > std::max<std::size_t>(1, profile.numbers / 50);
  return {.decimal = decimal,
          .is_duration = profile.durations > 0 && profile.durations * 4 >= profile.numbers,
          .takes_ranks = shows_rank_marks || context.options.ranks || names_rank(metric.name) != Hint::none,
          .shows_rank_marks = shows_rank_marks};
}

double read_value(std::string_view text, const CellRules& rules, std::size_t index, Oddities& oddities) {
  if (text.empty()) return hole;
  if (const std::optional<double> number = parse_short_decimal(text, rules.decimal)) return *number;
  if (rules.decimal == '.' || text.find('.') == std::string_view::npos) {
    if (const std::optional<double> number = parse_plain_number(text)) return *number;
  }
  const ParsedCell cell = parse_cell(text, rules.decimal);
  if (cell.kind == CellKind::missing) return hole;
  // Among times, "120 ms" is one too, but "+1 lap" is not.
  const std::optional<Unit> unit = rules.is_duration ? find_unit(cell.unit) : std::nullopt;
  if (unit && unit->quantity == "time") return std::clamp(cell.value * unit->size, -1e300, 1e300);
  const bool is_annotated = cell.kind == CellKind::annotated && !rules.is_duration;
  const bool is_rank = (cell.kind == CellKind::marked_rank || cell.kind == CellKind::range) && rules.takes_ranks;
  if (is_annotated && cell.margin) oddities.margins.emplace_back(index, *cell.margin);
  if (is_annotated && !cell.margin) oddities.annotated.add({1, index});
  if (is_rank && cell.kind == CellKind::range) oddities.band_ends.emplace_back(index, cell.band_end);
  if (!cell.unit.empty() && !rules.is_duration) ++oddities.units[cell.unit];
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
  const CellReader cells(table);
  const std::size_t slots = source.by_slot.size();
  ShortDecimals batch;
  for (std::size_t slot = 0; slot < slots; ++slot) {
    const std::size_t column = source.by_slot[slot];
    for (std::size_t first = begin; first < end; first += ShortDecimals::capacity) {
      const std::size_t count = std::min(ShortDecimals::capacity, end - first);
      for (std::size_t at = 0; at < count; ++at) {
        const std::string_view text = cells.untrimmed(first + at, column);
        if (cells.offset_after(text) >= ShortDecimals::word_bytes) {
          batch.set(at, text);
        } else {
          batch.sizes[at] = 0;
        }
      }
      batch.parse(count, rules.decimal);
      found.values += count;
      for (std::size_t at = 0, index = first * slots + slot; at < count; ++at, index += slots) {
        values[index] = batch.values[at];
        if (!is_hole(values[index])) continue;
        values[index] = read_value(trim(cells.untrimmed(first + at, column)), rules, index, found);
        found.values -= static_cast<std::size_t>(is_hole(values[index]));
      }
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
    const double* const numbers = typed != nullptr ? typed->numbers.data() : nullptr;
    for (std::size_t row = begin, index = row * slots + slot; row < end; ++row, index += slots) {
      const double number = numbers != nullptr ? numbers[table.row_in_memory(row)] : hole;
      values[index] = std::isfinite(number) ? number : read_value(table.cell(row, column), rules, index, found);
      found.values += !is_hole(values[index]);
    }
  }
  return found;
}

// Into the commonest unit. Returns whether there was more than one; flags, such as "p" for provisional, are none.
bool settle_units(const Table& table, const MetricColumns& source, char decimal, const Oddities& oddities,
                  Records& records, std::vector<double>& values, const Context& context) {
  std::vector<std::string> units;
  std::size_t cells = 0;
  for (const auto& [unit, count] : oddities.units) {
    const bool is_plural =
        unit.ends_with('s') && !find_unit(unit) && oddities.units.contains(unit.substr(0, unit.size() - 1));
    if (is_plural || (unit.size() < 3 && is_lower(unit[0]) && !find_unit(unit))) continue;
    units.push_back(unit);
    cells += count;
  }
  if (units.size() < 2 || cells * 2 < oddities.values || context.options.units == Units::ignore) return false;
  const std::string target =
      std::ranges::max(units, {}, [&](const std::string& unit) { return oddities.units.at(unit); });
  if (!all_convert(units, target)) {
    records.doubts.push_back(doubt_of_units(source.name, units, table.grid.file, context));
    return true;
  }
  const std::size_t slots = source.by_slot.size();
  for (std::size_t index = 0; index < values.size(); ++index) {
    const ParsedCell cell = parse_cell(table.cell(index / slots, source.by_slot[index % slots]), decimal);
    values[index] = converted(values[index], cell.unit, target);
  }
  context.decide("units", fmt::format("{} is converted to {}", source.name, target));
  return true;
}

void add_margins(const std::string& owner, const Oddities& oddities, std::size_t size, std::vector<Metric>& metrics) {
  Metric margins{.name = owner + std::string(margin_suffix), .values = std::vector(size, hole), .holds_errors = true};
  for (const auto& [record, margin] : oddities.margins) margins.values[record] = margin;
  if (!contains(metrics, margins.name, &Metric::name)) metrics.push_back(std::move(margins));
}

void add_doubts(const Columns& columns, const MetricColumns& source, const Oddities& oddities, Records& records,
                const Context& context) {
  const std::size_t slots = source.by_slot.size();
  const auto column_of = [&](const OddCells& cells) { return source.by_slot[cells.first % slots]; };
  const auto add = [&](CellDoubt::Cause cause, const OddCells& cells, const std::string& text) {
    records.doubts.push_back(
        {source.name, cause, {columns.table().quote_cell(cells.first / slots, column_of(cells)) + text}, cells.count});
  };
  if (const OddCells& unread = oddities.unread; unread.count > 0) {
    const bool is_text = !context.options.metrics.empty() && slots == 1 &&
                         !columns.profile(column_of(unread)).is_numeric() && names_rank(source.name) != Hint::strong;
    if (is_text && oddities.values < unread.count) {
      refuse("{} is not a number, like most of that column. Choose another with --metrics.",
             columns.table().quote_cell(unread.first, column_of(unread)));
    }
    const bool is_rank =
        parse_cell(columns.table().cell(unread.first / slots, column_of(unread))).kind == CellKind::marked_rank;
    add(CellDoubt::Cause::unread, unread,
        fmt::format(" is not a number{}. Read as holes: ", is_rank ? ", unless you give --ranks" : ""));
  }
  if (oddities.annotated.count > 0)
    add(CellDoubt::Cause::annotated, oddities.annotated, " has a unit, a flag or a margin, which is ignored in ");
}

}  // namespace

CellDoubt doubt_of_units(const std::string& column, const std::vector<std::string>& units, std::string_view file,
                         const Context& context) {
  return {
      column,
      CellDoubt::Cause::units,
      {fmt::format(
           "{}: \"{}\" has values in {}, which cannot be converted into each other. Write them in one unit, or choose.",
           file, column, list_names(units, 6)),
       {{"Compare the numbers as they are", context.with(&ImportOptions::units, Units::ignore)}}}};
}

void read_values(const Columns& columns, const std::vector<MetricColumns>& sources, Records& records, CellTally& tally,
                 const Context& context) {
  const Table& table = columns.table();
  const std::size_t slots = sources[0].by_slot.size();
  const std::vector<char> marks = choose_decimal_marks(table, sources, records.doubts, context);
  std::vector<CellRules> rules;
  std::vector<Metric>& metrics = records.metrics;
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
      for (const auto& [unit, count] : found.units) oddities[metric].units[unit] += count;
      std::ranges::copy(found.band_ends, std::back_inserter(oddities[metric].band_ends));
      std::ranges::copy(found.margins, std::back_inserter(oddities[metric].margins));
    }
  });
  for (std::size_t index = 0; index < sources.size(); ++index) {
    if (settle_units(table, sources[index], marks[index], oddities[index], records, metrics[index].values, context)) {
      oddities[index].annotated = {};
    } else if (!oddities[index].margins.empty()) {
      add_margins(sources[index].name, oddities[index], metrics[index].values.size(), metrics);
    }
    add_doubts(columns, sources[index], oddities[index], records, context);
    if (!oddities[index].band_ends.empty())
      records.band_ends.push_back({sources[index].name, std::vector(cells / sources.size(), hole)});
    for (const auto& [record, end] : oddities[index].band_ends) records.band_ends.back().values[record] = end;
    if (sources[index].by_slot[0] < table.added_columns) continue;
    tally.values += oddities[index].values;
    const OddCells& unread = oddities[index].unread;
    if (unread.count == 0) continue;
    const std::string_view example = table.cell(unread.first / slots, sources[index].by_slot[unread.first % slots]);
    tally.leave_out("cells that are not numbers", unread.count, excerpt(example));
  }
}

}  // namespace rankscope::importing


#include "engine/core/names.h"
#include "engine/core/parallel_scans.h"
#include "engine/import/records/records.h"

namespace rankscope::importing {

void account_for_cells(const Table& table, const std::vector<ColumnRole>& roles,
                       const std::map<std::size_t, std::string_view>& reasons, const CellTally& numbers,
                       const Context& context) {
  CellTally& tally = context.report.cells;
  tally += table.tally;
  tally += numbers;
  const std::vector<std::size_t> counts = count_cells_by_column(table);
  std::map<ColumnRole, std::size_t> cells;
  for (std::size_t column = table.added_columns; column < roles.size(); ++column) {
    cells[roles[column]] += counts[column];
    if (roles[column] == ColumnRole::ignored && counts[column] > 0)
      tally.leave_out(reasons.contains(column) ? reasons.at(column) : "columns that a league table does not use",
                      counts[column], table.names[column]);
  }
  using enum ColumnRole;
  tally.names += cells[item] + cells[metric_name] + cells[home_team] + cells[away_team];
  tally.steps += cells[time];
  tally.attributes += cells[attribute];
  const std::size_t among_numbers = cells[metric] + cells[step] + cells[item_values] + cells[score] + cells[tie_order];
  tally.holes += among_numbers - numbers.accounted_for();
  tally.leave_out("cells beyond the header", counts.back());
}

std::size_t count_values(const Records& records, std::size_t record) {
  return std::ranges::count_if(
      records.metrics, [&](const Metric& metric) { return !is_hole(metric.values[record]) && !holds_margins(metric); });
}

void drop_record(Records& records, std::size_t record, std::string_view reason, std::string_view example,
                 const Context& context) {
  context.report.cells.leave_out_values(reason, count_values(records, record), example);
  records.item.codes[record] = no_text;
}

void erase_dropped(Records& records) {
  if (count_equal(records.item.codes, no_text) == 0) return;
  const std::vector<std::uint32_t> items = records.item.codes;
  const auto erase = [&](auto& column) {
    std::size_t kept = 0;
    for (std::size_t record = 0; record < column.size(); ++record) {
      column[kept] = column[record];
      kept += items[record] != no_text;
    }
    column.resize(kept);
  };
  for (TextColumn* column : {&records.item, &records.step, &records.series, &records.part}) erase(column->codes);
  for (TextColumn& column : records.attributes) erase(column.codes);
  for (Metric& metric : records.metrics) erase(metric.values);
  for (Metric& ends : records.band_ends) erase(ends.values);
  if (records.size() == 0) refuse("{} has no row with an item, a step and a number.", records.file);
}

void note_empty(const std::vector<std::string>& names, std::string_view noun, const Records& records,
                const Context& context) {
  if (names.empty()) return;
  context.note("{}: {} without any value {} left out: {}.", records.file, counted(names.size(), noun),
               names.size() == 1 ? "is" : "are", list_names(names, 4));
}

}  // namespace rankscope::importing

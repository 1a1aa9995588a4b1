#include "engine/import/records/records.h"

#include <ranges>

#include <fmt/format.h>

#include "engine/core/large_buffers.h"
#include "engine/core/parallel_scans.h"
#include "engine/import/cells/label_order.h"
#include "engine/import/cells/moments.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"

namespace rankscope::importing {
namespace {

TextColumn join_columns(Columns& columns, const ColumnList& parts) {
  TextColumn joined = columns.take_text(parts[0]);
  for (std::size_t index = 1; index < parts.size(); ++index) joined = join_texts(joined, columns.text(parts[index]));
  return joined;
}

// From a code for each row to one for each slot of each row.
TextColumn repeat_for_slots(TextColumn column, std::size_t slots) {
  if (slots == 1) return column;
  std::vector<std::uint32_t> codes;
  reserve_large(codes, column.codes.size() * slots);
  for (const std::uint32_t code : column.codes) codes.insert(codes.end(), slots, code);
  column.codes = std::move(codes);
  return column;
}

// From a code for each slot to one for each slot of each row.
TextColumn repeat_for_rows(TextColumn column, std::size_t rows) {
  const std::vector<std::uint32_t> row = std::exchange(column.codes, {});
  reserve_large(column.codes, rows * row.size());
  for (std::size_t index = 0; index < rows; ++index) column.codes.insert(column.codes.end(), row.begin(), row.end());
  return column;
}

// Merged cells, and people who type tables, give a step only in the first of its rows.
void fill_down(TextColumn& steps, const Table& table, const Context& context) {
  const std::size_t blanks = count_equal(steps.codes, no_text);
  if (steps.codes[0] == no_text || blanks * 2 < steps.codes.size()) return;
  for (std::size_t row = 1; row < steps.codes.size(); ++row) {
    if (steps.codes[row] == no_text) steps.codes[row] = steps.codes[row - 1];
  }
  context.warn("{}: column \"{}\" is mostly empty, so each step is carried down to the rows below it.", table.grid.file,
               steps.name);
}

// "row 1", "row 2" and so on, for a table whose rows have no names.
TextColumn number_rows(std::string_view prefix, std::size_t rows) {
  const auto name = [&](std::size_t row) { return fmt::format("{}{}", prefix, row + 1); };
  return {.values = mapped(indices(rows), name), .codes = index_list(rows)};
}

// Jan and 2020 give Jan 2020. Months that run over New Year, as a season's do, go on into the next year.
TextColumn add_years(const TextColumn& parts, const TextColumn& years) {
  const auto times = mapped(parts.values, [](const std::string& part) { return parse_moment(part)->time; });
  const double cycle = parse_moment(parts.values[0])->cycle;
  const std::vector<double> unwrapped = cycle > 0 ? unwrap_cycle(times, cycle).value_or(times) : times;
  TextColumn steps = combine_texts(parts, years, [&](std::size_t record) {
    const std::uint32_t part = parts.codes[record];
    const std::optional<Moment> year = parse_moment(text_at(years, record));
    if (part == no_text || !year) return std::string();
    return fmt::format("{} {}", parts.values[part], year->time + (unwrapped[part] > times[part] ? 1 : 0));
  });
  steps.name = parts.name;
  return steps;
}

void warn_of_blanks(const TextColumn& column, const Table& table, std::string_view kind, const Context& context) {
  const std::size_t blanks = count_equal(column.codes, no_text);
  if (blanks == 0) return;
  const auto first = std::ranges::find(column.codes, no_text);
  context.warn("{}: column \"{}\" names no {}. Left out: {}.", table.locate(first - column.codes.begin()), column.name,
               kind, counted(blanks, "such row"));
}

TextColumn read_items(Columns& columns, const Plan& plan, const FileLabel& label, const Context& context) {
  const Table& table = columns.table();
  if (plan.layout == Layout::transposed) return repeat_for_rows(coded_column(plan.slot_names), table.row_count());
  TextColumn names = plan.key.item.empty()
                         ? number_rows(label.is_alone ? "row " : label.source + " ", table.row_count())
                         : columns.take_text(plan.key.item[0]);
  if (context.options.item_columns.size() < 2) warn_of_blanks(names, table, "item", context);
  return repeat_for_slots(std::move(names), plan.metrics[0].by_slot.size());
}

// What each row says of its step, for each slot of the row.
TextColumn read_row_steps(Columns& columns, const Plan& plan, const FileLabel& label, const Context& context) {
  const Table& table = columns.table();
  TextColumn labels = !plan.time.empty()                  ? read_step_labels(columns, plan.time)
                      : plan.layout == Layout::transposed ? number_rows("", table.row_count())
                                                          : constant_column(label.step, table.row_count());
  if (plan.layout != Layout::transposed) fill_down(labels, table, context);
  warn_of_blanks(labels, table, "step", context);
  return repeat_for_slots(std::move(labels), plan.metrics[0].by_slot.size());
}

TextColumn read_steps(Columns& columns, const Plan& plan, const FileLabel& label, const Context& context) {
  const bool is_wide = plan.layout == Layout::wide;
  TextColumn steps = is_wide ? repeat_for_rows(coded_column(plan.slot_names), columns.table().row_count())
                             : read_row_steps(columns, plan, label, context);
  if (is_wide && !plan.time.empty()) return add_years(steps, read_row_steps(columns, plan, label, context));
  const bool names_year = label.names_step && parse_moment(label.step).value_or(Moment()).is_year();
  if (!names_year || !are_parts_of_year(steps.values)) return steps;
  return add_years(steps, constant_column(label.step, steps.codes.size()));
}

void read_series(Columns& columns, const ColumnList& parts, Records& records, const Context& context) {
  const ColumnList sources = filtered(parts, [&](std::size_t column) { return names_source(columns.name(column)); });
  const TextColumn series = join_columns(columns, parts);
  warn_of_blanks(series, columns.table(), "metric", context);
  const TextColumn source = sources.empty() ? TextColumn() : join_columns(columns, sources);
  std::vector<bool> is_known(series.values.size());
  for (std::size_t row = 0; row < source.codes.size(); ++row) {
    if (source.codes[row] == no_text || is_known[series.codes[row]]) continue;
    is_known[series.codes[row]] = true;
    records.source_of_series[text_at(series, row)] = text_at(source, row);
  }
  records.series = repeat_for_slots(series, records.size() / series.codes.size());
}

// A row that describes the items of a transposed table, such as their countries.
TextColumn read_description(const Table& table, std::size_t grid_row, const Plan& plan) {
  const auto cell = [&](std::size_t column) { return clean_text(table.grid.cell(grid_row, column)); };
  TextColumn described = repeat_for_rows(coded_column(plan.metrics[0].by_slot, cell), table.row_count());
  described.name = cell(0);
  return described;
}

}  // namespace

RowGroups contests_of(const Records& records) {
  return records.series.codes.empty() ? groups_of(records.step)
                                      : combine(groups_of(records.step), groups_of(records.series));
}

void add_name_part(Records& records, const TextColumn& part) {
  const auto is_wordy = [](const TextColumn& column) {
    const auto has_space = [](const std::string& text) { return text.find(' ') != std::string::npos; };
    return 4 * std::ranges::count_if(column.values, has_space) > std::ssize(column.values);
  };
  TextColumn names = join_texts(records.item, part);
  // Parts of one word each, such as a first and a last name, read well without a dash between them.
  if (is_wordy(part) || (records.item_labels.empty() && is_wordy(records.item))) {
    recode(records.item, [&](const std::string& name) {
      return records.item_labels.contains(name) ? records.item_labels[name] : name;
    });
    const TextColumn dashed = join_texts(records.item, part, " – ");
    std::vector<std::uint32_t> label_of(names.values.size(), no_text);
    for (std::size_t record = 0; record < records.size(); ++record) {
      if (names.codes[record] != no_text) label_of[names.codes[record]] = dashed.codes[record];
    }
    for (std::size_t name = 0; name < label_of.size(); ++name)
      records.item_labels[names.values[name]] = dashed.values[label_of[name]];
  }
  records.item = std::move(names);
}

Records read_records(Columns& columns, const Plan& plan, const FileLabel& label, const Context& context) {
  const Table& table = columns.table();
  const std::size_t rows = table.row_count();
  const std::size_t slots = plan.metrics[0].by_slot.size();
  check_limit(plan.metrics.size(), context.limits.metrics, table.grid.file, "metrics");
  check_limit(rows * slots * (plan.metrics.size() + plan.attributes.size() / 2), context.limits.values, table.grid.file,
              "values");
  std::vector<MetricColumns> sources = plan.metrics;
  if (plan.tie_order) sources.push_back({table.names[*plan.tie_order], {*plan.tie_order}});
  CellTally numbers;
  Records records{.file = table.grid.file};
  read_values(columns, sources, records, numbers, context);
  account_for_cells(table, plan.roles, plan.left_out, numbers, context);

  records.item = read_items(columns, plan, label, context);
  for (const std::size_t part : plan.key.item | std::views::drop(1))
    add_name_part(records, repeat_for_slots(columns.text(part), slots));
  if (plan.key.namesakes) records.namesake_ids = table.names[*plan.key.namesakes];
  records.step = read_steps(columns, plan, label, context);
  if (table.grid.is_in_memory() && plan.time.size() == 1 && table.grid.in_memory[plan.time[0]]->has_ordered_labels)
    records.ordered_steps = table.grid.in_memory[plan.time[0]]->labels;
  if (!plan.key.series.empty()) read_series(columns, plan.key.series, records, context);
  columns.read_texts(plan.attributes);
  for (const std::size_t column : plan.attributes)
    records.attributes.push_back(repeat_for_slots(columns.take_text(column), slots));
  records.name_parts = picked(table.names, plan.key.parts);
  for (const std::size_t row : plan.layout == Layout::transposed ? table.descriptions : std::vector<std::size_t>()) {
    TextColumn described = read_description(table, row, plan);
    if (!find_column(records.attributes, described.name)) records.attributes.push_back(std::move(described));
  }
  return records;
}

}  // namespace rankscope::importing

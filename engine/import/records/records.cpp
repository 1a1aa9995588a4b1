#include "engine/import/records/records.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/large_buffers.h"
#include "engine/import/layout/time_columns.h"
#include "engine/import/records/values.h"

namespace rankscope::importing {
namespace {

TextColumn join_columns(Columns& columns, const ColumnList& parts) {
  TextColumn joined = columns.take_text(parts[0]);
  for (std::size_t index = 1; index < parts.size(); ++index) joined = join_texts(joined, columns.text(parts[index]));
  return joined;
}

// From each joined name to the same with dashes between its parts. Parts of one word each, such as a first and a last
// name, read well as they are, and give nothing.
ItemLabels label_joined_names(Columns& columns, const ColumnList& parts) {
  const auto is_wordy = [&](std::size_t part) {
    const std::vector<std::string>& values = columns.text(part).values;
    const auto has_space = [](const std::string& text) { return text.find(' ') != std::string::npos; };
    return 4 * std::ranges::count_if(values, has_space) > std::ssize(values);
  };
  ItemLabels labels;
  if (parts.size() < 2 || std::ranges::none_of(parts, is_wordy)) return labels;
  TextColumn names = columns.text(parts[0]);
  TextColumn dashed = names;
  for (std::size_t index = 1; index < parts.size(); ++index) {
    names = join_texts(names, columns.text(parts[index]));
    dashed = join_texts(dashed, columns.text(parts[index]), " – ");
  }
  std::vector<bool> is_done(names.values.size());
  for (std::size_t row = 0; row < names.codes.size(); ++row) {
    if (names.codes[row] == no_text || is_done[names.codes[row]]) continue;
    is_done[names.codes[row]] = true;
    labels.emplace(names.values[names.codes[row]], dashed.values[dashed.codes[row]]);
  }
  return labels;
}

// Adds the id to the names that several ids share, and to no others.
TextColumn separate_namesakes(const TextColumn& names, TextColumn ids) {
  std::vector<std::uint32_t> first_id(names.values.size(), no_text);
  std::vector<bool> is_shared(names.values.size());
  for (std::size_t row = 0; row < names.codes.size(); ++row) {
    const std::uint32_t name = names.codes[row];
    if (name == no_text || ids.codes[row] == no_text) continue;
    if (first_id[name] == no_text) first_id[name] = ids.codes[row];
    if (first_id[name] != ids.codes[row]) is_shared[name] = true;
  }
  for (std::size_t row = 0; row < names.codes.size(); ++row) {
    if (names.codes[row] == no_text || !is_shared[names.codes[row]]) ids.codes[row] = no_text;
  }
  for (std::string& id : ids.values) id = fmt::format("({})", id);
  return join_texts(names, ids);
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

TextColumn repeat_for_rows(const std::vector<std::string>& slot_names, std::size_t rows) {
  TextColumn column;
  TextCoder coder(column);
  std::vector<std::uint32_t> row;
  row.reserve(slot_names.size());
  for (const std::string& name : slot_names) row.push_back(coder.code_of(name));
  reserve_large(column.codes, rows * row.size());
  for (std::size_t index = 0; index < rows; ++index) column.codes.insert(column.codes.end(), row.begin(), row.end());
  return column;
}

// Merged cells, and people who type tables, give a step only in the first of its rows.
void fill_down(TextColumn& steps, const Table& table, const Context& context) {
  const auto blanks = static_cast<std::size_t>(std::ranges::count(steps.codes, no_text));
  if (steps.codes[0] == no_text || blanks * 2 < steps.codes.size()) return;
  for (std::size_t row = 1; row < steps.codes.size(); ++row) {
    if (steps.codes[row] == no_text) steps.codes[row] = steps.codes[row - 1];
  }
  context.warn(fmt::format("{}: column \"{}\" is mostly empty, so each step is carried down to the rows below it.",
                           table.grid.file, steps.name));
}

void warn_of_blanks(const TextColumn& column, const Table& table, std::string_view kind, const Context& context) {
  const auto first = std::ranges::find(column.codes, no_text);
  if (first == column.codes.end()) return;
  context.warn(fmt::format("{}: column \"{}\" names no {}. Left out: {}.", table.locate(first - column.codes.begin()),
                           column.name, kind, counted(std::count(first, column.codes.end(), no_text), "such row")));
}

}  // namespace

Records read_records(Columns& columns, const Plan& plan, const std::string& file_step, const Context& context) {
  const Table& table = columns.table();
  const std::size_t rows = table.row_count();
  const std::size_t slots = plan.metrics[0].by_slot.size();
  check_limit(plan.metrics.size(), context.limits.metrics, table.grid.file, "metrics");
  check_limit(rows * slots * (plan.metrics.size() + plan.attributes.size() / 2), context.limits.values, table.grid.file,
              "values");
  Records records{.file = table.grid.file, .metrics = read_values(columns, plan.metrics, context)};

  if (plan.layout == Layout::transposed) {
    records.item = repeat_for_rows(plan.slot_names, rows);
  } else {
    records.item_labels = label_joined_names(columns, plan.key.item);
    TextColumn names = join_columns(columns, plan.key.item);
    if (plan.key.namesakes) names = separate_namesakes(names, columns.text(*plan.key.namesakes));
    warn_of_blanks(names, table, "item", context);
    records.item = repeat_for_slots(std::move(names), slots);
  }
  if (plan.layout == Layout::wide) {
    records.step = repeat_for_rows(plan.slot_names, rows);
  } else {
    TextColumn labels = plan.time.empty() ? constant_column(file_step, rows) : read_step_labels(columns, plan.time);
    if (plan.layout == Layout::long_rows) fill_down(labels, table, context);
    warn_of_blanks(labels, table, "step", context);
    records.step = repeat_for_slots(std::move(labels), slots);
  }
  if (!plan.key.series.empty()) {
    TextColumn series = join_columns(columns, plan.key.series);
    warn_of_blanks(series, table, "metric", context);
    records.series = repeat_for_slots(std::move(series), slots);
  }
  columns.read_texts(plan.attributes);
  for (const std::size_t column : plan.attributes) {
    records.attributes.push_back(repeat_for_slots(columns.take_text(column), slots));
  }
  return records;
}

}  // namespace rankscope::importing

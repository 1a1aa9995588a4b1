#include "engine/import/formats/memory.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/large_buffers.h"
#include "engine/import/formats/grid.h"

namespace rankscope::importing {
namespace {

// As in a sheet, a row ends with its last cell, and one without any is left out.
void index_rows(const MemoryColumns& columns, Grid& grid) {
  const std::size_t rows = columns.front()->size();
  reserve_large(grid.row_begin, rows + 2);
  reserve_large(grid.row_line, rows + 1);
  grid.row_begin.push_back(columns.size());
  grid.row_line.push_back(0);
  for (std::size_t row = 0; row < rows; ++row) {
    std::size_t width = columns.size();
    while (width > 0 && !columns[width - 1]->has_cell(row)) --width;
    if (width == 0) continue;
    grid.row_begin.push_back(grid.row_begin.back() + width);
    grid.row_line.push_back(row + 1);
  }
}

}  // namespace

MemoryCells::MemoryCells(const MemoryColumn& column, std::string_view file)
    : name(clean_text(column.name)), group(clean_text(column.group)) {
  if (name.empty() || name == group) {
    name = std::exchange(group, "");
  } else if (!group.empty()) {
    name = group + " " + name;
  }
  if (const auto* const typed = std::get_if<MemoryNumbers>(&column.cells)) {
    holds_numbers = true;
    are_widened_ = typed->are_widened;
    numbers = typed->values;
    return;
  }
  const auto& texts = std::get<MemoryLabels>(column.cells);
  codes = texts.codes;
  holds_categories = texts.are_categories;
  has_ordered_labels = texts.are_ordered;
  labels.reserve(texts.labels.size());
  for (const std::string& label : texts.labels) labels.push_back(clean_text(label));
  if (!codes.empty() && std::ranges::max(codes) >= std::ssize(labels))
    refuse("In {}, the column \"{}\" has a code without a label.", file, excerpt(name));
}

std::size_t MemoryCells::count_cells() const {
  if (holds_numbers) return std::ranges::count_if(numbers, [](double number) { return !std::isnan(number); });
  const bool has_blank_label = std::ranges::any_of(labels, &std::string::empty);
  return std::ranges::count_if(
      codes, [&](std::int32_t code) { return code >= 0 && !(has_blank_label && labels[code].empty()); });
}

std::string MemoryCells::spell(double number) const {
  // Adding zero turns −0 into 0, which it equals.
  return typed_number(are_widened_ ? fmt::format("{}", static_cast<float>(number) + 0.0F)
                                   : fmt::format("{}", number + 0.0));
}

std::string_view MemoryCells::text(std::size_t row) const {
  if (!has_cell(row)) return {};
  if (!holds_numbers) return labels[codes[row]];
  const std::lock_guard lock(spellings_mutex_);
  std::string& spelling = spellings_[numbers[row]];
  if (spelling.empty()) spelling = spell(numbers[row]);
  return spelling;
}

Grid read_memory_table(const MemoryTable& table, const Context& context) {
  Grid grid{
      .file = table.name.empty() ? "data" : clean_text(table.name), .row_noun = "row", .starts_with_header = true};
  if (table.columns.empty()) refuse("{} has no columns.", grid.file);
  check_limit(table.columns.size(), context.limits.columns, grid.file, "columns");
  context.decide("format", "columns in memory");
  context.progress.begin("Reading", table.columns.size());
  for (const MemoryColumn& column : table.columns) {
    context.progress.throw_if_cancelled();
    grid.in_memory.push_back(std::make_shared<const MemoryCells>(column, grid.file));
    context.progress.advance();
  }
  const MemoryCells& first = *grid.in_memory.front();
  for (const auto& column : grid.in_memory) {
    if (column->size() == first.size()) continue;
    refuse("In {}, the column \"{}\" has {}, but \"{}\" has {}.", grid.file, excerpt(column->name),
           counted(column->size(), "cell"), excerpt(first.name), first.size());
  }
  check_limit(first.size() * grid.in_memory.size(), context.limits.cells, grid.file, "cells");
  index_rows(grid.in_memory, grid);
  return grid;
}

}  // namespace rankscope::importing

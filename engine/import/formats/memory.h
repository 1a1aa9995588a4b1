#pragma once

#include <cmath>
#include <mutex>
#include <unordered_map>

#include "engine/import/context.h"
#include "engine/import/memory_table.h"

namespace rankscope::importing {

// A column of a MemoryTable, read in place. Rows count from 0, and any thread may call.
struct MemoryCells {
  std::string name;  // the column's name after its group's, as a header of several rows gives it
  std::string group;
  bool holds_numbers = false;
  bool holds_categories = false;
  bool has_ordered_labels = false;
  std::span<const double> numbers;
  std::span<const std::int32_t> codes;
  std::vector<std::string> labels;

  MemoryCells(const MemoryColumn& column, std::string_view file);

  std::size_t size() const { return holds_numbers ? numbers.size() : codes.size(); }
  bool has_cell(std::size_t row) const {
    return holds_numbers ? !std::isnan(numbers[row]) : codes[row] >= 0 && !labels[codes[row]].empty();
  }
  std::size_t count_cells() const;
  // For detection, which looks at a sample, and for messages: a number is spelled when it is first asked for.
  // Whatever goes through all the rows should read `numbers` or `codes`.
  std::string_view text(std::size_t row) const;
  std::string spell(double number) const;

 private:
  bool are_widened_ = false;
  mutable std::mutex spellings_mutex_;
  mutable std::unordered_map<double, std::string> spellings_;
};

struct Grid;

// The grid reads the table's columns in place, so it must not outlive them.
Grid read_memory_table(const MemoryTable& table, const Context& context);

}  // namespace rankscope::importing

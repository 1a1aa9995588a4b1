#pragma once

#include <cmath>
#include <mutex>
#include <unordered_map>

#include "engine/import/context.h"
#include "engine/import/memory_table.h"

namespace rankscope::importing {

// A column of a MemoryTable, read in place. Rows count from 0, and any thread may call.
class MemoryCells {
 public:
  MemoryCells(const MemoryColumn& column, std::string_view file);

  // The column's name after its group's, as a header of several rows gives it.
  const std::string& name() const { return name_; }
  const std::string& group() const { return group_; }
  std::size_t size() const { return holds_numbers_ ? numbers_.size() : codes_.size(); }

  bool holds_numbers() const { return holds_numbers_; }
  std::span<const double> numbers() const { return numbers_; }
  std::span<const std::int32_t> codes() const { return codes_; }
  const std::vector<std::string>& labels() const { return labels_; }
  bool holds_categories() const { return holds_categories_; }
  bool has_ordered_labels() const { return has_ordered_labels_; }

  bool has_cell(std::size_t row) const {
    return holds_numbers_ ? !std::isnan(numbers_[row]) : codes_[row] >= 0 && !labels_[codes_[row]].empty();
  }
  std::size_t count_cells() const;
  // For detection, which looks at a sample, and for messages: a number is spelled when it is first asked for.
  // Whatever goes through all the rows should read numbers() or codes().
  std::string_view text(std::size_t row) const;
  std::string spell(double number) const;

 private:
  std::string name_;
  std::string group_;
  bool holds_numbers_ = false;
  bool are_widened_ = false;
  bool holds_categories_ = false;
  bool has_ordered_labels_ = false;
  std::span<const double> numbers_;
  std::span<const std::int32_t> codes_;
  std::vector<std::string> labels_;
  mutable std::mutex spellings_mutex_;
  mutable std::unordered_map<double, std::string> spellings_;
};

struct Grid;

// The grid reads the table's columns in place, so it must not outlive them.
Grid read_memory_table(const MemoryTable& table, const Context& context);

}  // namespace rankscope::importing

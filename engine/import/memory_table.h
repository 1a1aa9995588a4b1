#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace rankscope {

// NaN is a missing cell.
struct MemoryNumbers {
  std::span<const double> values;
  bool are_widened = false;  // from single precision, so that 0.1 as a name is not 0.10000000149
};

// Each row has the index of its label. A negative index or an empty label is a missing cell.
struct MemoryLabels {
  std::vector<std::string> labels;
  std::span<const std::int32_t> codes;
  bool are_categories = false;  // so they are no metric, even if they look like numbers
  bool are_ordered = false;     // as steps, the labels come in this order and not in that of the rows
};

struct MemoryColumn {
  std::string name;  // may be empty, as that of a file's column of row names
  std::variant<MemoryNumbers, MemoryLabels> cells;
  std::string group;  // what the upper levels of a header say of it
};

// A table that is in memory already. Its spans must stay valid and unchanged while it is imported.
struct MemoryTable {
  std::string name;  // stands for a file's name in titles and messages
  std::vector<MemoryColumn> columns;
};

}  // namespace rankscope

#pragma once

#include <string>
#include <variant>
#include <vector>

namespace rankscope {

// One column of a table that is in memory already. NaN and empty text are missing cells.
struct MemoryColumn {
  std::string name;
  std::variant<std::vector<double>, std::vector<std::string>> cells;
};

struct MemoryTable {
  std::string name;  // stands for a file's name in titles and messages
  std::vector<MemoryColumn> columns;
};

}  // namespace rankscope

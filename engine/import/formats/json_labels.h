#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/import/formats/grid.h"
#include "engine/import/formats/json_tree.h"

namespace rankscope::importing {

// The labels of a data frame's rows or columns, spelled as pandas would in CSV. A label has a part for each level of
// its axis.
class AxisLabels {
 public:
  // From keys, where pandas writes a label of several levels as Python does: "('points', 2019)".
  static AxisLabels of_keys(const std::vector<std::string_view>& keys);
  // From a list of scalars, or of lists with a scalar for each level.
  static AxisLabels of_list(const JsonTree& tree, JsonTree::Node list);

  std::size_t size() const { return levels_[0].size(); }
  const std::vector<std::vector<std::string>>& levels() const { return levels_; }
  // The parts of one label, with spaces between them.
  std::string joined(std::size_t index) const;

 private:
  void add(std::vector<std::string> parts);
  void spell_dates();

  std::vector<std::vector<std::string>> levels_ = {{}};
};

// pandas writes dates as milliseconds since 1970. This gives dates for each column that can hardly be anything else.
void spell_date_columns(Grid& grid, const Context& context);

}  // namespace rankscope::importing

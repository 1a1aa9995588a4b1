#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/import/formats/grid.h"
#include "engine/import/formats/json/json_tree.h"

namespace rankscope::importing {

// The labels of a data frame's rows or columns, spelled as pandas would in CSV. A label has a part in each level.
using AxisLevel = std::vector<std::string>;
using AxisLevels = std::vector<AxisLevel>;

// From keys, where pandas writes a label of several levels as Python does: "('points', 2019)".
AxisLevels levels_of_keys(const std::vector<std::string_view>& keys);
// From a list of scalars, or of lists with a scalar for each level.
AxisLevels levels_of_list(const JsonTree& tree, JsonNode list);
// The parts of one label, with spaces between them.
std::string joined_label(const AxisLevels& levels, std::size_t index);

// An object of objects does not say which of its two sets of keys names the columns. `members` are the inner objects,
// which all have the same keys and hold only scalars. Nothing if it is in doubt, and the choices give different items.
std::optional<bool> outer_keys_are_columns(const JsonTree& tree, const std::vector<JsonNode>& members,
                                           const AxisLevels& outer, const AxisLevels& inner);

// pandas writes dates as milliseconds since 1970. This gives dates for each column that can hardly be anything else.
void spell_date_columns(Grid& grid, const Context& context);

}  // namespace rankscope::importing

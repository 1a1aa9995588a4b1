#pragma once

#include "engine/import/formats/json_labels.h"

namespace rankscope::importing {

struct Orientation {
  bool outer_keys_are_columns = false;
  bool is_in_doubt = false;  // and the other choice would give other items
};

// An object of objects does not say which of its two sets of keys names the columns. `members` are the inner objects,
// which all have the same keys and hold only scalars.
Orientation choose_orientation(const JsonTree& tree, const std::vector<JsonTree::Node>& members,
                               const AxisLabels& outer, const AxisLabels& inner);

}  // namespace rankscope::importing

#pragma once

#include <string>
#include <vector>

#include "engine/import/formats/json_tree.h"

namespace rankscope::importing {

// A list beside the table that names the places in its series, as "years" does for each record's "values".
struct JsonSteps {
  JsonNode list = 0;
  std::vector<std::string> labels;  // empty if there is no such list
};

JsonSteps find_json_steps(const JsonTree& tree, JsonNode table);

}  // namespace rankscope::importing

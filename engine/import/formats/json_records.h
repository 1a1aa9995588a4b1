#pragma once

#include <string>

#include "engine/import/formats/grid.h"
#include "engine/import/formats/json_leftovers.h"
#include "engine/import/formats/json_tree.h"

namespace rankscope::importing {

// A list of containers, perhaps with nulls among them, or an object whose members all are containers and so are keyed
// records.
bool holds_records(const JsonTree& tree, JsonNode node);

// A header, and a row for each record in the list.
void write_json_records(const JsonTree& tree, JsonNode list, const std::vector<std::string>& steps, GridWriter& writer,
                        JsonLeftovers& leftovers, const std::string& file, const Context& context);

}  // namespace rankscope::importing

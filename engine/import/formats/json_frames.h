#pragma once

#include <string>

#include "engine/import/formats/grid.h"
#include "engine/import/formats/json_leftovers.h"
#include "engine/import/formats/json_tree.h"

// The shapes in which pandas and other libraries write a data frame. Each becomes the table that a CSV file would hold,
// with the index first.
namespace rankscope::importing {

// {"columns": […], "index": […], "data": [[…], …]}, or {"schema": {"fields": […]}, "data": [{…}, …]}
bool is_described_frame(const JsonTree& tree, JsonTree::Node node);
void write_described_frame(const JsonTree& tree, JsonTree::Node node, GridWriter& writer, JsonLeftovers& leftovers);

// {"name": ["A", "B"], "year": [2020, 2020]}, or {"A": {"2020": 1}, "B": {"2020": 2}} either way round.
bool is_keyed_frame(const JsonTree& tree, JsonTree::Node node);
void write_keyed_frame(const JsonTree& tree, JsonTree::Node node, const std::vector<std::string>& steps,
                       GridWriter& writer, const std::string& file, const Context& context);

}  // namespace rankscope::importing

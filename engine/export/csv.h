#pragma once

#include <span>
#include <string>

#include "engine/core/csv_writer.h"
#include "engine/core/progress.h"
#include "engine/data/dataset.h"

namespace rankscope {

// `item,step,<attributes>,<metrics>`, and for a league the order of its ties. No two are the same.
std::vector<std::string> export_headers(const Dataset& dataset);

// Writes those columns, with a row for each entry of the items. Unless it is empty, `last_header` heads one more
// column, whose cells are empty.
void write_export(const Dataset& dataset, std::span<const ItemIndex> items, const std::string& last_header,
                  CsvWriter& csv, Progress& progress);

}  // namespace rankscope

#pragma once

#include <span>
#include <string>

#include "engine/core/progress.h"
#include "engine/data/dataset.h"

namespace rankscope {

// Writes `item,step,<attributes>,<metrics>`, one row an entry, and for a league the order of its ties. It reads back
// to the same values, and in a spreadsheet no text runs as a formula.
void export_csv(const Dataset& dataset, std::span<const ItemIndex> items, const std::string& path, Progress& progress);

}  // namespace rankscope

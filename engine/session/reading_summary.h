#pragma once

#include "engine/session/session.h"

namespace rankscope {

// Whether nearly each step is the next month, stage or the like. Every third month is not "8 months running".
bool are_consecutive(std::span<const Step> steps, std::string_view noun);

// "317 songs over 65 weeks"
std::string describe_extent(const Dataset& dataset, const ImportReport& report);
// "317 songs over 65 weeks, ranked by position"
std::string describe_reading(const Session& session);

// A corner of the data, by which to tell one reading from another: a row of step labels that ends with the last step,
// and a row of scores for each of the items that lead then.
std::vector<std::vector<std::string>> preview_reading(const Session& session, std::size_t items, std::size_t steps);

// "1,240: 1,000 values, 200 names, 40 in headers"
std::string describe_tally(const CellTally& cells);
// "titles and notes: 12 cells (such as Source)"
std::string describe_left_out(const LeftOutCells& cells);

}  // namespace rankscope

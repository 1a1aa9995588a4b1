#pragma once

#include "engine/session/session.h"

namespace rankscope {

// "317 songs over 65 weeks, ranked by position"
std::string describe_reading(const Session& session);

// "1,240: 1,000 values, 200 names, 40 in headers"
std::string describe_tally(const CellTally& cells);
// "titles and notes: 12 cells (such as Source)"
std::string describe_left_out(const LeftOutCells& cells);

}  // namespace rankscope

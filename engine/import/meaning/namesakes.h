#pragma once

#include <cstdint>
#include <vector>

namespace rankscope::importing {

// The rows of one name at one step, in the order of their given ranks or else of the file.
using NamesakeValues = std::vector<double>;
using NamesakeNumbers = std::vector<std::uint32_t>;

// Says which of several items of one name each row belongs to, as a number from 0 that is not repeated within a step.
// The order of the rows decides, unless the values clearly say otherwise: a namesake that is missing at a step would
// hand its history to the next one.
std::vector<NamesakeNumbers> follow_namesakes(const std::vector<NamesakeValues>& steps);

}  // namespace rankscope::importing

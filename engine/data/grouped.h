#pragma once

#include <array>
#include <string_view>

#include "engine/data/dataset.h"

namespace rankscope {

// How the values of a group's members become the group's.
enum class GroupRule { median, mean, sum, count };
inline constexpr std::array<std::string_view, 4> group_rule_names = {"median", "mean", "sum", "count"};

// By entry: the attribute's code there or, where the cell is empty, at the item's nearest step before or else after.
std::vector<std::uint32_t> group_codes(const Dataset& dataset, const Attribute& attribute);

// The attribute's values as the items. Each metric's name says how it was made, as in "median gdp". An attribute stays
// if each group has one value of it. Throws Error.
Dataset dataset_of_groups(const Dataset& dataset, std::uint32_t attribute, GroupRule rule);

// By linear interpolation, as NumPy has it. There must be a value.
double quantile_of_sorted(std::span<const double> values, double share);

}  // namespace rankscope

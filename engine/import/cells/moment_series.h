#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "engine/import/cells/moments.h"

namespace rankscope::importing {

// By label; empty for one that is no time.
using Moments = std::vector<std::optional<Moment>>;

// Gives the indices of the labels in the order that the file has them in. It may take a pass over the file.
using FileOrder = std::function<const std::vector<std::uint32_t>&()>;

// Two in three of all labels, or more.
template <typename Test>
bool most_are(const Moments& moments, Test test) {
  const auto passes = [&](const std::optional<Moment>& moment) { return moment && std::invoke(test, *moment); };
  return !moments.empty() && std::ranges::count_if(moments, passes) * 3 >= std::ssize(moments) * 2;
}

template <typename Test>
bool all_parsed(const Moments& moments, Test test) {
  return std::ranges::all_of(
      moments, [&](const std::optional<Moment>& moment) { return !moment || std::invoke(test, *moment); });
}

// Those of the labels that have one.
std::vector<double> times_in_order(const Moments& moments, std::span<const std::uint32_t> order);

// Reads the labels of one column together. Where a label can be read in several ways, the way is taken in which the
// most labels are times, the file's order is an order of time, and the steps lie closest.
Moments read_moments(std::span<const std::string> labels, std::string_view column, DateOrder dates,
                     const FileOrder& file_order);

// From 0 to 1: how much distinct labels, in the file's order, look like steps. Dates have 1, and words next to nothing.
double sequence_strength(std::span<const std::string> labels, std::string_view column);

}  // namespace rankscope::importing

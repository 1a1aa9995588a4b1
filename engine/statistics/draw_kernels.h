#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace rankscope {

// So many items lie side by side, and are worked on at once.
inline constexpr std::size_t run_length = 16;
template <typename Number>
using ItemRun = std::array<Number, run_length>;

// `terms` has, for each run of `sums` in turn, one for each weight.
void weigh_terms(std::span<const ItemRun<double>> terms, std::span<const double> weights, std::span<double> sums);

// `least` has each item's least numbers so far, rising, and takes in those of `more`. It takes no branch, so for the
// few dozen that the tail of an interval needs it is several times as fast as a heap or a selection.
void keep_least(std::span<const ItemRun<std::int32_t>> more, std::span<ItemRun<std::int32_t>> least);

}  // namespace rankscope

#include "engine/data/number_sorter.h"

#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

namespace rankscope {

void NumberSorter::begin(std::size_t index_end) {
  keys_.resize(index_end);
  slots_.resize(index_end);
  spare_.resize(index_end);
  count_ = 0;
  lowest_ = std::numeric_limits<std::uint64_t>::max();
  highest_ = 0;
}

void NumberSorter::assign(std::span<const double> numbers, bool lowest_first) {
  begin(numbers.size());
  // Members would be read again after each store, since they have the keys' type.
  std::size_t count = 0;
  std::uint64_t lowest = lowest_;
  std::uint64_t highest = highest_;
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    if (std::isnan(numbers[index])) continue;
    const std::uint64_t key = keys_[index] = key_of(lowest_first ? numbers[index] : -numbers[index]);
    lowest = std::min(lowest, key);
    highest = std::max(highest, key);
    slots_[count++] = index;
  }
  count_ = count;
  lowest_ = lowest;
  highest_ = highest;
}

// 32 bits of the keys' range tell nearly all numbers apart. A radix sort of those is four times as fast, with AVX2,
// as Highway's vector sort of whole keys.
void NumberSorter::sort_by_prefix() {
  constexpr int digit_bits = 11;
  constexpr int digits = 3;
  constexpr std::size_t radix = std::size_t{1} << digit_bits;
  const int dropped_bits = std::max(0, 64 - std::countl_zero(highest_ - lowest_) - 32);
  const std::uint64_t lowest = lowest_;
  for (std::uint64_t& slot : std::span(slots_).first(count_)) slot |= (keys_[slot] - lowest) >> dropped_bits << 32;
  // Short lists do not repay the counters.
  if (count_ < 256) {
    std::ranges::sort(std::span(slots_).first(count_));
    return;
  }
  const auto digit_of = [](std::uint64_t slot, int digit) { return (slot >> (32 + digit * digit_bits)) % radix; };
  std::array<std::array<std::uint32_t, radix>, digits> next_place = {};
  for (const std::uint64_t slot : std::span(slots_).first(count_)) {
#pragma GCC unroll 3
    for (int digit = 0; digit < digits; ++digit) ++next_place[digit][digit_of(slot, digit)];
  }
  for (int digit = 0; digit < digits; ++digit) {
    std::array<std::uint32_t, radix>& next = next_place[digit];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    for (const std::uint64_t slot : std::span(slots_).first(count_)) spare_[next[digit_of(slot, digit)]++] = slot;
    slots_.swap(spare_);
  }
}

void NumberSorter::sort_by_key(std::size_t begin, std::size_t end) {
  const std::span run = std::span(slots_).subspan(begin, end - begin);
  const auto key_in = [&](std::uint64_t slot) { return keys_[static_cast<std::uint32_t>(slot)]; };
  if (!std::ranges::is_sorted(run, {}, key_in)) std::ranges::sort(run, {}, key_in);
}

}  // namespace rankscope

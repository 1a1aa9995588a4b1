#pragma once

#include <cstdint>

namespace rankscope {

// The best and the worst rank that an item could have. Both are 0 if that is not known.
struct RankRange {
  std::uint32_t low = 0;
  std::uint32_t high = 0;

  bool is_known() const { return low > 0; }
  // Whether all of it is better than all of the other.
  bool is_above(const RankRange& other) const { return is_known() && other.is_known() && high < other.low; }
  bool operator==(const RankRange&) const = default;
};

}  // namespace rankscope

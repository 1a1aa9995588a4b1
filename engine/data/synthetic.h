#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "engine/data/dataset.h"

namespace rankscope {

enum class SyntheticPattern { none, fluctuating, peaking, rising };
inline constexpr std::array<std::string_view, 4> synthetic_pattern_names = {"none", "fluctuating", "peaking", "rising"};

struct SyntheticOptions {
  std::uint32_t items = 2000;
  std::uint32_t steps = 10;
  std::uint32_t metrics = 3;
  SyntheticPattern pattern = SyntheticPattern::rising;
  std::uint64_t seed = 1;
};

// The data of the RankBrushers user study (Han et al., 2019, section 5.1): items that wander near their own level,
// and a tenth that follow the pattern. The attribute `pattern` is "stable" or the pattern's name.
Dataset generate_dataset(const SyntheticOptions& options);

}  // namespace rankscope

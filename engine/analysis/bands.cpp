#include "engine/analysis/bands.h"

#include <algorithm>
#include <array>

namespace rankscope {
namespace {

// Of `values` together with so many zeros, which lie below them all. Ask for rising shares: each search starts where
// the last one ended.
class Percentiles {
 public:
  Percentiles(std::span<float> values, std::size_t zeros) : values_(values), zeros_(zeros) {}

  float at(double share) {
    const double place = share * static_cast<double>(zeros_ + values_.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    const double lower = nth(below);
    const double rest = place - static_cast<double>(below);
    return static_cast<float>(rest > 0 ? std::lerp(lower, nth(below + 1), rest) : lower);
  }

 private:
  float nth(std::size_t index) {
    if (index < zeros_) return 0;
    index -= zeros_;
    if (index == settled_) {
      std::iter_swap(values_.begin() + index, std::min_element(values_.begin() + index, values_.end()));
    } else if (index > settled_) {
      std::nth_element(values_.begin() + settled_, values_.begin() + index, values_.end());
    }
    settled_ = std::max(settled_, index + 1);
    return values_[index];
  }

  std::span<float> values_;
  std::size_t zeros_;
  std::size_t settled_ = 0;  // no value from here on is below one before
};

}  // namespace

Bands find_bands(const Sequences& sequences, std::span<const ItemIndex> members) {
  const std::size_t length = sequences.timeline().length;
  std::vector<std::vector<float>> present(length);
  std::vector<std::size_t> known_lengths(length + 1);
  for (const ItemIndex item : members) {
    sequences.for_each_value(item, [&](std::uint32_t place, float value) { present[place].push_back(value); });
    ++known_lengths[sequences.known_length(item)];
  }

  Bands bands;
  const std::array curves = {std::pair(&bands.outer_low, 0.1), std::pair(&bands.inner_low, 0.25),
                             std::pair(&bands.median, 0.5), std::pair(&bands.inner_high, 0.75),
                             std::pair(&bands.outer_high, 0.9)};
  std::size_t known_to_path = members.size();
  for (std::size_t place = 0; place < length; ++place) {
    known_to_path -= known_lengths[place];
    const std::size_t known = sequences.match() == MatchRule::path ? known_to_path : present[place].size();
    Percentiles percentiles(present[place], known - present[place].size());
    const bool is_told = known > 0 && 10 * known >= members.size();
    for (const auto& [curve, share] : curves)
      curve->push_back(is_told ? percentiles.at(share) : static_cast<float>(hole));
  }
  return bands;
}

}  // namespace rankscope

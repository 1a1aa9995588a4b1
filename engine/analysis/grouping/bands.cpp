#include "engine/analysis/grouping/bands.h"

#include <array>

#include <hwy/contrib/sort/vqsort.h>

namespace rankscope {
namespace {

// Of `sorted` together with so many zeros, which lie below them all.
float percentile(std::span<const float> sorted, std::size_t zeros, double share) {
  const auto nth = [&](std::size_t index) -> double { return index < zeros ? 0 : sorted[index - zeros]; };
  const double place = share * static_cast<double>(zeros + sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double rest = place - static_cast<double>(below);
  return static_cast<float>(rest > 0 ? std::lerp(nth(below), nth(below + 1), rest) : nth(below));
}

}  // namespace

Bands find_bands(const Sequences& sequences, std::span<const ItemIndex> members) {
  const std::size_t length = sequences.timeline().length;
  std::vector<std::vector<float>> present(length);
  std::vector<std::size_t> known_lengths(length + 1);
  std::vector<std::size_t> gaps(length);
  for (const ItemIndex item : members) {
    sequences.for_each_value(item, [&](std::uint32_t place, float value) { present[place].push_back(value); });
    ++known_lengths[sequences.known_length(item)];
    sequences.for_each_gap(item, [&](std::size_t place) { ++gaps[place]; });
  }

  Bands bands;
  const std::array curves = {std::pair(&bands.outer_low, 0.1), std::pair(&bands.inner_low, 0.25),
                             std::pair(&bands.median, 0.5), std::pair(&bands.inner_high, 0.75),
                             std::pair(&bands.outer_high, 0.9)};
  // A whole vector sort is several times as fast as std::nth_element.
  const hwy::Sorter sort;
  std::size_t known_to_path = members.size();
  for (std::size_t place = 0; place < length; ++place) {
    known_to_path -= known_lengths[place];
    const std::size_t known =
        sequences.match() == MatchRule::path ? known_to_path - gaps[place] : present[place].size();
    std::vector<float>& values = present[place];
    sort(values.data(), values.size(), hwy::SortAscending());
    const bool is_told = known >= least_for_median && 10 * known >= members.size();
    for (const auto& [curve, share] : curves)
      curve->push_back(is_told ? percentile(values, known - values.size(), share) : static_cast<float>(hole));
  }
  return bands;
}

}  // namespace rankscope

#include "engine/charts/parts/label_sample.h"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "engine/charts/parts/edge_labels.h"

namespace rankscope {
namespace {

// In [low, high], the first multiple of the largest of 1, 2, 5, 10, 20 and so on that has one there.
std::uint64_t roundest_between(std::uint64_t low, std::uint64_t high) {
  for (std::uint64_t power = 1'000'000'000; power > 0; power /= 10) {
    for (const std::uint64_t unit : {5 * power, 2 * power, power}) {
      if (const std::uint64_t multiple = (low + unit - 1) / unit * unit; multiple <= high) return multiple;
    }
  }
  return low;
}

template <typename Holds>
std::uint32_t first_index_without(std::uint32_t begin, std::uint32_t end, const Holds& holds) {
  const auto indices = std::views::iota(begin, end);
  return begin + static_cast<std::uint32_t>(std::ranges::partition_point(indices, holds) - indices.begin());
}

void sample_between(const LabelledList& list, std::uint32_t begin, std::uint32_t end, float pitch_px,
                    std::vector<std::uint32_t>& sample) {
  if (begin == end) return;
  const std::uint64_t round = roundest_between(list.position(begin), list.position(end - 1));
  const std::uint32_t own =
      first_index_without(begin, end - 1, [&](std::uint32_t index) { return list.position(index) < round; });
  const float y = list.y_px(own);
  const auto is_well_above = [&](std::uint32_t index) { return list.y_px(index) <= y - pitch_px; };
  const auto is_not_well_below = [&](std::uint32_t index) { return list.y_px(index) < y + pitch_px; };
  sample_between(list, begin, first_index_without(begin, own, is_well_above), pitch_px, sample);
  sample.push_back(own);
  sample_between(list, first_index_without(own + 1, end, is_not_well_below), end, pitch_px, sample);
}

}  // namespace

std::vector<std::uint32_t> sample_for_labels(const LabelledList& list, float room_px, float pitch_px) {
  const bool is_whole = static_cast<float>(list.size) <= room_px;
  const std::uint32_t leaders = list.has_leaders ? EdgeLabels::leaders_always_named : 0;
  std::vector<std::uint32_t> sample(is_whole ? list.size : std::min(list.size, leaders));
  std::iota(sample.begin(), sample.end(), 0);
  sample_between(list, sample.size(), list.size, pitch_px, sample);
  return sample;
}

}  // namespace rankscope

#include "engine/charts/parts/label_sample.h"

#include <algorithm>
#include <ranges>

#include "engine/charts/parts/edge_labels.h"
#include "engine/core/ranges.h"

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
  std::vector<std::uint32_t> sample = index_list(is_whole ? list.size : std::min(list.size, leaders));
  sample_between(list, sample.size(), list.size, pitch_px, sample);
  return sample;
}

PartialSample sample_part_for_labels(const LabelledList& list, std::span<const std::uint32_t> items,
                                     const ItemSet& chosen, float room_px, float pitch_px) {
  const auto next_chosen = [&](std::uint32_t index, std::uint32_t end) {
    while (index < end && !chosen[items[index]]) ++index;
    return index;
  };
  PartialSample part;
  const auto is_whole = [&] { return static_cast<float>(part.indices.size()) <= room_px; };
  for (std::uint32_t index = next_chosen(0, list.size); index < list.size && is_whole();
       index = next_chosen(index + 1, list.size))
    part.indices.push_back(index);
  part.at_least = part.indices.size();
  if (is_whole() || part.indices.empty()) return part;

  const std::uint32_t first = part.indices.front();
  part.indices.resize(list.has_leaders ? std::min<std::size_t>(part.at_least, EdgeLabels::leaders_always_named) : 0);
  std::vector<std::uint32_t> rounds;
  sample_between(list, part.indices.empty() ? first : part.indices.back() + 1, list.size, pitch_px, rounds);
  rounds.push_back(list.size);
  for (std::size_t round = 0; round + 1 < rounds.size(); ++round) {
    if (const std::uint32_t index = next_chosen(rounds[round], rounds[round + 1]); index < rounds[round + 1])
      part.indices.push_back(index);
  }
  // A thin band can lie before the first round position.
  if (part.indices.empty()) part.indices = {first};
  return part;
}

}  // namespace rankscope

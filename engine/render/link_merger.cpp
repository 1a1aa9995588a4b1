#include "engine/render/link_merger.h"

#include <glm/packing.hpp>

namespace rankscope {

float LinkMerger::depth_of(const TrackPlacement& placement, std::size_t items) {
  const auto all_items = static_cast<float>(placement.tracks->item_begin.size() - 1);
  const float all_at_step =
      static_cast<float>(placement.tracks->points.size()) / static_cast<float>(placement.columns.size());
  const float height_px = all_at_step * placement.px_per_position + std::abs(placement.px_per_score);
  return all_at_step * static_cast<float>(items) / std::max(1.0F, all_items) / std::max(200.0F, height_px);
}

std::uint32_t& LinkMerger::Step::slot_of(glm::ivec2 bins) {
  const std::uint64_t key =
      std::uint64_t{static_cast<std::uint32_t>(bins.x)} << 18 ^ static_cast<std::uint32_t>(bins.y);
  for (std::size_t at = key * 0x9e3779b97f4a7c15 >> 36;; ++at) {
    std::uint32_t& slot = slots[at & (slots.size() - 1)];
    if (slot == 0 || sets[slot - 1].bins == bins) return slot;
  }
}

void LinkMerger::Step::merge_waiting() {
  // The shift makes truncating round down.
  static constexpr float far_bins = 1 << 16;
  const auto bin_of = [](float end) { return static_cast<int>(std::clamp(end, -far_bins, far_bins) + far_bins); };
  for (const Link& link : waiting) {
    if (4 * sets.size() >= slots.size()) {
      slots.assign(std::max<std::size_t>(1024, 4 * slots.size()), 0);
      for (std::uint32_t index = 0; index < sets.size(); ++index) slot_of(sets[index].bins) = index + 1;
    }
    const glm::ivec2 bins(bin_of(link.ends.x), bin_of(link.ends.y));
    std::uint32_t& slot = slot_of(bins);
    if (slot == 0) {
      sets.push_back({bins, link});
      slot = sets.size();
    }
    Set& set = sets[slot - 1];
    const glm::vec2 offsets = link.ends - set.first.ends;
    ++set.count;
    set.offsets += offsets;
    set.squares += offsets.x * offsets.x + offsets.y * offsets.y;
    set.colors += glm::uvec3(link.color.red, link.color.green, link.color.blue);
  }
  waiting.clear();
}

void LinkMerger::add(std::uint32_t point, Color color) {
  constexpr std::size_t most_waiting = 1 << 14;
  if (steps_.empty()) steps_.resize(placement_.columns.size());
  const TrackPoint* const from = &placement_.tracks->points[point];
  Step& step = steps_[from->step];
  step.waiting.push_back(
      {(glm::vec2(placement_.y_px(from[0]), placement_.y_px(from[1])) - origin_px_) * bins_per_px_, point, color});
  if (step.waiting.size() == most_waiting) step.merge_waiting();
}

void LinkMerger::visit_all(TrackBuffers& buffers, const std::function<std::uint32_t(std::uint32_t, float)>& describe) {
  for (Step& step : steps_) {
    step.merge_waiting();
    for (const Set& set : step.sets) {
      const glm::vec2 mean = set.offsets / static_cast<float>(set.count);
      const float variance =
          std::max(0.0F, set.squares / static_cast<float>(set.count) - mean.x * mean.x - mean.y * mean.y) / 2;
      const glm::vec<3, std::uint8_t> color = (set.colors + set.count / 2) / set.count;
      auto [base, visits] = buffers.page_of(set.first.point);
      visits.push_back({set.first.point - base,
                        {color.x, color.y, color.z, 255},
                        describe(set.count, std::sqrt(variance) / bins_per_px_),
                        glm::packSnorm2x16(mean)});
    }
  }
}

}  // namespace rankscope

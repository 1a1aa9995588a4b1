#pragma once

#include <vector>

#include <glm/vec3.hpp>

#include "engine/render/track_buffers.h"

namespace rankscope {

// In a crowd, many links start and end within a few pixels of one another. Each such set is drawn once, at its mean
// place and with the weight of them all, so the picture's size bounds the work. A link that is alone stays exact.
class LinkMerger {
 public:
  // Below so many items for each pixel of height, merging costs more than it saves.
  static constexpr float least_depth = 8;

  // About how many of so many items there are for each layout pixel of height.
  static float depth_of(const TrackPlacement& placement, std::size_t items);

  // Links merge if each end is in the same bin, counted from `origin_px`.
  LinkMerger(const TrackPlacement& placement, float origin_px, float bin_px)
      : placement_(placement), origin_px_(origin_px), bins_per_px_(1 / bin_px) {}

  // The link from this point to the next.
  void add(std::uint32_t point, Color color);
  // A visit's `last` is how far the set's mean ends lie from those of the point's link, as two signed shares of a bin.
  // Its `first` is what `describe` makes of the number of links and of their standard deviation, in pixels.
  void visit_all(TrackBuffers& buffers, const std::function<std::uint32_t(std::uint32_t, float)>& describe);

 private:
  struct Link {
    glm::vec2 ends;  // in bins
    std::uint32_t point;
    Color color;
  };
  struct Set {
    glm::ivec2 bins{};
    Link first;
    std::uint32_t count = 0;
    glm::vec2 offsets{};  // from the first link's ends, summed
    float squares = 0;
    glm::uvec3 colors{};
  };
  // Links wait until there are many for one step, whose table then stays in the cache.
  struct Step {
    std::vector<Link> waiting;
    std::vector<Set> sets;
    std::vector<std::uint32_t> slots;  // a hash table of places in `sets`, from 1

    std::uint32_t& slot_of(glm::ivec2 bins);
    void merge_waiting();
  };

  const TrackPlacement& placement_;
  float origin_px_;
  float bins_per_px_;
  std::vector<Step> steps_;
};

}  // namespace rankscope

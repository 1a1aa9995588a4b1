#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "engine/core/item_set.h"

namespace rankscope {

// A list that runs down a plot, by index.
struct LabelledList {
  std::uint32_t size = 0;
  std::function<float(std::uint32_t)> y_px;
  std::function<std::uint32_t(std::uint32_t)> position;  // rising
  bool has_leaders = true;                               // its head is in view
};

// The indices that are worth a label, rising. If the list has more entries than `room_px` has pixels, they are any
// leaders, and others at least `pitch_px` apart whose positions are as round as can be. Those stay the same while the
// picture moves, so names neither flicker nor have to be shaped anew at every frame.
std::vector<std::uint32_t> sample_for_labels(const LabelledList& list, float room_px, float pitch_px);

struct PartialSample {
  std::vector<std::uint32_t> indices;
  std::size_t at_least = 0;  // how many of the list are chosen; the count stops once they outnumber the pixels
};

// The same for the part of a list whose `items` are `chosen`, without listing that part: each round position gives its
// label to the next chosen entry.
PartialSample sample_part_for_labels(const LabelledList& list, std::span<const std::uint32_t> items,
                                     const ItemSet& chosen, float room_px, float pitch_px);

}  // namespace rankscope

#pragma once

#include <cstdint>
#include <functional>
#include <vector>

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

}  // namespace rankscope

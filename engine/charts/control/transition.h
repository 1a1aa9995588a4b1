#pragma once

#include <algorithm>

namespace rankscope {

// Long enough for the eye to follow a mark, and short enough not to be waited for.
inline constexpr double transition_seconds = 0.4;
// A room needs longer, since it does not know what is about to change.
inline constexpr double slide_change_seconds = 0.9;

// From 0 to 1, slowly at both ends.
inline float eased(double share) {
  const auto within = static_cast<float>(std::clamp(share, 0.0, 1.0));
  return within * within * (3 - 2 * within);
}

// The progress of a change.
struct Transition {
  double start = -1e9;
  double seconds = transition_seconds;

  bool is_running(double now) const { return now < start + seconds; }
  float at(double now) const { return eased((now - start) / seconds); }
};

}  // namespace rankscope

#pragma once

#include <utility>
#include <vector>

namespace rankscope {

// The landmarks of a curve, from which it can be put into words. Places are indices into the curve.
class Course {
 public:
  // Holes are bridged, and a long curve is smoothed, so that one odd step decides nothing.
  explicit Course(std::vector<float> curve);

  float at(std::size_t place) const { return curve_[place]; }
  float range() const { return highest - lowest; }
  // The first place from `from` on that is below `value`, or else the last.
  std::size_t first_below(float value, std::size_t from) const;
  // The last place up to `to` that is below `value`, or else the first.
  std::size_t last_below(float value, std::size_t to) const;
  // The places between which it covers the middle of the way from its start to its end.
  std::pair<std::size_t, std::size_t> busiest_stretch() const;
  // Whether it goes up and down by much of its range more than once.
  bool zigzags() const;

  std::size_t first_known = 0;
  std::size_t last_known = 0;
  std::size_t first_present = 0;  // where it is above 0
  std::size_t last_present = 0;
  std::size_t peak = 0;
  std::size_t trough = 0;
  float start = 0;
  float end = 0;
  float highest = 0;
  float lowest = 0;

 private:
  std::vector<float> curve_;
};

}  // namespace rankscope

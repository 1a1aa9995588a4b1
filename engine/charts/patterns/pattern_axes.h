#pragma once

#include "engine/model/patterns/patterns.h"
#include "engine/style/theme.h"

namespace rankscope {

// So few are better seen one by one than as percentiles.
inline constexpr std::size_t most_single_lines = 8;

// The axes that all the patterns' panels share.
class PatternAxes {
 public:
  struct Tick {
    std::string label;
    float share = 0;  // from the top
  };

  PatternAxes(const Dataset& dataset, const Patterns& patterns, bool values_are_durations);

  // The places of the timeline that are drawn: those where any band says something.
  std::uint32_t first_place() const { return first_place_; }
  // Has those places as its steps, and nothing else.
  const Dataset& steps() const { return steps_; }
  bool has_squeezed_ends() const { return has_squeezed_ends_; }

  // Of a sequence's value, from the top. One beyond the axis is held at its end. `height_px` is the plot's.
  float share_of(float value, float height_px) const;
  std::vector<Tick> ticks(float height_px) const;
  // A sequence's value as users know it: "rank 14", "+12 places".
  std::string describe(float value) const;
  // What up and down mean. `ranked_by` is the metric's name, or the like.
  std::string title(const std::string& ranked_by, const std::string& ranked_how, const std::string& item_noun) const;

 private:
  // A sequence's value in the unit of the ticks, with higher values further up.
  double in_units(double value) const { return value * unit_; }

  MatchRule match_;
  HeightScale heights_;
  bool are_durations_;

  double unit_ = 1;
  double low_ = 0;  // in units
  double high_ = 1;
  std::uint32_t first_place_ = 0;
  Dataset steps_;
  bool has_squeezed_ends_ = false;
};

}  // namespace rankscope

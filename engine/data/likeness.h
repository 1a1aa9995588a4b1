#pragma once

#include <array>
#include <string_view>

namespace rankscope {

// What makes two histories alike. docs/methods.md defines each.
enum class MatchRule { automatic, shape, path, change, value };
inline constexpr std::array<std::string_view, 5> match_rule_names = {"auto", "shape", "path", "change", "value"};

// What histories are lined up by.
enum class Alignment { automatic, calendar, start, peak };
inline constexpr std::array<std::string_view, 4> alignment_names = {"auto", "calendar", "start", "peak"};

struct Likeness {
  MatchRule match = MatchRule::automatic;
  Alignment align = Alignment::automatic;

  bool operator==(const Likeness&) const = default;
};

}  // namespace rankscope

#pragma once

#include <optional>
#include <string_view>

namespace rankscope::importing {

struct Unit {
  std::string_view quantity;  // "bytes", "time"
  double size = 1;            // in the quantity's usual unit: bytes, metres, grams, seconds
};

// "GB", "km", "lbs", "hours". Nothing for any other text.
std::optional<Unit> find_unit(std::string_view text);
// Nothing unless both are units of one quantity.
std::optional<double> conversion_factor(std::string_view from, std::string_view to);
// The value itself if there is no such factor, and a hole if it grows too large.
double converted(double value, std::string_view from, std::string_view to);

}  // namespace rankscope::importing

#include "engine/model/course.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace rankscope {

Course::Course(std::vector<float> curve) : curve_(curve.size()) {
  const auto find_ends = [&](auto holds) {
    const auto first = std::ranges::find_if(curve, holds);
    if (first == curve.end()) return std::pair<std::size_t, std::size_t>(0, 0);
    return std::pair<std::size_t, std::size_t>(first - curve.begin(),
                                               curve.rend() - std::find_if(curve.rbegin(), curve.rend(), holds) - 1);
  };
  std::tie(first_known, last_known) = find_ends([](float value) { return !std::isnan(value); });
  std::tie(first_present, last_present) = find_ends([](float value) { return value > 0; });
  float held = std::isnan(curve[first_known]) ? 0 : curve[first_known];
  for (float& value : curve) value = held = std::isnan(value) ? held : value;

  const std::size_t moving = std::ranges::count_if(curve, [](float value) { return value != 0; });
  const std::size_t most_reach = moving / 30;
  for (std::size_t place = 0; place < curve.size(); ++place) {
    const std::size_t reach = std::min({most_reach, place, curve.size() - 1 - place});
    const double sum = std::accumulate(&curve[place - reach], &curve[place + reach] + 1, 0.0);
    curve_[place] = static_cast<float>(sum / static_cast<double>(2 * reach + 1));
  }
  peak = std::ranges::max_element(curve_) - curve_.begin();
  trough = std::ranges::min_element(curve_) - curve_.begin();
  start = curve_[first_known];
  end = curve_[last_known];
  highest = curve_[peak];
  lowest = curve_[trough];
}

std::size_t Course::first_below(float value, std::size_t from) const {
  while (from < last_known && curve_[from] >= value) ++from;
  return from;
}

std::size_t Course::last_below(float value, std::size_t to) const {
  while (to > first_known && curve_[to] >= value) --to;
  return to;
}

std::pair<std::size_t, std::size_t> Course::busiest_stretch() const {
  const auto share_at = [&](std::size_t place) { return (curve_[place] - start) / (end - start); };
  std::size_t last = first_known;
  while (last < last_known && share_at(last) < 0.85F) ++last;
  std::size_t first = last;
  while (first > first_known && share_at(first) > 0.15F) --first;
  return {first, last};
}

bool Course::zigzags() const {
  constexpr std::size_t pieces = 9;
  const auto sample = [&](std::size_t piece) {
    return curve_[first_known + (last_known - first_known) * piece / pieces];
  };
  float travelled = 0;
  for (std::size_t piece = 0; piece < pieces; ++piece) travelled += std::abs(sample(piece + 1) - sample(piece));
  return travelled > 2.5F * range();
}

}  // namespace rankscope

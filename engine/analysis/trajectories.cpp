#include "engine/analysis/trajectories.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/core/error.h"

namespace rankscope {
namespace {

std::vector<float> minus_minimum(std::span<const double> levels) {
  if (levels.empty()) return {};
  const double lowest = std::ranges::min(levels);
  std::vector<float> shifted(levels.size());
  std::ranges::transform(levels, shifted.begin(), [&](double level) { return static_cast<float>(level - lowest); });
  return shifted;
}

Trajectories collapse_identical(const std::vector<std::vector<float>>& by_item) {
  std::vector<std::uint32_t> order(by_item.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) {
    return by_item[a].size() != by_item[b].size() ? by_item[a].size() < by_item[b].size() : by_item[a] < by_item[b];
  });

  Trajectories trajectories;
  trajectories.shape_of.assign(by_item.size(), no_shape);
  const std::vector<float>* last = nullptr;
  for (const std::uint32_t item : order) {
    const std::vector<float>& levels = by_item[item];
    if (levels.empty()) continue;
    if (last == nullptr || levels != *last) {
      trajectories.levels.insert(trajectories.levels.end(), levels.begin(), levels.end());
      trajectories.shape_begin.push_back(trajectories.levels.size());
      trajectories.copies.push_back(0);
      last = &levels;
    }
    ++trajectories.copies.back();
    trajectories.shape_of[item] = trajectories.shape_count() - 1;
  }
  return trajectories;
}

}  // namespace

std::vector<Levels> Trajectories::shapes() const {
  std::vector<Levels> all(shape_count());
  for (ShapeIndex index = 0; index < shape_count(); ++index) all[index] = shape(index);
  return all;
}

Trajectories make_trajectories(const Sequences& sequences, std::span<const ItemIndex> items) {
  const float largest = std::max(-sequences.range().first, sequences.range().second);
  if (sequences.match() == MatchRule::value && (largest > 1e17F || (largest > 0 && largest < 1e-15F)))
    throw Error("--match value: the largest value must lie between 1e-15 and 1e17. Give the values in another unit");
  std::vector<std::vector<float>> by_item;
  by_item.reserve(items.size());
  for (const ItemIndex item : items) by_item.push_back(sequences.compared(item));
  Trajectories trajectories = collapse_identical(by_item);
  // Unlimited warping would forget how long a path stayed, and when.
  if (sequences.match() == MatchRule::path) trajectories.usual_window = (sequences.timeline().length + 9) / 10;
  return trajectories;
}

Trajectories make_trajectories(const Dataset& dataset, const Ranking& ranking, std::span<const ItemIndex> items,
                               Likeness likeness) {
  return make_trajectories(Sequences(dataset, ranking, likeness), items);
}

Trajectories make_trajectories(std::span<const std::vector<double>> levels_by_item) {
  std::vector<std::vector<float>> by_item(levels_by_item.size());
  std::ranges::transform(levels_by_item, by_item.begin(), minus_minimum);
  return collapse_identical(by_item);
}

std::vector<float> resample(Levels levels, std::size_t length) {
  std::vector<float> resampled(length);
  for (std::size_t step = 0; step < length; ++step) {
    const double at = length > 1 ? static_cast<double>(step * (levels.size() - 1)) / (length - 1.0) : 0;
    const auto before = static_cast<std::size_t>(at);
    const std::size_t after = std::min(before + 1, levels.size() - 1);
    resampled[step] = std::lerp(levels[before], levels[after], static_cast<float>(at - before));
  }
  return resampled;
}

}  // namespace rankscope

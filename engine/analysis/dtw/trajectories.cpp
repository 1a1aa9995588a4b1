#include "engine/analysis/dtw/trajectories.h"

#include <cmath>
#include <tuple>

#include "engine/core/error.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

std::vector<float> minus_minimum(std::span<const double> levels) {
  if (levels.empty()) return {};
  const double lowest = std::ranges::min(levels);
  return mapped(levels, [&](double level) { return static_cast<float>(level - lowest); });
}

// The items by length, and then by their levels.
std::vector<std::uint32_t> sorted_items(const std::vector<std::vector<float>>& by_item, bool are_paths) {
  // The first levels settle most comparisons without a look at the rest, which is seldom in the cache.
  struct Key {
    std::tuple<std::uint32_t, float, float> start;
    std::uint32_t item;
  };
  std::vector<Key> keys(by_item.size());
  for (std::uint32_t item = 0; item < keys.size(); ++item) {
    const std::vector<float>& levels = by_item[item];
    keys[item] = {{are_paths ? live_length(levels) : levels.size(), levels.empty() ? 0 : levels[0],
                   levels.size() < 2 ? 0 : levels[1]},
                  item};
  }
  std::ranges::sort(keys, [&](const Key& a, const Key& b) {
    return a.start != b.start ? a.start < b.start : by_item[a.item] < by_item[b.item];
  });
  return mapped(keys, &Key::item);
}

}  // namespace

Trajectories collapse_identical(const std::vector<std::vector<float>>& by_item, const Progress& progress,
                                bool are_paths) {
  Trajectories trajectories;
  trajectories.shape_of.assign(by_item.size(), no_shape);
  const std::vector<float>* last = nullptr;
  for (const std::uint32_t item : sorted_items(by_item, are_paths)) {
    progress.throw_if_cancelled();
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

std::vector<Levels> Trajectories::shapes() const {
  return mapped(indices(shape_count()), [&](ShapeIndex index) { return shape(index); });
}

Trajectories make_trajectories(const Sequences& sequences, std::span<const ItemIndex> items, Progress& progress) {
  const float largest = std::max(-sequences.range().first, sequences.range().second);
  if (sequences.match() == MatchRule::value && (largest > 1e17F || (largest > 0 && largest < 1e-15F)))
    throw Error("--match value: the largest value must lie between 1e-15 and 1e17. Give the values in another unit");
  progress.begin(histories_stage, items.size());
  std::vector<std::vector<float>> by_item(items.size());
  for_each_chunk(items.size(), 16'384, [&](std::size_t begin, std::size_t end) {
    progress.throw_if_cancelled();
    for (std::size_t index = begin; index < end; ++index) by_item[index] = sequences.compared(items[index]);
    progress.advance(end - begin);
  });
  Trajectories trajectories = collapse_identical(by_item, progress, sequences.match() == MatchRule::path);
  // Unlimited warping would forget how long a path stayed, and when.
  if (sequences.match() == MatchRule::path) trajectories.usual_window = (sequences.timeline().length + 9) / 10;
  return trajectories;
}

Trajectories make_trajectories(const Sequences& sequences, std::span<const ItemIndex> items) {
  Progress unwatched;
  return make_trajectories(sequences, items, unwatched);
}

Trajectories make_trajectories(const Dataset& dataset, const Ranking& ranking, std::span<const ItemIndex> items,
                               Likeness likeness) {
  return make_trajectories(Sequences(dataset, ranking, likeness), items);
}

Trajectories make_trajectories(std::span<const std::vector<double>> levels_by_item) {
  return collapse_identical(mapped(levels_by_item, minus_minimum), Progress());
}

Trajectories select_shapes(const Trajectories& trajectories, std::span<const ShapeIndex> shapes) {
  Trajectories selected{.shape_of = index_list(shapes.size()),
                        .copies = std::vector<std::uint32_t>(shapes.size(), 1),
                        .usual_window = trajectories.usual_window};
  selected.shape_begin.reserve(shapes.size() + 1);
  for (const ShapeIndex shape : shapes)
    selected.shape_begin.push_back(selected.shape_begin.back() + trajectories.shape(shape).size());
  selected.levels.resize(selected.shape_begin.back());
  for (ShapeIndex index = 0; index < shapes.size(); ++index)
    std::ranges::copy(trajectories.shape(shapes[index]), selected.levels.begin() + selected.shape_begin[index]);
  return selected;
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

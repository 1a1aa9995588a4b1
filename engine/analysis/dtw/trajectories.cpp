#include "engine/analysis/dtw/trajectories.h"

#include <cmath>
#include <tuple>
#include <utility>

#include "engine/core/error.h"
#include "engine/core/parallel_sort.h"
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
std::vector<std::uint32_t> sorted_items(std::span<const Levels> by_item, bool are_paths) {
  // The first levels settle most comparisons without a look at the rest, which is seldom in the cache.
  struct Key {
    std::tuple<std::uint32_t, float, float> start;
    std::uint32_t item;
  };
  std::vector<Key> keys(by_item.size());
  for (std::uint32_t item = 0; item < keys.size(); ++item) {
    const Levels levels = by_item[item];
    keys[item] = {{are_paths ? levels.extent().end : levels.size(), levels[0], levels[1]}, item};
  }
  sort_in_parallel(keys, [&](const Key& a, const Key& b) {
    if (a.start != b.start) return a.start < b.start;
    const Levels first = by_item[a.item];
    const Levels second = by_item[b.item];
    if (first.extent().begin != second.extent().begin) return first.extent().begin > second.extent().begin;
    return std::ranges::lexicographical_compare(first.live(), second.live());
  });
  return mapped(keys, &Key::item);
}

}  // namespace

Trajectories collapse_identical(std::span<const Levels> by_item, const Progress& progress, bool are_paths) {
  constexpr std::size_t ahead = 8;  // far enough for memory to answer in time
  Trajectories trajectories;
  trajectories.shape_of.assign(by_item.size(), no_shape);
  std::size_t live_count = 0;
  for (const Levels levels : by_item) live_count += levels.live().size();
  trajectories.live_levels.reserve(live_count);
  const std::vector<std::uint32_t> order = sorted_items(by_item, are_paths);
  for (std::size_t at = 0; at < order.size(); ++at) {
    progress.throw_if_cancelled();
    if (at + 2 * ahead < order.size()) {
      __builtin_prefetch(&by_item[order[at + 2 * ahead]]);
      __builtin_prefetch(by_item[order[at + ahead]].live().data());
    }
    const Levels levels = by_item[order[at]];
    if (levels.empty()) continue;
    if (at == 0 || levels != by_item[order[at - 1]]) trajectories.add_shape(levels, 0);
    ++trajectories.copies.back();
    trajectories.shape_of[order[at]] = trajectories.shape_count() - 1;
  }
  return trajectories;
}

void Trajectories::add_shape(Levels levels, std::uint32_t items) {
  live_begin.push_back(live_levels.size());
  live_levels.insert(live_levels.end(), levels.live().begin(), levels.live().end());
  extents.push_back(levels.extent());
  copies.push_back(items);
}

std::vector<Levels> Trajectories::shapes() const {
  return mapped(indices(shape_count()), [&](ShapeIndex index) { return shape(index); });
}

Trajectories make_trajectories(const Sequences& sequences, std::span<const ItemIndex> items, Progress& progress) {
  const float largest = std::max(-sequences.range().first, sequences.range().second);
  if (sequences.match() == MatchRule::value && (largest > 1e17F || (largest > 0 && largest < 1e-15F)))
    throw Error("--match value: the largest value must lie between 1e-15 and 1e17. Give the values in another unit");
  progress.begin(histories_stage, items.size());
  constexpr std::size_t items_per_chunk = 2048;
  std::vector<Trajectories> chunks(chunk_count(items.size(), items_per_chunk));
  std::vector<Levels> by_item(items.size());
  for_each_chunk(items.size(), items_per_chunk, [&](std::size_t begin, std::size_t end) {
    progress.throw_if_cancelled();
    Trajectories& chunk = chunks[begin / items_per_chunk];
    for (std::size_t index = begin; index < end; ++index) chunk.add_shape(sequences.compared(items[index]));
    for (std::size_t index = begin; index < end; ++index) by_item[index] = chunk.shape(index - begin);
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
  const std::vector<std::vector<float>> by_item = mapped(levels_by_item, minus_minimum);
  return collapse_identical(std::vector<Levels>(by_item.begin(), by_item.end()), Progress());
}

Trajectories select_shapes(const Trajectories& trajectories, std::span<const ShapeIndex> shapes) {
  Trajectories selected{.shape_of = index_list(shapes.size()),
                        .extents = picked(trajectories.extents, shapes),
                        .copies = std::vector<std::uint32_t>(shapes.size(), 1),
                        .usual_window = trajectories.usual_window};
  std::size_t live_count = 0;
  selected.live_begin = mapped(selected.extents, [&](const LiveExtent& extent) {
    return std::exchange(live_count, live_count + extent.length());
  });
  selected.live_levels.resize(live_count);
  for_each_chunk(shapes.size(), 16'384, [&](std::size_t begin, std::size_t end) {
    for (std::size_t index = begin; index < end; ++index)
      std::ranges::copy(trajectories.shape(shapes[index]).live(),
                        selected.live_levels.data() + selected.live_begin[index]);
  });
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

#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "engine/data/dataset.h"
#include "engine/data/ranking.h"

namespace rankscope {

// A shape is a distinct, non-empty trajectory. All heavy work is done on shapes, since many items share one.
using ShapeIndex = std::uint32_t;
inline constexpr ShapeIndex no_shape = std::numeric_limits<ShapeIndex>::max();

using Levels = std::span<const float>;

// For each item of a list, its levels at the steps where it is ranked, minus their minimum.
struct Trajectories {
  std::vector<ShapeIndex> shape_of;  // by place in the list; no_shape for an empty trajectory

  // Shapes are numbered from the shortest, so that those in one SIMD batch end at about the same step.
  std::vector<float> levels;
  std::vector<std::size_t> shape_begin = {0};
  std::vector<std::uint32_t> copies;  // by shape: how many items have it

  std::size_t size() const { return shape_of.size(); }
  ShapeIndex shape_count() const { return static_cast<ShapeIndex>(copies.size()); }
  Levels shape(ShapeIndex index) const {
    return Levels(levels).subspan(shape_begin[index], shape_begin[index + 1] - shape_begin[index]);
  }
  std::vector<Levels> shapes() const;
  Levels of_item(std::size_t item) const { return shape_of[item] == no_shape ? Levels() : shape(shape_of[item]); }

  bool operator==(const Trajectories&) const = default;
};

// Every result computed from these trajectories is indexed like `items`.
Trajectories make_trajectories(const Dataset& dataset, const Ranking& ranking, std::span<const ItemIndex> items);
// From one list of finite levels for each item.
Trajectories make_trajectories(std::span<const std::vector<double>> levels_by_item);

// Linear interpolation at `length` even steps from the first level to the last. `levels` must not be empty.
std::vector<float> resample(Levels levels, std::size_t length);

}  // namespace rankscope

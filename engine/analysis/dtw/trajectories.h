#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "engine/analysis/dtw/levels.h"
#include "engine/analysis/sequences.h"
#include "engine/core/progress.h"

namespace rankscope {

// A shape is a distinct, non-empty trajectory. All heavy work is done on shapes, since many items share one.
using ShapeIndex = std::uint32_t;
inline constexpr ShapeIndex no_shape = std::numeric_limits<ShapeIndex>::max();

// The Sakoe-Chiba radius in steps, or none for unlimited warping.
using DtwWindow = std::optional<std::uint32_t>;

// For each item of a list, the sequence that DTW compares.
struct Trajectories {
  std::vector<ShapeIndex> shape_of;  // by place in the list; no_shape for an empty trajectory

  // Shapes are numbered from the shortest, so that those in one SIMD batch end at about the same step.
  std::vector<float> live_levels;
  std::vector<std::size_t> live_begin;  // by shape: its first in `live_levels`
  std::vector<LiveExtent> extents;      // by shape
  std::vector<std::uint32_t> copies;    // by shape: how many items have it
  DtwWindow usual_window;               // for when none is asked for

  DtwWindow window_or_usual(DtwWindow asked) const { return asked ? asked : usual_window; }
  std::size_t size() const { return shape_of.size(); }
  ShapeIndex shape_count() const { return static_cast<ShapeIndex>(copies.size()); }
  Levels shape(ShapeIndex index) const { return {live_levels.data() + live_begin[index], extents[index]}; }
  std::vector<Levels> shapes() const;
  Levels of_item(std::size_t item) const { return shape_of[item] == no_shape ? Levels() : shape(shape_of[item]); }
  void add_shape(Levels levels, std::uint32_t items = 1);

  bool operator==(const Trajectories&) const = default;
};

inline constexpr const char* histories_stage = "Histories";

// From the levels of each item, as they are. Paths all have one length, so it is where their lives end that orders
// them.
Trajectories collapse_identical(std::span<const Levels> by_item, const Progress& progress, bool are_paths = false);

// Every result computed from these trajectories is indexed like `items`.
// Throws Error for values whose squares single precision cannot hold.
Trajectories make_trajectories(const Sequences& sequences, std::span<const ItemIndex> items, Progress& progress);
Trajectories make_trajectories(const Sequences& sequences, std::span<const ItemIndex> items);
Trajectories make_trajectories(const Dataset& dataset, const Ranking& ranking, std::span<const ItemIndex> items,
                               Likeness likeness);
// As MatchRule::shape, from one list of finite levels for each item.
Trajectories make_trajectories(std::span<const std::vector<double>> levels_by_item);

// Copies of these shapes in this order, as one item each.
Trajectories select_shapes(const Trajectories& trajectories, std::span<const ShapeIndex> shapes);

// Linear interpolation at `length` even steps from the first level to the last. `levels` must not be empty.
std::vector<float> resample(Levels levels, std::size_t length);

}  // namespace rankscope

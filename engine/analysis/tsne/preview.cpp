#include "engine/analysis/tsne/preview.h"

#include <algorithm>
#include <limits>

#include <glm/common.hpp>

#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/neighbours/pivot_order.h"
#include "engine/analysis/tsne/interpolation.h"
#include "engine/analysis/tsne/tsne.h"
#include "engine/core/random.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// A shape is measured against these pivots, and then against the landmarks around the nearest of them.
constexpr std::size_t guiding_pivots = 64;
constexpr std::size_t landmarks_per_pivot = 128;
constexpr std::size_t shapes_per_guiding_task = 128;

std::vector<std::uint32_t> landmarks_around(Levels pivot, std::span<const Levels> landmarks, DtwWindow window) {
  std::vector<float> squared(landmarks.size());
  squared_dtw({&pivot, 1}, landmarks, window, squared);
  std::vector<std::uint32_t> places = sorted_indices(squared);
  places.resize(std::min(places.size(), landmarks_per_pivot));
  return places;
}

// From −1 to 1 each way, most often near 0, and always the same for one shape.
glm::vec2 scatter_of(ShapeIndex shape) {
  Random random(shape);
  const auto triangular = [&] {
    const double first = random.uniform();
    return first - random.uniform();
  };
  return {triangular(), triangular()};
}

}  // namespace

Preview::Preview(const Trajectories& trajectories, std::span<const ShapeIndex> landmarks, DtwWindow window,
                 Progress& progress)
    : landmarks_(landmarks.begin(), landmarks.end()),
      guides_(trajectories.shape_count()),
      shown_(trajectories.shape_count(), no_place) {
  progress.begin("Placing", shown_.size() * (guiding_pivots + landmarks_per_pivot));
  const std::vector<Levels> shapes = trajectories.shapes();
  const std::vector<Levels> landmark_shapes = picked(shapes, landmarks);
  std::vector<Levels> pivots(std::min(guiding_pivots, landmarks.size()));
  for (std::size_t pivot = 0; pivot < pivots.size(); ++pivot)
    pivots[pivot] = landmark_shapes[pivot * landmarks.size() / pivots.size()];
  const PivotCells cells = sort_by_nearest_pivot(shapes, pivots, window, progress);
  progress.advance(shapes.size() * guiding_pivots);

  for (std::size_t pivot = 0; pivot < pivots.size(); ++pivot) {
    const std::vector<std::uint32_t> candidates = landmarks_around(pivots[pivot], landmark_shapes, window);
    const std::vector<Levels> candidate_shapes = picked(landmark_shapes, candidates);
    for_each_chunk(cells.of(pivot).size(), shapes_per_guiding_task, [&](std::size_t begin, std::size_t end) {
      const std::span<const ShapeIndex> members = cells.of(pivot).subspan(begin, end - begin);
      std::vector<float> squared(candidates.size() * members.size());
      squared_dtw(candidate_shapes, picked(shapes, members), window, squared, progress);
      choose_guides(members, candidates, squared);
      progress.advance((end - begin) * landmarks_per_pivot);
    });
  }
}

// `squared` has a row for each candidate, and a column for each shape of the cell.
void Preview::choose_guides(std::span<const ShapeIndex> cell, std::span<const std::uint32_t> candidates,
                            std::span<const float> squared) {
  for (std::size_t member = 0; member < cell.size(); ++member) {
    std::array<Neighbour, guide_count> nearest;
    nearest.fill({candidates[0], std::numeric_limits<float>::infinity()});
    for (std::size_t index = 0; index < candidates.size(); ++index) {
      const Neighbour found{candidates[index], squared[index * cell.size() + member]};
      if (found.squared_distance < nearest.back().squared_distance) insert_neighbour(nearest, found);
    }
    std::ranges::transform(nearest, guides_[cell[member]].begin(), &Neighbour::shape);
  }
}

glm::vec2 Preview::place_beside_guides(ShapeIndex shape, std::span<const glm::vec2> landmark_points,
                                       float spacing) const {
  std::array<glm::vec2, guide_count> places;
  std::ranges::transform(guides_[shape], places.begin(), [&](std::uint32_t guide) { return landmark_points[guide]; });
  // Hundreds of shapes share their guides, and would look like one.
  return place_among(places, spacing) + spacing * scatter_of(shape);
}

void Preview::start_from(std::span<const glm::vec2> places) {
  shown_.assign(places.begin(), places.end());
  shown_radius_ = layout_radius(filtered(picked(places, landmarks_), std::not_fn(is_missing)));
}

void Preview::approach(std::span<const ShapeIndex> sample, std::span<const glm::vec2> sample_points, float share) {
  std::vector<glm::vec2> own(shown_.size(), no_place);
  for (std::size_t index = 0; index < sample.size(); ++index) own[sample[index]] = sample_points[index];
  const std::vector<glm::vec2> landmark_points = picked(own, landmarks_);
  const float spacing = layout_spacing(landmark_points);
  const float radius = layout_radius(landmark_points);
  const float growth = shown_radius_ > 0 ? radius / shown_radius_ : 1;
  shown_radius_ = radius;
  for_each_chunk(shown_.size(), 8192, [&](std::size_t begin, std::size_t end) {
    for (ShapeIndex shape = begin; shape < end; ++shape) {
      const glm::vec2 place =
          is_missing(own[shape]) ? place_beside_guides(shape, landmark_points, spacing) : own[shape];
      shown_[shape] = is_missing(shown_[shape]) ? place : glm::mix(growth * shown_[shape], place, share);
    }
  });
}

}  // namespace rankscope

#pragma once

#include <span>

#include <glm/vec2.hpp>

#include "engine/analysis/tsne/affinities.h"

// The inner loops of t-SNE's gradient. For two points at offset r, their similarity is q = 1 / (1 + |r|²).
namespace rankscope {

// Up to `capacity` nearby points, laid out for SIMD.
struct alignas(64) PointGroup {
  static constexpr std::size_t capacity = 16;  // floats in the widest vector

  float x[capacity] = {};
  float y[capacity] = {};
  std::size_t count = 0;
};

// Points seen from afar: their number, mean and covariance.
struct PointCloud {
  float count = 0;
  glm::vec2 centre{0};
  float xx = 0;
  float xy = 0;
  float yy = 0;
};

// For each point of a group: Σ q² r and Σ q.
struct alignas(64) GroupRepulsion {
  float x[PointGroup::capacity];
  float y[PointGroup::capacity];
  float similarity[PointGroup::capacity];
};

// Sums over the group's other points, the points of `near`, and `far`.
void repel_group(const PointGroup& group, std::span<const PointGroup* const> near,
                 std::span<const PointCloud* const> far, GroupRepulsion& result);

// The same sums over `far` alone, at places where there need be no point.
void repel_probes(const PointGroup& probes, std::span<const PointCloud* const> far, GroupRepulsion& result);

// Sets attraction[i − begin] to Σ P(i, j) q r for as many rows i from `begin` on.
void attract_rows(const Affinities& affinities, std::span<const glm::vec2> points, std::size_t begin,
                  std::span<glm::vec2> attraction);

// One iteration of gradient descent with momentum.
struct Descending {
  float attraction_factor;
  float repulsion_factor;
  float learning_rate;
  float momentum;
  float longest_step;
};

// Updates the gains and velocities of a run of points, from the forces on them.
void accelerate(const Descending& how, std::span<const glm::vec2> attraction, const glm::vec2* repulsion,
                glm::vec2* gains, glm::vec2* velocities);

}  // namespace rankscope

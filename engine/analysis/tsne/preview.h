#pragma once

#include <array>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/dtw/dtw.h"
#include "engine/core/progress.h"

namespace rankscope {

// Shows every shape while t-SNE works on a sample: the others keep beside their nearest landmarks.
class Preview {
 public:
  // Finds those landmarks, in the stage "Placing".
  Preview(const Trajectories& trajectories, std::span<const ShapeIndex> landmarks, DtwWindow window,
          Progress& progress);

  // By shape, with no_place for those that are not on show yet.
  void start_from(std::span<const glm::vec2> places);
  // Moves each shape `share` of the way to its place in or beside the sample, which must hold the landmarks.
  // One that is not on show yet goes all the way.
  void approach(std::span<const ShapeIndex> sample, std::span<const glm::vec2> sample_points, float share);
  std::span<const glm::vec2> points() const { return shown_; }  // by shape

 private:
  static constexpr std::size_t guide_count = 4;  // fewer than for the layout itself, since a preview must be quick
  using Guides = std::array<std::uint32_t, guide_count>;  // places in `landmarks_`, nearest first

  void choose_guides(std::span<const ShapeIndex> cell, std::span<const std::uint32_t> candidates,
                     std::span<const float> squared);
  glm::vec2 place_beside_guides(ShapeIndex shape, std::span<const glm::vec2> landmark_points, float spacing) const;

  std::vector<ShapeIndex> landmarks_;
  std::vector<Guides> guides_;  // by shape
  std::vector<glm::vec2> shown_;
  float shown_radius_ = 0;
};

}  // namespace rankscope

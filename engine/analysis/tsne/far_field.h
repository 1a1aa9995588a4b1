#pragma once

#include <span>

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>

#include "engine/analysis/tsne/force_kernels.h"

namespace rankscope {

// The repulsion of distant clouds varies slowly across a box. It is summed on a grid of 4 × 4 Chebyshev nodes, and the
// hundreds of points in the box read it from the polynomial through those.
class FarField {
 public:
  FarField(glm::vec2 low, glm::vec2 high, std::span<const PointCloud* const> clouds);

  void add_to(const PointGroup& group, GroupRepulsion& repulsion) const;

 private:
  glm::vec2 centre_;
  glm::vec2 half_size_;
  // Element [j][i] is the coefficient of uⁱ vʲ, where (u, v) runs from −1 to 1 across the box.
  glm::mat4 x_;
  glm::mat4 y_;
  glm::mat4 similarity_;
};

}  // namespace rankscope

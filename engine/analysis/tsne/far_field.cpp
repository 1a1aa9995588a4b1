#include "engine/analysis/tsne/far_field.h"

#include <array>

#include <glm/common.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <glm/matrix.hpp>

namespace rankscope {
namespace {

constexpr std::array chebyshev_nodes = {-0.92387953F, -0.38268343F, 0.38268343F, 0.92387953F};  // cos((2k + 1) π / 8)
constexpr float least_half_size = 1e-3F;  // a box of points in one line has no width to divide by

using Lanes = std::array<float, PointGroup::capacity>;

// From the values at the nodes, row by row.
glm::mat4 polynomial_through(const float* values) {
  static const glm::mat4 inverse_vandermonde = [] {
    const glm::vec4 nodes = glm::make_vec4(chebyshev_nodes.data());
    return glm::inverse(glm::mat4(glm::vec4(1), nodes, nodes * nodes, nodes * nodes * nodes));
  }();
  return inverse_vandermonde * glm::make_mat4(values) * glm::transpose(inverse_vandermonde);
}

float cubic(glm::vec4 terms, float at) { return terms[0] + at * (terms[1] + at * (terms[2] + at * terms[3])); }

// A fixed count and no aliasing let the compiler use SIMD.
void add_polynomial(const glm::mat4& terms, const Lanes& u, const Lanes& v, float* __restrict sums) {
  for (std::size_t at = 0; at < u.size(); ++at) {
    const glm::vec4 rows(cubic(terms[0], u[at]), cubic(terms[1], u[at]), cubic(terms[2], u[at]),
                         cubic(terms[3], u[at]));
    sums[at] += cubic(rows, v[at]);
  }
}

}  // namespace

FarField::FarField(glm::vec2 low, glm::vec2 high, std::span<const PointCloud* const> clouds)
    : centre_((low + high) / 2.0F), half_size_(glm::max((high - low) / 2.0F, least_half_size)) {
  static_assert(PointGroup::capacity == chebyshev_nodes.size() * chebyshev_nodes.size());
  PointGroup probes{.count = PointGroup::capacity};
  for (std::size_t at = 0; at < probes.count; ++at) {
    probes.x[at] = centre_.x + half_size_.x * chebyshev_nodes[at % chebyshev_nodes.size()];
    probes.y[at] = centre_.y + half_size_.y * chebyshev_nodes[at / chebyshev_nodes.size()];
  }
  GroupRepulsion sums;
  repel_probes(probes, clouds, sums);
  x_ = polynomial_through(sums.x);
  y_ = polynomial_through(sums.y);
  similarity_ = polynomial_through(sums.similarity);
}

void FarField::add_to(const PointGroup& group, GroupRepulsion& repulsion) const {
  Lanes u;
  Lanes v;
  for (std::size_t at = 0; at < u.size(); ++at) {
    u[at] = (group.x[at] - centre_.x) / half_size_.x;
    v[at] = (group.y[at] - centre_.y) / half_size_.y;
  }
  add_polynomial(x_, u, v, repulsion.x);
  add_polynomial(y_, u, v, repulsion.y);
  add_polynomial(similarity_, u, v, repulsion.similarity);
}

}  // namespace rankscope

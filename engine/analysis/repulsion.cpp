#include "engine/analysis/repulsion.h"

#include <algorithm>
#include <limits>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

constexpr std::size_t leaf_capacity = PointGroup::capacity;

PointCloud merge_clouds(const PointCloud& a, const PointCloud& b) {
  const float share_a = a.count / (a.count + b.count);
  const float share_b = 1 - share_a;
  const glm::vec2 offset = b.centre - a.centre;
  return {.count = a.count + b.count,
          .centre = a.centre + share_b * offset,
          .xx = share_a * a.xx + share_b * (b.xx + share_a * offset.x * offset.x),
          .xy = share_a * a.xy + share_b * (b.xy + share_a * offset.x * offset.y),
          .yy = share_a * a.yy + share_b * (b.yy + share_a * offset.y * offset.y)};
}

}  // namespace

void RepulsionTree::rebuild(std::span<const glm::vec2> points) {
  if (members_.size() != points.size()) {
    members_.resize(points.size());
    for (std::uint32_t index = 0; index < points.size(); ++index) members_[index].index = index;
  }
  for (Member& member : members_) member.point = points[member.index];
  nodes_.clear();
  leaf_nodes_.clear();
  if (!points.empty()) split(0, points.size());
  leaves_.resize(leaf_nodes_.size());
  refit(points);
}

std::vector<std::uint32_t> RepulsionTree::order() const {
  std::vector<std::uint32_t> indices(members_.size());
  std::ranges::transform(members_, indices.begin(), &Member::index);
  return indices;
}

void RepulsionTree::split(std::size_t begin, std::size_t end) {
  const std::size_t node = nodes_.size();
  nodes_.push_back({.first_leaf = static_cast<std::uint32_t>(begin / leaf_capacity)});
  if (end - begin <= leaf_capacity) {
    leaf_nodes_.push_back(node);
  } else {
    glm::vec2 low = members_[begin].point;
    glm::vec2 high = low;
    for (std::size_t at = begin; at < end; ++at) {
      low = glm::min(low, members_[at].point);
      high = glm::max(high, members_[at].point);
    }
    const bool is_wide = high.x - low.x > high.y - low.y;
    const std::size_t middle = begin + chunk_count(end - begin, leaf_capacity) / 2 * leaf_capacity;
    std::nth_element(
        members_.begin() + begin, members_.begin() + middle, members_.begin() + end,
        [=](const Member& a, const Member& b) { return is_wide ? a.point.x < b.point.x : a.point.y < b.point.y; });
    split(begin, middle);
    split(middle, end);
  }
  nodes_[node].after = nodes_.size();
}

void RepulsionTree::fit_leaf(Node& node, std::span<const glm::vec2> points) {
  PointGroup& leaf = leaves_[node.first_leaf];
  const std::size_t first = node.first_leaf * leaf_capacity;
  leaf.count = std::min(leaf_capacity, members_.size() - first);
  glm::vec2 sum(0);
  glm::vec2 low = points[members_[first].index];
  glm::vec2 high = low;
  for (std::size_t index = 0; index < leaf.count; ++index) {
    const glm::vec2 point = points[members_[first + index].index];
    leaf.x[index] = point.x;
    leaf.y[index] = point.y;
    sum += point;
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  const auto count = static_cast<float>(leaf.count);
  PointCloud cloud{.count = count, .centre = sum / count};
  const float share = 1 / count;
  for (std::size_t index = 0; index < leaf.count; ++index) {
    const glm::vec2 offset = glm::vec2(leaf.x[index], leaf.y[index]) - cloud.centre;
    cloud.xx += share * offset.x * offset.x;
    cloud.xy += share * offset.x * offset.y;
    cloud.yy += share * offset.y * offset.y;
  }
  node.cloud = cloud;
  node.low = low;
  node.high = high;
}

void RepulsionTree::refit(std::span<const glm::vec2> points) {
  for (std::size_t index = nodes_.size(); index-- > 0;) {
    Node& node = nodes_[index];
    if (is_leaf(index)) {
      fit_leaf(node, points);
    } else {
      const Node& first = nodes_[index + 1];
      const Node& second = nodes_[first.after];
      node.cloud = merge_clouds(first.cloud, second.cloud);
      node.low = glm::min(first.low, second.low);
      node.high = glm::max(first.high, second.high);
    }
    // The expansion converges as radius / √(1 + distance²), because q is smooth below a distance of 1.
    const glm::vec2 corner = glm::max(node.high - node.cloud.centre, node.cloud.centre - node.low);
    node.squared_reach =
        opening_ > 0 ? glm::dot(corner, corner) / (opening_ * opening_) - 1 : std::numeric_limits<float>::infinity();
  }
}

double RepulsionTree::repel(std::size_t begin, std::size_t end, std::span<glm::vec2> repulsion) const {
  std::vector<const PointGroup*> near;
  std::vector<const PointCloud*> far;
  double similarity = 0;
  for (std::size_t leaf = begin; leaf < end; ++leaf) {
    const std::size_t own = leaf_nodes_[leaf];
    const glm::vec2 low = nodes_[own].low;
    const glm::vec2 high = nodes_[own].high;
    near.clear();
    far.clear();
    for (std::size_t index = 0; index < nodes_.size();) {
      const Node& node = nodes_[index];
      const glm::vec2 gap = node.cloud.centre - glm::clamp(node.cloud.centre, low, high);
      const bool holds_own = index <= own && own < node.after;
      if (!holds_own && glm::dot(gap, gap) > node.squared_reach) {
        far.push_back(&node.cloud);
        index = node.after;
      } else {
        if (!holds_own && is_leaf(index)) near.push_back(&leaves_[node.first_leaf]);
        ++index;
      }
    }
    GroupRepulsion result;
    repel_group(leaves_[leaf], near, far, result);
    for (std::size_t index = 0; index < leaves_[leaf].count; ++index) {
      repulsion[members_[leaf * leaf_capacity + index].index] = {result.x[index], result.y[index]};
      similarity += result.similarity[index];
    }
  }
  return similarity;
}

}  // namespace rankscope

#include "engine/analysis/tsne/repulsion.h"

#include <algorithm>
#include <limits>
#include <utility>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

constexpr std::size_t leaf_capacity = PointGroup::capacity;
constexpr std::size_t most_branch_leaves = 32;  // small enough to give every thread many branches
// A subtree this small is left to the leaves as a whole, if some of it is near their branch.
constexpr std::size_t most_near_root_leaves = 8;
// A FarField takes no source that is nearer to its box than this share of the box's longer side.
constexpr float far_field_margin = 0.4F;

// std::nth_element, but without the branches that it mispredicts half of the time.
template <typename Value, typename KeyOf>
void select_nth(std::span<Value> values, std::size_t nth, KeyOf key_of) {
  constexpr std::size_t least_divided = 8;
  constexpr int most_divisions_tried = 24;  // equal keys never divide
  for (int round = 0; round < most_divisions_tried && values.size() >= least_divided && nth > 0; ++round) {
    const auto sample = [&](std::size_t quarters) { return key_of(values[values.size() * quarters / 4]); };
    const auto [lower, upper] = std::minmax({sample(1), sample(3)});
    const float pivot = std::clamp(sample(2), lower, upper);
    std::size_t below = 0;
    for (Value& value : values) {
      const Value own = std::exchange(value, values[below]);
      values[below] = own;
      below += static_cast<std::size_t>(key_of(own) < pivot);
    }
    if (below == 0) break;
    values = nth < below ? values.first(below) : values.subspan(below);
    nth -= nth < below ? 0 : below;
  }
  if (nth > 0) std::ranges::nth_element(values, values.begin() + nth, {}, key_of);
}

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

void RepulsionTree::rebuild(std::span<const glm::vec2> points, TaskPool& pool) {
  if (members_.size() != points.size()) {
    *this = RepulsionTree(opening_);
    members_.resize(points.size());
    for (std::uint32_t index = 0; index < points.size(); ++index) members_[index].index = index;
    leaves_.resize(chunk_count(points.size(), leaf_capacity));
    if (!points.empty()) lay_out_nodes(0, leaves_.size(), 0, false);
  }
  for (Member& member : members_) member.point = points[member.index];
  for (const std::vector<std::uint32_t>& tier : trunk_)
    pool.for_each(tier.size(), [&](std::size_t at) { halve(tier[at]); });
  pool.for_each(branches_.size(), [&](std::size_t branch) {
    for (std::size_t node = branches_[branch]; node < nodes_[branches_[branch]].after; ++node) {
      if (!is_leaf(node)) halve(node);
    }
  });
  refit(points, pool);
  built_spread_ = spread();
}

void RepulsionTree::follow(std::span<const glm::vec2> points, TaskPool& pool) {
  constexpr float most_spreading = 1.8F;  // beyond it, the leaves' extra neighbours cost more than a rebuild
  if (members_.size() == points.size()) refit(points, pool);
  if (members_.size() != points.size() || spread() > most_spreading * built_spread_) rebuild(points, pool);
}

// The leaves' summed widths and heights, in radii of the layout.
float RepulsionTree::spread() const {
  if (nodes_.empty()) return 0;
  double sum = 0;
  for (const std::uint32_t leaf : leaf_nodes_)
    sum += nodes_[leaf].high.x - nodes_[leaf].low.x + nodes_[leaf].high.y - nodes_[leaf].low.y;
  return static_cast<float>(sum / std::sqrt(nodes_[0].cloud.xx + nodes_[0].cloud.yy));
}

std::vector<std::uint32_t> RepulsionTree::order() const { return mapped(members_, &Member::index); }

// The tree's form depends only on the number of points.
void RepulsionTree::lay_out_nodes(std::size_t first_leaf, std::size_t end_leaf, std::size_t depth, bool is_in_branch) {
  const std::size_t node = nodes_.size();
  const std::size_t count = end_leaf - first_leaf;
  nodes_.push_back({.first_leaf = static_cast<std::uint32_t>(first_leaf)});
  const bool fits_a_branch = count <= most_branch_leaves;
  if (!fits_a_branch) {
    trunk_.resize(std::max(trunk_.size(), depth + 1));
    trunk_[depth].push_back(node);
  } else if (!is_in_branch) {
    branches_.push_back(node);
  }
  if (count == 1) {
    leaf_nodes_.push_back(node);
  } else {
    lay_out_nodes(first_leaf, first_leaf + count / 2, depth + 1, fits_a_branch);
    lay_out_nodes(first_leaf + count / 2, end_leaf, depth + 1, fits_a_branch);
  }
  nodes_[node].after = nodes_.size();
}

// Shares the node's points between its children, across the longer side of their box.
void RepulsionTree::halve(std::size_t node) {
  const std::size_t begin = nodes_[node].first_leaf * leaf_capacity;
  const std::size_t middle = begin + leaves_under(node + 1) * leaf_capacity;
  const std::size_t end = std::min(members_.size(), begin + leaves_under(node) * leaf_capacity);
  glm::vec2 low = members_[begin].point;
  glm::vec2 high = low;
  for (std::size_t at = begin; at < end; ++at) {
    low = glm::min(low, members_[at].point);
    high = glm::max(high, members_[at].point);
  }
  const int axis = high.x - low.x > high.y - low.y ? 0 : 1;
  select_nth(std::span(members_).subspan(begin, end - begin), middle - begin,
             [=](const Member& member) { return member.point[axis]; });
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

void RepulsionTree::fit(std::size_t index, std::span<const glm::vec2> points) {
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

void RepulsionTree::refit(std::span<const glm::vec2> points, TaskPool& pool) {
  constexpr std::size_t branches_per_task = 16;
  pool.for_each(chunk_count(branches_.size(), branches_per_task), [&](std::size_t task) {
    const std::size_t end = std::min(branches_.size(), (task + 1) * branches_per_task);
    for (std::size_t branch = task * branches_per_task; branch < end; ++branch) {
      for (std::size_t node = nodes_[branches_[branch]].after; node-- > branches_[branch];) fit(node, points);
    }
  });
  for (std::size_t depth = trunk_.size(); depth-- > 0;) {
    for (const std::uint32_t node : trunk_[depth]) fit(node, points);
  }
}

// What the leaf `own` feels of the subtree `root`, apart from itself.
void RepulsionTree::add_sources(std::size_t own, std::size_t root, Sources& sources) const {
  const glm::vec2 low = nodes_[own].low;
  const glm::vec2 high = nodes_[own].high;
  for (std::size_t index = root, end = nodes_[root].after; index < end;) {
    const Node& node = nodes_[index];
    const glm::vec2 gap = node.cloud.centre - glm::clamp(node.cloud.centre, low, high);
    const bool holds_own = index <= own && own < node.after;
    if (!holds_own && glm::dot(gap, gap) > node.squared_reach) {
      sources.far.push_back(&node.cloud);
      index = node.after;
    } else {
      if (!holds_own && is_leaf(index)) sources.near.push_back(&leaves_[node.first_leaf]);
      ++index;
    }
  }
}

// Returns the leaf's share of Z.
double RepulsionTree::store(std::size_t leaf, const GroupRepulsion& result, std::span<glm::vec2> repulsion) const {
  double similarity = 0;
  for (std::size_t index = 0; index < leaves_[leaf].count; ++index) {
    repulsion[members_[leaf * leaf_capacity + index].index] = {result.x[index], result.y[index]};
    similarity += result.similarity[index];
  }
  return similarity;
}

double RepulsionTree::repel(std::size_t begin, std::size_t end, std::span<glm::vec2> repulsion) const {
  Sources sources;
  double similarity = 0;
  for (std::size_t leaf = begin; leaf < end; ++leaf) {
    sources.near.clear();
    sources.far.clear();
    add_sources(leaf_nodes_[leaf], 0, sources);
    GroupRepulsion result;
    repel_group(leaves_[leaf], sources.near, sources.far, result);
    similarity += store(leaf, result, repulsion);
  }
  return similarity;
}

// The subtrees that the field leaves out, the branch `own` among them, are added to `near_roots`.
FarField RepulsionTree::far_field_of(std::size_t own, std::vector<std::uint32_t>& near_roots) const {
  const Node& branch = nodes_[own];
  const float margin = far_field_margin * std::max(branch.high.x - branch.low.x, branch.high.y - branch.low.y);
  std::vector<const PointCloud*> clouds;
  for (std::size_t index = 0; index < nodes_.size();) {
    const Node& node = nodes_[index];
    const glm::vec2 to_centre = node.cloud.centre - glm::clamp(node.cloud.centre, branch.low, branch.high);
    const glm::vec2 to_box = glm::max(glm::max(node.low - branch.high, branch.low - node.high), 0.0F);
    const bool holds_own = index <= own && own < node.after;
    if (!holds_own && glm::dot(to_centre, to_centre) > node.squared_reach &&
        1 + glm::dot(to_box, to_box) > margin * margin) {
      clouds.push_back(&node.cloud);
      index = node.after;
    } else if (index == own || leaves_under(index) <= most_near_root_leaves) {
      near_roots.push_back(index);
      index = node.after;
    } else {
      ++index;
    }
  }
  return {branch.low, branch.high, clouds};
}

double RepulsionTree::repel_branch(std::size_t branch, std::span<glm::vec2> repulsion) const {
  const std::size_t own = branches_[branch];
  std::vector<std::uint32_t> near_roots;
  const FarField field = far_field_of(own, near_roots);
  Sources sources;
  double similarity = 0;
  for (std::size_t leaf = nodes_[own].first_leaf; leaf < nodes_[own].first_leaf + leaves_under(own); ++leaf) {
    sources.near.clear();
    sources.far.clear();
    for (const std::uint32_t root : near_roots) add_sources(leaf_nodes_[leaf], root, sources);
    GroupRepulsion result{};
    repel_group(leaves_[leaf], sources.near, sources.far, result);
    field.add_to(leaves_[leaf], result);
    similarity += store(leaf, result, repulsion);
  }
  return similarity;
}

std::vector<std::uint32_t> order_by_place(std::span<const glm::vec2> points) {
  RepulsionTree tree(0);
  TaskPool::with_helpers([&](TaskPool& pool) { tree.rebuild(points, pool); });
  return tree.order();
}

}  // namespace rankscope

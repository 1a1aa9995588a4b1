#pragma once

#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/tsne/far_field.h"
#include "engine/core/task_pool.h"

namespace rankscope {

// t-SNE's repulsion in O(N log N). As in Barnes-Hut, a distant part of a k-d tree acts as one cloud. The tree is walked
// once for each leaf rather than each point, and the leaf's points then share that list of sources as SIMD lanes.
class RepulsionTree {
 public:
  // A cloud is used whole when its radius is below `opening` times its distance. With 0 every pair is summed exactly.
  explicit RepulsionTree(float opening) : opening_(opening) {}

  // Sorts the points into leaves.
  void rebuild(std::span<const glm::vec2> points, TaskPool& pool);
  // Follows points that have moved, keeping each in its leaf until the leaves have spread out. As accurate as
  // rebuilding.
  void follow(std::span<const glm::vec2> points, TaskPool& pool);
  // The points' indices, leaf by leaf.
  std::vector<std::uint32_t> order() const;

  std::size_t leaf_count() const { return leaves_.size(); }
  // Sets repulsion[i] to Σ q² r for the points of the leaves [begin, end), and returns their share of Z = Σ q.
  double repel(std::size_t begin, std::size_t end, std::span<glm::vec2> repulsion) const;

  // A branch is a subtree of a few hundred points.
  std::size_t branch_count() const { return branches_.size(); }
  // As `repel`, but the branch's leaves share one FarField for all that is far from it. Faster and less accurate.
  double repel_branch(std::size_t branch, std::span<glm::vec2> repulsion) const;

 private:
  // Nodes are in depth-first order, so a node's first child comes right after it.
  struct Node {
    PointCloud cloud;
    float squared_reach = 0;  // nearer than this, the cloud must be opened
    std::uint32_t after = 0;  // the first node outside this subtree
    std::uint32_t first_leaf = 0;
    glm::vec2 low{0};
    glm::vec2 high{0};
  };
  struct Member {
    glm::vec2 point;
    std::uint32_t index;
  };

  struct Sources {
    std::vector<const PointGroup*> near;
    std::vector<const PointCloud*> far;
  };

  void lay_out_nodes(std::size_t first_leaf, std::size_t end_leaf, std::size_t depth, bool is_in_branch);
  void refit(std::span<const glm::vec2> points, TaskPool& pool);
  float spread() const;
  void halve(std::size_t node);
  void fit(std::size_t index, std::span<const glm::vec2> points);
  void fit_leaf(Node& node, std::span<const glm::vec2> points);
  void add_sources(std::size_t own, std::size_t root, Sources& sources) const;
  FarField far_field_of(std::size_t own, std::vector<std::uint32_t>& near_roots) const;
  double store(std::size_t leaf, const GroupRepulsion& result, std::span<glm::vec2> repulsion) const;
  std::size_t leaves_under(std::size_t node) const { return (nodes_[node].after - node + 1) / 2; }
  bool is_leaf(std::size_t node) const { return nodes_[node].after == node + 1; }

  float opening_;
  float built_spread_ = 0;
  std::vector<Member> members_;  // leaf by leaf; every leaf but the last is full
  std::vector<Node> nodes_;
  std::vector<PointGroup> leaves_;
  std::vector<std::uint32_t> leaf_nodes_;
  std::vector<std::uint32_t> branches_;
  std::vector<std::vector<std::uint32_t>> trunk_;  // the nodes above the branches, by depth
};

// The points' indices in an order that keeps near ones together.
std::vector<std::uint32_t> order_by_place(std::span<const glm::vec2> points);

}  // namespace rankscope

#pragma once

#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/force_kernels.h"

namespace rankscope {

// t-SNE's repulsion in O(N log N). As in Barnes-Hut, a distant part of a k-d tree acts as one cloud. The tree is walked
// once for each leaf rather than each point, and the leaf's points then share that list of sources as SIMD lanes.
class RepulsionTree {
 public:
  // A cloud is used whole when its radius is below `opening` times its distance. With 0 every pair is summed exactly.
  explicit RepulsionTree(float opening) : opening_(opening) {}

  // Sorts the points into leaves.
  void rebuild(std::span<const glm::vec2> points);
  // Follows points that have moved, keeping each in its leaf. As accurate as rebuilding, but the leaves spread out.
  void refit(std::span<const glm::vec2> points);
  // The points' indices, leaf by leaf.
  std::vector<std::uint32_t> order() const;

  std::size_t leaf_count() const { return leaves_.size(); }
  // Sets repulsion[i] to Σ q² r for the points of the leaves [begin, end), and returns their share of Z = Σ q.
  double repel(std::size_t begin, std::size_t end, std::span<glm::vec2> repulsion) const;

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

  void split(std::size_t begin, std::size_t end);
  void fit_leaf(Node& node, std::span<const glm::vec2> points);
  bool is_leaf(std::size_t node) const { return nodes_[node].after == node + 1; }

  float opening_;
  std::vector<Member> members_;  // leaf by leaf; every leaf but the last is full
  std::vector<Node> nodes_;
  std::vector<PointGroup> leaves_;
  std::vector<std::uint32_t> leaf_nodes_;
};

}  // namespace rankscope

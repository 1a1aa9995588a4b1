#pragma once

#include "engine/data/dataset.h"

// How two ranked lists differ. docs/change.md has the formulas and their sources. A measure that is undefined is a
// hole.

namespace rankscope {

struct RankedList {
  std::vector<ItemIndex> items;   // by position
  std::vector<double> mid_ranks;  // by position; they never fall
  double length = 0;              // the number of items, or the largest given rank if that is more

  // The mid-rank of so many items that the list lacks, which tie for the places after its last.
  double lacking_rank(std::size_t lacking) const { return length + (static_cast<double>(lacking) + 1) / 2; }
};

// Two lists, which must outlive it, with their items matched. Places count from 0.
class ListPair {
 public:
  static constexpr std::uint32_t unlisted = std::numeric_limits<std::uint32_t>::max();

  // An item of either list.
  struct Member {
    ItemIndex item = 0;
    std::uint32_t first_place = unlisted;
    std::uint32_t second_place = unlisted;
    double contribution = 0;
  };

  // `scratch` has `unlisted` for every item of the dataset, before and after.
  ListPair(const RankedList& first, const RankedList& second, std::span<std::uint32_t> scratch);

  std::size_t entered() const { return newcomers_.size(); }
  std::size_t common() const { return second_.items.size() - entered(); }
  std::size_t left() const { return first_.items.size() - common(); }

  // Kendall's τ-b over the items in both.
  double kendall() const;
  // Extrapolated rank-biased overlap, with p = 0.9.
  double rbo() const;
  // Rank-turbulence divergence. `alpha` is not negative, and finite: from about 1e20 on it acts as infinity does.
  double divergence(double alpha) const;
  // Each item's part of that: the first list's in order, and then those of the second alone.
  std::vector<Member> contributions(double alpha) const;

 private:
  // Calls visit(first place, second place, δ) for each item, and returns what the δs are to be divided by.
  template <typename Visit>
  double visit_turbulence(double alpha, const Visit& visit) const;

  const RankedList& first_;
  const RankedList& second_;
  std::vector<std::uint32_t> second_place_;  // by place in the first
  std::vector<std::uint32_t> newcomers_;     // places in the second
};

}  // namespace rankscope

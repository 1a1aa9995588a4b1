#pragma once

#include "engine/model/model.h"

namespace rankscope {

inline constexpr std::uint32_t usual_top = 10;
inline std::uint32_t top_of_groups(const ViewState& view) { return view.within > 0 ? view.within : usual_top; }

// The shown members of one group at one step.
struct GroupStanding {
  StepIndex step = 0;
  std::uint32_t items = 0;
  double median_rank = 0;
  double better_quartile = 0;  // these two bound the middle half of their ranks
  double worse_quartile = 0;
  std::uint32_t in_top = 0;
  std::uint32_t top_size = 0;  // of all items, shown or not

  double share_of_top() const { return top_size > 0 ? 1.0 * in_top / top_size : hole; }
};

struct GroupHistory {
  std::uint32_t code = 0;
  std::vector<ItemIndex> members;        // at any step, in item order
  std::vector<GroupStanding> standings;  // at the steps where it has any, in order

  bool has(ItemIndex item) const { return std::ranges::binary_search(members, item); }
};

// The groups that have shown members: those with the most places in the top first, and then the largest.
std::shared_ptr<const std::vector<GroupHistory>> group_histories_of(Model& model, const ViewState& view,
                                                                    std::uint32_t attribute, std::uint32_t top);

// A caution, if the length of the list changes enough to move the medians by itself. Otherwise empty.
std::string describe_changing_length(Model& model, const ViewState& view);

// The one that the view names, or else one that it filters by several values of, or else the first that makes groups.
std::optional<std::uint32_t> grouping_attribute(const Dataset& dataset, const ViewState& view);

}  // namespace rankscope

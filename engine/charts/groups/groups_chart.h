#pragma once

#include "engine/charts/parts/chart.h"
#include "engine/charts/parts/rank_scale.h"
#include "engine/charts/parts/time_axis.h"
#include "engine/model/membership/group_standings.h"

namespace rankscope {

// What the two charts of groups share.
class GroupsChart : public Chart {
 protected:
  GroupsChart(Model& model, Typesetter& type, const ChartSpec& spec);

  const std::string& name_of(const GroupHistory& group) const {
    return dataset_.attributes[*attribute_].values[group.code];
  }
  // The one that its items have when they are coloured by this column, or else the accent.
  Color color_of_group(const GroupHistory& group) const;
  // Up to so many, among which are those of the highlighted items.
  std::vector<const GroupHistory*> choose_groups(std::size_t most) const;
  Group describe(const GroupHistory& group, const GroupStanding& standing, const Rect& rect) const;
  // From the first rank to the worst quartile of these.
  RankScale scale_for(std::span<const GroupHistory* const> groups, std::optional<StepIndex> step) const;
  // The frame, with a note that goes on with `explanation`, and the excuse if there are no groups.
  void draw_surroundings(Scene& scene, std::size_t drawn, std::size_t all, const std::string& explanation) const;

  const std::optional<std::uint32_t> attribute_ = grouping_attribute(dataset_, view());
  const std::uint32_t top_ = top_of_groups(view());
  std::vector<const GroupHistory*> all_;

 private:
  std::shared_ptr<const std::vector<GroupHistory>> histories_;
  std::shared_ptr<const ItemColors> column_colors_;
};

// A median or a quartile.
std::string format_group_rank(double rank);

// Nothing if it has no member there.
const GroupStanding* standing_at(const GroupHistory& group, StepIndex step);

// Each group's median, middle half and share of the top over time: a few in one panel, or more in a panel each.
std::unique_ptr<Chart> make_group_lines(Model& model, Typesetter& type, const ChartSpec& spec);
// The same at the current step alone, with a row for each group.
std::unique_ptr<Chart> make_group_rows(Model& model, Typesetter& type, const ChartSpec& spec);

}  // namespace rankscope

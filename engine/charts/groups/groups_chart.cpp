#include "engine/charts/groups/groups_chart.h"

#include <fmt/format.h>

#include "engine/charts/parts/list_chart.h"
#include "engine/core/ranges.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {

GroupsChart::GroupsChart(Model& model, Typesetter& type, const ChartSpec& spec) : Chart(model, type, spec) {
  if (!attribute_) return;
  histories_ = group_histories_of(model, view(), *attribute_, top_);
  all_ = mapped(*histories_, [](const GroupHistory& group) { return &group; });
  ViewState colored = view();
  colored.colors = {dataset_.attributes[*attribute_].name};
  column_colors_ = colors_of(model, colored);
}

const GroupStanding* standing_at(const GroupHistory& group, StepIndex step) {
  const auto found = std::ranges::lower_bound(group.standings, step, {}, &GroupStanding::step);
  return found != group.standings.end() && found->step == step ? &*found : nullptr;
}

std::string format_group_rank(double rank) { return format_fixed(rank, rank == std::floor(rank) ? 0 : 1); }

Color GroupsChart::color_of_group(const GroupHistory& group) const {
  const std::vector<Legend::Swatch>& swatches = column_colors_->legend.swatches;
  const auto own = std::ranges::find(swatches, name_of(group), &Legend::Swatch::label);
  return own != swatches.end() && !Theme::is_grey(own->color) ? own->color : theme_.accent;
}

std::vector<const GroupHistory*> GroupsChart::choose_groups(std::size_t most) const {
  return first_with_wanted<const GroupHistory*>(all_, most, [&](const GroupHistory* group) {
    return std::ranges::any_of(view().highlighted, [&](ItemIndex item) { return group->has(item); });
  });
}

Group GroupsChart::describe(const GroupHistory& group, const GroupStanding& standing, const Rect& rect) const {
  const Tooltip tooltip{
      name_of(group),
      format_count(standing.items, dataset_.item_noun) + " " + describe_step_time(dataset_, standing.step),
      {{"Median rank", format_group_rank(standing.median_rank)},
       {"Middle half",
        format_group_rank(standing.better_quartile) + " to " + format_group_rank(standing.worse_quartile)},
       {"In the top " + format_count(top_), format_count(standing.in_top) + " of " + format_count(standing.top_size)}}};
  return {rect, tooltip, group.members, standing.step};
}

RankScale GroupsChart::scale_for(std::span<const GroupHistory* const> groups, std::optional<StepIndex> step) const {
  RankScale scale{.is_logarithmic = view().rank_axis == RankAxis::logarithmic};
  for (const GroupHistory* const group : groups) {
    for (const GroupStanding& standing : group->standings) {
      if (standing.step == step.value_or(standing.step))
        scale.worst = std::max(scale.worst, std::ceil(standing.worse_quartile));
    }
  }
  return scale;
}

void GroupsChart::draw_surroundings(Scene& scene, std::size_t drawn, std::size_t all,
                                    const std::string& explanation) const {
  if (drawn == 0) {
    draw_frame(scene, fmt::format("Ranked {}.", ranked_how()));
    return draw_excuse(scene, attribute_ ? fmt::format("No {} that is shown is in a group.", dataset_.item_noun)
                                         : "The data has no text column to group by.");
  }
  const std::string part =
      drawn < all ? fmt::format(": {} of {}", format_count(drawn), format_count(all, "group")) : "";
  draw_frame(scene, fmt::format("Ranked {}, and grouped by {}{}. {}", ranked_how(),
                                dataset_.attributes[*attribute_].name, part, explanation));
}

}  // namespace rankscope

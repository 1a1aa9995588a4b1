#include "engine/model/membership/group_standings.h"

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/data/grouped.h"
#include "engine/model/look/item_colors.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

std::uint32_t count_within_top(const Ranking& ranking, StepIndex step, std::uint32_t top) {
  const std::span<const EntryIndex> standings = ranking.standings(step);
  const auto end =
      std::ranges::partition_point(standings, [&](EntryIndex entry) { return ranking.rank[entry] <= top; });
  if (!ranking.is_partial) return end - standings.begin();
  const std::vector<std::uint32_t>& withheld = ranking.withheld_ranks[step];
  return (end - standings.begin()) + (std::ranges::upper_bound(withheld, top) - withheld.begin());
}

std::vector<GroupHistory> follow_groups(Model& model, const ViewState& view, std::uint32_t attribute,
                                        std::uint32_t top) {
  static constexpr Memo<std::uint32_t, std::vector<std::uint32_t>> codes_memo{1};
  const Dataset& dataset = model.dataset();
  const auto ranking = model.ranking(view.ranking);
  const auto selection = model.selection(view);
  const auto codes =
      model.memos().get(codes_memo, attribute, [&] { return group_codes(dataset, dataset.attributes[attribute]); });
  std::vector<GroupHistory> groups = mapped(index_list(dataset.attributes[attribute].values.size()),
                                            [](std::uint32_t code) { return GroupHistory{code}; });
  // An item that passes a filter on this column at one step brings no other group in at the rest.
  std::vector<bool> is_wanted(groups.size(),
                              std::ranges::none_of(view.filters.where, [&](const AttributeFilter& filter) {
                                return filter.attribute == attribute && !filter.step;
                              }));
  for (const AttributeFilter& filter : view.filters.where) {
    if (filter.attribute == attribute) is_wanted[filter.code] = true;
  }
  std::vector<std::vector<double>> ranks(groups.size());
  std::vector<std::uint32_t> present;
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    for (const EntryIndex entry : ranking->standings(step)) {
      const std::uint32_t code = (*codes)[entry];
      if (code == Attribute::missing || !is_wanted[code] || !selection->shows(dataset, *ranking, entry)) continue;
      if (ranks[code].empty()) present.push_back(code);
      ranks[code].push_back(ranking->rank[entry]);
    }
    const std::uint32_t top_size = count_within_top(*ranking, step, top);
    for (const std::uint32_t code : std::exchange(present, {})) {
      const std::vector<double>& own = ranks[code];
      groups[code].standings.push_back({step, static_cast<std::uint32_t>(own.size()), quantile_of_sorted(own, 0.5),
                                        quantile_of_sorted(own, 0.25), quantile_of_sorted(own, 0.75),
                                        static_cast<std::uint32_t>(std::ranges::upper_bound(own, top) - own.begin()),
                                        top_size});
      ranks[code].clear();
    }
  }
  for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
    if ((*codes)[entry] == Attribute::missing || !selection->shows(dataset, *ranking, entry)) continue;
    std::vector<ItemIndex>& members = groups[(*codes)[entry]].members;
    if (members.empty() || members.back() != dataset.entry_item[entry]) members.push_back(dataset.entry_item[entry]);
  }
  std::erase_if(groups, [](const GroupHistory& group) { return group.standings.empty(); });
  const auto prominence = mapped(groups, [](const GroupHistory& group) {
    std::int64_t places = 0;
    for (const GroupStanding& standing : group.standings) places += standing.in_top;
    return std::pair(-places, -std::ssize(group.members));
  });
  return picked(groups, sorted_indices(prominence));
}

}  // namespace

std::shared_ptr<const std::vector<GroupHistory>> group_histories_of(Model& model, const ViewState& view,
                                                                    std::uint32_t attribute, std::uint32_t top) {
  static constexpr Memo<std::tuple<RankingOptions, Filters, std::uint32_t, std::uint32_t>, std::vector<GroupHistory>>
      memo{2};
  return model.memos().get(memo, {view.ranking, view.filters, attribute, top},
                           [&] { return follow_groups(model, view, attribute, top); });
}

std::string describe_changing_length(Model& model, const ViewState& view) {
  const auto lengths = filtered(model.ranking(view.ranking)->list_length, [](auto length) { return length > 0; });
  if (lengths.empty()) return "";
  const auto [least, most] = std::ranges::minmax(lengths);
  if (4 * most < 5 * least) return "";
  return fmt::format("the list has from {} to {}, and a longer one alone gives worse medians", format_count(least),
                     format_count(most, model.dataset().item_noun));
}

std::optional<std::uint32_t> grouping_attribute(const Dataset& dataset, const ViewState& view) {
  if (const auto named = std::ranges::find(dataset.attributes, view.grouped_by, &Attribute::name);
      named != dataset.attributes.end())
    return named - dataset.attributes.begin();
  // Two values of one column ask for a comparison.
  for (const AttributeFilter& filter : view.filters.where) {
    if (std::ranges::count(view.filters.where, filter.attribute, &AttributeFilter::attribute) > 1)
      return filter.attribute;
  }
  return first_where(index_list(dataset.attributes.size()), [&](std::uint32_t index) {
    const Attribute& attribute = dataset.attributes[index];
    return attribute.values.size() > 1 && 2 * attribute.values.size() <= dataset.item_count() &&
           !holds_colors(attribute);
  });
}

}  // namespace rankscope

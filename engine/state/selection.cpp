#include "engine/state/selection.h"

#include <algorithm>
#include <map>

namespace rankscope {
namespace {

void mark_matches(const Dataset& dataset, const AttributeFilter& filter, ItemSet& matches) {
  const Attribute& attribute = dataset.attributes[filter.attribute];
  const auto visit = [&](EntryIndex entry, std::uint32_t code) {
    if (code == filter.code && (!filter.step || dataset.entry_step[entry] == *filter.step))
      matches.add(dataset.entry_item[entry]);
  };
  for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) visit(entry, attribute.codes[entry]);
  for (const auto& [entry, code] : attribute.further_codes) visit(entry, code);
}

void apply_where(const Dataset& dataset, const std::vector<AttributeFilter>& filters, ItemSet& shown) {
  std::map<std::pair<std::uint32_t, std::optional<StepIndex>>, ItemSet> alternatives;
  for (const AttributeFilter& filter : filters) {
    const auto group = alternatives.try_emplace({filter.attribute, filter.step}, dataset.item_count()).first;
    mark_matches(dataset, filter, group->second);
  }
  for (const auto& [group, matches] : alternatives) shown.intersect(matches);
}

void apply_top(const Dataset& dataset, const Ranking& ranking, std::uint32_t top, Selection& selection) {
  ItemSet reached_top(dataset.item_count());
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    std::uint32_t taken = 0;
    selection.last_position[step] = 0;
    for (const EntryIndex entry : ranking.standings(step)) {
      if (!selection.is_shown[dataset.entry_item[entry]]) continue;
      reached_top.add(dataset.entry_item[entry]);
      selection.last_position[step] = ranking.position[entry];
      if (++taken == top) break;
    }
  }
  selection.is_shown = std::move(reached_top);
}

}  // namespace

void pick_items(const Dataset& dataset, const Ranking& ranking, std::vector<ItemIndex> picked, Combine combine,
                Filters& filters) {
  const Selection offered = select_items(dataset, ranking, {filters.where, filters.top, filters.brushes});
  std::erase_if(picked, [&](ItemIndex item) { return !offered.is_shown[item]; });
  if (picked.empty()) return;
  ItemSet kept(dataset.item_count());
  if (combine != Combine::replace && filters.lasso) {
    kept = ItemSet(dataset.item_count(), *filters.lasso);
  } else if (combine == Combine::subtract) {
    kept = offered.is_shown;
  }
  for (const ItemIndex item : picked) combine == Combine::subtract ? kept.remove(item) : kept.add(item);
  filters.lasso = kept.members();
}

std::vector<ItemIndex> standing_items(const Dataset& dataset, const Ranking& ranking, StepIndex step) {
  std::vector<ItemIndex> items(ranking.standings(step).size());
  std::ranges::transform(ranking.standings(step), items.begin(),
                         [&](EntryIndex entry) { return dataset.entry_item[entry]; });
  return items;
}

Selection narrow_selection(const Dataset& dataset, const Ranking& ranking, const Selection& offered,
                           const Filters& filters, const std::function<StandingItems(StepIndex)>& items_at) {
  Selection selection{.is_shown = offered.is_shown, .last_position = offered.last_position};
  for (const Brush& brush : filters.brushes) {
    const std::span<const EntryIndex> inside = ranking.standings_between(brush.step, brush.low, brush.high);
    const std::size_t first = inside.data() - ranking.standings(brush.step).data();
    const StandingItems items = items_at(brush.step);
    selection.is_shown.intersect({dataset.item_count(), std::span(*items).subspan(first, inside.size())});
  }
  if (filters.lasso) selection.is_shown.intersect({dataset.item_count(), *filters.lasso});
  selection.items = selection.is_shown.members();
  return selection;
}

Selection select_items(const Dataset& dataset, const Ranking& ranking, const Filters& filters, Unranked unranked) {
  Selection offered{ItemSet(dataset.item_count())};
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    if (unranked == Unranked::kept || std::any_of(ranking.position.begin() + dataset.item_begin[item],
                                                  ranking.position.begin() + dataset.item_begin[item + 1],
                                                  [](std::uint32_t position) { return position != 0; }))
      offered.is_shown.add(item);
  }
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    offered.last_position.push_back(ranking.standings(step).size());
  }
  apply_where(dataset, filters.where, offered.is_shown);
  if (filters.top > 0) apply_top(dataset, ranking, filters.top, offered);
  return narrow_selection(dataset, ranking, offered, filters, [&](StepIndex step) {
    return std::make_shared<const std::vector<ItemIndex>>(standing_items(dataset, ranking, step));
  });
}

}  // namespace rankscope

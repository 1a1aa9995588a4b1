#include "engine/state/selection.h"

#include <algorithm>
#include <map>

namespace rankscope {
namespace {

using ItemMask = std::vector<std::uint8_t>;

void intersect(ItemMask& mask, const ItemMask& other) {
  for (std::size_t item = 0; item < mask.size(); ++item) mask[item] &= other[item];
}

void mark_matches(const Dataset& dataset, const AttributeFilter& filter, ItemMask& matches) {
  const Attribute& attribute = dataset.attributes[filter.attribute];
  const auto visit = [&](EntryIndex entry, std::uint32_t code) {
    if (code == filter.code && (!filter.step || dataset.entry_step[entry] == *filter.step)) {
      matches[dataset.entry_item[entry]] = 1;
    }
  };
  for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) visit(entry, attribute.codes[entry]);
  for (const auto& [entry, code] : attribute.further_codes) visit(entry, code);
}

void apply_where(const Dataset& dataset, const std::vector<AttributeFilter>& filters, ItemMask& shown) {
  std::map<std::pair<std::uint32_t, std::optional<StepIndex>>, ItemMask> alternatives;
  for (const AttributeFilter& filter : filters) {
    ItemMask& matches = alternatives[{filter.attribute, filter.step}];
    matches.resize(shown.size());
    mark_matches(dataset, filter, matches);
  }
  for (const auto& [group, matches] : alternatives) intersect(shown, matches);
}

void apply_top(const Dataset& dataset, const Ranking& ranking, std::uint32_t top, Selection& selection) {
  ItemMask reached_top(dataset.item_count());
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    std::uint32_t taken = 0;
    selection.last_position[step] = 0;
    for (const EntryIndex entry : ranking.standings(step)) {
      if (selection.is_shown[dataset.entry_item[entry]] == 0) continue;
      reached_top[dataset.entry_item[entry]] = 1;
      selection.last_position[step] = ranking.position[entry];
      if (++taken == top) break;
    }
  }
  selection.is_shown = std::move(reached_top);
}

void apply_brush(const Dataset& dataset, const Ranking& ranking, const Brush& brush, ItemMask& shown) {
  ItemMask inside(shown.size());
  for (const EntryIndex entry : ranking.standings(brush.step)) {
    const double rank = ranking.brush_rank(entry);
    inside[dataset.entry_item[entry]] = rank >= brush.low && rank <= brush.high;
  }
  intersect(shown, inside);
}

}  // namespace

void pick_items(const Dataset& dataset, const Ranking& ranking, std::vector<ItemIndex> picked, Combine combine,
                Filters& filters) {
  const Selection offered = select_items(dataset, ranking, {filters.where, filters.top, filters.brushes});
  std::erase_if(picked, [&](ItemIndex item) { return offered.is_shown[item] == 0; });
  if (picked.empty()) return;
  ItemMask kept(dataset.item_count());
  if (combine != Combine::replace && filters.lasso) {
    for (const ItemIndex item : *filters.lasso) kept[item] = 1;
  } else if (combine == Combine::subtract) {
    kept = offered.is_shown;
  }
  for (const ItemIndex item : picked) kept[item] = combine != Combine::subtract;
  filters.lasso.emplace();
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    if (kept[item] != 0) filters.lasso->push_back(item);
  }
}

Selection select_items(const Dataset& dataset, const Ranking& ranking, const Filters& filters) {
  Selection selection;
  selection.is_shown.resize(dataset.item_count());
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    selection.is_shown[item] = std::any_of(ranking.position.begin() + dataset.item_begin[item],
                                           ranking.position.begin() + dataset.item_begin[item + 1],
                                           [](std::uint32_t position) { return position != 0; });
  }
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    selection.last_position.push_back(ranking.standings(step).size());
  }

  apply_where(dataset, filters.where, selection.is_shown);
  if (filters.top > 0) apply_top(dataset, ranking, filters.top, selection);
  for (const Brush& brush : filters.brushes) apply_brush(dataset, ranking, brush, selection.is_shown);
  if (filters.lasso) {
    ItemMask inside(dataset.item_count());
    for (const ItemIndex item : *filters.lasso) inside[item] = 1;
    intersect(selection.is_shown, inside);
  }

  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    if (selection.is_shown[item] != 0) selection.items.push_back(item);
  }
  return selection;
}

}  // namespace rankscope

#include "engine/model/look/item_paints.h"

#include <ranges>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

template <typename ColorOf>
Paints::List worst_first(const Summary& summary, const ColorOf& color_of) {
  return mapped(std::views::reverse(summary.best_first), [&](ItemIndex item) { return Paint{item, color_of(item)}; });
}

}  // namespace

Paints colored_paints_of(Model& model, const RankingOptions& ranking, const std::shared_ptr<const ItemColors>& colors) {
  static constexpr Memo<std::tuple<RankingOptions, std::shared_ptr<const ItemColors>>, Paints::List> memo{3};
  return Paints(model.memos().get(memo, {ranking, colors}, [&] {
    Paints::List paints = worst_first(*model.summary(ranking), [&](ItemIndex item) { return colors->colors[item]; });
    std::ranges::stable_partition(paints, [](const Paint& paint) { return Theme::is_grey(paint.color); });
    return paints;
  }));
}

void sort_front_to_back(const Summary& summary, const ItemColors& colors, std::vector<ItemIndex>& items) {
  std::ranges::sort(items, {}, [&](ItemIndex item) {
    return std::tuple(Theme::is_grey(colors.colors[item]), summary.items[item].average_rank, item);
  });
}

Paints plain_paints_of(Model& model, const RankingOptions& ranking) {
  static constexpr Memo<RankingOptions, Paints::List> memo{3};
  return Paints(model.memos().get(
      memo, ranking, [&] { return worst_first(*model.summary(ranking), [](ItemIndex) { return rgb(0); }); }));
}

Paints selected_paints(const Paints& all, const std::shared_ptr<const Selection>& selection) {
  return all.among({selection, &selection->is_shown}, selection->items.size());
}

}  // namespace rankscope

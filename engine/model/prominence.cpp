#include "engine/model/prominence.h"

#include "engine/core/ranges.h"

namespace rankscope {

std::shared_ptr<const std::vector<ItemIndex>> most_prominent_of(Model& model, const RankingOptions& options) {
  static constexpr Memo<RankingOptions, std::vector<ItemIndex>> memo{2};
  return model.memos().get(memo, options, [&] {
    const auto summary = model.summary(options);
    std::vector<ItemIndex> items = summary->best_first;
    std::ranges::stable_sort(items, std::greater(), [&](ItemIndex item) { return summary->items[item].prominence; });
    return items;
  });
}

std::shared_ptr<const std::vector<ItemIndex>> most_prominent_shown(Model& model, const ViewState& view) {
  static constexpr Memo<std::shared_ptr<const Selection>, std::vector<ItemIndex>> memo;
  const auto selection = model.selection(view);
  return model.memos().get(memo, selection, [&] {
    return filtered(*most_prominent_of(model, view.ranking), [&](ItemIndex item) { return selection->is_shown[item]; });
  });
}

}  // namespace rankscope

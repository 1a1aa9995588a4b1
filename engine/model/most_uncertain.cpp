#include "engine/model/most_uncertain.h"

#include "engine/model/table_rows.h"

namespace rankscope {

std::shared_ptr<const std::vector<ItemIndex>> most_uncertain_of(Model& model, const ViewState& view) {
  static constexpr Memo<std::shared_ptr<const TableRows>, std::vector<ItemIndex>> memo;
  const std::shared_ptr<const TableRows> table = table_rows_of(model, view);
  return model.memos().get(memo, table, [&] {
    std::vector<std::pair<float, ItemIndex>> spreads;
    for (const ItemIndex item : table->items) {
      if (const auto entry = table->ranked_entry(item, table->step))
        spreads.emplace_back(-table->ranking->spread[*entry], item);
    }
    std::ranges::sort(spreads);
    std::vector<ItemIndex> items(spreads.size());
    std::ranges::transform(spreads, items.begin(), [](const auto& spread) { return spread.second; });
    return items;
  });
}

}  // namespace rankscope

#include "engine/model/ensemble/most_uncertain.h"

#include "engine/core/ranges.h"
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
    return mapped(spreads, [](const auto& spread) { return spread.second; });
  });
}

}  // namespace rankscope

#include "engine/model/table_rows.h"

namespace rankscope {

namespace {

TableRows make_table_rows(Model& model, const ViewState& view) {
  // The top is counted in the table's own order, which in range mode is not that of any step.
  Filters without_top = view.filters;
  without_top.top = 0;
  const auto shown = model.selection(view.ranking, without_top);
  const auto field = model.selection(view.ranking, {.where = view.filters.where});  // what the top is counted among
  TableRows table{model.shared_dataset(), model.ranking(view.ranking), view.step};
  if (view.range_start) {
    table.dataset = std::make_shared<const Dataset>(
        combine_steps(*table.dataset, std::min(*view.range_start, view.step), view.step, view.table.range_rule));
    table.ranking = std::make_shared<const Ranking>(rank_dataset(*table.dataset, view.ranking));
    table.step = table.dataset->step_count() - 1;
  }

  table.row_of.assign(table.dataset->item_count(), -1);
  const auto add = [&](ItemIndex item) {
    if (!shown->is_shown[item] || table.row_of[item] >= 0) return;
    table.row_of[item] = static_cast<std::int32_t>(table.items.size());
    table.items.push_back(item);
  };
  std::uint32_t counted = 0;
  for (const EntryIndex entry : table.ranking->standings(table.step)) {
    const ItemIndex item = table.dataset->entry_item[entry];
    counted += field->is_shown[item];
    if (view.filters.top > 0 && counted > view.filters.top) break;
    add(item);
  }
  if (view.filters.top == 0) {
    for (const ItemIndex item : shown->items) add(item);
  }
  return table;
}

}  // namespace

std::shared_ptr<const TableRows> table_rows_of(Model& model, const ViewState& view) {
  static constexpr Memo<std::tuple<RankingOptions, Filters, StepIndex, std::optional<StepIndex>, RangeRule>, TableRows>
      memo{2};
  return model.memos().get(memo, {view.ranking, view.filters, view.step, view.range_start, view.table.range_rule},
                           [&] { return make_table_rows(model, view); });
}

}  // namespace rankscope

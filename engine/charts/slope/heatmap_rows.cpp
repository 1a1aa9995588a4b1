#include "engine/charts/slope/heatmap_rows.h"

#include "engine/model/lookup/name_search.h"

namespace rankscope {
namespace {

constexpr double most_sparse_presence = 0.3;  // short lives show best in the order of their peaks

// By item.
std::vector<double> row_keys(Model& model, const ViewState& view, RowOrder order, std::span<const ItemIndex> items) {
  if (order == RowOrder::name) {
    const auto search = name_search_of(model);
    return {search->alphabetical_places().begin(), search->alphabetical_places().end()};
  }
  const Dataset& dataset = model.dataset();
  const auto ranking = model.ranking(view.ranking);
  const auto summary = model.summary(view.ranking);
  std::vector<double> keys(dataset.item_count());
  for (const ItemIndex item : items) {
    const ItemSummary& own = summary->items[item];
    const auto entry = ranked_entry_at(dataset, *ranking, item, view.step);
    const std::array<double, row_order_names.size()> by_order = {
        entry ? ranking->position[*entry] : 1e10 + own.average_rank,
        own.average_rank,
        -own.change,
        -own.variability,
        dataset.entry_step[own.best] + 1.0 * ranking->rank[own.best] / (summary->worst_rank + 1.0),
        0};
    keys[item] = by_order[static_cast<std::size_t>(order)];
  }
  return keys;
}

// Where items come and go, rows that share a pixel are mostly holes and pale to nothing. The best known are kept, and
// in the order of time they form a band.
void suit_rows(Model& model, const ViewState& view, HeatmapRows& rows) {
  constexpr std::size_t most_sparse_rows = 150;  // each row then still has a few pixels
  const auto summary = model.summary(view.ranking);
  rows.order = summary->presence < most_sparse_presence ? RowOrder::peak : RowOrder::average;
  if (rows.order != RowOrder::peak || rows.items.size() <= 2 * most_sparse_rows) return;
  std::ranges::stable_sort(rows.items, std::greater(), [&](ItemIndex item) {
    return std::pair(view.is_highlighted(item), summary->items[item].prominence);
  });
  rows.items.resize(most_sparse_rows);
}

}  // namespace

std::shared_ptr<const HeatmapRows> heatmap_rows_of(Model& model, const ViewState& view,
                                                   const std::shared_ptr<const ScaleItems>& items) {
  static constexpr Memo<std::tuple<std::shared_ptr<const ScaleItems>, RowOrder, StepIndex, std::vector<ItemIndex>>,
                        HeatmapRows>
      memo{2};
  const bool follows_step = view.slope.row_order == RowOrder::rank;
  return model.memos().get(
      memo,
      {items, view.slope.row_order, follows_step ? view.step : 0,
       view.slope.row_order == RowOrder::automatic && model.summary(view.ranking)->presence < most_sparse_presence
           ? view.highlighted
           : std::vector<ItemIndex>()},
      [&] {
        HeatmapRows rows{items->best_first, std::vector<std::int32_t>(model.dataset().item_count(), -1)};
        rows.order = view.slope.row_order;
        if (rows.order == RowOrder::automatic) suit_rows(model, view, rows);
        const std::vector<double> keys = row_keys(model, view, rows.order, rows.items);
        std::ranges::stable_sort(rows.items, {}, [&](ItemIndex item) { return keys[item]; });
        Paints::List paints(rows.items.size());
        for (std::size_t row = 0; row < rows.items.size(); ++row) {
          rows.row_of_item[rows.items[row]] = static_cast<std::int32_t>(row);
          paints[row] = {rows.items[row], rgb(0)};
        }
        rows.paints = Paints(std::move(paints));
        return rows;
      });
}

}  // namespace rankscope

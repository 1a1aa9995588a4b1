#include "engine/model/change/lists.h"

namespace rankscope {

Lists::Lists(Model& model, const RankingOptions& options, const Filters& filters)
    : dataset_(model.dataset()),
      ranking_(model.ranking(options)),
      selection_(model.selection(options, filters)),
      keeps_ranks_(!ranking_->is_ensemble && keeps_given_ranks(dataset_, options.metrics.front()) &&
                   filters == Filters{.top = filters.top}) {}

std::vector<EntryIndex> Lists::entries_at(StepIndex step) const {
  const std::span<const EntryIndex> top = ranking_->standings(step).first(selection_->last_position[step]);
  std::vector<EntryIndex> entries(top.begin(), top.end());
  if (selection_->items.size() < dataset_.item_count())
    std::erase_if(entries, [&](EntryIndex entry) { return !selection_->is_shown[dataset_.entry_item[entry]]; });
  return entries;
}

std::optional<EntryIndex> Lists::entry_at(StepIndex step, std::size_t place) const {
  const std::span<const EntryIndex> top = ranking_->standings(step).first(selection_->last_position[step]);
  if (place >= top.size()) return std::nullopt;
  if (selection_->items.size() == dataset_.item_count()) return top[place];
  for (const EntryIndex entry : top) {
    if (has(entry) && place-- == 0) return entry;
  }
  return std::nullopt;
}

RankedList Lists::at(StepIndex step) const {
  const std::vector<EntryIndex> entries = entries_at(step);
  const std::size_t count = entries.size();
  RankedList list{std::vector<ItemIndex>(count), std::vector<double>(count), static_cast<double>(count)};
  for (std::size_t place = 0; place < count; ++place) {
    list.items[place] = dataset_.entry_item[entries[place]];
    list.mid_ranks[place] = ranking_->mean_rank[entries[place]];
  }
  if (keeps_ranks_) {
    if (count > 0) list.length = std::max(list.length, list.mid_ranks.back());
    return list;
  }
  for (std::size_t begin = 0, end = 0; begin < count; begin = end) {
    while (end < count && list.mid_ranks[end] == list.mid_ranks[begin]) ++end;
    std::ranges::fill(std::span(list.mid_ranks).subspan(begin, end - begin), static_cast<double>(begin + 1 + end) / 2);
  }
  return list;
}

}  // namespace rankscope

#include "engine/model/standouts.h"

#include "engine/model/prominence.h"

namespace rankscope {

std::vector<EntryIndex> find_standouts(const Dataset& dataset, const Ranking& ranking, std::span<const ItemIndex> items,
                                       std::uint32_t periods) {
  periods = std::clamp(periods, 1U, dataset.step_count());
  struct Candidate {
    double merit = 0;
    std::uint32_t period = 0;
    EntryIndex best = 0;
  };
  std::vector<Candidate> winners(periods);
  std::vector<Candidate> own(periods);
  for (const ItemIndex item : items) {
    std::fill(own.begin(), own.end(), Candidate{});
    double total = 0;
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
      if (!ranking.is_ranked(entry)) continue;
      const auto period =
          static_cast<std::uint32_t>(std::uint64_t{dataset.entry_step[entry]} * periods / dataset.step_count());
      Candidate& candidate = own[period];
      if (candidate.merit == 0 || ranking.position[entry] < ranking.position[candidate.best]) candidate.best = entry;
      const double height = 1 / std::sqrt(ranking.position[entry]);
      candidate.period = period;
      candidate.merit += height;
      total += height;
    }
    // Each item competes in its own best period only, so none is chosen twice.
    Candidate entrant =
        *std::max_element(own.begin(), own.end(), [](const auto& a, const auto& b) { return a.merit < b.merit; });
    if (total > 0) entrant.merit *= entrant.merit / total;
    if (entrant.merit > winners[entrant.period].merit) winners[entrant.period] = entrant;
  }
  double highest = 0;
  for (const Candidate& winner : winners) highest = std::max(highest, winner.merit);
  std::vector<EntryIndex> standouts;
  for (const Candidate& winner : winners) {
    if (winner.merit > highest / 4) standouts.push_back(winner.best);
  }
  return standouts;
}

std::shared_ptr<const std::vector<EntryIndex>> standouts_of(Model& model, const ViewState& view,
                                                            std::uint32_t periods) {
  static constexpr Memo<std::tuple<RankingOptions, Filters, std::uint32_t>, std::vector<EntryIndex>> memo{2};
  return model.memos().get(memo, {view.ranking, view.filters, periods}, [&] {
    const Dataset& dataset = model.dataset();
    std::vector<EntryIndex> standouts =
        find_standouts(dataset, *model.ranking(view.ranking), model.selection(view)->items, periods);
    // The greatest of all may have been great for too long to stand out in any one period.
    if (const auto prominent = most_prominent_shown(model, view); !prominent->empty()) {
      std::erase_if(standouts, [&](EntryIndex entry) { return dataset.entry_item[entry] == prominent->front(); });
      standouts.insert(standouts.begin(), model.summary(view.ranking)->items[prominent->front()].best);
    }
    return standouts;
  });
}

}  // namespace rankscope

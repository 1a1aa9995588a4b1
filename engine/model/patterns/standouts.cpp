#include "engine/model/patterns/standouts.h"

#include "engine/model/prominence.h"

namespace rankscope {
namespace {

struct Contender {
  double merit = 0;
  ItemIndex item = 0;
  EntryIndex best = 0;
};

// By period, the strongest first. Each item competes in its own best period only, so none is chosen twice.
using Contenders = std::vector<std::vector<Contender>>;

Contenders line_up_contenders(const Dataset& dataset, const Ranking& ranking, std::uint32_t periods) {
  Contenders contenders(periods);
  std::vector<Contender> own(periods);
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    std::ranges::fill(own, Contender{.item = item});
    double total = 0;
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
      if (!ranking.is_ranked(entry)) continue;
      Contender& then = own[std::uint64_t{dataset.entry_step[entry]} * periods / dataset.step_count()];
      if (then.merit == 0 || ranking.position[entry] < ranking.position[then.best]) then.best = entry;
      const double height = 1 / std::sqrt(ranking.position[entry]);
      then.merit += height;
      total += height;
    }
    if (total == 0) continue;
    const auto best = std::ranges::max_element(own, {}, &Contender::merit);
    best->merit *= best->merit / total;
    contenders[best - own.begin()].push_back(*best);
  }
  for (std::vector<Contender>& period : contenders) std::ranges::stable_sort(period, std::greater(), &Contender::merit);
  return contenders;
}

}  // namespace

std::vector<EntryIndex> standouts_of(Model& model, const ViewState& view, std::uint32_t periods) {
  static constexpr Memo<std::tuple<RankingOptions, std::uint32_t>, Contenders> memo{2};
  periods = std::clamp(periods, 1U, model.dataset().step_count());
  const auto contenders = model.memos().get(memo, {view.ranking, periods}, [&] {
    return line_up_contenders(model.dataset(), *model.ranking(view.ranking), periods);
  });
  const auto selection = model.selection(view);
  if (selection->items.empty()) return {};
  const auto is_shown = [&](ItemIndex item) { return selection->is_shown[item]; };

  std::vector<Contender> winners;
  for (const std::vector<Contender>& period : *contenders) {
    if (const auto first = std::ranges::find_if(period, is_shown, &Contender::item); first != period.end())
      winners.push_back(*first);
  }
  // The greatest of all may have been great for too long to stand out in any one period.
  const auto prominent = most_prominent_of(model, view.ranking);
  const ItemIndex greatest = *std::ranges::find_if(*prominent, is_shown);
  std::vector<EntryIndex> standouts = {model.summary(view.ranking)->items[greatest].best};
  const double highest = std::ranges::max(winners, {}, &Contender::merit).merit;
  for (const Contender& winner : winners) {
    if (winner.merit > highest / 4 && winner.item != greatest) standouts.push_back(winner.best);
  }
  return standouts;
}

}  // namespace rankscope

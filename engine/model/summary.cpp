#include "engine/model/summary.h"

#include <algorithm>

#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

ItemSummary summarise_item(const Dataset& dataset, const Ranking& ranking, ItemIndex item) {
  ItemSummary summary;
  double sum = 0;
  double squares = 0;
  for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
    if (!ranking.is_ranked(entry)) continue;
    if (summary.steps++ == 0) summary.first = summary.best = summary.worst = entry;
    summary.last = entry;
    if (ranking.rank[entry] < ranking.rank[summary.best]) summary.best = entry;
    if (ranking.rank[entry] > ranking.rank[summary.worst]) summary.worst = entry;
    const double rank = ranking.rank[entry];
    summary.prominence += static_cast<float>(1 / (rank * rank));
    sum += rank;
    squares += rank * rank;
  }
  if (summary.steps == 0) return summary;
  const double mean = sum / summary.steps;
  summary.average_rank = static_cast<float>(mean);
  summary.variability = static_cast<float>(std::sqrt(std::max(0.0, squares / summary.steps - mean * mean)));
  summary.change = 1.0 * ranking.rank[summary.first] - ranking.rank[summary.last];
  return summary;
}

}  // namespace

Summary summarise(const Dataset& dataset, const Ranking& ranking) {
  Summary summary;
  summary.items.resize(dataset.item_count());
  for_each_chunk(dataset.item_count(), 16'384, [&](std::size_t first, std::size_t end) {
    for (ItemIndex item = first; item < end; ++item) summary.items[item] = summarise_item(dataset, ranking, item);
  });
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    const ItemSummary& own = summary.items[item];
    if (own.steps == 0) continue;
    summary.best_first.push_back(item);
    summary.worst_rank = std::max(summary.worst_rank, ranking.rank[own.worst]);
  }
  std::ranges::stable_sort(summary.best_first, {}, [&](ItemIndex item) { return summary.items[item].average_rank; });
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    summary.longest_list = std::max<std::uint32_t>(summary.longest_list, ranking.standings(step).size());
  }
  summary.presence = ranking.order.size() / std::max(1.0, 1.0 * summary.best_first.size() * dataset.step_count());
  return summary;
}

RankChanges count_rank_changes(const Summary& summary, std::span<const ItemIndex> items) {
  RankChanges changes;
  for (const ItemIndex item : items) {
    changes.compared += summary.items[item].steps > 1;
    changes.rose += summary.items[item].change > 0;
    changes.fell += summary.items[item].change < 0;
  }
  return changes;
}

FindAnswers find_answers(const Dataset& dataset, const Ranking& ranking, const Summary& summary,
                         std::span<const ItemIndex> items, StepIndex step) {
  FindAnswers found;
  std::array<double, find_target_names.size()> records{};
  const auto offer = [&](FindTarget target, ItemIndex item, double merit) {
    const auto slot = static_cast<std::size_t>(target);
    if (merit <= records[slot]) return;
    records[slot] = merit;
    found.answers[slot] = item;
  };
  for (const ItemIndex item : items) {
    const ItemSummary& own = summary.items[item];
    offer(FindTarget::riser, item, own.change);
    offer(FindTarget::faller, item, -own.change);
    offer(FindTarget::variable, item, own.variability);
    if (const auto entry = ranked_entry_at(dataset, ranking, item, step)) {
      offer(FindTarget::best, item, 1.0 / ranking.position[*entry]);
      offer(FindTarget::worst, item, ranking.position[*entry]);
    }
  }
  return found;
}

bool is_tied(const Dataset& dataset, const Ranking& ranking, EntryIndex entry) {
  const std::span<const EntryIndex> standings = ranking.standings(dataset.entry_step[entry]);
  const auto is_level = [&](std::size_t place) {
    return place < standings.size() && ranking.rank[standings[place]] == ranking.rank[entry];
  };
  const std::size_t position = ranking.position[entry];
  return is_level(position) || (position > 1 && is_level(position - 2));
}

}  // namespace rankscope

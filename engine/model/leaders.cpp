#include "engine/model/leaders.h"

#include "engine/model/change/coverage.h"

namespace rankscope {
namespace {

Leaders find_leaders(Model& model, const RankingOptions& options, const Filters& filters) {
  const Dataset& dataset = model.dataset();
  const auto ranking = complete_steps_of(model, options).ranking;
  const auto selection = model.selection(options, filters);
  Leaders leaders{.is_among_shown = filters != Filters{.top = filters.top}};
  leaders.worst_ranks.resize(dataset.step_count());
  leaders.first_by_step.resize(dataset.step_count());
  // Given ranks may be those of a few items far down a list.
  const auto reaches_top = [&](EntryIndex entry) {
    return last_place_of(dataset, options, *ranking, entry) <= last_place_by_standing.back();
  };
  leaders.is_among_shown |= std::ranges::none_of(ranking->order, reaches_top);

  std::map<ItemIndex, Leader> found;
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    std::uint32_t passed = 0;
    std::uint32_t place = 0;
    std::uint32_t rank = 0;
    for (const EntryIndex entry : ranking->standings(step)) {
      const ItemIndex item = dataset.entry_item[entry];
      if (!selection->is_shown[item]) continue;
      ++passed;
      if (std::exchange(rank, ranking->rank[entry]) != ranking->rank[entry])
        place = leaders.is_among_shown ? passed : last_place_of(dataset, options, *ranking, entry);
      if (place > last_place_by_standing.back()) break;
      Leader& leader = found.try_emplace(item, Leader{item}).first->second;
      for (std::size_t standing = last_place_by_standing.size(); standing-- > 0;) {
        if (place > last_place_by_standing[standing]) break;
        if (leader.steps[standing]++ == 0) leader.since = step;
        leaders.worst_ranks[step][standing] = rank;
      }
      if (place == 1) leaders.first_by_step[step].push_back(item);
    }
  }
  for (const auto& [item, leader] : found) leaders.best_first.push_back(leader);
  std::ranges::stable_sort(leaders.best_first, std::greater(), &Leader::steps);
  return leaders;
}

}  // namespace

std::shared_ptr<const Leaders> leaders_of(Model& model, const RankingOptions& ranking, const Filters& filters) {
  static constexpr Memo<std::tuple<RankingOptions, Filters>, Leaders> memo{2};
  return model.memos().get(memo, {ranking, filters}, [&] { return find_leaders(model, ranking, filters); });
}

}  // namespace rankscope

#include "engine/model/change/flow.h"

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/model/change/lists.h"

namespace rankscope {
namespace {

// Finds items' visits, one item after another.
class VisitFinder {
 public:
  VisitFinder(Model& model, const FlowKey& key)
      : dataset_(model.dataset()), key_(key), lists_(model, key.ranking, key.filters) {}

  std::uint32_t rank_of(const TierVisit& visit) const { return lists_.ranking().rank[visit.best]; }

  // From one period to another. The result lasts until the next call.
  const std::vector<TierVisit>& find(ItemIndex item, std::uint32_t first_period, std::uint32_t last_period) {
    const StepIndex first = key_.periods.first_step(first_period);
    const StepIndex last = key_.periods.last_step(last_period);
    visits_.clear();
    const auto steps = dataset_.entry_step.begin();
    const EntryIndex end = dataset_.item_begin[item + 1];
    EntryIndex entry = std::lower_bound(steps + dataset_.item_begin[item], steps + end, first) - steps;
    for (; entry < end && steps[entry] <= last; ++entry) {
      if (!lists_.has(entry)) continue;
      const std::uint32_t rank = lists_.ranking().rank[entry];
      const TierVisit visit{key_.periods.of_step(steps[entry]), key_.tiers.of_rank(rank), entry};
      if (visits_.empty() || visits_.back().period != visit.period) {
        visits_.push_back(visit);
      } else if (rank < rank_of(visits_.back())) {
        visits_.back() = visit;
      }
    }
    return visits_;
  }

 private:
  const Dataset& dataset_;
  const FlowKey& key_;
  const Lists lists_;
  std::vector<TierVisit> visits_;
};

std::vector<ItemIndex> find_moving(Model& model, const FlowKey& key, const TierChange& move) {
  VisitFinder finder(model, key);
  const bool is_from_anywhere = move.from == TierChange::anywhere;
  std::vector<std::pair<std::uint32_t, ItemIndex>> found;
  for (const ItemIndex item : model.selection(key.ranking, key.filters)->items) {
    TierChange own{move.period, is_from_anywhere ? move.from : key.tiers.out(), key.tiers.out()};
    std::uint32_t best_rank = std::numeric_limits<std::uint32_t>::max();
    for (const TierVisit& visit : finder.find(item, is_from_anywhere ? move.period : move.period - 1, move.period)) {
      (visit.period == move.period ? own.to : own.from) = visit.tier;
      best_rank = std::min(best_rank, finder.rank_of(visit));
    }
    if (own == move) found.emplace_back(best_rank, item);
  }
  std::ranges::sort(found);
  return mapped(found, [](const auto& each) { return each.second; });
}

}  // namespace

std::string Tiers::name(std::uint32_t tier) const {
  if (tier == out()) return "out";
  return tier < cuts.size() ? fmt::format("{}-{}", first_rank(tier), cuts[tier]) : fmt::format("{}+", first_rank(tier));
}

Tiers usual_tiers(std::uint32_t worst_rank) {
  static const std::vector<std::pair<std::uint32_t, Tiers>> up_to_length = {{1, {}},
                                                                            {4, {{1}}},
                                                                            {8, {{1, 3}}},
                                                                            {14, {{1, 3, 6}}},
                                                                            {35, {{3, 6, 10}}},
                                                                            {70, {{5, 10, 25}}},
                                                                            {150, {{10, 25, 50}}},
                                                                            {350, {{10, 25, 50, 100}}},
                                                                            {700, {{10, 50, 100, 250}}},
                                                                            {1'500, {{10, 50, 200, 500}}},
                                                                            {20'000, {{10, 50, 250, 1'000}}}};
  for (const auto& [length, tiers] : up_to_length) {
    if (worst_rank <= length) return tiers;
  }
  Tiers powers;
  for (std::uint64_t cut = 10; 2 * cut <= worst_rank; cut *= 10) powers.cuts.push_back(cut);
  return powers;
}

std::uint32_t worst_shown_rank(Model& model, const RankingOptions& ranking, const Filters& filters) {
  const auto ranks = model.ranking(ranking);
  const auto selection = model.selection(ranking, filters);
  std::uint32_t worst = 0;
  for (StepIndex step = 0; step < model.dataset().step_count(); ++step)
    worst = std::max(worst, selection->worst_rank_at(*ranks, step));
  return worst;
}

Tiers tiers_of(Model& model, const ViewState& view) {
  if (view.flow.tiers.empty()) return usual_tiers(worst_shown_rank(model, view.ranking, list_filters(view.filters)));
  // A workspace, unlike the flag, may hold any list.
  Tiers tiers{sorted_distinct(view.flow.tiers)};
  tiers.cuts.resize(std::min<std::size_t>(most_tier_cuts, tiers.cuts.size()));
  return tiers;
}

Periods::Periods(StepIndex steps, StepIndex length, StepIndex lead) : of_step_(steps) {
  for (StepIndex step = 1; step < steps; ++step) {
    if ((step + lead) % length == 0 && 2 * std::min(step, steps - step) >= length) begins_.push_back(step);
    of_step_[step] = begins_.size() - 1;
  }
  begins_.push_back(steps);
}

Flow::Flow(Model& model, const FlowKey& key)
    : states_(key.tiers.out() + 1),
      counts_(key.periods.count() * states_ * states_),
      rank_sums_(key.periods.count() * states_) {
  const std::uint32_t out = key.tiers.out();
  VisitFinder finder(model, key);
  for (const ItemIndex item : model.selection(key.ranking, key.filters)->items) {
    const std::vector<TierVisit>& visits = finder.find(item, 0, key.periods.count() - 1);
    for (std::size_t index = 0; index < visits.size(); ++index) {
      const TierVisit& visit = visits[index];
      const bool was_in = index > 0 && visits[index - 1].period + 1 == visit.period;
      const bool stays_in = index + 1 < visits.size() && visits[index + 1].period == visit.period + 1;
      ++counts_[index_of({visit.period, was_in ? visits[index - 1].tier : out, visit.tier})];
      rank_sums_[visit.period * states_ + visit.tier] += finder.rank_of(visit);
      if (!stays_in && visit.period + 1 < key.periods.count()) ++counts_[index_of({visit.period + 1, visit.tier, out})];
    }
  }
}

std::uint32_t Flow::size(std::uint32_t period, std::uint32_t tier) const {
  std::uint32_t sum = 0;
  for (std::uint32_t from = 0; from < states_; ++from) sum += count({period, from, tier});
  return sum;
}

double Flow::staying_share(std::uint32_t tier) const {
  double stayed = 0;
  double all = 0;
  for (std::uint32_t period = 1; period < rank_sums_.size() / states_; ++period) {
    stayed += count({period, tier, tier});
    all += size(period - 1, tier);
  }
  return all > 0 ? stayed / all : hole;
}

std::shared_ptr<const Flow> flow_of(Model& model, const FlowKey& key) {
  static constexpr Memo<FlowKey, Flow> memo{8};
  return model.memos().get(memo, key, [&] { return Flow(model, key); });
}

std::vector<TierVisit> visits_of(Model& model, const FlowKey& key, ItemIndex item) {
  return VisitFinder(model, key).find(item, 0, key.periods.count() - 1);
}

std::shared_ptr<const std::vector<ItemIndex>> items_moving(Model& model, const FlowKey& key, const TierChange& move) {
  static constexpr Memo<std::pair<FlowKey, TierChange>, std::vector<ItemIndex>> memo{2};
  return model.memos().get(memo, {key, move}, [&] { return find_moving(model, key, move); });
}

}  // namespace rankscope

#include "engine/data/ranking.h"

#include <algorithm>
#include <limits>
#include <tuple>

#include "engine/core/large_buffers.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/data/composite.h"
#include "engine/data/step_scores.h"

namespace rankscope {
namespace {

// Needs the final positions of the step before.
void order_ties(const Dataset& dataset, ScoredStep& scored, std::size_t first_tie, std::size_t end_tie,
                Ranking& ranking) {
  std::vector<std::tuple<std::uint32_t, std::uint32_t, EntryIndex>> tied;
  for (const auto& [begin, end] : std::span(scored.ties).subspan(first_tie, end_tie - first_tie)) {
    tied.clear();
    for (const EntryIndex entry : std::span(scored.best_first).subspan(begin, end - begin)) {
      const bool was_ranked = entry > 0 && dataset.entry_item[entry - 1] == dataset.entry_item[entry] &&
                              dataset.entry_step[entry - 1] + 1 == dataset.entry_step[entry] &&
                              ranking.is_ranked(entry - 1);
      tied.emplace_back(dataset.tie_order.empty() ? 0 : dataset.tie_order[entry],
                        was_ranked ? ranking.position[entry - 1] : std::numeric_limits<std::uint32_t>::max(), entry);
    }
    std::sort(tied.begin(), tied.end());
    for (std::uint32_t at = begin; at < end; ++at) {
      scored.best_first[at] = std::get<2>(tied[at - begin]);
      ranking.position[scored.best_first[at]] = at + 1;
    }
  }
}

}  // namespace

ActiveMetric activate(const Dataset& dataset, std::uint32_t metric) {
  return {metric, dataset.metrics[metric].lower_is_better || dataset.metrics[metric].holds_ranks};
}

ActiveMetric as_activated(const Dataset& dataset, const RankingOptions& options, std::uint32_t metric) {
  const auto active = std::ranges::find(options.metrics, metric, &ActiveMetric::metric);
  return active != options.metrics.end() ? *active : activate(dataset, metric);
}

bool keeps_given_ranks(const Dataset& dataset, const ActiveMetric& active) {
  return dataset.metrics[active.metric].holds_ranks && active.lower_is_better;
}

std::string describe_ranking(const Dataset& dataset, const RankingOptions& options) {
  const std::vector<ActiveMetric>& active = options.metrics;
  const auto name_of = [&](const ActiveMetric& each) { return dataset.metrics[each.metric].name; };
  if (active.size() == 1) return name_of(active[0]) + (active[0].lower_is_better ? " (lowest first)" : "");
  const bool is_weighted = std::ranges::count(active, active[0].weight, &ActiveMetric::weight) < std::ssize(active);
  std::string names = list_in_words(mapped(active, name_of));
  constexpr std::size_t most_bytes = 48;
  if (active.size() > 3 || names.size() > most_bytes) names = std::to_string(active.size()) + " metrics";
  constexpr std::array rules = {"mean rank in ", "mean of ", "mean z-score in ", "sum of reciprocal ranks in "};
  const bool is_turned = options.is_composite() && is_score_better_when_lower(options);
  return std::string(is_weighted ? "the weighted " : "the ") + rules[static_cast<std::size_t>(options.combine)] +
         names + (is_turned ? " (lowest first)" : "");
}

std::string name_of_score(const Dataset& dataset, const RankingOptions& options) {
  if (options.metrics.size() == 1) return dataset.metrics[options.metrics[0].metric].name;
  return options.is_mean_rank() ? "Mean rank" : "Score";
}

std::optional<EntryIndex> ranked_entry_at(const Dataset& dataset, const Ranking& ranking, ItemIndex item,
                                          std::int64_t step) {
  if (step < 0 || step >= dataset.step_count()) return std::nullopt;
  const std::optional<EntryIndex> entry = dataset.find_entry(item, step);
  return entry && ranking.is_ranked(*entry) ? entry : std::nullopt;
}

std::uint32_t last_place_of(const Dataset& dataset, const RankingOptions& options, const Ranking& ranking,
                            EntryIndex entry) {
  constexpr std::size_t least_open_band = 10;
  const std::uint32_t rank = ranking.rank[entry];
  if (ranking.is_ensemble || !keeps_given_ranks(dataset, options.metrics[0])) return rank;
  const StepIndex step = dataset.entry_step[entry];
  if (const BandEnds& ends = dataset.metrics[options.metrics[0].metric].band_ends; !ends.empty()) {
    const auto band = ends.find({dataset.steps[step].label, rank});
    if (band != ends.end()) return static_cast<std::uint32_t>(std::clamp<double>(band->second, rank, 4e9));
  }
  if (ranking.rank[ranking.standings(step).back()] != rank) return rank;
  const std::size_t tied = ranking.standings_between(step, rank, rank).size();
  return tied < least_open_band ? rank : rank + tied - 1;
}

RankingOptions default_ranking_options(const Dataset& dataset) {
  return {mapped(dataset.default_metrics, [&](std::uint32_t metric) { return activate(dataset, metric); })};
}

Ranking rank_dataset(const Dataset& dataset, const RankingOptions& options) {
  Progress progress;
  return rank_dataset(dataset, options, progress);
}

Ranking rank_dataset(const Dataset& dataset, const RankingOptions& options, Progress& progress) {
  progress.begin("Ranking", dataset.step_count());
  Ranking ranking;
  ranking.is_ensemble = options.metrics.size() > 1;
  ranking.is_partial = !dataset.withheld.empty();
  ranking.is_mean_rank = options.is_mean_rank();
  ranking.lower_is_better = is_score_better_when_lower(options);
  if (options.is_composite()) ranking.score = large_vector(dataset.entry_count(), hole);
  if (ranking.is_partial) ranking.withheld_ranks.resize(dataset.step_count());

  ranking.mean_rank = large_vector(dataset.entry_count(), hole);
  ranking.spread = large_vector<float>(dataset.entry_count(), hole);
  ranking.rank = large_vector<std::uint32_t>(dataset.entry_count());
  ranking.position = large_vector<std::uint32_t>(dataset.entry_count());
  ranking.list_length.assign(dataset.step_count(), 0);
  if (ranking.is_ensemble) ranking.elements.resize(options.metrics.size());
  for (std::vector<float>& elements : ranking.elements) elements = large_vector<float>(dataset.entry_count());

  std::vector<ScoredStep> scored = score_steps(dataset, options, ranking, progress);

  if (!options.is_composite())
    ranking.score =
        large_copy(ranking.is_ensemble ? ranking.mean_rank : dataset.metrics[options.metrics[0].metric].values);
  reserve_large(ranking.order, dataset.entry_count());
  ranking.order_begin.push_back(0);
  for (ScoredStep& step : scored) {
    for_each_chunk(step.ties.size(), 2048,
                   [&](std::size_t first, std::size_t end) { order_ties(dataset, step, first, end, ranking); });
    ranking.order.insert(ranking.order.end(), step.best_first.begin(), step.best_first.end());
    ranking.order_begin.push_back(ranking.order.size());
  }
  return ranking;
}

std::pair<StepIndex, StepIndex> Ranking::ranked_steps() const {
  if (order.empty()) return {};
  return {std::ranges::upper_bound(order_begin, 0U) - order_begin.begin() - 1,
          std::ranges::lower_bound(order_begin, order_begin.back()) - order_begin.begin() - 1};
}

std::span<const EntryIndex> Ranking::standings_between(StepIndex step, double low, double high) const {
  const std::span<const EntryIndex> all = standings(step);
  const auto first = std::ranges::partition_point(all, [&](EntryIndex entry) { return brush_rank(entry) < low; });
  return {first, std::partition_point(first, all.end(), [&](EntryIndex entry) { return brush_rank(entry) <= high; })};
}

}  // namespace rankscope

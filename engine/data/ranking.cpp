#include "engine/data/ranking.h"

#include <algorithm>
#include <limits>
#include <tuple>

namespace rankscope {
namespace {

struct SortKey {
  double key;  // lower is better
  std::uint32_t index;
};

void sort_best_first(std::vector<SortKey>& keys) {
  std::sort(keys.begin(), keys.end(), [](const SortKey& a, const SortKey& b) { return a.key < b.key; });
}

// Calls visit(begin, end) for each run of equal keys.
template <typename KeyAt, typename Visit>
void for_each_tie(std::size_t count, KeyAt key_at, Visit visit) {
  for (std::size_t begin = 0, end = 0; begin < count; begin = end) {
    while (end < count && key_at(end) == key_at(begin)) ++end;
    visit(begin, end);
  }
}

bool keeps_given_ranks(const Dataset& dataset, const ActiveMetric& active) {
  return dataset.metrics[active.metric].holds_ranks && active.lower_is_better;
}

// Fills `mid_ranks` and returns the length of this metric's list.
double rank_one_metric(const Dataset& dataset, const ActiveMetric& active, std::span<const EntryIndex> entries,
                       std::vector<double>& mid_ranks) {
  const std::vector<double>& values = dataset.metrics[active.metric].values;
  std::vector<SortKey> keys;
  keys.reserve(entries.size());
  for (std::uint32_t index = 0; index < entries.size(); ++index) {
    const double value = values[entries[index]];
    if (!is_hole(value)) keys.push_back({active.lower_is_better ? value : -value, index});
  }
  mid_ranks.assign(entries.size(), hole);
  auto length = static_cast<double>(keys.size());
  if (keeps_given_ranks(dataset, active)) {
    for (const SortKey& given : keys) {
      mid_ranks[given.index] = given.key;
      length = std::max(length, given.key);
    }
    return length;
  }
  sort_best_first(keys);
  for_each_tie(
      keys.size(), [&](std::size_t at) { return keys[at].key; },
      [&](std::size_t begin, std::size_t end) {
        for (std::size_t at = begin; at < end; ++at) mid_ranks[keys[at].index] = (begin + 1 + end) / 2.0;
      });
  return length;
}

// [m][i] is the mid-rank of dataset.entries_at(step)[i] under active metric m, or a hole.
struct StepElements {
  std::vector<std::vector<double>> by_metric;
  double list_length = 0;
};

StepElements step_elements(const Dataset& dataset, const RankingOptions& options, StepIndex step) {
  const std::span<const EntryIndex> entries = dataset.entries_at(step);
  StepElements elements;
  elements.by_metric.resize(options.metrics.size());
  std::vector<double> lengths;
  lengths.reserve(options.metrics.size());
  for (std::size_t metric = 0; metric < options.metrics.size(); ++metric) {
    lengths.push_back(rank_one_metric(dataset, options.metrics[metric], entries, elements.by_metric[metric]));
  }
  for (std::size_t index = 0; index < entries.size(); ++index) {
    elements.list_length += std::any_of(elements.by_metric.begin(), elements.by_metric.end(),
                                        [&](const std::vector<double>& ranks) { return !is_hole(ranks[index]); });
  }
  for (const double length : lengths) elements.list_length = std::max(elements.list_length, length);

  if (options.percentiles) {
    for (std::size_t metric = 0; metric < lengths.size(); ++metric) {
      const double stretch = lengths[metric] > 1 ? (elements.list_length - 1) / (lengths[metric] - 1) : 1;
      for (double& element : elements.by_metric[metric]) element = 1 + (element - 1) * stretch;
    }
  }
  return elements;
}

// Sets score, mean rank, spread and list length, and returns the step's ranked entries, best first.
std::vector<EntryIndex> score_step(const Dataset& dataset, const RankingOptions& options, StepIndex step,
                                   Ranking& ranking) {
  const std::span<const EntryIndex> entries = dataset.entries_at(step);
  const StepElements elements = step_elements(dataset, options, step);
  ranking.list_length[step] = elements.list_length;

  std::vector<SortKey> keys;
  std::vector<std::pair<double, double>> own;  // element and weight
  const bool adds_exactly =
      !options.percentiles && std::all_of(options.metrics.begin(), options.metrics.end(),
                                          [](const ActiveMetric& active) { return active.weight == 1; });
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const EntryIndex entry = entries[index];
    own.clear();
    for (std::size_t slot = 0; slot < options.metrics.size(); ++slot) {
      const double element = elements.by_metric[slot][index];
      if (ranking.is_ensemble) ranking.elements[slot][entry] = static_cast<float>(element);
      if (!is_hole(element)) own.emplace_back(element, options.metrics[slot].weight);
    }
    if (own.empty()) continue;
    // Halves add exactly, but other fractions do not: a fixed order keeps equal sets of elements tied.
    if (!adds_exactly) std::sort(own.begin(), own.end());
    double sum = 0;
    double weights = 0;
    for (const auto& [element, weight] : own) {
      sum += weight * element;
      weights += weight;
    }
    const double mean = own.size() == 1 ? own[0].first : sum / weights;
    double squares = 0;
    for (const auto& [element, weight] : own) squares += weight * (element - mean) * (element - mean);

    const double score = ranking.is_ensemble ? mean : dataset.metrics[options.metrics[0].metric].values[entry];
    ranking.score[entry] = score;
    ranking.mean_rank[entry] = mean;
    ranking.spread[entry] = static_cast<float>(std::sqrt(squares / weights));
    keys.push_back({ranking.lower_is_better ? score : -score, entry});
  }
  sort_best_first(keys);
  std::vector<EntryIndex> best_first(keys.size());
  std::transform(keys.begin(), keys.end(), best_first.begin(), [](const SortKey& key) { return key.index; });
  return best_first;
}

// Orders each tie and sets ranks and positions. Needs the positions of the step before.
void place_step(const Dataset& dataset, bool ranks_are_given, std::vector<EntryIndex>& best_first, Ranking& ranking) {
  const auto tie_key = [&](EntryIndex entry) {
    const bool was_ranked = entry > 0 && dataset.entry_item[entry - 1] == dataset.entry_item[entry] &&
                            dataset.entry_step[entry - 1] + 1 == dataset.entry_step[entry] &&
                            ranking.is_ranked(entry - 1);
    return std::tuple(dataset.tie_order.empty() ? 0 : dataset.tie_order[entry],
                      was_ranked ? ranking.position[entry - 1] : std::numeric_limits<std::uint32_t>::max(), entry);
  };
  for_each_tie(
      best_first.size(), [&](std::size_t at) { return ranking.score[best_first[at]]; },
      [&](std::size_t begin, std::size_t end) {
        std::sort(best_first.begin() + begin, best_first.begin() + end,
                  [&](EntryIndex a, EntryIndex b) { return tie_key(a) < tie_key(b); });
        for (std::size_t at = begin; at < end; ++at) {
          const EntryIndex entry = best_first[at];
          ranking.position[entry] = at + 1;
          ranking.rank[entry] = ranks_are_given ? std::clamp(ranking.score[entry], 1.0, 4e9) : begin + 1;
        }
      });
}

}  // namespace

ActiveMetric activate(const Dataset& dataset, std::uint32_t metric) {
  return {metric, dataset.metrics[metric].lower_is_better || dataset.metrics[metric].holds_ranks};
}

ActiveMetric as_activated(const Dataset& dataset, const RankingOptions& options, std::uint32_t metric) {
  const auto active = std::find_if(options.metrics.begin(), options.metrics.end(),
                                   [&](const ActiveMetric& other) { return other.metric == metric; });
  return active != options.metrics.end() ? *active : activate(dataset, metric);
}

RankingOptions default_ranking_options(const Dataset& dataset) {
  RankingOptions options;
  for (const std::uint32_t metric : dataset.default_metrics) options.metrics.push_back(activate(dataset, metric));
  return options;
}

Ranking rank_dataset(const Dataset& dataset, const RankingOptions& options) {
  Progress progress;
  return rank_dataset(dataset, options, progress);
}

Ranking rank_dataset(const Dataset& dataset, const RankingOptions& options, Progress& progress) {
  progress.begin("Ranking", dataset.step_count());
  Ranking ranking;
  ranking.is_ensemble = options.metrics.size() > 1;
  ranking.lower_is_better = ranking.is_ensemble || options.metrics.at(0).lower_is_better;
  ranking.score.assign(dataset.entry_count(), hole);
  ranking.mean_rank.assign(dataset.entry_count(), hole);
  ranking.spread.assign(dataset.entry_count(), hole);
  ranking.rank.assign(dataset.entry_count(), 0);
  ranking.position.assign(dataset.entry_count(), 0);
  ranking.list_length.assign(dataset.step_count(), 0);
  if (ranking.is_ensemble) ranking.elements.resize(options.metrics.size());
  for (std::vector<float>& elements : ranking.elements) elements.resize(dataset.entry_count());

  std::vector<std::vector<EntryIndex>> best_first(dataset.step_count());
#pragma omp parallel for schedule(dynamic) if (dataset.entry_count() > 4096)
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    if (!progress.cancelled()) best_first[step] = score_step(dataset, options, step, ranking);
    progress.advance();
  }
  progress.throw_if_cancelled();

  const bool ranks_are_given = !ranking.is_ensemble && keeps_given_ranks(dataset, options.metrics[0]);
  ranking.order.reserve(dataset.entry_count());
  ranking.order_begin.push_back(0);
  for (std::vector<EntryIndex>& entries : best_first) {
    place_step(dataset, ranks_are_given, entries, ranking);
    ranking.order.insert(ranking.order.end(), entries.begin(), entries.end());
    ranking.order_begin.push_back(ranking.order.size());
  }
  return ranking;
}

std::vector<double> metric_deviations(const Dataset& dataset, const Ranking& ranking, StepIndex step,
                                      std::span<const std::uint8_t> item_is_shown) {
  std::vector<double> sums(ranking.element_count());
  std::vector<double> counts(sums.size());
  for (const EntryIndex entry : dataset.entries_at(step)) {
    if (item_is_shown[dataset.entry_item[entry]] == 0) continue;
    for (std::size_t slot = 0; slot < sums.size(); ++slot) {
      if (is_hole(ranking.element(slot, entry))) continue;
      sums[slot] += ranking.mean_rank[entry] - ranking.element(slot, entry);
      ++counts[slot];
    }
  }
  for (std::size_t slot = 0; slot < sums.size(); ++slot)
    sums[slot] = counts[slot] > 0 ? sums[slot] / counts[slot] / ranking.list_length[step] : hole;
  return sums;
}

}  // namespace rankscope

#include "engine/data/ranking.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <tuple>

#include <hwy/contrib/sort/vqsort.h>

#include "engine/core/large_buffers.h"
#include "engine/core/parallel.h"

namespace rankscope {
namespace {

// `key` orders as the number does, and lower is better. `value` is an index.
using SortKey = hwy::K64V64;

SortKey sort_key(double number, std::uint32_t index) {
  const auto bits = std::bit_cast<std::uint64_t>(number + 0.0);  // −0 becomes 0
  constexpr std::uint64_t sign = std::uint64_t{1} << 63;
  return {.value = index, .key = (bits & sign) != 0 ? ~bits : bits | sign};
}

void sort_best_first(std::vector<SortKey>& keys) {
  // The vector sort has a setup that short lists do not repay.
  if (keys.size() < 256) {
    std::sort(keys.begin(), keys.end(), [](const SortKey& a, const SortKey& b) { return a.key < b.key; });
  } else {
    hwy::Sorter()(keys.data(), keys.size(), hwy::SortAscending());
  }
}

// Calls visit(begin, end) for each run of equal keys.
template <typename Visit>
void for_each_tie(std::span<const SortKey> keys, Visit visit) {
  for (std::size_t begin = 0, end = 0; begin < keys.size(); begin = end) {
    while (end < keys.size() && keys[end].key == keys[begin].key) ++end;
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
  mid_ranks.resize(entries.size());
  for (std::size_t index = 0; index < entries.size(); ++index) mid_ranks[index] = values[entries[index]];
  std::vector<SortKey> keys;
  keys.reserve(entries.size());
  double worst_given = 0;
  for (std::uint32_t index = 0; index < entries.size(); ++index) {
    const double value = mid_ranks[index];
    if (!is_hole(value)) keys.push_back(sort_key(active.lower_is_better ? value : -value, index));
    if (value > worst_given) worst_given = value;
  }
  const auto length = static_cast<double>(keys.size());
  if (keeps_given_ranks(dataset, active)) return std::max(length, worst_given);
  sort_best_first(keys);
  for_each_tie(keys, [&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin; at < end; ++at) mid_ranks[keys[at].value] = (begin + 1 + end) / 2.0;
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

struct ScoredStep {
  std::vector<EntryIndex> best_first;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ties;  // ranges of it, still to be put in order
};

// Sets all that does not depend on the step before.
ScoredStep score_step(const Dataset& dataset, const RankingOptions& options, StepIndex step, Ranking& ranking) {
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

    ranking.mean_rank[entry] = mean;
    if (ranking.is_ensemble) ranking.spread[entry] = static_cast<float>(std::sqrt(squares / weights));
    keys.push_back(sort_key(mean, entry));
  }
  sort_best_first(keys);

  const bool ranks_are_given = !ranking.is_ensemble && keeps_given_ranks(dataset, options.metrics[0]);
  const std::vector<double>& values = dataset.metrics[options.metrics[0].metric].values;
  ScoredStep scored{std::vector<EntryIndex>(keys.size())};
  for_each_tie(keys, [&](std::size_t begin, std::size_t end) {
    if (end - begin > 1) scored.ties.emplace_back(begin, end);
    for (std::size_t at = begin; at < end; ++at) {
      const EntryIndex entry = scored.best_first[at] = keys[at].value;
      ranking.position[entry] = at + 1;
      ranking.rank[entry] = ranks_are_given ? std::clamp(values[entry], 1.0, 4e9) : begin + 1;
    }
  });
  return scored;
}

// Needs the final positions of the step before.
void order_ties(const Dataset& dataset, ScoredStep& scored, Ranking& ranking) {
  std::vector<std::tuple<std::uint32_t, std::uint32_t, EntryIndex>> tied;
  for (const auto& [begin, end] : scored.ties) {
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

  ranking.mean_rank = large_vector(dataset.entry_count(), hole);
  ranking.spread = large_vector<float>(dataset.entry_count(), hole);
  ranking.rank = large_vector<std::uint32_t>(dataset.entry_count());
  ranking.position = large_vector<std::uint32_t>(dataset.entry_count());
  ranking.list_length.assign(dataset.step_count(), 0);
  if (ranking.is_ensemble) ranking.elements.resize(options.metrics.size());
  for (std::vector<float>& elements : ranking.elements) elements = large_vector<float>(dataset.entry_count());

  std::vector<ScoredStep> scored(dataset.step_count());
  FirstFailure failure;
// Neighbouring steps share cache lines, so each thread takes a run of them.
#pragma omp parallel for schedule(static) num_threads(usable_threads(dataset.entry_count() > 4096))
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    if (!progress.cancelled()) failure.run([&] { scored[step] = score_step(dataset, options, step, ranking); });
    progress.advance();
  }
  failure.rethrow();
  progress.throw_if_cancelled();

  ranking.score =
      large_copy(ranking.is_ensemble ? ranking.mean_rank : dataset.metrics[options.metrics[0].metric].values);
  for (EntryIndex entry = 0; entry < dataset.entry_count() && !ranking.is_ensemble; ++entry) {
    if (ranking.is_ranked(entry)) ranking.spread[entry] = 0;
  }
  ranking.order.reserve(dataset.entry_count());
  ranking.order_begin.push_back(0);
  for (ScoredStep& step : scored) {
    order_ties(dataset, step, ranking);
    ranking.order.insert(ranking.order.end(), step.best_first.begin(), step.best_first.end());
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

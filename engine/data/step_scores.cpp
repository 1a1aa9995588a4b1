#include "engine/data/step_scores.h"

#include <algorithm>

#include "engine/core/parallel.h"
#include "engine/data/number_sorter.h"

namespace rankscope {
namespace {

// A tie covers as many places as it has items, and a band all of its own, but neither reaches the next rank. Returns
// the last place that is covered.
double spread_given_ranks(const Metric& metric, const std::string& step, std::vector<double>& ranks,
                          NumberSorter& sorter) {
  std::vector<std::size_t> tie_ends;
  sorter.for_each_tie([&](std::size_t /*begin*/, std::size_t end) { tie_ends.push_back(end); });
  double last = 0;
  std::size_t begin = 0;
  for (const std::size_t end : tie_ends) {
    const double first = ranks[sorter.index_at(begin)];
    const auto band = metric.band_ends.empty() ? metric.band_ends.end() : metric.band_ends.find({step, first});
    last = band != metric.band_ends.end() ? band->second : first + static_cast<double>(end - begin - 1);
    if (end < sorter.size()) last = std::min(last, ranks[sorter.index_at(end)] - 1);
    // A rank with a fraction is a mid-rank already.
    last = first == std::floor(first) ? std::max(last, first) : first;
    for (; begin < end; ++begin) ranks[sorter.index_at(begin)] = first / 2 + last / 2;
  }
  return last;
}

// Turns one metric's values at a step into mid-ranks, and returns the length of its list.
double rank_one_metric(const Dataset& dataset, const ActiveMetric& active, StepIndex step,
                       std::vector<double>& mid_ranks, NumberSorter& sorter) {
  sorter.assign(mid_ranks, active.lower_is_better);
  const auto length = static_cast<double>(sorter.size());
  if (keeps_given_ranks(dataset, active))
    return std::max(length,
                    spread_given_ranks(dataset.metrics[active.metric], dataset.steps[step].label, mid_ranks, sorter));
  sorter.for_each_tie([&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin; at < end; ++at) mid_ranks[sorter.index_at(at)] = (begin + 1 + end) / 2.0;
  });
  return length;
}

// One step's numbers, by index into dataset.entries_at(step). Any withheld rows follow those.
struct StepColumns {
  struct Standing {
    double mean_rank = hole;
    float spread = hole;
    std::uint32_t rank = 0;
    std::uint32_t position = 0;
  };

  std::vector<std::vector<double>> by_metric;  // the active metrics' values at first, and then their mid-ranks
  std::vector<Standing> standings;
  Terms terms;  // these two are for a composite score alone
  std::vector<double> scores;
};

// Calls visit(step − first, index into the step's entries, entry) for the steps in [first, end). An item's entries at
// neighbouring steps share a cache line, so going tile by tile fetches each line once and not once for every step.
template <typename Visit>
void for_each_entry_by_tiles(const Dataset& dataset, StepIndex first, StepIndex end, Visit visit) {
  constexpr std::size_t tile = 8192;
  std::vector<std::size_t> done(end - first);
  for (std::size_t tile_end = tile; tile_end < dataset.entry_count() + tile; tile_end += tile) {
    for (std::size_t slot = 0; slot < done.size(); ++slot) {
      const std::span<const EntryIndex> entries = dataset.entries_at(first + slot);
      std::size_t index = done[slot];
      for (; index < entries.size() && entries[index] < tile_end; ++index) visit(slot, index, entries[index]);
      done[slot] = index;
    }
  }
}

// An entry that lacks more than half of the weight is not ranked. A metric without any value at the step has no weight
// there, so that a source that starts later leaves the earlier steps whole. A sum of reciprocals needs no such rule.
// Returns how many entries are left.
std::size_t drop_thin_entries(const RankingOptions& options, const std::vector<double>& lengths, StepColumns& columns) {
  double weight = 0;
  for (std::size_t slot = 0; slot < lengths.size(); ++slot)
    weight += lengths[slot] > 0 ? options.metrics[slot].weight : 0;
  std::size_t left = 0;
  for (std::size_t index = 0; index < columns.standings.size(); ++index) {
    double own = 0;
    for (std::size_t slot = 0; slot < lengths.size(); ++slot)
      own += is_hole(columns.by_metric[slot][index]) ? 0 : options.metrics[slot].weight;
    // Weights are floats, so 0.1 and 0.2 are not quite half of 0.6.
    if (own > 0 && (own * 2 >= weight * (1 - 1e-6) || options.combine == CombineRule::reciprocal)) {
      ++left;
    } else {
      for (std::vector<double>& ranks : columns.by_metric) ranks[index] = hole;
      for (std::vector<double>& terms : columns.terms) terms[index] = hole;
    }
  }
  return left;
}

// Returns the length of the step's list.
double rank_metrics(const Dataset& dataset, const RankingOptions& options, StepIndex step, StepColumns& columns,
                    NumberSorter& sorter) {
  if (options.is_composite()) columns.terms = terms_of(dataset, options, columns.by_metric);
  std::vector<double> lengths;
  lengths.reserve(options.metrics.size());
  for (std::size_t metric = 0; metric < options.metrics.size(); ++metric)
    lengths.push_back(rank_one_metric(dataset, options.metrics[metric], step, columns.by_metric[metric], sorter));
  const std::size_t present = drop_thin_entries(options, lengths, columns);
  const double list_length = std::max(static_cast<double>(present), std::ranges::max(lengths));

  if (options.percentiles) {
    for (std::size_t metric = 0; metric < lengths.size(); ++metric) {
      const double stretch = lengths[metric] > 1 ? (list_length - 1) / (lengths[metric] - 1) : 1;
      for (double& element : columns.by_metric[metric]) element = 1 + (element - 1) * stretch;
    }
  }
  return list_length;
}

void average_elements(const RankingOptions& options, StepColumns& columns) {
  std::vector<std::pair<double, double>> own(options.metrics.size());  // element and weight
  const bool adds_exactly =
      !options.percentiles &&
      std::ranges::all_of(options.metrics, [](const ActiveMetric& active) { return active.weight == 1; });
  for (std::size_t index = 0; index < columns.standings.size(); ++index) {
    std::size_t count = 0;
    for (std::size_t slot = 0; slot < own.size(); ++slot) {
      const double element = columns.by_metric[slot][index];
      if (!is_hole(element)) own[count++] = {element, options.metrics[slot].weight};
    }
    if (count == 0) continue;
    const std::span known = std::span(own).first(count);
    // Halves add exactly, but other fractions do not: a fixed order keeps equal sets of elements tied.
    if (!adds_exactly) std::ranges::sort(known);
    double sum = 0;
    double weights = 0;
    for (const auto& [element, weight] : known) {
      sum += weight * element;
      weights += weight;
    }
    const double mean = count == 1 ? known[0].first : sum / weights;
    double squares = 0;
    for (const auto& [element, weight] : known) squares += weight * (element - mean) * (element - mean);
    columns.standings[index] = {mean, static_cast<float>(std::sqrt(squares / weights))};
  }
}

// Puts the mid-ranks of the composite scores in place of the mean ranks.
void rank_composite(const RankingOptions& options, StepColumns& columns, NumberSorter& sorter) {
  columns.scores = composite_scores(options, columns.terms);
  sorter.assign(columns.scores, is_score_better_when_lower(options));
  sorter.for_each_tie([&](std::size_t begin, std::size_t end) {
    for (std::size_t at = begin; at < end; ++at)
      columns.standings[sorter.index_at(at)].mean_rank = (begin + 1 + end) / 2.0;
  });
}

ScoredStep order_step(const Dataset& dataset, const RankingOptions& options, StepIndex step, StepColumns& columns,
                      NumberSorter& sorter) {
  sorter.begin(columns.standings.size());
  for (std::uint32_t index = 0; index < columns.standings.size(); ++index) {
    if (const double mean = columns.standings[index].mean_rank; !is_hole(mean)) sorter.add(index, mean);
  }

  const std::span<const EntryIndex> entries = dataset.entries_at(step);
  const bool ranks_are_given = options.metrics.size() == 1 && keeps_given_ranks(dataset, options.metrics[0]);
  const std::vector<double>& values = dataset.metrics[options.metrics[0].metric].values;
  ScoredStep scored{std::vector<EntryIndex>(sorter.size())};
  std::size_t placed = 0;
  sorter.for_each_tie([&](std::size_t begin, std::size_t end) {
    const std::size_t first_place = placed;
    for (std::size_t at = begin; at < end; ++at) {
      if (sorter.index_at(at) >= entries.size()) {
        const std::size_t row =
            dataset.entry_count() + dataset.withheld.step_begin[step] + sorter.index_at(at) - entries.size();
        const double given = dataset.withheld.order_keys[options.metrics[0].metric][row];
        scored.withheld_ranks.push_back(ranks_are_given ? std::clamp(given, 1.0, 4e9) : begin + 1);
        continue;
      }
      const EntryIndex entry = scored.best_first[placed] = entries[sorter.index_at(at)];
      StepColumns::Standing& standing = columns.standings[sorter.index_at(at)];
      standing.position = ++placed;
      standing.rank = ranks_are_given ? std::clamp(values[entry], 1.0, 4e9) : begin + 1;
    }
    if (placed - first_place > 1) scored.ties.emplace_back(first_place, placed);
  });
  scored.best_first.resize(placed);
  return scored;
}

// Scores a few steps at a time, and keeps its working room between calls.
class StepScorer {
 public:
  StepScorer(const Dataset& dataset, const RankingOptions& options) : dataset_(dataset), options_(options) {}

  void score(StepIndex first, StepIndex end, Ranking& ranking, std::span<ScoredStep> scored) {
    gather(first, end);
    for (StepIndex step = first; step < end; ++step) {
      StepColumns& columns = steps_[step - first];
      ranking.list_length[step] = rank_metrics(dataset_, options_, step, columns, sorter_);
      average_elements(options_, columns);
      if (options_.is_composite()) rank_composite(options_, columns, sorter_);
      scored[step] = order_step(dataset_, options_, step, columns, sorter_);
      if (ranking.is_partial) ranking.withheld_ranks[step] = std::move(scored[step].withheld_ranks);
    }
    for_each_entry_by_tiles(dataset_, first, end, [&](std::size_t slot, std::size_t index, EntryIndex entry) {
      const StepColumns::Standing& standing = steps_[slot].standings[index];
      ranking.mean_rank[entry] = standing.mean_rank;
      ranking.spread[entry] = standing.spread;
      ranking.rank[entry] = standing.rank;
      ranking.position[entry] = standing.position;
      if (!steps_[slot].scores.empty()) ranking.score[entry] = steps_[slot].scores[index];
      for (std::size_t metric = 0; metric < ranking.elements.size(); ++metric)
        ranking.elements[metric][entry] = static_cast<float>(steps_[slot].by_metric[metric][index]);
    });
  }

  Terms terms_at(StepIndex step) {
    gather(step, step + 1);
    rank_metrics(dataset_, options_, step, steps_[0], sorter_);
    return std::move(options_.is_composite() ? steps_[0].terms : steps_[0].by_metric);
  }

 private:
  void gather(StepIndex first, StepIndex end) {
    const Withheld& withheld = dataset_.withheld;
    steps_.resize(std::max<std::size_t>(steps_.size(), end - first));
    for (StepIndex step = first; step < end; ++step) {
      StepColumns& columns = steps_[step - first];
      columns.standings.assign(dataset_.entries_at(step).size() + withheld.count_at(step), {});
      columns.by_metric.resize(options_.metrics.size());
      for (std::vector<double>& values : columns.by_metric) values.resize(columns.standings.size());
    }
    for (std::size_t metric = 0; metric < options_.metrics.size(); ++metric) {
      const std::uint32_t source = options_.metrics[metric].metric;
      const std::vector<double>& values =
          withheld.empty() ? dataset_.metrics[source].values : withheld.order_keys[source];
      for_each_entry_by_tiles(dataset_, first, end, [&](std::size_t slot, std::size_t index, EntryIndex entry) {
        steps_[slot].by_metric[metric][index] = values[entry];
      });
      for (StepIndex step = first; step < end && !withheld.empty(); ++step) {
        std::ranges::copy(
            std::span(values).subspan(dataset_.entry_count() + withheld.step_begin[step], withheld.count_at(step)),
            std::span(steps_[step - first].by_metric[metric]).last(withheld.count_at(step)).begin());
      }
    }
  }

  const Dataset& dataset_;
  const RankingOptions& options_;
  std::vector<StepColumns> steps_;
  NumberSorter sorter_;
};

}  // namespace

Terms terms_at(const Dataset& dataset, const RankingOptions& options, StepIndex step) {
  return StepScorer(dataset, options).terms_at(step);
}

std::vector<ScoredStep> score_steps(const Dataset& dataset, const RankingOptions& options, Ranking& ranking,
                                    Progress& progress) {
  std::vector<ScoredStep> scored(dataset.step_count());
  // Neighbouring steps share cache lines, so each thread takes a run of them. Long lists go fewer at a time, which
  // bounds the working room.
  constexpr std::size_t entries_at_a_time = std::size_t{1} << 19;
  const std::size_t steps = dataset.step_count();
  const std::size_t steps_at_a_time =
      std::clamp<std::size_t>(entries_at_a_time * steps / (dataset.entry_count() + 1), 1, 8);
  const int runs = usable_threads(dataset.entry_count() > 4096);
  FirstFailure failure;
#pragma omp parallel for schedule(static) num_threads(runs)
  for (int run = 0; run < runs; ++run) {
    failure.run([&] {
      StepScorer scorer(dataset, options);
      const std::size_t run_end = steps * (run + 1) / runs;
      for (std::size_t first = steps * run / runs; first < run_end && !progress.cancelled(); first += steps_at_a_time) {
        const std::size_t end = std::min(run_end, first + steps_at_a_time);
        scorer.score(first, end, ranking, scored);
        progress.advance(end - first);
      }
    });
  }
  failure.rethrow();
  progress.throw_if_cancelled();
  return scored;
}

}  // namespace rankscope

#include "engine/statistics/rank_draws.h"

#include <algorithm>
#include <cmath>

#include "engine/core/random.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/data/number_sorter.h"
#include "engine/statistics/least_numbers.h"

namespace rankscope {
namespace {

constexpr std::size_t lanes = LeastNumbers::lanes;

// The terms in the form that many draws go through quickest: by run of `lanes` items, and then by metric.
class PackedTerms {
 public:
  PackedTerms(const Terms& terms, bool is_sum)
      : metrics_(terms.size()), is_sum_(is_sum), runs_(chunk_count(terms.front().size(), lanes)) {
    terms_.resize(runs_ * metrics_);
    presence_.resize(runs_ * metrics_);
    is_whole_.assign(runs_, true);
    for (const std::size_t metric : indices(metrics_)) {
      // A metric that nobody has leaves no holes to allow for.
      if (count_known(terms[metric]) == 0) continue;
      used_.push_back(metric);
      for (const std::size_t item : indices(terms[metric].size())) {
        const bool is_known = !is_hole(terms[metric][item]);
        terms_[item / lanes * metrics_ + metric][item % lanes] = is_known ? terms[metric][item] : 0;
        presence_[item / lanes * metrics_ + metric][item % lanes] = is_known ? 1 : 0;
        if (!is_known) is_whole_[item / lanes] = false;
      }
    }
  }

  // A hole for an item without weight. There are as many scores as whole runs hold.
  void score(std::vector<double> weights, std::vector<double>& scores) const {
    scores.resize(runs_ * lanes);
    double total = 0;
    for (const std::size_t metric : used_) total += weights[metric];
    // They add up to less than 1, so that no sum overflows. A power of two keeps sums of halves exact, and so tied.
    const int exponent = total > 0 ? std::ilogb(total) + 1 : 0;
    for (double& weight : weights) weight = std::ldexp(weight, -exponent);
    total = std::ldexp(total, -exponent);
    for (const std::size_t run : indices(runs_)) {
      Run sums = weighted_sum(terms_, run, weights);
      Run present;
      present.fill(total);
      if (!is_whole_[run] && !is_sum_) present = weighted_sum(presence_, run, weights);
      for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] /= present[lane];
      std::ranges::copy(sums, &scores[run * lanes]);
    }
  }

 private:
  using Run = std::array<double, lanes>;

  Run weighted_sum(const std::vector<Run>& numbers, std::size_t run, const std::vector<double>& weights) const {
    Run sums = {};
    for (const std::size_t metric : used_) {
      const Run& own = numbers[run * metrics_ + metric];
#pragma GCC unroll 16
      for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] += weights[metric] * own[lane];
    }
    return sums;
  }

  std::size_t metrics_;
  bool is_sum_;
  std::size_t runs_;
  std::vector<std::size_t> used_;
  std::vector<Run> terms_;
  std::vector<Run> presence_;
  std::vector<bool> is_whole_;
};

// The order, from 0, of the draw that the interval of so many draws starts at.
std::size_t order_of_tail(std::size_t draws, double level) {
  return static_cast<std::size_t>((1 - level) / 2 * static_cast<double>(draws - 1) + 1e-9);
}

// Ranks one draw after another, and keeps its working room between them.
struct DrawRanker {
  void rank(const PackedTerms& terms, const std::vector<double>& weights, std::uint32_t count) {
    terms.score(weights, scores);
    above.assign(scores.size(), LeastNumbers::none);
    below.assign(scores.size(), LeastNumbers::none);
    sorter.begin(count);
    for (std::uint32_t item = 0; item < count; ++item) {
      if (!is_hole(scores[item])) sorter.add(item, scores[item]);
    }
    sorter.for_each_tie([&](std::size_t begin, std::size_t end) {
      for (std::size_t at = begin; at < end; ++at) {
        above[sorter.index_at(at)] = static_cast<std::int32_t>(begin);
        below[sorter.index_at(at)] = static_cast<std::int32_t>(count - end);
      }
    });
  }

  std::vector<double> scores;
  std::vector<std::int32_t> above;  // by item: the places before its tie, and those after it
  std::vector<std::int32_t> below;
  NumberSorter sorter;
};

}  // namespace

WeightDraws perturb_weights(const std::vector<double>& weights, std::size_t draws, std::uint64_t seed) {
  Random random(seed);
  return mapped(indices(draws), [&](std::size_t) {
    return mapped(weights, [&](double weight) { return weight * (1 + (2 * random.uniform() - 1) / 4); });
  });
}

WeightDraws resample_metrics(const std::vector<double>& weights, std::size_t draws, std::uint64_t seed) {
  Random random(seed);
  WeightDraws all(draws, std::vector<double>(weights.size()));
  for (std::vector<double>& drawn : all) {
    for (std::size_t left = weights.size(); left > 0; --left) {
      const std::size_t metric = random.below(weights.size());
      drawn[metric] += weights[metric];
    }
  }
  return all;
}

std::vector<RankRange> rank_quantiles(const Terms& terms, bool is_sum, const WeightDraws& draws, double level,
                                      const Progress& progress) {
  const auto count = static_cast<std::uint32_t>(terms.front().size());
  if (count == 0) return {};
  const PackedTerms packed(terms, is_sum);
  const std::size_t kept = order_of_tail(draws.size(), level) + 1;
  LeastNumbers above(count, kept, draws.size());
  LeastNumbers below(count, kept, draws.size());
  const std::size_t draws_in_task = 1 + (std::size_t{1} << 16) / count;  // enough to repay its working room
  for (std::size_t first = 0; first < draws.size(); first += above.batch_size()) {
    const std::size_t batch = std::min(above.batch_size(), draws.size() - first);
    for_each_chunk(batch, draws_in_task, [&](std::size_t begin, std::size_t end) {
      DrawRanker ranker;
      for (const std::size_t row : indices(begin, end)) {
        progress.throw_if_cancelled();
        ranker.rank(packed, draws[first + row], count);
        above.set_row(row, ranker.above);
        below.set_row(row, ranker.below);
      }
    });
    above.take_batch(batch);
    below.take_batch(batch);
  }
  return mapped(indices(count), [&](std::size_t item) {
    if (above.count_of(item) == 0) return RankRange();
    const std::size_t order = order_of_tail(above.count_of(item), level);
    return RankRange{1 + above.at(item, order), count - below.at(item, order)};
  });
}

}  // namespace rankscope

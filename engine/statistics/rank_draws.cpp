#include "engine/statistics/rank_draws.h"

#include <algorithm>
#include <cmath>

#include "engine/core/parallel.h"
#include "engine/core/random.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/data/number_sorter.h"
#include "engine/statistics/draw_kernels.h"

namespace rankscope {
namespace {

using Places = ItemRun<std::int32_t>;
constexpr std::int32_t no_place = std::numeric_limits<std::int32_t>::max();

// The terms in the form that many draws go through quickest.
class PackedTerms {
 public:
  PackedTerms(const Terms& terms, bool is_sum) : runs_(chunk_count(terms.front().size(), run_length)) {
    // A metric that nobody has leaves no holes to allow for.
    used_ = filtered(index_list(terms.size()), [&](std::uint32_t metric) { return count_known(terms[metric]) > 0; });
    const bool has_holes =
        std::ranges::any_of(used_, [&](std::uint32_t metric) { return std::ranges::any_of(terms[metric], is_hole); });
    terms_.resize(runs_ * used_.size());
    presence_.resize(has_holes && !is_sum ? terms_.size() : 0);
    for (const std::size_t slot : indices(used_.size())) {
      for (const std::size_t item : indices(terms[used_[slot]].size())) {
        const double term = terms[used_[slot]][item];
        const std::size_t run = item / run_length * used_.size() + slot;
        terms_[run][item % run_length] = is_hole(term) ? 0 : term;
        if (!presence_.empty()) presence_[run][item % run_length] = is_hole(term) ? 0 : 1;
      }
    }
  }

  std::size_t runs() const { return runs_; }

  // Numbers in the order of the scores, or a hole for an item without weight. Returns whether any item has weight.
  bool score(const std::vector<double>& all_weights, std::vector<double>& scores, std::vector<double>& spare) const {
    std::vector<double> weights = picked(all_weights, used_);
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    if (total == 0) return false;
    // They add up to less than 1, so that no sum overflows. A power of two keeps sums of halves exact, and so tied.
    for (double& weight : weights) weight = std::ldexp(weight, -1 - std::ilogb(total));
    scores.resize(runs_ * run_length);
    weigh_terms(terms_, weights, scores);
    if (presence_.empty()) return true;
    spare.resize(runs_ * run_length);
    weigh_terms(presence_, weights, spare);
    std::ranges::transform(scores, spare, scores.begin(), std::divides());
    return true;
  }

 private:
  std::size_t runs_;
  std::vector<std::uint32_t> used_;
  std::vector<ItemRun<double>> terms_;
  std::vector<ItemRun<double>> presence_;  // 1 or 0 in the same places; empty if the sums need no dividing
};

// The order, from 0, of the draw that the interval of so many draws starts at.
std::size_t order_of_tail(std::size_t draws, double level) {
  return static_cast<std::size_t>((1 - level) / 2 * static_cast<double>(draws - 1) + 1e-9);
}

// Each item's best and worst places over the draws that one thread has ranked.
class Tails {
 public:
  Tails(const PackedTerms& terms, std::uint32_t count, std::size_t kept)
      : terms_(terms), count_(count), kept_(kept), missed_(count) {
    Places none;
    none.fill(no_place);
    for (std::vector<Places>& side : least_) side.assign(terms.runs() * kept, none);
    for (std::vector<Places>& side : batch_) side.assign(terms.runs() * batch_size, none);
  }

  void add_draw(const std::vector<double>& weights) {
    if (!terms_.score(weights, scores_, spare_)) return;
    ++draws_;
    const std::span<const double> scores = std::span(scores_).first(count_);
    sorter_.assign(scores);
    const auto count = static_cast<std::int32_t>(count_);
    const auto set_places = [before = &batch_[0][waiting_], after = &batch_[1][waiting_]](
                                std::size_t item, std::int32_t first, std::int32_t second) {
      before[item / run_length * batch_size][item % run_length] = first;
      after[item / run_length * batch_size][item % run_length] = second;
    };
    for (std::size_t item = 0; item < count_ && sorter_.size() < count_; ++item) {
      if (!is_hole(scores[item])) continue;
      set_places(item, no_place, no_place);
      ++missed_[item];
    }
    sorter_.for_each_tie([&](std::size_t begin, std::size_t end) {
      for (std::size_t at = begin; at < end; ++at)
        set_places(sorter_.index_at(at), static_cast<std::int32_t>(begin), count - static_cast<std::int32_t>(end));
    });
    if (++waiting_ == batch_size) flush();
  }

  void flush() { take(batch_, batch_size, std::exchange(waiting_, 0)); }

  // These two need all to be flushed.
  void merge(const Tails& other) {
    take(other.least_, kept_, kept_);
    draws_ += other.draws_;
    for (const std::size_t item : indices(count_)) missed_[item] += other.missed_[item];
  }

  RankRange range_of(std::size_t item, double level) const {
    if (missed_[item] == draws_) return {};
    const std::size_t row = item / run_length * kept_ + order_of_tail(draws_ - missed_[item], level);
    return {1U + least_[0][row][item % run_length], count_ - least_[1][row][item % run_length]};
  }

 private:
  static constexpr std::size_t batch_size = 8;  // more would push the terms out of the cache
  // By run and then by row: how many places lie before an item's tie, and how many after it.
  using Sides = std::array<std::vector<Places>, 2>;

  void take(const Sides& more, std::size_t height, std::size_t rows) {
    for (const std::size_t side : indices(2)) {
      for (const std::size_t run : indices(terms_.runs()))
        keep_least(std::span(more[side]).subspan(run * height, rows),
                   std::span(least_[side]).subspan(run * kept_, kept_));
    }
  }

  const PackedTerms& terms_;
  std::uint32_t count_;
  std::size_t kept_;
  Sides least_;
  Sides batch_;
  std::size_t waiting_ = 0;  // rows of the batch
  std::size_t draws_ = 0;
  std::vector<std::uint32_t> missed_;  // by item: the draws in which it had no rank
  std::vector<double> scores_;
  std::vector<double> spare_;
  NumberSorter sorter_;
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
  // Each thread has tails of its own. What they keep together does not depend on which of them took which draws.
  constexpr std::size_t least_shared = 200'000;  // ranks; fewer are done before threads could start
  const std::size_t threads = usable_threads(count * draws.size() > least_shared);
  std::vector<std::optional<Tails>> tails(threads);
  std::atomic<std::size_t> next = 0;
  for_each_chunk(threads, 1, [&](std::size_t thread, std::size_t) {
    Tails& own = tails[thread].emplace(packed, count, kept);
    for (std::size_t draw = next++; draw < draws.size(); draw = next++) {
      progress.throw_if_cancelled();
      own.add_draw(draws[draw]);
    }
    own.flush();
  });
  for (const std::size_t thread : indices(1, threads)) tails[0]->merge(*tails[thread]);
  return mapped(indices(count), [&](std::size_t item) { return tails[0]->range_of(item, level); });
}

}  // namespace rankscope

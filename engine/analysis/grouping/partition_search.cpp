#include "engine/analysis/grouping/partition_search.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// These trade time for the chance of a better optimum. bench/peers_patterns.py measures both.
constexpr std::size_t fresh_starts = 8;
constexpr std::size_t swaps_per_round = 8;
constexpr int most_swap_rounds = 4;
constexpr int idle_rounds_to_stop = 1;
constexpr std::size_t finalists = 2;
// As a share of all the variance: one more group must explain at least this much.
constexpr double least_useful_gain = 0.008;

class PartitionSearch {
 public:
  PartitionSearch(const Rows& rows, const Progress& progress)
      : rows_(rows), progress_(progress), means_(column_means(rows)), all_(index_list(rows.count())) {}

  Partition whole() const { return settle({rows_.width, means_}); }

  // Greedy k-means++ (Arthur and Vassilvitskii, 2007): of several candidates, the one that helps most.
  Partition start_afresh(std::size_t groups, Random& random) const {
    Rows centres{rows_.width};
    std::vector<float> squared(rows_.count(), std::numeric_limits<float>::max());
    std::vector<float> to_candidates(rows_.count() * PackedCentres::block);
    while (centres.count() < groups) {
      const Rows candidates = draw_rows(squared, centres.values.empty() ? 1 : 4, random);
      if (candidates.values.empty()) break;
      squared_to_centres(rows_, all_, PackedCentres(candidates), to_candidates);
      const auto nearer = [&](std::size_t row, std::size_t candidate) {
        return std::min(squared[row], to_candidates[row * PackedCentres::block + candidate]);
      };
      std::vector<double> costs(candidates.count());
      for (std::size_t row = 0; row < rows_.count(); ++row) {
        for (std::size_t candidate = 0; candidate < costs.size(); ++candidate)
          costs[candidate] += nearer(row, candidate);
      }
      const std::size_t best = std::ranges::min_element(costs) - costs.begin();
      for (std::size_t row = 0; row < rows_.count(); ++row) squared[row] = nearer(row, best);
      std::ranges::copy(candidates[best], std::back_inserter(centres.values));
    }
    return settle(std::move(centres));
  }

  // With a new centre where rows fit badly: in place of the centre `replaced`, or else as one more.
  Partition with_new_centre(const Partition& from, std::optional<std::size_t> replaced, Random& random) const {
    const Rows drawn = draw_rows(from.squared, 1, random);
    if (drawn.values.empty()) return from;
    Rows centres = from.centres;
    if (!replaced) centres.values.resize(centres.values.size() + centres.width);
    std::ranges::copy(drawn.values, centres[replaced.value_or(centres.count() - 1)].begin());
    return settle(std::move(centres));
  }

 private:
  Partition settle(Rows centres) const {
    TaskPool alone;
    return settle_centres(rows_, std::move(centres), means_, rows_.count() / 2000, alone, progress_);
  }

  // Each with a chance in proportion to its weight, and its unknown values filled in. None if all weights are 0.
  Rows draw_rows(std::span<const float> weights, std::size_t count, Random& random) const {
    std::vector<double> sums(weights.size());
    std::inclusive_scan(weights.begin(), weights.end(), sums.begin(), std::plus(), 0.0);
    Rows drawn{rows_.width};
    while (drawn.count() < count && sums.back() > 0) {
      const auto row =
          rows_[std::upper_bound(sums.begin(), sums.end() - 1, random.uniform() * sums.back()) - sums.begin()];
      for (std::size_t column = 0; column < row.size(); ++column)
        drawn.values.push_back(std::isnan(row[column]) ? means_[column] : row[column]);
    }
    return drawn;
  }

  const Rows& rows_;
  const Progress& progress_;
  std::vector<float> means_;
  std::vector<std::uint32_t> all_;
};

// Each try has a generator of its own, so that the threads cannot change what it finds. Best first.
std::vector<Partition> try_each(std::size_t tries, Random& random, TaskPool& pool,
                                const std::function<Partition(std::size_t index, Random&)>& attempt) {
  std::vector<std::uint64_t> seeds(tries);
  for (std::uint64_t& seed : seeds) seed = random.next();
  std::vector<Partition> found(tries);
  pool.for_each(tries, [&](std::size_t index) {
    Random own(seeds[index]);
    found[index] = attempt(index, own);
  });
  std::ranges::stable_sort(found, {}, &Partition::cost);
  return found;
}

}  // namespace

// The swaps are Fränti's random swap (2018).
std::vector<Partition> search_partitions(const Rows& rows, std::size_t groups, TaskPool& pool,
                                         const Progress& progress) {
  const PartitionSearch search(rows, progress);
  if (groups == 1) return {search.whole()};
  // Few rows have many partitions that are nearly as good as the best, and cost little to search.
  const std::size_t effort = std::clamp<std::size_t>(2000 / rows.count(), 1, 8);
  const std::size_t swaps = effort * swaps_per_round;
  Random random(1);
  std::vector<Partition> best = try_each(effort * fresh_starts, random, pool, [&](std::size_t /*index*/, Random& own) {
    return search.start_afresh(groups, own);
  });
  for (int round = 0, idle_rounds = 0; round < most_swap_rounds && idle_rounds < idle_rounds_to_stop; ++round) {
    const double before = best.front().cost;
    std::vector<Partition> swapped = try_each(swaps, random, pool, [&](std::size_t index, Random& own) {
      const std::size_t replaced = round * swaps + index;
      return search.with_new_centre(best.front(), replaced % best.front().centres.count(), own);
    });
    std::ranges::move(swapped, std::back_inserter(best));
    std::ranges::stable_sort(best, {}, &Partition::cost);
    const auto repeats = std::ranges::unique(best, {}, &Partition::cost);
    best.erase(repeats.begin(), repeats.end());
    best.resize(std::min(best.size(), finalists));
    idle_rounds = best.front().cost < before * (1 - 1e-4) ? 0 : idle_rounds + 1;
  }
  return best;
}

Partition quick_partition(const Rows& rows, std::size_t groups, Random& random, const Progress& progress) {
  // Few rows have many poor partitions, and cost little.
  const std::size_t starts = std::clamp<std::size_t>(1500 / rows.count(), 2, 6);
  const PartitionSearch search(rows, progress);
  Partition best = search.start_afresh(groups, random);
  for (std::size_t start = 1; start < starts; ++start) {
    if (Partition other = search.start_afresh(groups, random); other.cost < best.cost) best = std::move(other);
  }
  return best;
}

std::size_t choose_group_count(const Rows& rows, std::size_t most, TaskPool& pool, const Progress& progress) {
  const PartitionSearch search(rows, progress);
  Random random(1);
  Partition current = search.whole();
  const double total = current.cost;
  while (current.centres.count() < most) {
    Partition next = std::move(try_each(4, random, pool, [&](std::size_t /*index*/, Random& own) {
                                 return search.with_new_centre(current, std::nullopt, own);
                               }).front());
    if (!(current.cost - next.cost > least_useful_gain * total)) break;
    current = std::move(next);
  }
  return current.centres.count();
}

}  // namespace rankscope

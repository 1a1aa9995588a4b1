#include "engine/statistics/rank_sets.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/data/dataset.h"
#include "engine/data/number_sorter.h"
#include "engine/statistics/beating_kernel.h"
#include "engine/statistics/distributions.h"

namespace rankscope {
namespace {

// The indices whose keys are not holes, by rising key.
std::vector<std::uint32_t> rising_order(std::span<const double> keys) {
  NumberSorter sorter;
  sorter.assign(keys);
  sorter.for_each_tie([](std::size_t, std::size_t) {});
  return mapped(indices(sorter.size()), [&](std::size_t place) { return sorter.index_at(place); });
}

// By class of error, the items in the order of their scores.
std::vector<std::vector<std::uint32_t>> classify_by_error(std::span<const double> scores,
                                                          std::span<const double> errors) {
  const std::vector<std::uint32_t> by_error = rising_order(errors);
  if (by_error.empty()) return {};
  // Each class costs a walk through all the items, and leaves fewer to be compared one by one. The least time was
  // measured at about a sixteenth of the root of their number.
  const bool are_alike = errors[by_error.front()] == errors[by_error.back()];
  const auto count = are_alike ? 1 : static_cast<std::size_t>(1 + std::sqrt(by_error.size()) / 16);
  std::vector<std::uint32_t> class_of(errors.size());
  for (const std::size_t place : indices(by_error.size())) class_of[by_error[place]] = place * count / by_error.size();
  std::vector<std::vector<std::uint32_t>> members(count);
  for (const std::uint32_t item : rising_order(scores)) {
    if (!is_hole(errors[item])) members[class_of[item]].push_back(item);
  }
  return members;
}

// All pairs of items, to be judged at one critical value after another.
class Contest {
 public:
  // With a `sign` of −1, the lowest score is best.
  Contest(std::vector<std::vector<std::uint32_t>> members, std::span<const double> scores,
          std::span<const double> errors, double sign)
      : members_(std::move(members)), item_count_(scores.size()) {
    // A power of two changes no comparison, and keeps the squares from overflowing.
    double largest = std::numeric_limits<double>::min();
    for (const std::size_t item : indices(scores.size()))
      largest = std::fmax(std::max(largest, std::abs(scores[item])), errors[item]);
    const double scale = std::ldexp(1.0, -std::ilogb(largest));
    for (std::vector<std::uint32_t>& items : members_) {
      if (sign < 0) std::ranges::reverse(items);
      ErrorClass& own = classes_.emplace_back(ErrorClass{items.size()});
      own.scores = mapped(items, [&](std::uint32_t item) { return sign * scale * scores[item]; });
      own.variances = mapped(items, [&](std::uint32_t item) { return scale * errors[item] * (scale * errors[item]); });
      own.least_variance = std::ranges::min(own.variances);
      own.most_variance = std::ranges::max(own.variances);
      own.scores.resize(own.size + ErrorClass::stride, std::numeric_limits<double>::infinity());
      own.variances.resize(own.scores.size());
    }
  }

  // By item: how many others it beats.
  std::vector<std::uint32_t> wins(double critical, const Progress& progress) const {
    constexpr std::size_t least_shared = 10'000;  // items; fewer are done before threads could start
    std::vector<std::uint32_t> all(item_count_);
    const std::size_t chunk = item_count_ < least_shared ? classes_.size() + 1 : 1;
    for_each_chunk(classes_.size(), chunk, [&](std::size_t begin, std::size_t end) {
      for (const std::size_t index : indices(begin, end)) {
        progress.throw_if_cancelled();
        std::vector<double> own(classes_[index].scores.size());
        for (const ErrorClass& others : classes_) add_wins(classes_[index], others, critical, own);
        for (const std::size_t place : indices(members_[index].size()))
          all[members_[index][place]] = static_cast<std::uint32_t>(own[place]);
      }
    });
    return all;
  }

 private:
  std::vector<std::vector<std::uint32_t>> members_;
  std::size_t item_count_;
  std::vector<ErrorClass> classes_;
};

}  // namespace

std::vector<RankRange> rank_sets(std::span<const double> scores, std::span<const double> errors, double level,
                                 const Progress& progress) {
  const auto count = static_cast<std::uint32_t>(scores.size());
  const std::vector<std::vector<std::uint32_t>> members = classify_by_error(scores, errors);
  const std::array contests = {Contest(members, scores, errors, 1), Contest(members, scores, errors, -1)};
  const std::uint64_t ordered_pairs = std::uint64_t{count} * (count - 1);
  // Wins and losses are counted in turn. Pairs are only ever added, so two equal totals are of the same pairs.
  std::array<std::vector<std::uint32_t>, 2> tallies;
  for (std::uint64_t open = ordered_pairs, before = 0, round = 0; open != before || round < 2; ++round) {
    // Below 0, which a level under a half can give for two items, each would beat the other.
    const double critical =
        std::max(0.0, normal_quantile_above(std::min(0.5, (1 - level) / static_cast<double>(open))));
    const std::vector<std::uint32_t>& tally = tallies[round % 2] = contests[round % 2].wins(critical, progress);
    before = std::exchange(open, ordered_pairs - std::accumulate(tally.begin(), tally.end(), std::uint64_t{0}));
  }
  const std::vector<std::uint32_t>& wins = tallies[0];
  const std::vector<std::uint32_t>& losses = tallies[1];
  return mapped(indices(count), [&](std::size_t item) {
    return is_hole(errors[item]) ? RankRange() : RankRange{1 + losses[item], count - wins[item]};
  });
}

}  // namespace rankscope

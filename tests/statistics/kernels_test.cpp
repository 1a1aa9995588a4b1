#include <gmock/gmock.h>

#include "engine/analysis/simd.h"
#include "engine/core/random.h"
#include "engine/core/ranges.h"
#include "engine/statistics/distributions.h"
#include "engine/statistics/rank_draws.h"
#include "engine/statistics/rank_sets.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;

// As the definition has it, with every pair.
std::vector<RankRange> plain_rank_sets(const std::vector<double>& scores, const std::vector<double>& errors,
                                       double level) {
  const auto count = static_cast<std::uint32_t>(scores.size());
  std::vector<RankRange> ranges;
  for (double open = count * (count - 1.0), before = 0; open != before;) {
    const double critical = normal_quantile_above((1 - level) / open);
    before = std::exchange(open, count * (count - 1.0));
    ranges.assign(count, {1, count});
    for (const std::size_t j : indices(count)) {
      for (const std::size_t k : indices(count)) {
        if (!((scores[j] - scores[k]) / std::hypot(errors[j], errors[k]) > critical)) continue;
        --ranges[j].high;
        ++ranges[k].low;
        --open;
      }
    }
  }
  for (const std::size_t j : indices(count)) ranges[j] = is_hole(errors[j]) ? RankRange() : ranges[j];
  return ranges;
}

// Of whole terms and weights, so that its ties are exact.
std::vector<RankRange> plain_rank_quantiles(const Terms& terms, bool is_sum, const WeightDraws& draws, double level) {
  const std::size_t count = terms[0].size();
  std::vector<std::vector<std::uint32_t>> firsts(count);
  std::vector<std::vector<std::uint32_t>> lasts(count);
  for (const std::vector<double>& weights : draws) {
    const std::vector<double> scores = mapped(indices(count), [&](std::size_t item) {
      double sum = 0;
      double present = 0;
      for (const std::size_t metric : indices(terms.size())) {
        if (is_hole(terms[metric][item])) continue;
        sum += weights[metric] * terms[metric][item];
        present += weights[metric];
      }
      return is_sum ? sum : sum / present;
    });
    for (const std::size_t item : indices(count)) {
      if (is_hole(scores[item])) continue;
      firsts[item].push_back(1 + std::ranges::count_if(scores, [&](double other) { return other < scores[item]; }));
      lasts[item].push_back(firsts[item].back() - 1 + std::ranges::count(scores, scores[item]));
    }
  }
  return mapped(indices(count), [&](std::size_t item) {
    if (firsts[item].empty()) return RankRange();
    std::ranges::sort(firsts[item]);
    std::ranges::sort(lasts[item]);
    const auto last = static_cast<double>(firsts[item].size() - 1);
    return RankRange{firsts[item][std::floor((1 - level) / 2 * last + 1e-9)],
                     lasts[item][std::ceil((1 + level) / 2 * last - 1e-9)]};
  });
}

TEST(RankSets, AreThoseOfThePlainDefinitionOnEveryInstructionSet) {
  Random random(1);
  const Progress progress;
  const std::vector<std::function<double(double)>> kinds_of_error = {
      [](double) { return 0.05; }, [&](double) { return 0.2 * random.uniform(); },
      [&](double) { return std::exp(2 * random.normal() - 3); },
      [](double score) { return std::sqrt(std::abs(score)) / 20; },
      [&](double) { return std::array{0.0, 0.1, hole}[random.below(3)]; }};
  for (const std::size_t count : {2, 3, 9, 70, 700}) {
    for (const auto& error_of : kinds_of_error) {
      // Rounded, so that some are tied.
      const std::vector<double> scores =
          mapped(indices(count), [&](std::size_t) { return std::round(100 * random.normal()) / 100; });
      const std::vector<double> errors = mapped(scores, std::cref(error_of));
      const std::vector<RankRange> expected = plain_rank_sets(scores, errors, 0.9);
      for_each_simd_target([&] {
        EXPECT_EQ(rank_sets(scores, errors, 0.9, progress), expected) << count << " on " << simd_target_name();
      });
    }
  }
}

TEST(RankSets, DoNotDependOnTheUnit) {
  const Progress progress;
  for (const double unit : {1e-300, 1.0, 1e300}) {
    EXPECT_THAT(rank_sets(std::array{30 * unit, 29 * unit, unit}, std::array{unit, unit, unit}, 0.95, progress),
                ElementsAre(RankRange{1, 2}, RankRange{1, 2}, RankRange{3, 3}));
  }
}

TEST(RankSets, HoldAllTheTrueRanksAsOftenAsTheLevelSays) {
  constexpr int trials = 4000;
  constexpr std::uint32_t count = 12;
  const Progress progress;
  // The closer the true scores are, the more pairs can be misjudged.
  for (const double gap : {1e-9, 0.3, 2.0, 4.0}) {
    for (const double level : {0.8, 0.95}) {
      Random random(7);
      const std::vector<double> errors = mapped(indices(count), [&](std::size_t) { return 0.5 + random.uniform(); });
      int covered = 0;
      for (int trial = 0; trial < trials; ++trial) {
        const auto draw = [&](std::size_t item) {
          return errors[item] * random.normal() - gap * static_cast<double>(item);
        };
        const std::vector<RankRange> sets = rank_sets(mapped(indices(count), draw), errors, level, progress);
        covered += std::ranges::all_of(indices(count), [&](std::size_t item) {
          return sets[item].low <= item + 1 && item + 1 <= sets[item].high;
        });
      }
      EXPECT_GE(covered, level * trials) << "gap " << gap << ", level " << level;
    }
  }
}

TEST(RankQuantiles, AreThoseOfThePlainDefinitionOnEveryInstructionSet) {
  Random random(2);
  const Progress progress;
  for (const std::size_t count : {1, 5, 40, 300}) {
    for (const double hole_share : {0.0, 0.3}) {
      const auto term = [&](std::size_t) {
        return random.uniform() < hole_share ? hole : static_cast<double>(random.below(30));
      };
      const Terms terms = mapped(indices(4), [&](std::size_t) { return mapped(indices(count), term); });
      const WeightDraws draws = resample_metrics({1, 2, 1, 3}, 101, 5);
      for (const bool is_sum : {false, true}) {
        const std::vector<RankRange> expected = plain_rank_quantiles(terms, is_sum, draws, 0.9);
        for_each_simd_target([&] {
          EXPECT_EQ(rank_quantiles(terms, is_sum, draws, 0.9, progress), expected)
              << count << " on " << simd_target_name();
        });
      }
    }
  }
}

TEST(RankQuantiles, AreTheSameOnAnyNumberOfThreads) {
  Random random(3);
  const Progress progress;
  const Terms terms = mapped(
      indices(3), [&](std::size_t) { return mapped(indices(900), [&](std::size_t) { return random.normal(); }); });
  const auto on = [&](int threads) {
    const testing::ThreadCount count(threads);
    return rank_quantiles(terms, false, perturb_weights({1, 1, 2}, 500, 1), 0.95, progress);
  };
  EXPECT_EQ(on(1), on(5));
}

TEST(WeightDraws, StayWithinAQuarterAndFillIt) {
  const std::vector<double> second = mapped(perturb_weights({1, 4}, 2000, 1), [](const auto& draw) { return draw[1]; });
  EXPECT_THAT(std::ranges::min(second), ::testing::DoubleNear(3.005, 0.005));
  EXPECT_THAT(std::ranges::max(second), ::testing::DoubleNear(4.995, 0.005));
}

TEST(Intervals, StopWhenCancelled) {
  Progress progress;
  progress.cancel();
  EXPECT_THROW(rank_sets(std::array{1.0, 2.0}, std::array{1.0, 1.0}, 0.95, progress), Cancelled);
  EXPECT_THROW(rank_quantiles({{1, 2}, {2, 1}}, false, {{1, 1}}, 0.95, progress), Cancelled);
}

}  // namespace
}  // namespace rankscope

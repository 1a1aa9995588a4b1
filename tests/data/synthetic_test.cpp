#include "engine/data/synthetic.h"

#include <gtest/gtest.h>

#include "engine/core/error.h"
#include "engine/data/ranking.h"

namespace rankscope {
namespace {

// The mean level at each step of the 100 patterned items among 1,000.
std::vector<double> patterned_levels(SyntheticPattern pattern) {
  const Dataset dataset = generate_dataset({.items = 1000, .steps = 10, .pattern = pattern});
  const Ranking ranking = rank_dataset(dataset, default_ranking_options(dataset));
  std::vector<double> levels(10, 0);
  int entries = 0;
  for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
    if (dataset.attributes[0].codes[entry] == 0) continue;
    levels[dataset.entry_step[entry]] += ranking.level(entry, dataset.entry_step[entry]) / 100;
    ++entries;
  }
  EXPECT_EQ(entries, pattern == SyntheticPattern::none ? 0 : 100 * 10);
  return levels;
}

TEST(Synthetic, ATenthOfTheItemsFollowThePattern) {
  const std::vector<double> rising = patterned_levels(SyntheticPattern::rising);
  const std::vector<double> fluctuating = patterned_levels(SyntheticPattern::fluctuating);
  for (std::size_t step = 1; step < 10; ++step) {
    EXPECT_LT(rising[step], rising[step - 1]);
    EXPECT_GT((fluctuating[step] - fluctuating[step - 1]) * (step % 2 == 0 ? 1 : -1), 0.3);
  }
  const std::vector<double> peaking = patterned_levels(SyntheticPattern::peaking);
  EXPECT_LT(peaking[4] + 0.5, std::min(peaking[0], peaking[9]));
  EXPECT_EQ(patterned_levels(SyntheticPattern::none), std::vector<double>(10, 0));
}

TEST(Synthetic, TheSeedDecidesTheValues) {
  const auto values = [](std::uint64_t seed) {
    return generate_dataset({.items = 20, .seed = seed}).metrics[0].values;
  };
  EXPECT_EQ(values(3), values(3));
  EXPECT_NE(values(3), values(4));
}

TEST(Synthetic, AnAbsurdSizeIsRefused) {
  EXPECT_THROW(generate_dataset({.items = 4'000'000'000, .steps = 1000}), Error);
}

}  // namespace
}  // namespace rankscope

#include "engine/style/numbers.h"

#include <gmock/gmock.h>

namespace rankscope {
namespace {

using ::testing::ElementsAre;

TEST(Numbers, LabelsKeepCloseValuesApart) {
  EXPECT_THAT(format_values(std::array{10.02, 10.01, 10.0}), ElementsAre("10.02", "10.01", "10.00"));
  EXPECT_THAT(format_values(std::array{90.0, 87.0, -1200.0}), ElementsAre("90", "87", "−1,200"));
  EXPECT_THAT(format_values(std::array{1.1744e13, 5.06e9, 5.061e9}), ElementsAre("11.74T", "5.06B", "5.061B"));
  EXPECT_THAT(format_values(std::array{0.1 + 0.2, 0.3}), ElementsAre("0.3", "0.3"));
}

TEST(Numbers, DurationsAreClockTimes) {
  EXPECT_THAT(format_values(std::array{0.0, 260.0, 36001.0}, true), ElementsAre("0:00", "4:20", "10:00:01"));
  EXPECT_EQ(format_value(59.9996, true), "1:00");
  EXPECT_EQ(format_value(83.456, true), "1:23.456");
}

TEST(Numbers, TicksAreRound) {
  EXPECT_THAT(round_ticks(3, 47, 5), ElementsAre(10, 20, 30, 40));
  EXPECT_THAT(round_ticks(0, 200, 4, true), ElementsAre(0, 60, 120, 180));
  EXPECT_THAT(rank_ticks(1, 3, 10), ElementsAre(1, 2, 3));
  EXPECT_THAT(rank_ticks(1, 1, 10), ElementsAre(1));
}

TEST(Numbers, AShortAxisStillShowsItsScale) {
  EXPECT_THAT(round_ticks(-19'000, 19'000, 3), ElementsAre(0));
  EXPECT_THAT(two_or_more_ticks(-19'000, 19'000, 3), ElementsAre(-10'000, 0, 10'000));
  EXPECT_THAT(two_or_more_ticks(3, 47, 3), ElementsAre(20, 40));
  EXPECT_THAT(two_or_more_ticks(7, 7, 3), ElementsAre(7));
  for (int low = -60; low < 60; ++low) {
    for (int high = low + 1; high <= 60; ++high)
      ASSERT_GE(two_or_more_ticks(low, high, 2.5).size(), 2U) << low << " to " << high;
  }
}

}  // namespace
}  // namespace rankscope

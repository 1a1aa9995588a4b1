#include "engine/data/number_sorter.h"

#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <set>

#include <gtest/gtest.h>

#include "engine/core/random.h"

namespace rankscope {
namespace {

TEST(NumberSorter, FindsTheSameRunsAsAnOrderedMap) {
  Random random(3);
  constexpr double largest = std::numeric_limits<double>::max();
  const auto whole = [&](std::size_t end) { return static_cast<double>(random.below(end)); };
  const std::vector<std::function<double()>> kinds = {
      [&] { return whole(1'000'000) / 7 - 50'000; }, [&] { return whole(5); }, [] { return 4.5; },
      [&] { return random.below(2) == 0 ? 0.0 : -0.0; },
      [&] { return std::ldexp(whole(9) - 4, static_cast<int>(random.below(2000)) - 1070); },
      // The extremes leave the others one prefix, so that only their last bits tell them apart.
      [&] { return random.below(20) == 0 ? largest * (whole(3) - 1) : 1 + std::ldexp(whole(500), -52); }};
  NumberSorter sorter;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    for (const std::uint32_t count : {5000, 0, 1, 255, 256}) {
      std::map<double, std::set<std::uint32_t>> expected;
      sorter.begin(std::size_t{2} * count);
      for (std::uint32_t index = 1; index < 2 * count; index += 2) {
        const double number = kinds[kind]();
        sorter.add(index, number);
        expected[number].insert(index);
      }
      auto next = expected.begin();
      sorter.for_each_tie([&](std::size_t begin, std::size_t end) {
        std::set<std::uint32_t> run;
        for (std::size_t place = begin; place < end; ++place) run.insert(sorter.index_at(place));
        ASSERT_NE(next, expected.end());
        ASSERT_EQ(run, (next++)->second) << "kind " << kind << ", " << count << " numbers";
      });
      EXPECT_EQ(next, expected.end());
      EXPECT_EQ(sorter.size(), count);
    }
  }
}

}  // namespace
}  // namespace rankscope

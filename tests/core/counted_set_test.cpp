#include "engine/core/counted_set.h"

#include <set>

#include <gmock/gmock.h>

#include "engine/core/random.h"

namespace rankscope {
namespace {

TEST(CountedSet, CountsAndFindsAsAPlainSetDoes) {
  Random random(4);
  for (const std::uint32_t places : {1, 63, 64, 512, 513, 3000}) {
    CountedSet counted(places);
    std::set<std::uint32_t> plain;
    for (const std::uint32_t flips : {0U, 3U, places, 2U}) {
      for (std::uint32_t flip = 0; flip < flips; ++flip) {
        const std::uint32_t place = random.below(places);
        counted.flip(place);
        if (plain.erase(place) == 0) plain.insert(place);
      }
      counted.recount();
      const std::vector members(plain.begin(), plain.end());
      ASSERT_EQ(counted.size(), members.size());
      for (std::uint32_t index = 0; index < members.size(); ++index) ASSERT_EQ(counted.nth(index), members[index]);
      for (std::uint32_t place = 0; place <= places; ++place)
        ASSERT_EQ(counted.count_before(place), std::ranges::lower_bound(members, place) - members.begin());
      std::vector<std::uint32_t> visited;
      counted.for_each_between(places / 3, places - places / 5, [&](std::uint32_t place) { visited.push_back(place); });
      EXPECT_EQ(visited, std::vector(plain.lower_bound(places / 3), plain.lower_bound(places - places / 5)));
    }
  }
}

TEST(CountedSet, AStrideSkipsWholeRunsOfPlaces) {
  CountedSet counted(300);
  for (const std::uint32_t place : {5, 70, 100, 130, 200, 290}) counted.flip(place);
  std::vector<std::uint32_t> visited;
  counted.for_each_between(70, 300, [&](std::uint32_t place) { visited.push_back(place); }, 2);
  EXPECT_THAT(visited, ::testing::ElementsAre(70, 100, 200));
}

}  // namespace
}  // namespace rankscope

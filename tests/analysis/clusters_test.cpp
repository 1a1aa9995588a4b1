#include "engine/analysis/tsne/clusters.h"

#include <algorithm>
#include <map>

#include <gtest/gtest.h>

#include "engine/analysis/tsne/projection.h"
#include "engine/core/random.h"
#include "tests/analysis/samples.h"

namespace rankscope {
namespace {

void add_blob(std::vector<glm::vec2>& points, glm::vec2 centre, std::size_t count) {
  Random random(count);
  for (std::size_t index = 0; index < count; ++index) {
    points.push_back(centre + glm::vec2{random.normal(), random.normal()});
  }
}

TEST(Clusters, AreNumberedByTheirNumberOfItems) {
  std::vector<glm::vec2> points;
  add_blob(points, {0, 0}, 100);
  add_blob(points, {30, 0}, 300);
  add_blob(points, {0, 30}, 200);
  std::vector<std::uint32_t> copies(points.size(), 1);
  copies[0] = 150;
  std::vector<std::uint32_t> expected(100, 2);
  expected.insert(expected.end(), 300, 1);
  expected.insert(expected.end(), 200, 3);
  EXPECT_EQ(find_clusters(points, copies), expected);
}

TEST(Clusters, AShallowValleyDividesOnlyAClusterThatHoldsMostPoints) {
  std::vector<glm::vec2> points;
  add_blob(points, {0, 0}, 3000);
  add_blob(points, {3, 0}, 3001);
  points[0] = {0, 0};
  points[1] = {3, 0};
  const auto hills_are_joined = [&] {
    const std::vector<std::uint32_t> clusters = find_clusters(points, std::vector<std::uint32_t>(points.size(), 1));
    return clusters[0] == clusters[1];
  };
  EXPECT_FALSE(hills_are_joined());
  add_blob(points, {0, 10}, 6000);
  EXPECT_TRUE(hills_are_joined());
}

TEST(Clusters, EachPatternOfTheStudyIsOneCluster) {
  for (const SyntheticPattern pattern :
       {SyntheticPattern::fluctuating, SyntheticPattern::peaking, SyntheticPattern::rising}) {
    const testing::PatternSample sample = testing::pattern_sample(pattern);
    Progress progress;
    const std::vector<std::uint32_t> clusters = project(sample.trajectories, {}, progress).clusters;
    std::map<std::uint32_t, double> patterned_in;
    for (std::size_t item = 0; item < clusters.size(); ++item) {
      if (sample.is_patterned[item]) ++patterned_in[clusters[item]];
    }
    const auto [cluster, hits] = *std::ranges::max_element(patterned_in, {}, [](auto each) { return each.second; });
    SCOPED_TRACE(synthetic_pattern_names[static_cast<std::size_t>(pattern)]);
    EXPECT_GE(hits / std::ranges::count(clusters, cluster), 0.9) << "precision";
    EXPECT_GE(hits / 200, 0.9) << "recall";
  }
}

}  // namespace
}  // namespace rankscope

#include "engine/analysis/tsne/tsne.h"

#include <cmath>
#include <map>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "engine/analysis/simd.h"
#include "engine/analysis/tsne/start_layout.h"
#include "engine/core/random.h"
#include "tests/analysis/samples.h"
#include "tests/support/kl_divergence.h"

namespace rankscope {
namespace {

Affinities affinities_of(const Trajectories& trajectories) {
  Progress progress;
  return make_affinities(exact_neighbours(trajectories, 90, {}, progress), 30, progress);
}

// Five slanted clumps of different sizes.
std::vector<glm::vec2> clumpy_points(std::size_t count) {
  Random random(1);
  std::vector<glm::vec2> points(count);
  for (glm::vec2& point : points) {
    const auto clump = static_cast<double>(random.below(5));
    const double along = random.normal() * (1 + clump);
    point = {15 * clump + along, 20 * std::sin(2 * clump) + along + random.normal()};
  }
  return points;
}

TEST(Affinities, EachRowHasTheWantedPerplexityAtAnyScale) {
  for (const float scale : {1e-9F, 1.0F, 1e4F}) {
    std::vector<Neighbour> neighbours(90);
    for (ShapeIndex index = 0; index < 90; ++index) neighbours[index] = {index, scale * (5 + index * index)};
    for (const double perplexity : {2.0, 30.0, 80.0}) {
      std::vector<float> probabilities(90);
      conditional_probabilities(neighbours, perplexity, probabilities);
      double entropy = 0;
      for (const double p : probabilities) entropy -= p > 0 ? p * std::log(p) : 0;
      EXPECT_NEAR(std::exp(entropy), perplexity, 1e-3 * perplexity);
    }
  }
}

TEST(Affinities, EquallyDistantNeighboursShareEqually) {
  std::vector<float> probabilities(4);
  conditional_probabilities(std::vector<Neighbour>{{0, 0}, {1, 0}, {2, 0}, {3, 0}}, 2, probabilities);
  EXPECT_EQ(probabilities, std::vector<float>(4, 0.25F));
}

TEST(Affinities, AreSymmetricAndSumToOne) {
  const Affinities affinities = affinities_of(make_trajectories(testing::random_walks(300, 2, 10)));
  std::map<std::pair<std::size_t, std::size_t>, float> weights;
  double sum = 0;
  for (std::size_t row = 0; row < affinities.size(); ++row) {
    for (const std::uint32_t link : affinities.row(row)) {
      const std::uint32_t column = affinities.code.column_of(link);
      if (column == row) continue;
      EXPECT_TRUE(weights.emplace(std::pair(row, column), affinities.code.weight_of(link)).second);
      sum += affinities.unit() * affinities.code.weight_of(link);
    }
  }
  EXPECT_NEAR(sum, 1, 90 * LinkCode::least_weight / 10);
  for (const auto& [cell, weight] : weights) ASSERT_EQ(weight, (weights[{cell.second, cell.first}]));
}

TEST(Affinities, ALinkKeepsItsColumnAndNearlyItsWeight) {
  for (const auto& [columns, error] :
       {std::pair(2U, 1e-6), std::pair(1'000'000U, 2e-3), std::pair(16'000'000U, 0.04)}) {
    const LinkCode code(columns);
    for (const float weight : {LinkCode::least_weight, 0.0123F, 0.9999F, 2.0F}) {
      const std::uint32_t link = code.pack(columns - 1, weight);
      EXPECT_EQ(code.column_of(link), columns - 1);
      EXPECT_NEAR(code.weight_of(link) / weight, 1, error) << columns;
    }
  }
}

TEST(Forces, AStepOfDescentAgreesWithThePlainRuleOnEverySimdTarget) {
  const std::vector<glm::vec2> given = clumpy_points(3 * 37);
  const std::span pulls = std::span(given).first(37);
  const std::span pushes = std::span(given).subspan(37, 37);
  const Descending how{
      .attraction_factor = 2, .repulsion_factor = 3, .learning_rate = 0.5, .momentum = 0.25, .longest_step = 40};
  for_each_simd_target([&] {
    std::vector<glm::vec2> gains(37, glm::vec2(1));
    std::vector<glm::vec2> velocities(given.end() - 37, given.end());
    accelerate(how, pulls, pushes.data(), gains.data(), velocities.data());
    for (std::size_t at = 0; at < 37; ++at) {
      const glm::vec2 before = given[2 * pulls.size() + at];
      const glm::vec2 gradient = 2.0F * pulls[at] - 3.0F * pushes[at];
      const glm::vec2 gain(gradient.x * before.x < 0 ? 1.2 : 0.81, gradient.y * before.y < 0 ? 1.2 : 0.81);
      const glm::vec2 free = 0.25F * before - 0.5F * gain * gradient;
      EXPECT_LT(glm::distance(gains[at], gain), 1e-6);
      EXPECT_LT(glm::distance(velocities[at], free * std::min(1.0F, 40 / glm::length(free))), 1e-4)
          << simd_target_name();
    }
  });
}

TEST(Forces, AttractionAgreesWithThePlainSumOnEverySimdTarget) {
  const Affinities affinities = affinities_of(make_trajectories(testing::random_walks(200, 8, 10)));
  const std::vector<glm::vec2> points = clumpy_points(affinities.size());
  for_each_simd_target([&] {
    std::vector<glm::vec2> attraction(points.size());
    attract_rows(affinities, points, 0, attraction);
    for (std::size_t row = 0; row < points.size(); ++row) {
      glm::dvec2 expected(0);
      for (const std::uint32_t link : affinities.row(row)) {
        const glm::dvec2 offset = points[row] - points[affinities.code.column_of(link)];
        expected += affinities.unit() * affinities.code.weight_of(link) / (1 + glm::dot(offset, offset)) * offset;
      }
      ASSERT_LT(glm::distance(glm::dvec2(attraction[row]), expected), 1e-8) << simd_target_name();
    }
  });
}

TEST(Forces, RepulsionAgreesWithThePlainSumOnEverySimdTarget) {
  const std::vector<glm::vec2> points = clumpy_points(1003);
  std::vector<glm::dvec2> expected(points.size(), glm::dvec2(0));
  double expected_similarity = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < points.size(); ++j) {
      const glm::dvec2 offset = points[i] - points[j];
      const double q = i == j ? 0 : 1 / (1 + glm::dot(offset, offset));
      expected[i] += q * q * offset;
      expected_similarity += q;
    }
  }
  const auto expect_within = [&](float opening, double tolerance) {
    RepulsionTree tree(opening);
    TaskPool alone;
    tree.rebuild(points, alone);
    std::vector<glm::vec2> repulsion(points.size());
    EXPECT_NEAR(tree.repel(0, tree.leaf_count(), repulsion) / expected_similarity, 1, tolerance);
    double error = 0;
    double size = 0;
    for (std::size_t index = 0; index < points.size(); ++index) {
      error += glm::distance(glm::dvec2(repulsion[index]), expected[index]);
      size += glm::length(expected[index]);
    }
    EXPECT_LT(error / size, tolerance) << simd_target_name() << ", opening " << opening;
  };
  for_each_simd_target([&] {
    expect_within(0, 1e-5);
    expect_within(TsneOptions().opening, 2e-3);
  });
}

TEST(Forces, BranchesThatShareAFarFieldAgreeWithThePlainSum) {
  const std::vector<glm::vec2> points = clumpy_points(6001);
  TaskPool alone;
  RepulsionTree exact(0);
  exact.rebuild(points, alone);
  std::vector<glm::vec2> expected(points.size());
  const double expected_similarity = exact.repel(0, exact.leaf_count(), expected);
  const auto expect_within = [&](float opening, double tolerance) {
    RepulsionTree tree(opening);
    tree.rebuild(points, alone);
    std::vector<glm::vec2> repulsion(points.size());
    double similarity = 0;
    for (std::size_t branch = 0; branch < tree.branch_count(); ++branch)
      similarity += tree.repel_branch(branch, repulsion);
    EXPECT_NEAR(similarity / expected_similarity, 1, tolerance);
    double error = 0;
    double size = 0;
    for (std::size_t index = 0; index < points.size(); ++index) {
      error += glm::distance(repulsion[index], expected[index]);
      size += glm::length(expected[index]);
    }
    EXPECT_LT(error / size, tolerance) << simd_target_name() << ", opening " << opening;
  };
  for_each_simd_target([&] {
    expect_within(0.5F, 0.01);
    expect_within(1, 0.08);
  });
}

TEST(Affinities, ReorderingThePointsLeavesTheirPull) {
  constexpr std::uint32_t count = 12'000;
  NeighbourGraph ring{count, 4};
  for (std::uint32_t point = 0; point < count; ++point) {
    for (const std::uint32_t ahead : {1, 2, 3, 4}) ring.neighbours.push_back({(point + ahead) % count, 1.0F * ahead});
  }
  const Progress progress;
  const Affinities affinities = make_affinities(ring, 3, progress);
  const std::vector<glm::vec2> start = clumpy_points(count);
  std::vector<std::uint32_t> order(count);
  std::vector<glm::vec2> moved(count);
  for (std::uint32_t index = 0; index < count; ++index) moved[index] = start[order[index] = index * 7 % count];
  std::vector<glm::vec2> before(count);
  std::vector<glm::vec2> after(count);
  attract_rows(affinities, start, 0, before);
  attract_rows(reordered(affinities, order, progress), moved, 0, after);
  for (std::uint32_t index = 0; index < count; ++index) ASSERT_EQ(after[index], before[order[index]]);
}

TEST(Tsne, AReusedTreeReachesTheDivergenceOfFreshExactRepulsion) {
  const Trajectories trajectories = make_trajectories(testing::random_walks(800, 5, 15));
  const Affinities affinities = affinities_of(trajectories);
  const std::vector<glm::vec2> start = fresh_layout(trajectories, 1);
  const auto final_divergence = [&](const TsneOptions& options) {
    TsneSolver solver(affinities, start, options);
    for (TaskPool alone; !solver.finished();) solver.step(alone);
    EXPECT_EQ(solver.iteration(), 750);
    return kl_divergence(affinities, solver.points());
  };
  const double exact = final_divergence({.opening = 0, .exaggerated_per_repulsion = 1, .plain_per_repulsion = 1});
  EXPECT_LT(exact, kl_divergence(affinities, start) / 3);
  EXPECT_LT(final_divergence({}), 1.02 * exact);
}

}  // namespace
}  // namespace rankscope

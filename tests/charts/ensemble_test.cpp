#include <glm/geometric.hpp>
#include <gmock/gmock.h>

#include "engine/analysis/neighbours/similarity.h"
#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/charts/projection/projection_chart.h"
#include "engine/data/synthetic.h"
#include "tests/support/charts.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using testing::Studio;

// One step. The elements are (1, 4), (2, 1), (3, 2) and (4, 3).
Studio four_items() { return Studio(testing::dataset_of({{{4}, {3}, {2}, {1}}, {{1}, {4}, {3}, {2}}})); }

TEST(Weights, MoveTheMeanAndTheSpread) {
  Studio studio = four_items();
  studio.view.ranking.metrics[0].weight = 3;
  const auto ranking = studio.model.ranking(studio.view.ranking);
  EXPECT_THAT(ranking->mean_rank, ElementsAre(1.75, 1.75, 2.75, 3.75));
  EXPECT_THAT(ranking->rank, ElementsAre(1, 1, 3, 4));
  EXPECT_FLOAT_EQ(ranking->spread[0], std::sqrt(3 * 0.75F * 0.75F + 2.25F * 2.25F) / 2);
}

TEST(Picking, AddsAndSubtractsButNeverTakesAHiddenItem) {
  Studio studio = four_items();
  Filters filters{.top = 3};
  const auto pick = [&](std::vector<ItemIndex> items, Combine combine) {
    pick_items(studio.dataset(), *studio.model.ranking(studio.view.ranking), std::move(items), combine, filters);
    return filters.lasso.value();
  };
  EXPECT_THAT(pick({1}, Combine::subtract), ElementsAre(0, 2));
  EXPECT_THAT(pick({3, 2}, Combine::replace), ElementsAre(2));
  EXPECT_THAT(pick({3, 1}, Combine::add), ElementsAre(1, 2));
  EXPECT_THAT(pick({3}, Combine::replace), ElementsAre(1, 2));
}

TEST(Ensemble, BarsCountElementsAndLightTheirItems) {
  Studio studio = four_items();
  studio.view.filters.lasso = {0, 1};
  const auto chart = studio.chart<EnsembleChart>();
  const Distribution& step = chart.distributions().at(0);
  EXPECT_EQ(step.shown->item_count(), 2U);
  ASSERT_EQ(step.bars.size(), 3U);
  EXPECT_EQ(step.bars[0].elements, 2U);
  EXPECT_EQ(step.bars[2].interval, 3);
  EXPECT_FLOAT_EQ(step.bars[0].rect.width(), 2 * step.bars[2].rect.width());
  EXPECT_THAT(chart.pick_group(step.bars[0].rect.centre())->items, ElementsAre(0, 1));
  EXPECT_THAT(chart.pick_group(step.bars[2].rect.centre())->items, ElementsAre(0));
  ASSERT_EQ(step.circles.size(), 2U);
  EXPECT_NEAR(step.circles[0].centre_px.y, (step.bars[0].rect.centre().y + step.bars[1].rect.centre().y) / 2, 0.1);
  EXPECT_EQ(chart.pick(step.circles[0].centre_px), (Hit{1, 0}));

  Scene hovered;
  chart.draw_hovered(hovered, {0, 0});
  EXPECT_THAT(testing::texts_of(hovered), ElementsAre("2.5"));
  std::vector<Rect> lit;
  for (const Box& box : testing::marks_of<Box>(hovered)) lit.push_back(box.rect);
  EXPECT_THAT(lit, ::testing::AllOf(Contains(step.bars[0].rect), Contains(step.bars[2].rect),
                                    ::testing::Not(Contains(step.bars[1].rect))));
}

TEST(Ensemble, DeviationBarsAndTheDetailNameTheMetrics) {
  Studio studio = four_items();
  studio.view.filters.lasso = {0};
  studio.view.highlighted = {0};
  const auto chart = studio.chart<EnsembleChart>();
  std::set<std::string> facts;
  for (int y = 0; y < studio.size.y; y += 4) {
    for (const float offset : {-5.0F, 5.0F}) {
      const std::optional<Group> group = chart.pick_group({chart.time_axis().x_px(0) + offset, y});
      if (group && group->items.empty()) facts.insert(group->tooltip.name + " " + group->tooltip.facts.at(0).second);
    }
  }
  const std::vector<std::string> names = studio.dataset().metric_names();
  EXPECT_THAT(facts, ::testing::UnorderedElementsAre(names[0] + " 37.5% of the list higher",
                                                     names[1] + " 37.5% of the list lower", names[0] + " 1 of 4",
                                                     names[1] + " 4 of 4"));
}

TEST(Ensemble, CrowdsMergeCountEveryItemAndOpenOnHoverOrZoom) {
  Studio studio(generate_dataset({.items = 2000, .steps = 10}));
  studio.view.rank_axis = RankAxis::linear;
  const auto chart = studio.chart<EnsembleChart>();
  ASSERT_EQ(chart.distributions().size(), 10U);
  for (const Distribution& step : chart.distributions()) {
    std::size_t counted = step.circles.size();
    for (const Distribution::Crowd& crowd : step.crowds) counted += crowd.items;
    EXPECT_EQ(counted, 2000U);
  }
  const Distribution::Crowd& crowd = chart.distributions()[4].crowds.at(3);
  const Group group = chart.pick_group(crowd.rect.centre()).value();
  Scene card;
  chart.draw_group(card, group);
  EXPECT_EQ(group.items.size(), crowd.items);
  EXPECT_THAT(testing::texts_of(card), Contains(studio.dataset().item_names[group.items[0]]));

  studio.view.zoom.y = {0.4, 0.42};
  const auto zoomed = studio.chart<EnsembleChart>();
  const std::vector<Distribution::Circle>& circles = zoomed.distributions()[4].circles;
  EXPECT_TRUE(zoomed.distributions()[4].crowds.empty());
  ASSERT_GT(circles.size(), 20U);
  for (std::size_t one = 0; one < circles.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other)
      ASSERT_GE(glm::distance(circles[one].centre_px, circles[other].centre_px), 2 * circle_radius_px);
  }
}

TEST(Ensemble, ManyStepsShowTheCurrentOneAndOthersWellApart) {
  Studio studio(generate_dataset({.items = 30, .steps = 200}));
  studio.view.step = 77;
  const auto chart = studio.chart<EnsembleChart>();
  const std::vector<Distribution>& steps = chart.distributions();
  EXPECT_THAT(steps, Contains(::testing::Field(&Distribution::step, 77)));
  EXPECT_GT(steps.size(), 8U);
  for (std::size_t index = 1; index < steps.size(); ++index) EXPECT_GT(steps[index].left_px, steps[index - 1].right_px);
}

TEST(Ensemble, BundlesKeepEveryItemsRanksAndDrawLinksTogether) {
  Tracks tracks{{0, 2, 4, 6}};
  for (const float score : {0.01F, 0.06F, 0.11F})
    tracks.points.insert(tracks.points.end(),
                         {{0, TrackPoint::joins_next, 0, score}, {1, TrackPoint::joins_previous, 0, score + 0.5F}});
  const Bundles bundles = bundle_tracks(tracks, std::vector<std::uint32_t>{0, 2}, 2);
  EXPECT_TRUE(bundles.tracks->of(1).empty());
  const auto first = bundles.tracks->of(0);
  const auto last = bundles.tracks->of(2);
  EXPECT_EQ(first.front().score, 0.01F);
  EXPECT_EQ(last.back().score, 0.11F + 0.5F);
  EXPECT_LT(last[bundles.pieces / 2].score - first[bundles.pieces / 2].score, 0.02F);
}

TEST(Ensemble, ABrushChoosesAmongTheSameBundlesUnlessItsItemsAreFew) {
  Studio studio(generate_dataset({.items = 20'000, .steps = 8}));
  studio.view.view = "ensemble";
  studio.view.ensemble.paths = Paths::bundles;
  const auto strands_with = [&](std::vector<Brush> brushes) {
    studio.view.filters.brushes = std::move(brushes);
    return testing::marks_of<Strands>(studio.scene()).at(0);
  };
  const Strands all = strands_with({});
  const Strands many = strands_with({{2, 1, 9000}});
  EXPECT_EQ(many.placement.tracks, all.placement.tracks);
  EXPECT_EQ(many.paints.size(), studio.model.selection(studio.view)->items.size());
  const Strands few = strands_with({{2, 1, 300}});
  EXPECT_GT(few.placement.columns.size(), 3 * all.placement.columns.size());
  for (const Paint& paint : few.paints.chosen_paints()) ASSERT_FALSE(few.placement.tracks->of(paint.item).empty());
}

TEST(Ensemble, TwoSelectionsShareOneAxisSideBySide) {
  Studio studio("liga-2013-14.csv");
  studio.view.view = "ensemble";
  studio.view.filters.lasso = {studio.item("Betis")};
  studio.view.comparison = {"Leaders", studio.view.ranking, {.top = 1}};
  const Scene scene = studio.scene();
  const std::vector<Density> halves = testing::marks_of<Density>(scene);
  ASSERT_EQ(halves.size(), 2U);
  EXPECT_THAT(halves[0].items.chosen_paints(), Contains(::testing::Field(&Paint::item, studio.item("Atletico"))));
  EXPECT_THAT(halves[1].items.chosen_paints(), ElementsAre(::testing::Field(&Paint::item, studio.item("Betis"))));
  EXPECT_LT(halves[0].area.right, halves[1].area.left);
  EXPECT_EQ(halves[0].placement.top_px, halves[1].placement.top_px);
  EXPECT_EQ(halves[0].placement.px_per_score, halves[1].placement.px_per_score);
  EXPECT_THAT(testing::texts_of(scene), Contains("Leaders"));
}

class StudyPattern : public ::testing::TestWithParam<SyntheticPattern> {};

TEST_P(StudyPattern, IsSelectedByASeedClickAndFoundByASketch) {
  Studio studio(generate_dataset({.items = 2000, .steps = 10, .pattern = GetParam()}));
  const Dataset& dataset = studio.dataset();
  const auto is_patterned = [&](ItemIndex item) {
    const Attribute& pattern = dataset.attributes[0];
    return pattern.values[pattern.codes[dataset.item_begin[item]]] ==
           synthetic_pattern_names[static_cast<std::size_t>(GetParam())];
  };
  const auto ranking = studio.model.ranking(studio.view.ranking);
  const std::vector<ItemIndex>& all = studio.model.selection(studio.view)->items;
  ASSERT_EQ(std::ranges::count_if(all, is_patterned), 200);
  Progress progress;
  studio.projection =
      std::make_shared<const Projection>(project_all_items(dataset, *ranking, {MatchRule::shape}, {}, progress));
  const auto chart = studio.chart<ProjectionChart>();
  const ItemIndex seed = chart.pick(*chart.item_px(*std::ranges::find_if(all, is_patterned))).value().item;
  const ClusterPortrait& cluster = *chart.cluster_of(seed);
  const double found = std::ranges::count_if(cluster.members, is_patterned);
  EXPECT_GE(found / 200, 0.9);
  EXPECT_GE(found / cluster.members.size(), 0.9);
  EXPECT_GT(std::ranges::max(cluster.typical), 0.3) << "its picture shows the movement";

  const std::map<SyntheticPattern, std::vector<double>> sketches = {
      {SyntheticPattern::rising, {0.9, 0.1}},
      {SyntheticPattern::peaking, {0.9, 0.2, 0.9}},
      {SyntheticPattern::fluctuating, {0.7, 0.3, 0.7, 0.3, 0.7, 0.3, 0.7, 0.3, 0.7, 0.3}}};
  const auto nearest = nearest_to_sketch(make_trajectories(dataset, *ranking, all, {MatchRule::shape}),
                                         sketches.at(GetParam()), 200, {}, progress);
  EXPECT_GE(std::ranges::count_if(nearest, is_patterned, &ScoredItem::item), 180);
}

INSTANTIATE_TEST_SUITE_P(Ensemble, StudyPattern,
                         ::testing::Values(SyntheticPattern::rising, SyntheticPattern::peaking,
                                           SyntheticPattern::fluctuating),
                         [](const auto& test) {
                           return std::string(synthetic_pattern_names[static_cast<std::size_t>(test.param)]);
                         });

}  // namespace
}  // namespace rankscope

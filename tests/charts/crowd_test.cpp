// Labels, hit tests and brushes search a long list. These tests go through all of it instead.

#include <numeric>
#include <set>

#include <glm/geometric.hpp>
#include <gmock/gmock.h>

#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/charts/gap/gap_chart.h"
#include "engine/charts/parts/label_sample.h"
#include "engine/charts/projection/projection_chart.h"
#include "engine/charts/slope/colorslope_chart.h"
#include "engine/data/synthetic.h"
#include "tests/support/charts.h"

namespace rankscope {
namespace {

using testing::Studio;

Dataset long_ragged_list() {
  Random random(8);
  return testing::dataset_of({testing::random_grid(random, 4000, 5, 3000, 0.2)});
}

glm::vec2 anywhere_in(const Rect& plot, Random& random) {
  return plot.corner() + plot.size() * glm::vec2(random.below(1000), random.below(1000)) / 1000.0F;
}

TEST(LabelSample, LooksAtFewEntriesAndKeepsRoundPositionsWhileZooming) {
  int looks = 0;
  const auto positions_at = [&](float px_each) {
    const LabelledList list{static_cast<std::uint32_t>(900 / px_each),
                            [&](std::uint32_t index) { return ++looks, index * px_each; },
                            [](std::uint32_t index) { return index + 1; }};
    std::vector<std::uint32_t> positions = sample_for_labels(list, 900, 38);
    for (std::uint32_t& position : positions) ++position;
    return positions;
  };
  const std::vector<std::uint32_t> wide = positions_at(0.0009F);
  EXPECT_LT(looks, 2000);
  EXPECT_THAT(wide, ::testing::IsSupersetOf({1, 2, 10, 500'000, 200'000}));
  for (std::size_t index = 11; index < wide.size(); ++index) {
    EXPECT_GE((wide[index] - wide[index - 1]) * 0.0009F, 37.99F);
    EXPECT_LT((wide[index] - wide[index - 1]) * 0.0009F, 77);
  }
  const std::vector<std::uint32_t> nearer = positions_at(0.00092F);
  EXPECT_LE(std::ranges::count_if(nearer, [&](auto own) { return std::ranges::count(wide, own) == 0; }), 2);
  EXPECT_EQ(positions_at(1).size(), 900U);
}

TEST(LabelSample, OfAPartHasItsLeadersAndItsEntriesAtRoundPositions) {
  std::vector<std::uint32_t> items(100'000);
  std::iota(items.rbegin(), items.rend(), 0);
  LabelledList list{100'000, [](std::uint32_t index) { return index * 0.009F; },
                    [](std::uint32_t index) { return index + 1; }};
  const auto sample_of = [&](std::uint32_t begin, std::uint32_t end, std::uint32_t stride) {
    ItemSet chosen(items.size());
    for (std::uint32_t index = begin; index < end; index += stride) chosen.add(items[index]);
    return sample_part_for_labels(list, items, chosen, 900, 38);
  };
  EXPECT_EQ(sample_of(0, 100'000, 1).indices, sample_for_labels(list, 900, 38));
  EXPECT_THAT(sample_of(7, 100'000, 40'000).indices, ::testing::ElementsAre(7, 40'007, 80'007));
  EXPECT_EQ(sample_of(7, 100'000, 40'000).at_least, 3U);

  const PartialSample band = sample_of(30'003, 70'000, 10);
  EXPECT_EQ(band.at_least, 901U);
  EXPECT_THAT(band.indices, ::testing::IsSupersetOf({30'003, 30'013, 30'093, 40'003, 50'003, 60'003}));
  EXPECT_LT(band.indices.size(), 25U);
  for (const std::uint32_t index : band.indices) EXPECT_TRUE(index % 10 == 3 && index > 30'000 && index < 70'000);

  list.has_leaders = false;
  EXPECT_THAT(sample_of(31'000, 32'000, 1).indices, ::testing::ElementsAre(31'000));
}

TEST(Crowd, ALargeSelectionIsLabelledByItsOwnItems) {
  Studio studio(generate_dataset({.items = 50'000, .steps = 2}));
  studio.view.rank_axis = RankAxis::linear;
  studio.view.filters.brushes = {{1, 10'001, 40'000}};
  const auto selection = studio.model.selection(studio.view);
  ASSERT_GT(selection->items.size(), 25'000U);
  const std::vector<std::string>& names = studio.dataset().item_names;
  std::vector<ItemIndex> named;
  for (const std::string& text : testing::texts_of(studio.scene())) {
    if (const auto name = std::ranges::find(names, text); name != names.end()) named.push_back(name - names.begin());
  }
  EXPECT_GT(named.size(), 12U);
  for (const ItemIndex item : named) EXPECT_TRUE(selection->is_shown[item]) << names[item];
  const std::span<const EntryIndex> last = studio.model.ranking(studio.view.ranking)->standings(1);
  const EntryIndex leader = *std::ranges::find_if(
      last, [&](EntryIndex entry) { return selection->is_shown[studio.dataset().entry_item[entry]]; });
  EXPECT_THAT(named, ::testing::Contains(studio.dataset().entry_item[leader]));
}

TEST(Crowd, AHighlightedItemIsLabelledAmongTheSampledOnes) {
  Studio studio(generate_dataset({.items = 5000, .steps = 4}));
  const EntryIndex entry = studio.model.ranking(studio.view.ranking)->standings(3)[3456];
  studio.view.highlighted = {studio.dataset().entry_item[entry]};
  for (const char* view : {"gap", "colorslope", "heatmap", "ensemble"}) {
    studio.view.view = view;
    const std::vector<std::string> texts = testing::texts_of(studio.scene());
    const std::vector<std::string>& names = studio.dataset().item_names;
    EXPECT_THAT(texts, ::testing::Contains(names[studio.view.highlighted[0]])) << view;
    EXPECT_GT(std::ranges::count_if(texts, [&](const auto& text) { return std::ranges::count(names, text) > 0; }), 12)
        << view;
  }
}

TEST(Crowd, ABrushTakesTheRanksThatItSpansAndItsRectangleHoldsThem) {
  Studio studio(long_ragged_list());
  studio.view.filters.top = 2500;
  const auto chart = studio.chart<GapChart>();
  const auto ranking = studio.model.ranking(studio.view.ranking);
  Random random(1);
  for (int turn = 0; turn < 40; ++turn) {
    const glm::vec2 from = anywhere_in(chart.plot(), random);
    const glm::vec2 to = anywhere_in(chart.plot(), random);
    const Rect reached = chart.drag_rect(from, to).grown(0, chart.ribbon_height_px() / 2);
    std::vector<EntryIndex> inside;
    std::ranges::copy_if(ranking->standings(chart.step_at(from.x)), std::back_inserter(inside), [&](EntryIndex entry) {
      return chart.entry_y_px(entry) >= reached.top && chart.entry_y_px(entry) <= reached.bottom;
    });
    ViewState edited = studio.view;
    chart.brush(from, to, edited);
    ASSERT_EQ(edited.filters.brushes.empty(), inside.empty());
    if (inside.empty()) continue;
    const Brush brush = edited.filters.brushes[0];
    EXPECT_EQ(brush.low, ranking->rank[inside.front()]);
    EXPECT_EQ(brush.high, ranking->rank[inside.back()]);
    EXPECT_LE(chart.brush_rect(brush)->top, *chart.entry_y_px(inside.front()));
    EXPECT_GE(chart.brush_rect(brush)->bottom, *chart.entry_y_px(inside.back()));
    const auto selection = studio.model.selection(edited);
    for (const EntryIndex entry : ranking->standings(brush.step).first(2500)) {
      ASSERT_EQ(selection->is_shown[studio.dataset().entry_item[entry]],
                ranking->rank[entry] >= brush.low && ranking->rank[entry] <= brush.high);
    }
  }
}

TEST(Crowd, PointingAtColorslopeFindsTheNearestShownLine) {
  Studio studio(long_ragged_list());
  studio.view.view = "colorslope";
  studio.view.filters.brushes = {{2, 1, 400}};
  studio.view.zoom.y = {0.2, 0.9};
  const auto chart = studio.chart<ColorslopeChart>();
  const auto summary = studio.model.summary(studio.view.ranking);
  Random random(2);
  int hits = 0;
  for (int turn = 0; turn < 60; ++turn) {
    const glm::vec2 point = anywhere_in(chart.plot(), random);
    const auto distance_to = [&](ItemIndex item) {
      const glm::vec2 start = chart.slope_point_px(summary->items[item].first);
      const glm::vec2 run = chart.slope_point_px(summary->items[item].last) - start;
      const float along = std::clamp(glm::dot(point - start, run) / std::max(glm::dot(run, run), 1e-6F), 0.0F, 1.0F);
      return glm::distance(point, start + along * run);
    };
    const float least = distance_to(std::ranges::min(studio.model.selection(studio.view)->items, {}, distance_to));
    if (least > 4) continue;
    ++hits;
    EXPECT_NEAR(distance_to(chart.pick(point).value().item), least, 0.01);
  }
  EXPECT_GT(hits, 20);
}

TEST(Crowd, PointingAtTheProjectionFindsTheNearestShownDot) {
  Studio studio(long_ragged_list());
  Random random(3);
  Projection cloud{std::vector<glm::vec2>(4000), std::vector<std::uint32_t>(4000, 1)};
  for (glm::vec2& point : cloud.points) point = {random.below(10'000), random.below(6000)};
  studio.projection = std::make_shared<const Projection>(cloud);
  studio.view.filters.brushes = {{2, 1, 2000}};
  const auto chart = studio.chart<ProjectionChart>();
  int hits = 0;
  for (int turn = 0; turn < 150; ++turn) {
    const glm::vec2 point = anywhere_in(chart.plot(), random);
    const auto distance_to = [&](ItemIndex item) { return glm::distance(*chart.item_px(item), point); };
    const ItemIndex nearest = std::ranges::min(studio.model.selection(studio.view)->items, {}, distance_to);
    if (distance_to(nearest) > 7 || chart.pick_label(point)) continue;
    ++hits;
    EXPECT_EQ(chart.pick(point), Hit{nearest});
  }
  EXPECT_GT(hits, 15);
}

TEST(Crowd, TheEnsemblesBarsCountEveryShownElement) {
  Studio studio(generate_dataset({.items = 3000, .steps = 3}));
  studio.view.view = "ensemble";
  studio.view.filters.brushes = {{1, 100, 1800}};
  const auto chart = studio.chart<EnsembleChart>();
  const auto ranking = studio.model.ranking(studio.view.ranking);
  ASSERT_EQ(chart.distributions().size(), 3U);
  for (const Distribution& own : chart.distributions()) {
    std::map<std::int64_t, std::uint32_t> expected;
    for (const ItemIndex item : studio.model.selection(studio.view)->items) {
      for (std::size_t slot = 0; slot < ranking->element_count(); ++slot)
        ++expected[chart.intervals().of(ranking->element(slot, *studio.dataset().find_entry(item, own.step)))];
    }
    std::map<std::int64_t, std::uint32_t> drawn;
    for (const Distribution::Bar& bar : own.bars) drawn[bar.interval] = bar.elements;
    EXPECT_EQ(drawn, expected);
  }
}

TEST(Crowd, OnATimelineOrZoomedInTimeLabelsStillCoverThePlot) {
  Studio studio(generate_dataset({.items = 6000, .steps = 9}));
  const std::set<std::string> names(studio.dataset().item_names.begin(), studio.dataset().item_names.end());
  const auto expect_labels = [&](const char* view) {
    studio.view.view = view;
    std::vector<float> ys;
    for (const Text& text : testing::marks_of<Text>(studio.scene())) {
      if (names.contains(text.text) && text.anchor_px.x > 0.88F * studio.size.x) ys.push_back(text.anchor_px.y);
    }
    std::ranges::sort(ys);
    ASSERT_GT(ys.size(), 8U) << view;
    EXPECT_GT(ys.back() - ys.front(), 0.55F * studio.size.y) << view;
    for (std::size_t index = 1; index < ys.size(); ++index) EXPECT_GT(ys[index] - ys[index - 1], 11) << view;
  };
  studio.view.rank_axis = RankAxis::linear;
  studio.view.zoom = {{0.2, 0.6}, {0.3, 0.7}};
  expect_labels("colorslope");
  studio.view.zoom.x = {};
  studio.view.time_axis = Alignment::start;
  for (const char* view : {"gap", "colorslope", "ensemble"}) expect_labels(view);
}

}  // namespace
}  // namespace rankscope

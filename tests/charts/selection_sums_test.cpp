// Counts that follow a brush from frame to frame, against counts from nothing.

#include "engine/model/ensemble/selection_sums.h"

#include <gmock/gmock.h>

#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/model/ensemble/deviations.h"
#include "tests/support/charts.h"
#include "tests/support/plain_deviations.h"

namespace rankscope {
namespace {

using testing::Studio;

// With ties, absent items, and items that lack one of the two metrics.
Dataset two_ragged_metrics() {
  Random random(6);
  return testing::dataset_of(
      {testing::random_grid(random, 2500, 4, 900, 0.3), testing::random_grid(random, 2500, 4, 900, 0.3)});
}

void expect_plain_counts(Studio& studio, const EnsembleChart& chart, const Distribution& own) {
  const auto ranking = studio.model.ranking(studio.view.ranking);
  const auto selection = studio.model.selection(studio.view);
  std::map<std::int64_t, std::uint32_t> elements;
  std::map<std::int64_t, std::vector<EntryIndex>> entries;
  for (const EntryIndex entry : ranking->standings(own.step)) {
    if (!selection->is_shown[studio.dataset().entry_item[entry]]) continue;
    entries[chart.intervals().of(ranking->mean_rank[entry])].push_back(entry);
    for (std::size_t slot = 0; slot < ranking->element_count(); ++slot) {
      if (!is_hole(ranking->element(slot, entry))) ++elements[chart.intervals().of(ranking->element(slot, entry))];
    }
  }
  std::map<std::int64_t, std::uint32_t> bars;
  for (const Distribution::Bar& bar : own.bars) bars[bar.interval] = bar.elements;
  EXPECT_EQ(bars, elements);

  std::map<std::int64_t, std::vector<EntryIndex>> drawn;
  for (const Distribution::Circle& circle : own.circles)
    drawn[chart.intervals().of(ranking->mean_rank[circle.entry])].push_back(circle.entry);
  std::vector<std::size_t> sizes;
  for (const Distribution::Crowd& crowd : own.crowds) {
    const std::vector<EntryIndex>& members = drawn[crowd.interval] = own.shown->entries(crowd.places);
    EXPECT_EQ(crowd.items, members.size());
    EXPECT_EQ(own.shown->median_entry(crowd.places), members[(members.size() - 1) / 2]);
    sizes.push_back(members.size());
    double spreads = 0;
    for (const EntryIndex entry : members) spreads += ranking->spread[entry];
    const double mean = spreads / static_cast<double>(members.size());
    EXPECT_NEAR(own.shown->mean_over_spreads(crowd.places, std::identity()), mean,
                mean * (members.size() < 400 ? 1e-5 : 0.2));
  }
  EXPECT_EQ(drawn, entries);
  EXPECT_EQ(own.count_in_crowds(selection->items), sizes);
}

TEST(SelectionSums, TheEnsemblesMarksAreRightWhateverCameBefore) {
  Studio studio(two_ragged_metrics());
  ASSERT_EQ(studio.view.ranking.metrics.size(), 2U);
  const std::vector<std::pair<double, double>> drags = {{1, 30},    {1, 900},  {1, 950}, {40, 920},
                                                        {1, 10000}, {1, 1800}, {1, 900}, {9000, 9001}};
  for (const bool is_weighted : {false, true}) {
    studio.view.ranking.metrics[0].weight = is_weighted ? 3 : 1;
    for (const auto& [low, high] : drags) {
      studio.view.filters.brushes = {{1, low, high}};
      const auto chart = studio.chart<EnsembleChart>();
      ASSERT_EQ(chart.distributions().size(), 4U);
      for (const Distribution& own : chart.distributions()) {
        expect_plain_counts(studio, chart, own);
        const std::vector<double> plain =
            metric_deviations(studio.dataset(), *studio.model.ranking(studio.view.ranking), own.step,
                              studio.model.selection(studio.view)->is_shown);
        const std::vector<double> followed = deviations_of(studio.model, studio.view, own.step);
        EXPECT_THAT(followed, ::testing::Pointwise(::testing::NanSensitiveDoubleNear(1e-9), plain));
        Model fresh(studio.model.shared_dataset());
        EXPECT_THAT(followed, ::testing::Pointwise(::testing::NanSensitiveDoubleNear(0),
                                                   deviations_of(fresh, studio.view, own.step)));
      }
    }
  }
}

TEST(SelectionSums, ABrushCostsOnlyTheItemsThatEnterOrLeaveIt) {
  struct FlipCount {
    std::size_t latest = 0;
    void flip(std::span<const ItemIndex> items, const Selection& /*selection*/) { latest = items.size(); }
  };
  static constexpr SumMemo<FlipCount> memo;
  Random random(2);
  Studio studio(testing::dataset_of({testing::random_grid(random, 1000, 2, 1'000'000'000, 0)}));
  const auto flips_for = [&](double low, double high) {
    studio.view.filters.brushes = {{0, low, high}};
    return sum_over_selection(studio.model, memo, studio.view, 1, [] { return FlipCount(); })->latest;
  };
  EXPECT_EQ(flips_for(1, 500), 500U);
  EXPECT_EQ(flips_for(4, 510), 13U);
  EXPECT_EQ(flips_for(900, 904), 5U) << "from nothing";
  EXPECT_EQ(flips_for(4, 511), 1U) << "past the selection in between";
}

}  // namespace
}  // namespace rankscope

#include <gmock/gmock.h>

#include "engine/model/change/dynamics.h"
#include "engine/model/change/flow.h"
#include "engine/model/change/place_changes.h"
#include "engine/model/change/shift.h"
#include "tests/change/reference.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::Field;
using testing::Grid;
using ::testing::NanSensitiveDoubleNear;

Model model_of(const Grid& grid) { return Model(std::make_shared<const Dataset>(testing::dataset_of({grid}))); }

// Random data with ties and holes, under random filters.
struct Trial {
  explicit Trial(std::uint64_t seed)
      : random(seed),
        grid(testing::random_grid(random, 1 + random.below(40), 1 + random.below(9), 1 + random.below(60),
                                  0.25 * static_cast<double>(random.below(4)))),
        model(model_of(grid)),
        view(default_view_state(model.dataset())) {
    if (random.below(3) == 0) view.filters.top = 1 + random.below(12);
    if (random.below(3) == 0) {
      view.filters.lasso = all_items(model.dataset());
      std::erase_if(*view.filters.lasso, [&](ItemIndex) { return random.below(2) == 0; });
    }
  }

  StepIndex steps() const { return model.dataset().step_count(); }
  // The order within a tie is the ranking's own, which has its tests elsewhere.
  std::vector<ItemIndex> list_at(StepIndex step) {
    std::vector<ItemIndex> items;
    for (const EntryIndex entry : model.ranking(view.ranking)->standings(step)) {
      if (view.filters.top == 0 || items.size() < view.filters.top) items.push_back(model.dataset().entry_item[entry]);
    }
    std::erase_if(items, [&](ItemIndex item) {
      return view.filters.lasso && std::ranges::count(*view.filters.lasso, item) == 0;
    });
    return items;
  }
  testing::MidRanks mid_ranks_at(StepIndex step) { return testing::mid_ranks_among(grid, step, list_at(step)); }
  std::uint32_t rank_of(ItemIndex item, StepIndex step) const {
    return 1 + std::ranges::count_if(grid, [&](const auto& other) { return other[step] > grid[item][step]; });
  }

  Random random;
  Grid grid;
  Model model;
  ViewState view;
};

constexpr std::uint64_t trials = 300;

TEST(Dynamics, EqualThePlainFormulas) {
  for (std::uint64_t seed = 1; seed <= trials; ++seed) {
    SCOPED_TRACE(seed);
    Trial trial(seed);
    const Dynamics dynamics = *dynamics_of(trial.model, dynamics_key(trial.view));
    std::set<ItemIndex> so_far;
    double first_length = 0;
    for (StepIndex step = 0; step < trial.steps(); ++step) {
      const StepChange& change = dynamics[step];
      const std::vector<ItemIndex> now = trial.list_at(step);
      so_far.insert(now.begin(), now.end());
      if (first_length == 0) first_length = now.size();
      EXPECT_EQ(change.items, now.size());
      EXPECT_THAT(change.turnover,
                  NanSensitiveDoubleNear(first_length > 0 ? so_far.size() / first_length : hole, 1e-12));
      if (step == 0) continue;
      const std::vector<ItemIndex> before = trial.list_at(step - 1);
      const testing::MidRanks first = trial.mid_ranks_at(step - 1);
      const testing::MidRanks second = trial.mid_ranks_at(step);
      const double left = std::ranges::count_if(before, [&](ItemIndex item) { return !second.contains(item); });
      EXPECT_EQ(change.left, left);
      EXPECT_EQ(change.entered, std::ranges::count_if(now, [&](ItemIndex item) { return !first.contains(item); }));
      EXPECT_THAT(change.flux, NanSensitiveDoubleNear(before.empty() ? hole : left / before.size(), 1e-12));
      EXPECT_THAT(change.kendall, NanSensitiveDoubleNear(testing::plain_kendall(first, second), 1e-12));
      EXPECT_THAT(change.rbo, NanSensitiveDoubleNear(testing::plain_rbo(before, now), 1e-12));
      double divergence = before.empty() || now.empty() ? hole : 0;
      for (const auto& [item, part] : testing::plain_contributions(first, second, 1.0 / 3)) divergence += part;
      EXPECT_THAT(change.divergence, NanSensitiveDoubleNear(divergence, 1e-12));
    }
  }
}

TEST(Dynamics, ByPositionEqualThePlainCounts) {
  for (std::uint64_t seed = 1; seed <= trials; ++seed) {
    SCOPED_TRACE(seed);
    Trial trial(seed);
    std::vector<std::vector<ItemIndex>> lists(trial.steps());
    for (StepIndex step = 0; step < trial.steps(); ++step) lists[step] = trial.list_at(step);
    const std::vector<PlaceChange> places = *place_changes_of(trial.model, trial.view.ranking, trial.view.filters);
    ASSERT_EQ(places.size(), std::ranges::max(lists, {}, &std::vector<ItemIndex>::size).size());
    for (std::size_t place = 0; place < places.size(); ++place) {
      const auto holder = [&](StepIndex step) { return place < lists[step].size() ? 1 + lists[step][place] : 0; };
      std::set<ItemIndex> holders;
      double changes = 0;
      for (StepIndex step = 0; step < trial.steps(); ++step) {
        if (holder(step) > 0) holders.insert(holder(step) - 1);
        changes += step > 0 && holder(step) != holder(step - 1);
      }
      EXPECT_THAT(places[place].change(trial.steps()),
                  NanSensitiveDoubleNear(trial.steps() > 1 ? changes / (trial.steps() - 1) : hole, 1e-12));
      EXPECT_DOUBLE_EQ(places[place].diversity(trial.steps()), 1.0 * holders.size() / trial.steps());
      EXPECT_THAT(holders_of(trial.model, trial.view.ranking, trial.view.filters, place)->items,
                  ::testing::UnorderedElementsAreArray(holders));
    }
  }
}

TEST(Dynamics, OfLongListsAreExactWhereRboStopsEarly) {
  Random random(5);
  const Grid grid = testing::random_grid(random, 1500, 2, 900, 0.1);
  Model model = model_of(grid);
  const ViewState view = default_view_state(model.dataset());
  std::array<std::vector<ItemIndex>, 2> lists;
  for (const StepIndex step : {0, 1}) {
    for (const EntryIndex entry : model.ranking(view.ranking)->standings(step))
      lists[step].push_back(model.dataset().entry_item[entry]);
  }
  const StepChange change = dynamics_of(model, dynamics_key(view))->back();
  EXPECT_NEAR(change.rbo, testing::plain_rbo(lists[0], lists[1]), 1e-13);
  EXPECT_NEAR(
      change.kendall,
      testing::plain_kendall(testing::mid_ranks_among(grid, 0, lists[0]), testing::mid_ranks_among(grid, 1, lists[1])),
      1e-13);
}

TEST(Shift, EqualsThePlainFormulaAtEveryAlpha) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  for (std::uint64_t seed = 1; seed <= trials; ++seed) {
    SCOPED_TRACE(seed);
    Trial trial(seed);
    trial.view.range_start = trial.random.below(trial.steps());
    const testing::MidRanks first = trial.mid_ranks_at(*trial.view.range_start);
    const testing::MidRanks second = trial.mid_ranks_at(trial.view.step);
    if (first.empty() || second.empty()) continue;
    for (const double alpha : {0.0, 0.01, 1.0 / 3, 0.3333, 1.0, 7.5, infinity}) {
      trial.view.alpha = std::min(alpha, infinite_alpha);
      const Shift shift = *shift_of(trial.model, shift_key(trial.model, trial.view, trial.view.filters));
      const std::map<ItemIndex, double> parts = testing::plain_contributions(first, second, alpha);
      ASSERT_EQ(shift.rows.size(), parts.size());
      double sum = 0;
      for (const ShiftRow& row : shift.rows) {
        EXPECT_NEAR(row.contribution, parts.at(row.item), 1e-11) << "at α " << alpha;
        EXPECT_EQ(row.from.rank, first.contains(row.item) ? trial.rank_of(row.item, *trial.view.range_start) : 0);
        EXPECT_EQ(row.to.rank, second.contains(row.item) ? trial.rank_of(row.item, trial.view.step) : 0);
        sum += row.contribution;
      }
      EXPECT_NEAR(sum, shift.divergence, 1e-12);
      EXPECT_TRUE(std::ranges::is_sorted(shift.rows, std::greater(), &ShiftRow::contribution));
    }
  }
}

TEST(Shift, NearsItsLimitsAtExtremeAlphas) {
  Model model = model_of({{4, 3}, {3, 4}, {2, 1}, {1, hole}, {hole, 2}});
  ViewState view = default_view_state(model.dataset());
  const auto divergence_at = [&](double alpha) {
    view.alpha = alpha;
    return shift_of(model, shift_key(model, view, {}))->divergence;
  };
  for (const double tiny : {1e-9, 1e-17, 1e-300}) EXPECT_NEAR(divergence_at(tiny), divergence_at(0), 1e-7) << tiny;
  for (const double huge : {1e9, 1e30}) EXPECT_NEAR(divergence_at(huge), 0.7, 1e-7) << huge;
}

TEST(Shift, KeepsGivenRanksAndPutsThoseWhoLeaveBelowThem) {
  Dataset dataset = testing::dataset_of({{{1, 1}, {40, hole}, {90, 90}}});
  dataset.metrics[0].holds_ranks = true;
  Model model(std::make_shared<const Dataset>(std::move(dataset)));
  const Shift shift = *shift_of(model, shift_key(model, default_view_state(model.dataset()), {}));
  EXPECT_EQ(shift.rows[0].item, 1);
  EXPECT_EQ(shift.rows[0].direction, -1);
  EXPECT_EQ(shift.rows[0].from.mid_rank, 40);
  EXPECT_EQ(shift.rows[1].contribution, 0) << "90th stayed 90th, though it is now second of two";
}

TEST(Flow, EqualsThePlainCountsWithAndWithoutGroups) {
  for (std::uint64_t seed = 1; seed <= trials; ++seed) {
    SCOPED_TRACE(seed);
    Trial trial(seed);
    const auto length = static_cast<StepIndex>(1 + trial.random.below(3));
    const FlowKey key{trial.view.ranking,
                      trial.view.filters,
                      {{2, 5, 11}},
                      Periods(trial.steps(), length, trial.random.below(length))};
    const auto tier_in = [&](ItemIndex item, std::uint32_t period) {
      std::uint32_t best = 4;
      for (StepIndex step = key.periods.first_step(period); step <= key.periods.last_step(period); ++step) {
        const std::uint32_t rank = trial.rank_of(item, step);
        if (std::ranges::count(trial.list_at(step), item) > 0)
          best = std::min(best, 0U + (rank > 2) + (rank > 5) + (rank > 11));
      }
      return best;
    };
    const auto flow = flow_of(trial.model, key);
    for (std::uint32_t period = 1; period < key.periods.count(); ++period) {
      std::array<std::array<std::vector<ItemIndex>, 5>, 5> movers;
      for (ItemIndex item = 0; item < trial.grid.size(); ++item)
        movers[tier_in(item, period - 1)][tier_in(item, period)].push_back(item);
      for (std::uint32_t pair = 0; pair < 24; ++pair) {  // all but staying out
        const TierChange move{period, pair / 5, pair % 5};
        EXPECT_EQ(flow->count(move), movers[move.from][move.to].size());
        EXPECT_THAT(*items_moving(trial.model, key, move),
                    ::testing::UnorderedElementsAreArray(movers[move.from][move.to]));
      }
    }
  }
}

TEST(Flow, HasUsualTiersThatSuitAnyLength) {
  EXPECT_THAT(usual_tiers(20).cuts, ElementsAre(3, 6, 10));
  EXPECT_THAT(usual_tiers(500).cuts, ElementsAre(10, 50, 100, 250));
  EXPECT_THAT(usual_tiers(100'000).cuts, ElementsAre(10, 100, 1'000, 10'000));
  for (std::uint32_t length = 2; length < 2'000'000; length += 1 + length / 9) {
    const std::vector<std::uint32_t> cuts = usual_tiers(length).cuts;
    ASSERT_THAT(cuts.size(), ::testing::AllOf(::testing::Ge(1), ::testing::Le(5))) << length;
    EXPECT_LT(cuts.back(), length);
  }
}

TEST(Flow, JoinsAShortEndToItsNeighbour) {
  const Periods periods(24, 10, 8);  // the cuts would be at 2, 12 and 22
  ASSERT_EQ(periods.count(), 2);
  EXPECT_EQ(periods.last_step(0), 11);
  EXPECT_EQ(periods.of_step(23), 1);
}

TEST(Upheavals, StandOutFromTheirSurroundingsAndNotBySlope) {
  const auto upheavals_in = [](const std::vector<double>& divergences) {
    Dynamics dynamics = {{.items = 100}};
    for (const double divergence : divergences) dynamics.push_back({.items = 100, .divergence = divergence});
    mark_upheavals(dynamics, [&](StepIndex step) { return dynamics[step].divergence; });
    return find_upheavals(dynamics);
  };
  EXPECT_THAT(upheavals_in({0.1, 0.1, 0.3, 0.1, 0.1, 0.1, hole, 0.1, 0.1, 0.6}),
              ElementsAre(Field(&Upheaval::step, 10), Field(&Upheaval::step, 3)));
  EXPECT_THAT(upheavals_in({0.5, 0.1, 0.1, 0.1}), ElementsAre(Field(&Upheaval::step, 1)));
  EXPECT_THAT(upheavals_in({0.4, 0.3, 0.22, 0.17, 0.14, 0.12, 0.11, 0.1, 0.1, 0.1}), ElementsAre());
  EXPECT_THAT(upheavals_in({0, 0, 0}), ElementsAre());
  EXPECT_THAT(upheavals_in({0.4}), ElementsAre());

  // Among so many, chance takes dozens to over 1.5 times the median.
  Random random(1);
  std::vector<double> noise(20'000);
  for (double& value : noise) value = 0.04 * (random.uniform() + random.uniform() + random.uniform());
  noise[777] = 0.3;
  EXPECT_THAT(upheavals_in(noise), ElementsAre(Field(&Upheaval::step, 778)));
}

}  // namespace
}  // namespace rankscope

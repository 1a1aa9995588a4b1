#include "engine/state/carry.h"

#include <gmock/gmock.h>

#include "tests/support/datasets.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;

Dataset named(Dataset dataset, std::vector<std::string> items, const std::vector<std::string>& steps) {
  dataset.item_names = std::move(items);
  for (std::size_t step = 0; step < steps.size(); ++step) dataset.steps[step].label = steps[step];
  return dataset;
}

TEST(Carry, FollowsNamesAndDropsWhatIsGone) {
  const Dataset before = named(testing::dataset_of({testing::Grid(3, {1, 2, 3})}), {"a", "b", "c"}, {"x", "y", "z"});
  const Dataset after = named(testing::dataset_of({testing::Grid(3, {1, 2, 3})}), {"new", "c", "a"}, {"y", "z", "w"});
  UndoableState state{default_view_state(before)};
  state.view.highlighted = {0, 1, 2};
  state.view.focus = 1;
  state.view.filters = {.brushes = {{0, 1, 2}, {1, 1, 3}}, .lasso = std::vector<ItemIndex>{0, 2}};
  state.add_snapshot("at y");
  state.snapshots[0].view.step = 1;

  const UndoableState carried = carry_state(state, before, after);
  EXPECT_THAT(carried.view.highlighted, ElementsAre(2, 1));
  EXPECT_EQ(carried.view.focus, std::nullopt);
  EXPECT_THAT(carried.view.filters.brushes, ElementsAre(Brush{0, 1, 3}));
  EXPECT_THAT(carried.view.filters.lasso.value(), ::testing::UnorderedElementsAre(1, 2));
  EXPECT_EQ(carried.view.step, 2U) << "the last step stays the last";
  EXPECT_EQ(carried.snapshots[0].view.step, 0U);
  EXPECT_EQ(carry_state(state, before, before), state);
}

}  // namespace
}  // namespace rankscope

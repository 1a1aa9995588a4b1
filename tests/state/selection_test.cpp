#include "engine/state/selection.h"

#include <gmock/gmock.h>

#include "tests/support/datasets.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;

class Filtering : public ::testing::Test {
 protected:
  Filtering() {
    // A is always in team x and C in y; B moves from x to y; D is in z, and also in x at the last step.
    dataset.attributes.push_back({.name = "team",
                                  .values = {"x", "y", "z"},
                                  .codes = {0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2},
                                  .further_codes = {{11, 0}}});
  }
  Selection select(const Filters& filters) const {
    return select_items(dataset, rank_dataset(dataset, default_ranking_options(dataset)), filters);
  }

  Dataset dataset = testing::dataset_of({{{4, 3, 1}, {3, 1, 4}, {2, 4, 3}, {1, 2, 2}}});
};

TEST_F(Filtering, BrushesAndTheLassoMustAllHold) {
  Filters filters{.brushes = {{0, 2, 4}, {1, 1, 3}}};
  EXPECT_THAT(select(filters).items, ElementsAre(2, 3));
  filters.lasso = {0, 3};
  EXPECT_THAT(select(filters).items, ElementsAre(3));
}

TEST_F(Filtering, WhereLooksAtEveryRowOrAtOneStep) {
  EXPECT_THAT(select({.where = {{0, 0}}}).items, ElementsAre(0, 1, 3));
  EXPECT_THAT(select({.where = {{0, 0, 1}}}).items, ElementsAre(0));
  EXPECT_THAT(select({.where = {{0, 1}, {0, 2}}}).items, ElementsAre(1, 2, 3));
  EXPECT_THAT(select({.where = {{0, 0, 0}, {0, 1, 2}}}).items, ElementsAre(1));
}

TEST_F(Filtering, TopCountsAmongTheItemsThatPassWhere) {
  EXPECT_THAT(select({.top = 1}).items, ElementsAre(0, 1, 2));
  const Selection best_of_y = select({.where = {{0, 1}}, .top = 1});
  EXPECT_THAT(best_of_y.items, ElementsAre(1, 2));
  EXPECT_THAT(best_of_y.last_position, ElementsAre(2, 1, 1));
}

}  // namespace
}  // namespace rankscope

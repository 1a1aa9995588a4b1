#include <gmock/gmock.h>

#include "engine/charts/control/edits.h"
#include "engine/session/open.h"
#include "tests/support/files.h"

namespace rankscope {
namespace {

Session countries_with(const GivenOptions& options) {
  ImportReport report;
  Progress progress;
  return open_session({.files = {testing::source_path("datasets/gapminder.csv")}, .options = options}, report,
                      progress);
}

std::vector<ItemIndex> shown_in(Session& session) { return session.model.selection(session.view())->items; }

TEST(Selecting, ABrushKeepsItsItemsUnderAnotherMetric) {
  Session session = countries_with({{"brush", "2000:1-4"}});
  const std::vector<ItemIndex> largest = shown_in(session);
  ASSERT_EQ(largest.size(), 4U);
  session.apply({{"metrics", "fertility"}});
  EXPECT_EQ(shown_in(session), largest);
}

TEST(Selecting, KeepingATopKeepsTheItemsThatItListsAtTheStep) {
  Session session = countries_with({{"top", "10"}, {"at", "1990"}});
  ASSERT_GT(shown_in(session).size(), 10U);
  const std::vector<ItemIndex> listed = listed_items(session);
  keep_listed_items(session);
  EXPECT_EQ(listed.size(), 10U);
  EXPECT_EQ(shown_in(session), listed);
}

TEST(Selecting, FindingAnItemLiftsTheFiltersThatHideIt) {
  for (const char* const view : {"gap", "heatmap", "table"}) {
    Session session = countries_with({{"view", view}, {"top", "5"}, {"where", "continent=Europe"}});
    const std::vector<std::string>& names = session.dataset().item_names;
    const ItemIndex chad = std::ranges::find(names, "Chad") - names.begin();
    reveal_item(session, chad);
    EXPECT_TRUE(session.view().is_highlighted(chad));
    EXPECT_EQ(session.view().filters.top, 0U) << view;
    EXPECT_EQ(session.view().filters.where.empty(), view != std::string("gap")) << "only lines are drawn over a filter";
  }
}

}  // namespace
}  // namespace rankscope

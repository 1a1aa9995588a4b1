#include <gmock/gmock.h>

#include "engine/session/finding_queries.h"
#include "engine/session/open.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

class FindingsWindow : public testing::WindowTest {
 protected:
  const Finder& finder() { return app->session().finder; }
  void open_tab() {
    click("Findings");
    wait_until([&] { return finder().is_complete(); });
  }
  std::string listed() { return findings_text({finder().findings().begin(), finder().findings().end()}); }
};

TEST_F(FindingsWindow, AClickSetsTheViewAndLeavesTheListAlone) {
  start(testing::source_path("datasets/gapminder.csv"));
  open_tab();
  Session own = app->session().fork();
  Progress progress;
  const std::string list = listed();
  ASSERT_EQ(list, findings_text(findings_of_shown(own, usual_finding_count, progress)));

  const ViewState before = view();
  const Finding first = finder().findings()[0];
  move_to(app->gui().control("finding 1")->centre());
  ASSERT_TRUE(app->session().pointing.hovered);
  EXPECT_EQ(app->session().pointing.hovered->item, first.items.at(0));
  click("finding 1");
  EXPECT_EQ(view().highlighted, first.items);
  EXPECT_NE(view().filters, before.filters);
  EXPECT_EQ(listed(), list);
  press("ctrl+z");
  EXPECT_EQ(view(), before);

  app->session().apply({{"where", "continent=Africa"}});
  settle();
  wait_until([&] { return finder().is_complete(); });
  EXPECT_THAT(listed(), ::testing::HasSubstr("shown"));
}

TEST_F(FindingsWindow, OneButtonMakesTheSnapshotsOnce) {
  start(testing::source_path("datasets/liga-2013-14.csv"));
  open_tab();
  click("Make snapshots");
  ASSERT_EQ(app->session().snapshots().size(), finder().findings().size());
  EXPECT_EQ(app->session().snapshots().at(0).view.caption, finder().findings()[0].statement());
  click("Make snapshots");
  EXPECT_EQ(app->session().snapshots().size(), finder().findings().size());
  press("ctrl+z");
  EXPECT_TRUE(app->session().snapshots().empty());
}

TEST_F(FindingsWindow, TheSearchCanBeStoppedAndTakenUpAgain) {
  Session session = generate_session({.items = 60'000, .steps = 100, .metrics = 1});
  session.edit().view = "dynamics";
  session.edit().filters.brushes = {{0, 1, 59'000}};
  waits_for_work = false;
  start(std::move(session));
  click("Findings");
  ASSERT_FALSE(finder().is_complete());
  click("Stop");
  wait_until([&] { return !finder().is_busy(); });
  settle();
  EXPECT_FALSE(finder().is_complete());
  click("Look again");
  EXPECT_TRUE(finder().is_busy());
  click("Ranks");
  wait_until([&] { return !finder().is_busy(); });
  EXPECT_FALSE(finder().is_complete());
}

}  // namespace
}  // namespace rankscope

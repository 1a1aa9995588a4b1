#include <gmock/gmock.h>

#include "engine/questions/registry.h"
#include "engine/session/open.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

class FindingsWindow : public testing::WindowTest {
 protected:
  const Job* search() { return app->session().worker.job(Errand::findings); }
  void open_tab() {
    click("Findings");
    wait_until([&] { return app->session().worker.is_done(Errand::findings); });
  }
  std::vector<std::string> listed() { return mapped(app->session().findings(), &Finding::statement); }
};

TEST_F(FindingsWindow, AClickSetsTheViewAndLeavesTheListAlone) {
  start(testing::source_path("datasets/gapminder.csv"));
  open_tab();
  Session own = app->session().fork();
  Progress progress;
  const std::vector<std::string> list = listed();
  const Frame printed = question_named("findings").answering.prepare({})(own, progress);
  ASSERT_EQ(list, *std::get<Frame::Labels>(printed.columns.at(2).cells).labels);

  const ViewState before = view();
  const Finding first = app->session().findings()[0];
  move_to(app->gui().control("finding 1")->centre());
  ASSERT_TRUE(app->session().host.pointing.hovered);
  EXPECT_EQ(app->session().host.pointing.hovered->item, first.items.at(0));
  click("finding 1");
  EXPECT_EQ(view().highlighted, first.items);
  EXPECT_NE(view().filters, before.filters);
  EXPECT_EQ(listed(), list);
  press("ctrl+z");
  EXPECT_EQ(view(), before);

  app->session().apply({{"where", "continent=Africa"}});
  settle();
  wait_until([&] { return app->session().worker.is_done(Errand::findings); });
  EXPECT_THAT(listed(), ::testing::Contains(::testing::HasSubstr("shown")));
}

TEST_F(FindingsWindow, OneButtonMakesTheSnapshotsOnce) {
  start(testing::source_path("datasets/liga-2013-14.csv"));
  open_tab();
  click("Make snapshots");
  ASSERT_EQ(app->session().snapshots().size(), app->session().findings().size());
  EXPECT_EQ(app->session().snapshots().at(0).view.caption, app->session().findings()[0].statement());
  click("Make snapshots");
  EXPECT_EQ(app->session().snapshots().size(), app->session().findings().size());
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
  ASSERT_FALSE(app->session().worker.is_done(Errand::findings));
  click("Stop");
  wait_until([&] { return search()->is_done(); });
  settle();
  EXPECT_FALSE(app->session().worker.is_done(Errand::findings));
  click("Look again");
  EXPECT_FALSE(search()->is_done());
  click("Ranks");
  EXPECT_EQ(search(), nullptr);
  EXPECT_FALSE(app->session().worker.is_done(Errand::findings));
}

}  // namespace
}  // namespace rankscope

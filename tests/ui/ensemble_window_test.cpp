#include <numeric>

#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/data/synthetic.h"
#include "engine/session/csv_export.h"
#include "engine/session/open.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

class TheEnsemble : public testing::WindowTest {
 protected:
  void start_study(std::uint32_t items, std::uint32_t metrics = 3) {
    const Session generated =
        generate_session({.items = items, .steps = 8, .metrics = metrics, .pattern = SyntheticPattern::peaking});
    Progress progress;
    export_generated(generated, folder.path("study.csv"), progress);
    start(folder.path("study.csv"), {}, {{"rank-axis", "linear"}});
    press("4");
    const Dataset& dataset = generated.dataset();
    const Attribute& pattern = dataset.attributes[0];
    for (const ItemIndex each : all_items(dataset))
      (pattern.values[pattern.codes[dataset.item_begin[each]]] == "peaking" ? peaking : stable).push_back(each);
  }
  const EnsembleChart& chart() { return static_cast<const EnsembleChart&>(controller<StepController>().steps()); }
  Rect brush_rect() { return chart().brush_rect(view().filters.brushes.at(0)).value(); }

  std::vector<ItemIndex> peaking;
  std::vector<ItemIndex> stable;
};

TEST_F(TheEnsemble, ASeedClickABarAndASketchSelect) {
  start_study(600);
  click(in_projection(peaking[0]));
  EXPECT_EQ(shown(), peaking);
  click_with("shift", in_projection(stable[0]));
  EXPECT_GT(shown().size(), peaking.size());
  click_with("ctrl", in_projection(stable[0]) + glm::vec2(0, 1));
  press("ctrl+z ctrl+y");
  EXPECT_EQ(shown(), peaking);

  const Rect bar = chart().distributions()[0].bars.front().rect;
  move_to(in_window(bar.centre()));
  const std::vector<ItemIndex> lit = controller<StepController>().hovered_group().value().items;
  EXPECT_LT(lit.size(), peaking.size());
  click(in_window(bar.centre()));
  EXPECT_EQ(shown(), lit);

  press("Escape");
  click("Similar");
  const Rect pad = app->gui().control("sketch").value().grown(-10, -14);
  drag({{pad.left, pad.bottom}, {pad.centre().x, pad.top}, {pad.right, pad.bottom}});
  click("50");
  EXPECT_EQ(shown().size(), 50U);
  EXPECT_TRUE(std::ranges::includes(peaking, shown()));
}

TEST_F(TheEnsemble, ABrushIsMovedResizedAndRemoved) {
  start_study(300);
  const auto at = [&](StepIndex step, float share) {
    return in_window({chart().time_axis().x_px(step), std::lerp(chart().plot().top, chart().plot().bottom, share)});
  };
  drag({at(2, 0.2F), at(2, 0.4F)});
  const Brush drawn = view().filters.brushes.at(0);
  drag({at(2, 0.3F), at(5, 0.6F)});
  const Brush moved = view().filters.brushes.at(0);
  EXPECT_EQ(view().filters.brushes.size(), 1U);
  EXPECT_EQ(moved.step, 5U);
  EXPECT_GT(moved.low, drawn.high);
  EXPECT_NEAR(moved.high - moved.low, drawn.high - drawn.low, 1.5);

  drag({in_window({brush_rect().centre().x, brush_rect().bottom}), at(5, 0.9F)});
  EXPECT_EQ(view().filters.brushes.at(0).low, moved.low);
  EXPECT_GT(view().filters.brushes.at(0).high, moved.high + 40);
  click(in_window({brush_rect().right + 7, brush_rect().top + 2}));
  EXPECT_TRUE(view().filters.brushes.empty());
}

TEST_F(TheEnsemble, NewWeightsAreRankedInTheBackgroundAndASnapshotBringsItsProjectionBack) {
  start_study(900, 16);
  press("s");
  const SharedProjection first = app->session().layout();
  click("Chart");
  click("Show");
  click("Weights");
  const Rect slider = app->gui().control("weight m2").value();
  drag({slider.centre(), {slider.right + 20, slider.centre().y}});
  EXPECT_EQ(view().ranking.metrics[1].weight, 8);
  EXPECT_NE(app->session().layout(), first);
  click("snapshot 1");
  EXPECT_EQ(app->session().layout(), first);

  WindowSession& session = app->session();
  const RankingOptions before = view().ranking;
  for (const int stale : {0, 1}) {
    session.edit().ranking.metrics[stale].lower_is_better = true;
    EXPECT_EQ(view().ranking, before) << "the old picture stays until the new ranking is ready";
    session.collect_work(false);
    session.edit().ranking.metrics[stale].lower_is_better = stale == 1;
  }
  settle();
  EXPECT_TRUE(view().ranking.metrics[1].lower_is_better && !view().ranking.metrics[0].lower_is_better);
}

TEST_F(TheEnsemble, SnapshotsAreNamedAndCompared) {
  start_study(200);
  click(in_projection(peaking[0]));
  const Filters picked = view().filters;
  press("s Escape");
  click("edit snapshot 1");
  click("snapshot name");
  type("Peaks");
  click("Compare with it");
  EXPECT_EQ(view().comparison, (Comparison{"Peaks", view().ranking, picked}));
  EXPECT_GT(chart().plot().left, app->main_panel().area().width() / 2);
  click("Difference");
  EXPECT_LT(chart().plot().left, 100);
}

}  // namespace
}  // namespace rankscope

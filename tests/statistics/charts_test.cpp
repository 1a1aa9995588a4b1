#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/charts/control/live_view.h"
#include "engine/charts/parts/list_chart.h"
#include "engine/charts/parts/step_chart.h"
#include "engine/charts/parts/tooltip.h"
#include "engine/data/synthetic.h"
#include "engine/session/saving.h"
#include "tests/support/clean_text.h"
#include "tests/support/views.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using testing::marks_of;
using ::testing::Not;
using ::testing::Pair;
using testing::Studio;
using testing::texts_of;

Session open_with(const std::string& path, const GivenOptions& options) {
  ImportReport report;
  Progress progress;
  return open_session({.files = {path}, .options = options}, report, progress);
}

// Drives a view of the boys' names without a window.
class CertaintyViews : public ::testing::Test {
 protected:
  void show(const GivenOptions& options) {
    session.apply(options);
    frame();
  }
  void frame(const Pointer& pointer = {}) {
    host.pointing = {};
    live.controller().point(pointer);
    if (const std::optional<Redraw> redraw = live.update({.bounds = {0, 0, 1400, 800}})) picture = redraw->scene;
    Scene overlay{.size_px = picture.size_px};
    live.controller().draw_overlay(overlay);
  }
  glm::vec2 place_of(const std::string& text) {
    const std::vector<Text> texts = marks_of<Text>(picture);
    return type.bounds(first_where(texts, [&](const Text& each) { return each.text == text; }).value()).centre();
  }
  std::vector<std::string> shown() {
    return picked(session.dataset().item_names, session.model.selection(session.view())->items);
  }

  Session session = open_with(testing::source_path("datasets/boys-names.csv.gz"), {});
  Typesetter type;
  Host host{session, type};
  LiveView live{host};
  Scene picture;
};

TEST_F(CertaintyViews, IntervalsSayWhoCouldBeFirstAndFollowThePointer) {
  show({{"view", "intervals"}, {"at", "2013"}});
  EXPECT_THAT(texts_of(picture),
              Contains(HasSubstr("Of 200 names, 4 could be first; 13 could be in the top 10, and 9 are sure of it")));
  frame({.position_px = place_of("Mason"), .is_hovering = true});
  EXPECT_THAT(host.pointing.tooltip.value().facts, Contains(Pair("Rank", "4th, could be 1st to 4th")));
  frame({.position_px = place_of("Liam"), .drag_px = {place_of("Noah"), place_of("Liam")}, .has_finished_drag = true});
  EXPECT_THAT(shown(), ::testing::UnorderedElementsAre("Noah", "Jacob", "Liam"));
  EXPECT_THAT(texts_of(picture), Not(Contains("Mason")));
}

TEST_F(CertaintyViews, IntervalsScrollToTheFootAndKeepTheHighlightedRow) {
  show({{"view", "intervals"}, {"highlight", "Liam"}});
  frame({.position_px = place_of("Noah"), .is_hovering = true, .wheel = -2});
  EXPECT_EQ(session.view().first_row, 6);
  EXPECT_THAT(texts_of(picture), Not(Contains("Noah")));
  for (int page = 0; page < 9; ++page) live.controller().press(Key::page_down);
  frame();
  const Dataset& dataset = session.dataset();
  const EntryIndex last = session.model.ranking(session.view().ranking)->standings(dataset.step_count() - 1).back();
  EXPECT_THAT(texts_of(picture),
              ::testing::IsSupersetOf({std::string("Liam"), dataset.item_names[dataset.entry_item[last]]}));
}

TEST_F(CertaintyViews, AGroupIsPointedAtAndSelected) {
  show({{"view", "groups"}, {"within", "100"}, {"where", "ending=ends in n"}, {"where", "ending=ends in o"}});
  const glm::vec2 line_end = place_of("ends in o  7%") - glm::vec2(60, 0);
  frame({.position_px = line_end, .is_hovering = true});
  EXPECT_EQ(host.pointing.tooltip.value().name, "ends in o");
  EXPECT_THAT(host.pointing.tooltip->facts, Contains(Pair("In the top 100", "7 of 100")));
  frame({.position_px = line_end, .is_hovering = true, .has_clicked = true});
  EXPECT_THAT(shown(), ::testing::Each(::testing::EndsWith("o")));
}

TEST_F(CertaintyViews, SpellsHaveTheirLengthsAndTheMedian) {
  show({{"view", "spells"}, {"within", "1"}});
  EXPECT_THAT(texts_of(picture),
              ::testing::IsSupersetOf({"Michael", "≥ 24 years", "Jacob", "14 years", "Median: 14 years"}));
  frame({.position_px = place_of("14 years"), .is_hovering = true, .has_clicked = true});
  EXPECT_THAT(picked(session.dataset().item_names, session.view().highlighted), ElementsAre("Jacob"));
}

TEST_F(CertaintyViews, HighlightedItemsHaveBandsByDefault) {
  for (const char* const view : {"gap", "colorslope", "ensemble"}) {
    show({{"view", view}, {"highlight", "Kevin"}, {"intervals", "given"}});
    EXPECT_THAT(marks_of<Band>(picture), Not(IsEmpty())) << view;
    show({{"intervals", "none"}});
    EXPECT_THAT(marks_of<Band>(picture), IsEmpty()) << view;
  }
}

TEST_F(CertaintyViews, ABandReachesTheItemsThatHoldItsEnds) {
  show({{"view", "rank"}, {"top", "10"}, {"highlight", "Mason"}});
  const auto& chart = dynamic_cast<const StepChart&>(live.controller().chart());
  const StepIndex step = 2013 - 1975;
  const std::span<const EntryIndex> standings = session.model.ranking(session.view().ranking)->standings(step);
  const Band::Cut cut = std::ranges::min(marks_of<Band>(picture).back().cuts, {}, [&](const Band::Cut& each) {
    return std::abs(each.x_px - chart.time_axis().x_px(step));
  });
  EXPECT_LT(cut.top_px, chart.entry_y_px(standings[0]).value());
  EXPECT_GT(cut.bottom_px, chart.entry_y_px(standings[3]).value());
  EXPECT_LT(cut.bottom_px, chart.entry_y_px(standings[4]).value());
}

TEST_F(CertaintyViews, TheOverviewMarksWhoCouldBeFirst) {
  const auto stripes = [&] {
    return std::ranges::count(marks_of<Box>(picture), theme_of(session.view().theme).bottom_zone, &Box::color);
  };
  show({{"view", "overview"}});
  EXPECT_THAT(texts_of(picture), Contains(::testing::HasSubstr("in doubt in 6 years")));
  EXPECT_GT(stripes(), 4);
  show({{"intervals", "none"}});
  EXPECT_EQ(stripes(), 0);
}

TEST_F(CertaintyViews, TheTableHasAWhiskerForEachRow) {
  show({{"view", "table"}, {"at", "2013"}, {"top", "5"}});
  EXPECT_EQ(std::ranges::count(texts_of(picture), "1–4"), 4);
  EXPECT_THAT(texts_of(picture), Contains("5–6"));
}

TEST_F(CertaintyViews, AComparisonNamesBothSidesAndGivesThemOneScale) {
  show({{"where", "ending=ends in o"}, {"against", "ending=ends in n"}});
  EXPECT_THAT(texts_of(picture), ::testing::IsSupersetOf({"ending: ends in o", "ending: ends in n"}));
  const std::vector<Density> sides = marks_of<Density>(picture);
  ASSERT_EQ(sides.size(), 2);
  EXPECT_EQ(sides[0].exponent, sides[1].exponent);
  EXPECT_EQ(sides[0].subtracted.size(), sides[1].items.size());
  EXPECT_EQ(sides[1].subtracted.size(), sides[0].items.size());
}

TEST(Comparison, GivesTheDeviationsOfBothSidesOneScale) {
  Session session = open_with(testing::source_path("datasets/baseball.csv.gz"),
                              {{"view", "ensemble"}, {"where", "plays=Catcher"}, {"against", "plays=First base"}});
  Typesetter type;
  const auto tops = filtered(texts_of(compose_picture(session.model, type, session.view(), {1000, 620}, 1, nullptr)),
                             [](const std::string& text) { return text.starts_with('+') && text.ends_with('%'); });
  EXPECT_THAT(tops, ElementsAre("+25%", "+25%"));
}

TEST_F(CertaintyViews, AWorkspaceKeepsEachViewAndTheErrors) {
  const testing::ScratchFolder folder;
  Progress progress;
  for (const char* const view : {"intervals", "significance", "groups", "spells"}) {
    session.apply({{"view", view}, {"level", "0.8"}, {"within", "5"}, {"by", "ending"}});
    save_session(session, folder.path("kept.rankscope"), {.force = true}, progress);
    Session opened = open_with(folder.path("kept.rankscope"), {});
    EXPECT_EQ(opened.view(), session.view());
    EXPECT_EQ(texts_of(compose_picture(opened.model, type, opened.view(), {1000, 600}, 1, nullptr)),
              texts_of(compose_picture(session.model, type, session.view(), {1000, 600}, 1, nullptr)));
  }
}

// A beats C in every condition. B is a little behind A in half of them, and far behind C in the others.
Dataset three_methods() {
  testing::Grid grid(3);
  for (int condition = 0; condition < 12; ++condition) {
    grid[0].push_back(50 + condition);
    grid[1].push_back(grid[0].back() + (condition % 2 == 0 ? 1 + condition : -10.5 - condition));
    grid[2].push_back(grid[0].back() - 1 - condition / 10.0);
  }
  Dataset dataset = testing::dataset_of({grid});
  dataset.steps_are_conditions = true;
  return dataset;
}

TEST(SignificanceChart, ClaimsOnlyThePairsThatTheTestsTellApart) {
  Studio studio(three_methods());
  studio.view.view = "significance";
  const Theme& theme = theme_of(ThemeName::light);
  const auto cells = [&](Color color) {
    return std::ranges::count_if(marks_of<Box>(studio.scene()),
                                 [&](const Box& box) { return box.color == color && box.rect.width() > 40; });
  };
  EXPECT_EQ(cells(theme.rising()), 1);
  EXPECT_EQ(cells(theme.falling()), 1);
  EXPECT_EQ(cells(theme.context), 4);
  studio.view.intervals.level = 0.9999;
  EXPECT_EQ(cells(theme.context), 6);
}

TEST(Conditions, GetNoLinesInAnyView) {
  Studio studio(three_methods());
  studio.view.highlighted = {1};
  for (const std::string& name : testing::view_names()) {
    studio.view.view = name;
    const Scene scene = studio.scene();
    for (const Strands& strands : marks_of<Strands>(scene)) {
      EXPECT_FALSE(std::holds_alternative<Slopes>(strands.shape)) << name;
      for (const TrackPoint& point : strands.placement.tracks->points) EXPECT_EQ(point.flags, 0) << name;
    }
    const auto is_long = [](const Line& line) { return std::abs(line.points.front().x - line.points.back().x) > 30; };
    // The shift has the diagonal of equal ranks.
    EXPECT_EQ(std::ranges::count_if(marks_of<Line>(scene), is_long), name == "shift" ? 1 : 0) << name;
    EXPECT_THAT(marks_of<Band>(scene), IsEmpty()) << name;
  }
}

TEST(GroupsChart, SaysThatAGrowingListLowersTheMedians) {
  Studio studio("gapminder.csv");
  studio.view.view = "groups";
  studio.size = {2400, 900};
  EXPECT_THAT(texts_of(studio.scene()), Contains(::testing::HasSubstr("The list has from 95 to 185 countries")));
}

TEST(ErrorColumns, AreNoChoiceOfMetricToAskAbout) {
  const testing::ScratchFolder folder;
  const auto asks = [&](const char* header) {
    const std::string text = fmt::format("{}\nA,2020,5,1\nB,2020,3,2\nA,2021,6,1.5\nB,2021,2,1\n", header);
    return open_with(folder.write("a.csv", text), {}).source->report.has_chosen_metric;
  };
  EXPECT_FALSE(asks("name,year,score,se"));
  EXPECT_TRUE(asks("name,year,score,goals"));
}

TEST(AgreementChart, HasEachPairAndOpensItsShift) {
  Studio studio(testing::dataset_of({{{3}, {2}, {1}}, {{30}, {20}, {10}}, {{1}, {2}, {3}}}));
  studio.view.view = "shift";
  studio.view.shift.between = {0, 1, 2};
  const std::vector<Text> texts = marks_of<Text>(studio.scene());
  EXPECT_EQ(std::ranges::count(texts, "1.00", &Text::text), 2);
  const auto chart = make_chart(studio.model, studio.type, {.view = studio.view, .bounds = Rect::of_size(studio.size)});
  chart->pick_group(std::ranges::find(texts, "1.00", &Text::text)->anchor_px).value().on_click(studio.view);
  EXPECT_THAT(studio.view.shift.between, ElementsAre(0, 1));
}

TEST(CertaintyCharts, KeepTheirTextApartAndOnThePage) {
  Dataset conditions = generate_dataset({.items = 45, .steps = 12, .metrics = 3});
  conditions.steps_are_conditions = true;
  std::vector<std::unique_ptr<Studio>> studios;
  for (const char* const file : {"boys-names.csv.gz", "gapminder.csv", "baseball.csv.gz"})
    studios.push_back(std::make_unique<Studio>(file));
  for (const Dataset& dataset :
       {testing::awkward_dataset(), conditions, generate_dataset({.items = 20'000, .steps = 1, .metrics = 3})})
    studios.push_back(std::make_unique<Studio>(dataset));
  for (const std::unique_ptr<Studio>& studio : studios) {
    studio->view.intervals.draws = 50;
    studio->view.highlighted = {2};
    for (const char* const view : {"intervals", "significance", "groups", "spells"}) {
      for (const glm::ivec2 size : {glm::ivec2(480, 360), {800, 450}, {540, 960}, {1920, 1080}}) {
        SCOPED_TRACE(fmt::format("{}, {} at {}x{}", studio->dataset().name, view, size.x, size.y));
        studio->view.view = view;
        studio->size = size;
        EXPECT_TRUE(testing::has_clean_text(*studio));
      }
    }
  }
}

}  // namespace
}  // namespace rankscope

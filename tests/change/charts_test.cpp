#include <gmock/gmock.h>

#include "engine/charts/dynamics/dynamics_chart.h"
#include "engine/charts/flow/flow_chart.h"
#include "engine/charts/shift/shift_chart.h"
#include "engine/data/synthetic.h"
#include "tests/support/clean_text.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::Studio;

// A list of 60 that jitters, and turns upside down in 2012.
Dataset upturned_list() {
  Random random(3);
  testing::Grid grid(60, std::vector<double>(20));
  for (std::size_t item = 0; item < grid.size(); ++item) {
    for (std::size_t step = 0; step < 20; ++step)
      grid[item][step] = (step < 11 ? 1.0 : -1.0) * static_cast<double>(100 * item + random.below(190));
  }
  return testing::dataset_of({grid});
}

glm::vec2 middle_of(const FlowRibbon& ribbon, float along) {
  const Band::Cut cut = ribbon.cut_at(along);
  return {cut.x_px, (cut.top_px + cut.bottom_px) / 2};
}

TEST(FlowChart, GivesARibbonsCountNamesAndItems) {
  Studio studio(testing::dataset_of({{{4, 3}, {3, 4}, {2, 1}, {1, hole}, {hole, 2}}}));
  studio.view.flow.tiers = {1, 3};
  const auto chart = studio.chart<FlowChart>();
  const auto group_on = [&](const TierChange& move, float along) {
    return chart.pick_group(middle_of(*chart.layout().find(move), along)).value();
  };
  const Group climb = group_on({1, 1, 0}, 0.1F);
  EXPECT_THAT(climb.items, ElementsAre(1));
  EXPECT_EQ(climb.tooltip.name, "1 item climbed from 2–3 to 1");
  EXPECT_THAT(climb.tooltip.facts, ElementsAre(std::pair<std::string, std::string>("B", "2 → 1")));
  EXPECT_EQ(group_on({1, 2, 3}, 0.2F).tooltip.name, "1 item left from 4");
  EXPECT_THAT(group_on({1, 3, 1}, 0.9F).items, ElementsAre(4));
  EXPECT_THAT(chart.pick_group(chart.layout().bar(0, 1).centre()).value().items, ElementsAre(1, 2));
}

TEST(FlowChart, GivesTheTopTenRoomAmongAHundredThousand) {
  Studio studio(generate_dataset({.items = 100'000, .steps = 3, .metrics = 1}));
  const auto chart = studio.chart<FlowChart>();
  ASSERT_EQ(chart.key().tiers.out(), 5);
  for (std::uint32_t tier = 0; tier < 5; ++tier)
    EXPECT_GT(chart.layout().bar(1, tier).height(), 0.08F * chart.plot().height()) << tier;
}

TEST(FlowChart, GroupsManyStepsAtRoundYearsAndUngroupsThemOnZoom) {
  Studio studio("us-baby-names.csv.gz");
  studio.view.filters.top = 100;
  const Periods periods = studio.chart<FlowChart>().key().periods;
  EXPECT_THAT(periods.count(), ::testing::AllOf(::testing::Ge(6), ::testing::Le(15)));
  EXPECT_EQ(std::stoi(studio.dataset().steps[periods.first_step(3)].label) % 5, 0);
  studio.view.zoom.x = {0.5, 0.7};
  EXPECT_EQ(studio.chart<FlowChart>().key().periods.count(), 145);
  studio.view.flow.group = 29;
  EXPECT_EQ(
      studio.chart<FlowChart>().key().periods.last_step(1) - studio.chart<FlowChart>().key().periods.first_step(1), 28);
}

TEST(FlowChart, DrawsASelectionAsItsShareOfARibbon) {
  Studio studio(testing::dataset_of({{{4, 4}, {3, 3}, {2, 2}, {1, 1}}}));
  studio.view.view = "flow";
  studio.view.flow.tiers = {10};
  studio.view.filters.lasso = {2};
  const std::vector<Band> bands = testing::marks_of<Band>(studio.scene());
  ASSERT_EQ(bands.size(), 2);
  const auto thickness = [](const Band& band) { return band.cuts[0].bottom_px - band.cuts[0].top_px; };
  EXPECT_NEAR(thickness(bands[1]) / thickness(bands[0]), 0.25, 1e-4);
}

TEST(FlowChart, LeadsAThreadThroughTheItemsOwnRibbons) {
  Studio studio("gapminder.csv");
  const auto chart = studio.chart<FlowChart>();
  for (const char* const name : {"China", "Russia", "Iran"}) {
    const ItemIndex item = studio.item(name);
    const std::vector<TierVisit> visits = visits_of(studio.model, chart.key(), item);
    const auto tier_in = [&](std::uint32_t period) {
      const auto visit = std::ranges::find(visits, period, &TierVisit::period);
      return visit == visits.end() ? chart.key().tiers.out() : visit->tier;
    };
    std::size_t checked = 0;
    for (const std::vector<glm::vec2>& run : chart.thread_of(item)) {
      for (const glm::vec2 point : run) {
        const auto holds_point = [&](const FlowRibbon& ribbon) {
          const float along = (point.x - ribbon.start.x_px) / (ribbon.end.x_px - ribbon.start.x_px);
          return along > -0.001F && along < 1.001F && ribbon.move.from == tier_in(ribbon.move.period - 1) &&
                 ribbon.move.to == tier_in(ribbon.move.period) && point.y > ribbon.cut_at(along).top_px - 0.1F &&
                 point.y < ribbon.cut_at(along).bottom_px + 0.1F;
        };
        EXPECT_TRUE(std::ranges::any_of(chart.layout().ribbons(), holds_point)) << name << " at " << point.x;
        ++checked;
      }
    }
    EXPECT_GT(checked, 100) << name;
  }
}

TEST(DynamicsChart, NamesTheUpheavalAndLeadsToItsShift) {
  Studio studio(upturned_list());
  studio.view.view = "dynamics";
  const std::vector<std::string> texts = testing::texts_of(studio.scene());
  EXPECT_THAT(texts, Contains(::testing::AllOf(HasSubstr("Typically 0.0"), HasSubstr(" in 2012."))));
  EXPECT_THAT(texts, Contains("No item ever leaves."));

  const auto chart = studio.chart<DynamicsChart>();
  chart.pick_group({chart.time_axis().x_px(11), chart.plot().centre().y}).value().on_click(studio.view);
  EXPECT_EQ(studio.view.view, "shift");
  EXPECT_EQ(studio.view.range_start, 10);
  EXPECT_EQ(studio.view.step, 11);
}

TEST(DynamicsChart, SaysHowToReadEachPanelInALaptopsWindow) {
  Studio studio("gapminder.csv");
  studio.view.view = "dynamics";
  studio.size = {858, 640};
  std::string all;
  for (const std::string& text : testing::texts_of(studio.scene())) all += text + " ";
  const auto chart = studio.chart<DynamicsChart>();
  for (int row = 0; row <= DynamicsChart::places; ++row) {
    const PanelWords& words = chart.panel(static_cast<DynamicsChart::Row>(row)).words;
    EXPECT_THAT(all, HasSubstr(words.title + " " + words.result + " " + words.reading));
  }
}

TEST(DynamicsChart, ListsThePlacesHolders) {
  Studio studio(testing::dataset_of({{{3, 1, 3}, {2, 3, 2}, {1, 2, 1}}}));
  const auto chart = studio.chart<DynamicsChart>();
  const Group group =
      chart.pick_group({chart.place_x_px(2) + 5, chart.panel(DynamicsChart::places).plot.centre().y}).value();
  EXPECT_EQ(group.tooltip.name, "Place 2");
  EXPECT_EQ(group.tooltip.attributes, "2 changes in 2 chances, among 2 holders");
  EXPECT_THAT(group.items, ElementsAre(1, 2));
}

TEST(ShiftChart, PutsRisersAndFallersOnTheirSidesAndNamesThem) {
  Studio studio("us-baby-names.csv.gz");
  studio.view.view = "shift";
  studio.view.range_start = 1968 - 1880;
  studio.view.step = 2018 - 1880;
  const auto chart = studio.chart<ShiftChart>();
  const ShiftRow& liam = *chart.bars()[0].row;
  const ShiftRow& michael = *chart.bars()[2].row;
  EXPECT_EQ(std::pair(liam.item, liam.direction), std::pair(studio.item("Liam M"), 1));
  EXPECT_EQ(std::pair(michael.item, michael.direction), std::pair(studio.item("Michael M"), -1));
  EXPECT_EQ(chart.grid().cell_of(liam).y, 0);
  EXPECT_EQ(chart.grid().cell_of(michael).x, 0);
  EXPECT_EQ(chart.pick(chart.bars()[2].line.centre()).value().item, michael.item);
  EXPECT_THAT(chart.pick_group(chart.grid().rect_of(chart.grid().cell_of(liam)).centre()).value().items,
              ElementsAre(liam.item));
  const std::vector<std::string> texts = testing::texts_of(studio.scene());
  EXPECT_EQ(std::ranges::count(texts, "Liam M"), 2) << "in the histogram, and beside its bar";
  EXPECT_THAT(texts, ::testing::IsSupersetOf({"Higher in 1968", "1,805 only in 2018 →", "1 → 22"}));
}

TEST(ShiftChart, ListsTheSelectedAndTheHighlightedWithinTheWholeLists) {
  Studio studio(upturned_list());
  const double whole = shift_of(studio.model, shift_key(studio.model, studio.view, {}))->rows[0].contribution;
  const ItemIndex first = studio.chart<ShiftChart>().bars()[0].row->item;
  studio.view.filters.lasso = {first, 20};
  studio.view.highlighted = {25};
  const auto chart = studio.chart<ShiftChart>();
  ASSERT_EQ(chart.bars().size(), 3);
  EXPECT_EQ(chart.bars()[0].row->contribution, whole);
}

TEST(ChangeCharts, HaveCleanTextAtEverySize) {
  for (const char* const file : {"liga-2013-14.csv", "gapminder.csv", "us-baby-names.csv.gz"}) {
    Studio studio(file);
    for (const glm::ivec2 size : {glm::ivec2(420, 380), {640, 480}, {850, 610}, {700, 1000}, {1920, 1080}}) {
      for (const char* const view : {"flow", "dynamics", "shift"}) {
        studio.size = size;
        studio.view.view = view;
        for (const bool has_highlights : {false, true}) {
          studio.view.highlighted = has_highlights ? std::vector<ItemIndex>{1, 5, 9} : std::vector<ItemIndex>();
          EXPECT_TRUE(has_clean_text(studio)) << file << ", " << view << " at " << size.x << " " << has_highlights;
        }
      }
    }
  }
}

}  // namespace
}  // namespace rankscope

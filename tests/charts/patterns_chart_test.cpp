#include "engine/charts/patterns/patterns_chart.h"

#include <set>

#include <gmock/gmock.h>

#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/projection/projection_chart.h"
#include "engine/style/numbers.h"
#include "tests/support/clean_text.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

using ::testing::UnorderedElementsAre;

std::vector<std::string> own_names(testing::Studio& studio) {
  std::vector<std::string> names;
  for (const Pattern& pattern : patterns_in(studio.model, studio.view)->all) names.push_back(pattern.name);
  return names;
}

TEST(PatternsChart, EachPanelHasItsNameCountBandsAndBestKnownMembers) {
  testing::Studio studio("baseball.csv.gz");
  studio.view.view = "patterns";
  studio.size = {1920, 1080};
  const auto chart = studio.chart<PatternsChart>();
  const Scene scene = studio.scene();
  const std::vector<std::string> texts = testing::texts_of(scene);
  for (const std::string& name : own_names(studio))
    EXPECT_THAT(texts, Contains(::testing::StartsWith(name.substr(0, name.find(',')))));
  EXPECT_EQ(testing::marks_of<Band>(scene).size(), 2 * chart.patterns().all.size());
  EXPECT_THAT(texts, Contains(HasSubstr("Barry Bonds")));
  EXPECT_THAT(texts, Contains("Bars: plays"));
  for (const PatternsChart::Panel& panel : chart.panels()) {
    EXPECT_THAT(
        texts, Contains(::testing::StartsWith(format_count(chart.pattern_of(panel).members.size(), "player") + " · ")));
    EXPECT_EQ(panel.plot.size(), chart.panels()[0].plot.size());
    EXPECT_EQ(chart.spot_at(panel.plot.centre())->panel, &panel);
    EXPECT_EQ(chart.pick(studio.type.bounds(panel.members[0].text).centre()), Hit{chart.pattern_of(panel).notable[0]});
    if (panel.number > 0) {
      EXPECT_NEAR(panel.shares.back().rect.right, panel.rect.right, 0.01);
    }
    EXPECT_EQ(panel.number, (&panel - chart.panels().data() + 1) % chart.panels().size()) << "pattern 0 comes last";
  }
  EXPECT_THAT(chart.pattern_of(chart.panels().front()).name, HasSubstr("the top 3")) << "the greatest come first";
}

TEST(PatternsChart, TextIsCleanAtAnySizeAndCount) {
  for (const char* const file : {"baseball.csv.gz", "gapminder.csv"}) {
    testing::Studio studio(file);
    studio.view.view = "patterns";
    studio.view.highlighted = {0, 1, 2};
    for (const std::uint32_t count : {1, 0, 13, 30}) {
      studio.view.patterns.count = count;
      for (const glm::ivec2 size : {glm::ivec2(1920, 1080), {780, 640}, {500, 900}, {420, 300}}) {
        studio.size = size;
        EXPECT_TRUE(has_clean_text(studio)) << file << ", " << count << " at " << size.x;
      }
    }
  }
}

TEST(PatternsChart, APointedItemIsDrawnOverItsOwnPattern) {
  testing::Studio studio("baseball.csv.gz");
  studio.view.view = "patterns";
  const auto chart = studio.chart<PatternsChart>();
  const ItemIndex bonds = studio.item("Barry Bonds");
  const Rect plot =
      std::ranges::find(chart.panels(), chart.patterns().number_of[bonds], &PatternsChart::Panel::number)->plot;
  Scene scene;
  chart.draw_hovered(scene, {bonds});
  EXPECT_THAT(testing::texts_of(scene), ::testing::ElementsAre("Barry Bonds"));
  const std::vector<glm::vec2> points = testing::marks_of<Line>(scene).at(0).points;
  EXPECT_TRUE(std::ranges::all_of(points, [&](glm::vec2 point) { return plot.grown(1, 1).contains(point); }));
  EXPECT_NEAR(std::ranges::min(points, {}, [](glm::vec2 point) { return point.y; }).y, plot.top, 0.01)
      << "he ranked first";
}

void expect_name_clear_of_line(testing::Studio& studio, const char* name) {
  studio.view.view = "patterns";
  Scene scene;
  studio.chart<PatternsChart>().draw_hovered(scene, {studio.item(name)});
  const Rect label = studio.type.bounds(testing::marks_of<Text>(scene).at(0));
  for (const Line& line : testing::marks_of<Line>(scene)) {
    for (std::size_t end = 1; end < line.points.size(); ++end) {
      for (const float share : {0.0F, 0.25F, 0.5F, 0.75F})
        EXPECT_FALSE(label.contains(glm::mix(line.points[end - 1], line.points[end], share))) << name;
    }
  }
}

TEST(PatternsChart, APointedItemsNameStandsClearOfItsLine) {
  testing::Studio names("us-baby-names.csv.gz");
  // Both reach the top of the plot, one in a narrow peak and one at its right edge.
  for (const char* const name : {"Linda F", "Liam M"}) expect_name_clear_of_line(names, name);

  // In a narrow panel, his zigzag leaves no room beside its peak.
  testing::Studio baseball("baseball.csv.gz");
  baseball.size = {910, 730};
  expect_name_clear_of_line(baseball, "Jeff Bagwell");
}

// Twenty items of each kind. `height` is positive where the item is ranked.
Dataset kinds_of(std::size_t kinds, std::size_t steps, const std::function<double(std::size_t, double)>& height) {
  testing::Grid grid;
  for (std::size_t item = 0; item < 20 * kinds; ++item) {
    std::vector<double>& row = grid.emplace_back();
    for (std::size_t step = 0; step < steps; ++step) {
      const double value = height(item / 20, static_cast<double>(step));
      row.push_back(value > 0 ? value + 1e-3 * static_cast<double>(item) : hole);
    }
  }
  return testing::dataset_of({grid});
}

TEST(PatternNames, SayWhenEachKindWasListed) {
  testing::Studio studio(kinds_of(3, 21, [](std::size_t kind, double step) {
    return kind == 0 ? 10 - std::abs(step - 10) * 2 : kind == 1 ? (step < 7 ? 5 : 0) : (step >= 14 ? 5 : 0);
  }));
  studio.view.likeness = {MatchRule::path, Alignment::calendar};
  studio.view.patterns.count = 3;
  EXPECT_THAT(own_names(studio),
              ::testing::ElementsAre("Listed from the start", "First listed in 2007", "Still listed at the end"));
}

TEST(PatternNames, SayHowLongTheyStayedAndLeaveOutLivesThatAreCutOff) {
  testing::Studio studio(kinds_of(3, 45, [](std::size_t kind, double step) {
    return kind == 0   ? (step > 0 && step <= 30 ? 5 : 0)
           : kind == 1 ? (step == 3 ? 1 : 0)
                       : (step == 0 || step == 44 ? 1 : 0);
  }));
  studio.view.likeness = {MatchRule::path, Alignment::start};
  studio.view.patterns.count = 2;
  EXPECT_THAT(own_names(studio), UnorderedElementsAre(HasSubstr("Stayed over 25 years"), HasSubstr("ever in the top")));
  const auto patterns = patterns_in(studio.model, studio.view);
  EXPECT_THAT(patterns->cut_off.members, ::testing::AllOf(::testing::SizeIs(20), ::testing::Each(::testing::Ge(40U))));
}

TEST(PatternColors, FollowTheAttributeFiltersButNoBrushOrLasso) {
  testing::Studio studio("gapminder.csv");
  studio.view.colors.by = "pattern";
  const auto whole = colors_in(studio.model, studio.view);
  ASSERT_EQ(whole->legend.swatches.size(), whole->patterns->all.size());
  for (std::size_t index = 0; index < whole->patterns->all.size(); ++index)
    EXPECT_EQ(whole->colors[whole->patterns->all[index].members.back()], whole->legend.swatches[index].color);

  studio.view.filters = {.brushes = {{0, 1, 20}}, .lasso = std::vector<ItemIndex>{1, 2}};
  EXPECT_EQ(colors_in(studio.model, studio.view), whole);
  studio.view.view = "patterns";
  EXPECT_EQ(colors_in(studio.model, studio.view)->patterns->item_count, 20U);
}

TEST(PatternColors, AColumnOfThatNameWinsUnlessTheRuleIsChosen) {
  testing::Studio studio(generate_dataset({.items = 40}));
  studio.view.colors.by = "pattern";
  EXPECT_EQ(colors_in(studio.model, studio.view)->legend.title, "pattern");
  studio.view.colors.choose(ColorRule::pattern, studio.dataset());
  EXPECT_NE(colors_in(studio.model, studio.view)->patterns, nullptr);
}

TEST(ProjectionChart, NamesThePatternsRegionsAndMoreItemsAsItZooms) {
  testing::Studio studio("baseball.csv.gz");
  studio.view.view = "projection";
  studio.project();
  EXPECT_TRUE(has_clean_text(studio));
  const auto named_items = [&] {
    const std::vector<std::string> texts = testing::texts_of(studio.scene());
    return std::ranges::count_if(studio.dataset().item_names,
                                 [&](const std::string& name) { return std::ranges::count(texts, name) > 0; });
  };
  const auto at_first = named_items();
  EXPECT_GT(at_first, 5);

  const auto chart = studio.chart<ProjectionChart>();
  std::set<std::string> regions;
  for (int x = 0; x < studio.size.x; x += 8) {
    for (int y = 0; y < studio.size.y; y += 8) {
      if (const auto label = chart.pick_label(glm::vec2(x, y))) regions.insert(label->name);
    }
  }
  EXPECT_THAT(regions, ::testing::UnorderedElementsAreArray(own_names(studio)));

  studio.view.projection_zoom = {{0.4, 0.65}, {0.4, 0.65}};
  EXPECT_GT(named_items(), 3 * at_first);
  EXPECT_TRUE(has_clean_text(studio));
}

}  // namespace
}  // namespace rankscope

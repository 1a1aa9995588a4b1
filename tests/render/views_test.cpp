#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/charts/gap/gap_chart.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/projection/projection_chart.h"
#include "engine/charts/slope/colorslope_chart.h"
#include "engine/charts/slope/heatmap_chart.h"
#include "engine/data/synthetic.h"
#include "engine/model/look/item_colors.h"
#include "engine/model/look/pictures.h"
#include "tests/support/charts.h"
#include "tests/support/pixels.h"

namespace rankscope {
namespace {

using testing::has_color;
using testing::Studio;

class ViewPixels : public testing::GlTest {
 protected:
  static glm::vec2 place(Studio& studio, const StepChart& chart, const std::string& name, StepIndex step) {
    return {chart.time_axis().x_px(step), chart.entry_y_px(studio.entry(name, step)).value()};
  }
  static Color color(Studio& studio, const std::string& name) {
    return colors_of(studio.model, studio.view)->colors[studio.item(name)];
  }
  // The share of the pixels in `area` that differ from the page.
  double ink_share(const Image& image, const Rect& area) const {
    double inked = 0;
    for (auto y = static_cast<int>(area.top); y < static_cast<int>(area.bottom); ++y) {
      for (auto x = static_cast<int>(area.left); x < static_cast<int>(area.right); ++x)
        inked += color_distance(image.at(x, y), theme.page) > 30;
    }
    return inked / (area.width() * area.height());
  }

  const Theme& theme = theme_of(ThemeName::light);
};

TEST_F(ViewPixels, TheLigaGapChartShowsThreeTeamsPullingAwayAndTwoTouching) {
  Studio studio("liga-2013-14.csv");
  studio.view.gap.labels.names = studio.view.gap.landmarks = false;
  const auto chart = studio.chart<GapChart>();
  const Image image = draw(studio.scene());
  for (const std::string& team : studio.dataset().item_names)
    EXPECT_TRUE(has_color(image, place(studio, chart, team, 37), color(studio, team))) << team;

  const auto white_between = [&](const char* upper, const char* lower) {
    int white = 0;
    const glm::vec2 from = place(studio, chart, upper, 37);
    for (auto y = static_cast<int>(from.y); y < place(studio, chart, lower, 37).y; ++y)
      white += image.at(static_cast<int>(from.x) + 3, y) == theme.page;
    return white;
  };
  EXPECT_EQ(white_between("Barcelona", "R. Madrid"), 0);
  EXPECT_NEAR(white_between("Atletico", "Barcelona"), white_between("R. Madrid", "Athletic") * 3 / 17.0, 1.5);
  EXPECT_GT(white_between("R. Madrid", "Athletic"), 3 * chart.ribbon_height_px());
}

TEST_F(ViewPixels, TheRankChartIsEvenAndTheScoreChartLaysTiesOnOneAnother) {
  Studio studio(testing::dataset_of({{{10, 10}, {7, 7}, {7, 7}, {0, 0}}}));
  studio.view.gap.labels.names = false;
  studio.view.gap.morph = GapOptions::rank_chart;
  const auto ranks = studio.chart<GapChart>();
  const Image rank_image = draw(studio.scene());
  for (int row = 0; row < 4; ++row) {
    const glm::vec2 centre(ranks.plot().centre().x, ranks.plot().top + ranks.plot().height() * (row + 0.5F) / 4);
    EXPECT_TRUE(has_color(rank_image, centre, color(studio, std::string(1, 'A' + row))));
  }

  studio.view.gap.morph = GapOptions::score_chart;
  const auto scores = studio.chart<GapChart>();
  const Image score_image = draw(studio.scene());
  const glm::vec2 seven = place(studio, scores, "A", 0) * 0.7F + place(studio, scores, "D", 0) * 0.3F;
  EXPECT_TRUE(has_color(score_image, seven, color(studio, "B")));
  EXPECT_EQ(std::count(score_image.pixels.begin(), score_image.pixels.end(), color(studio, "C")) / 200, 0);
}

TEST_F(ViewPixels, FiltersGreyTheContextAndTheDarkThemeDarkensThePage) {
  Studio studio("liga-2013-14.csv");
  studio.view.gap.labels.names = false;
  studio.view.filters.brushes = {{30, 1, 3}};
  studio.view.theme = ThemeName::dark;
  const auto chart = studio.chart<GapChart>();
  const Image image = draw(studio.scene());
  EXPECT_TRUE(has_color(image, place(studio, chart, "Atletico", 37), color(studio, "Atletico")));
  EXPECT_TRUE(has_color(image, place(studio, chart, "Betis", 37), theme_of(ThemeName::dark).context));
  EXPECT_TRUE(has_color(image, {2, 2}, theme_of(ThemeName::dark).page));
}

TEST_F(ViewPixels, AnItemSeenOnceHasAMarkEvenWithoutBoxes) {
  Studio studio(testing::awkward_dataset());
  studio.view.gap.labels.names = false;
  studio.view.gap.box_width = 0;
  EXPECT_TRUE(
      has_color(draw(studio.scene()), place(studio, studio.chart<GapChart>(), "Once", 2), color(studio, "Once")));
}

TEST_F(ViewPixels, AnItemThatLeavesTheTopFadesOutAndBackIn) {
  Studio studio(testing::dataset_of({{{9, 9, 9, 9, 9}, {8, 1, 1, 1, 8}, {2, 7, 7, 7, 2}}}));
  studio.view.filters.top = 2;
  studio.view.gap.labels.names = false;
  const auto chart = studio.chart<GapChart>();
  const Image image = draw(studio.scene());
  for (const StepIndex step : {0, 4})
    EXPECT_TRUE(has_color(image, place(studio, chart, "B", step), color(studio, "B")));
  for (auto y = static_cast<int>(chart.plot().top); y < chart.plot().bottom; ++y) {
    ASSERT_FALSE(has_color(image, {chart.time_axis().x_px(2), y}, color(studio, "B"), 40));
  }
}

TEST_F(ViewPixels, ColorslopeColoursAStraightLineByTheTrueRank) {
  Studio studio(testing::dataset_of({{{3, 1, 3}, {2, 3, 2}, {1, 2, 1}}}));
  studio.view.view = "colorslope";
  for (const auto& [palette, ramp] :
       {std::pair(Palette::safe, theme.rank), std::pair(Palette::spectral, theme.spectral)}) {
    studio.view.slope.palette = palette;
    const auto chart = studio.chart<ColorslopeChart>();
    const Image image = draw(studio.scene());
    const glm::vec2 start = chart.slope_point_px(studio.entry("A", 0));
    const glm::vec2 middle = chart.slope_point_px(studio.entry("A", 1));
    EXPECT_TRUE(has_color(image, start + glm::vec2(1, 0), ramp.at(0), 6));
    EXPECT_TRUE(has_color(image, (start + middle) / 2.0F, ramp.at(0.5F), 6));
    EXPECT_TRUE(has_color(image, middle, ramp.at(1), 6));
    EXPECT_TRUE(has_color(image, middle + glm::vec2(30, 12), theme.page));
  }
}

TEST_F(ViewPixels, TheHeatmapHasACellForEachValueAndNoneForAHole) {
  Studio studio(testing::dataset_of({{{3, hole}, {2, 1}, {1, 2}}}));
  studio.view.view = "heatmap";
  const auto chart = studio.chart<HeatmapChart>();
  const Image image = draw(studio.scene());
  const glm::vec2 beside_figure(40, 0);
  EXPECT_TRUE(has_color(image, place(studio, chart, "A", 0) + beside_figure, theme.rank.at(0)));
  EXPECT_TRUE(has_color(image, place(studio, chart, "C", 0) + beside_figure, theme.rank.at(1)));
  EXPECT_TRUE(has_color(image, {chart.time_axis().x_px(1), place(studio, chart, "A", 0).y}, theme.page));
}

TEST_F(ViewPixels, TheDensityIsDarkestAlongThePatternAndComesInBands) {
  Studio studio(generate_dataset({.items = 2000, .steps = 10, .pattern = SyntheticPattern::rising}));
  studio.view.rank_axis = RankAxis::linear;
  studio.view.view = "ensemble";
  studio.view.ensemble.layers = no_ensemble_layers;
  studio.view.filters.where = {{0, 1}};
  studio.view.ensemble.bands = 5;
  const auto chart = studio.chart<EnsembleChart>();
  const Image image = draw(studio.scene());
  for (const StepIndex step : {2, 5, 7}) {
    float mean_y = 0;
    for (const ItemIndex item : studio.model.selection(studio.view)->items)
      mean_y += *chart.entry_y_px(*studio.dataset().find_entry(item, step)) / 200;
    EXPECT_LT(testing::pixel_at(image, {chart.time_axis().x_px(step), mean_y}).luminance(), 0.15);
    EXPECT_GT(testing::pixel_at(image, {chart.time_axis().x_px(step) + 5, mean_y + 110}).luminance(), 0.7);
  }
  for (int band = 1; band <= 5; ++band) {
    const auto is_band = [&](Color pixel) { return color_distance(pixel, theme.density.at(band / 5.0F)) <= 1; };
    EXPECT_GT(std::count_if(image.pixels.begin(), image.pixels.end(), is_band), 3000) << band;
  }
}

TEST_F(ViewPixels, TheProjectionHasADotForEachItemAndTheDashboardAllItsCharts) {
  Studio studio(generate_dataset({.items = 400, .steps = 10}));
  std::vector<glm::vec2> lattice;
  for (int row = 0; row < 20; ++row) {
    for (int column = 0; column < 20; ++column) lattice.emplace_back(column, row);
  }
  studio.projection = std::make_shared<const Projection>(Projection{lattice});
  studio.view.view = "projection";
  const auto chart = studio.chart<ProjectionChart>();
  const Image image = draw(studio.scene());
  for (ItemIndex item = 0; item < 400; ++item) {
    ASSERT_TRUE(has_color(image, *chart.item_px(item),
                          mix(theme.page, colors_in(studio.model, studio.view)->colors[item], 0.88F)));
    ASSERT_TRUE(has_color(image, *chart.item_px(item) + 8.0F, theme.page));
  }

  studio.view.view = "dashboard";
  const Image dashboard = draw(studio.scene());
  for (const Rect& area : {Rect{1030, 180, 1210, 380}, {920, 530, 1240, 720}}) {
    EXPECT_GT(ink_share(dashboard, area), 0.15) << area.left << ", " << area.top;
  }
  // The patterns' panels, on the left, are mostly page, so look for each median by its colour.
  const auto patterns = patterns_in(studio.model, studio.view);
  ASSERT_GT(patterns->all.size(), 1U);
  for (const Pattern& pattern : patterns->all) {
    const Color median = mix(theme.category(pattern.color), theme.ink, 0.12F);
    int pixels = 0;
    for (int y = 0; y < studio.size.y; ++y) {
      for (int x = 0; x < 840; ++x) pixels += color_distance(dashboard.at(x, y), median) <= 2;
    }
    EXPECT_GT(pixels, 150) << pattern.name;
  }
}

TEST_F(ViewPixels, EveryLabelLeavesInk) {
  Studio studio(testing::awkward_dataset());
  studio.view.caption = "Source: a test";
  studio.view.gap.labels.names = false;
  const Scene scene = studio.scene();
  const Image image = draw(scene);
  ASSERT_GT(testing::marks_of<Text>(scene).size(), 30U);
  for (const Text& text : testing::marks_of<Text>(scene))
    EXPECT_GT(ink_share(image, type.bounds(text)), 0.1) << text.text;
}

TEST_F(ViewPixels, AllTheBabyNamesMakeGenerationsOfColourWithAHighlightOnTop) {
  Studio studio("us-baby-names.csv.gz");
  studio.view.rank_axis = RankAxis::linear;
  studio.size = {1000, 600};
  const auto chart = studio.chart<GapChart>();
  const Image image = draw(studio.scene());
  const auto redness = [&](float x_share) {
    int sum = 0;
    for (int offset = 0; offset < 60; ++offset) {
      const Color pixel = testing::pixel_at(
          image, chart.plot().corner() + chart.plot().size() * glm::vec2(x_share, 0.35F) + glm::vec2(0, offset));
      sum += pixel.red - pixel.blue;
    }
    return sum / 60;
  };
  EXPECT_LT(redness(0.1F), -10);  // violet
  EXPECT_GT(redness(0.93F), 40);

  studio.view.highlighted = {studio.item("Ezra M")};
  EXPECT_TRUE(has_color(draw(studio.scene()), place(studio, chart, "Ezra M", 100), color(studio, "Ezra M"), 30));
}

TEST_F(ViewPixels, LogosAndStepPicturesComeFromAFolderOrAColumn) {
  const testing::ScratchFolder folder;
  const auto save = [&](const char* name, Color fill) {
    folder.write(name, encode_png({8, 8, std::vector(64, fill)}));
  };
  save("real-madrid.png", rgb(0xff00ff));
  save("hill.png", rgb(0x00ffff));
  folder.write("broken.png", "not an image");
  Dataset dataset = testing::dataset_of({{{2, 2}, {1, 1}}});
  dataset.item_names = {"Real Madrid", "Broken"};
  dataset.attributes = {{"profile", {"hill.png"}, {Attribute::missing, 0, Attribute::missing, 0}}};
  Studio studio(std::move(dataset));
  studio.view.pictures = {folder.path(), "profile", folder.path()};
  const auto chart = studio.chart<GapChart>();
  const Image image = draw(studio.scene());
  EXPECT_TRUE(has_color(image, {chart.time_axis().x_px(1), chart.plot().top - 25}, rgb(0x00ffff)));
  EXPECT_TRUE(has_color(image, {chart.plot().right + 35, place(studio, chart, "Real Madrid", 1).y}, rgb(0xff00ff)));
  ASSERT_EQ(pictures_of(studio.model, studio.view.pictures)->problems().size(), 1U);
  EXPECT_NE(pictures_of(studio.model, studio.view.pictures)->problems()[0].find("broken.png"), std::string::npos);
}

}  // namespace
}  // namespace rankscope

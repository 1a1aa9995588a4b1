#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/data/synthetic.h"
#include "tests/support/charts.h"
#include "tests/support/pixels.h"

namespace rankscope {
namespace {

using EnsemblePixels = testing::GlTest;

glm::vec2 place_of(const EnsembleChart& chart, testing::Studio& studio, ItemIndex item, StepIndex step) {
  return {chart.time_axis().x_px(step), chart.entry_y_px(studio.dataset().find_entry(item, step).value()).value()};
}

TEST_F(EnsemblePixels, EachPatternOfTheStudyStandsOutInTheDensity) {
  for (const SyntheticPattern pattern :
       {SyntheticPattern::rising, SyntheticPattern::peaking, SyntheticPattern::fluctuating}) {
    testing::Studio studio(generate_dataset({.items = 2000, .steps = 10, .pattern = pattern}));
    choose_view(studio.view, "density");
    const auto chart = studio.chart<EnsembleChart>();
    const Image image = draw(studio.scene());
    const Attribute& kinds = studio.dataset().attributes[0];
    for (StepIndex step = 0; step + 1 < 10; ++step) {
      glm::vec2 path(0);
      for (ItemIndex item = 0; item < 2000; ++item) {
        if (kinds.values[kinds.codes[item * 10]] == synthetic_pattern_names[static_cast<std::size_t>(pattern)])
          path += (place_of(chart, studio, item, step) + place_of(chart, studio, item, step + 1)) / 400.0F;
      }
      std::vector<float> column;
      for (int y = static_cast<int>(chart.plot().top) + 30; y < static_cast<int>(chart.plot().bottom) - 30; ++y)
        column.push_back(testing::pixel_at(image, {path.x, y}).luminance());
      std::ranges::sort(column);
      EXPECT_LT(testing::pixel_at(image, path).luminance(), 0.8 * column[column.size() / 2])
          << synthetic_pattern_names[static_cast<std::size_t>(pattern)] << " after step " << step;
    }
  }
}

TEST_F(EnsemblePixels, HueShowsTheSpreadAndADifferenceShowsBothSides) {
  // The two metrics agree on the first item, and disagree on the others.
  testing::Studio studio(testing::dataset_of({{{9, 9}, {8, 8}, {7, 7}, {1, 1}}, {{9, 9}, {1, 1}, {7, 7}, {8, 8}}}));
  choose_view(studio.view, "density");
  studio.view.ensemble.uncertainty = true;
  studio.view.filters.lasso = {0, 1};
  const Theme& theme = theme_of(ThemeName::light);
  const auto color_of = [&](ItemIndex item) {
    return testing::pixel_at(draw(studio.scene()), place_of(studio.chart<EnsembleChart>(), studio, item, 0));
  };
  EXPECT_LE(color_distance(color_of(0), theme.spread.at(0)), 24);
  EXPECT_LE(color_distance(color_of(1), theme.spread.at(1)), 24);

  studio.view.filters.lasso = {0};
  studio.view.compare_mode = CompareMode::difference;
  studio.view.comparison = {"other", studio.view.ranking, {.lasso = std::vector<ItemIndex>{1}}};
  EXPECT_GT(color_of(0).blue, color_of(0).red + 40);
  EXPECT_GT(color_of(1).red, color_of(1).blue + 40);
  studio.view.comparison->filters = studio.view.filters;
  EXPECT_GT(color_of(0).luminance(), 0.8) << "a selection does not differ from itself";
}

TEST_F(EnsemblePixels, LinesCurvesAndBundlesPassThroughTheRanks) {
  testing::Studio studio(testing::dataset_of({{{9, 1, 9}, {5, 5, 5}, {1, 9, 1}}}));
  choose_view(studio.view, "density");
  for (const Paths paths : {Paths::lines, Paths::curves, Paths::bundles, Paths::none}) {
    studio.view.ensemble.paths = paths;
    const auto chart = studio.chart<EnsembleChart>();
    const glm::vec2 from = place_of(chart, studio, 0, 0);
    const glm::vec2 run = place_of(chart, studio, 0, 1) - from;
    const Image image = draw(studio.scene());
    const auto is_inked = [&](glm::vec2 point) {
      return std::ranges::any_of(std::array{-1, 0, 1}, [&](int y) {
        return testing::pixel_at(image, point + glm::vec2(0, y)).luminance() < 0.6;
      });
    };
    SCOPED_TRACE(paths_names[static_cast<std::size_t>(paths)]);
    EXPECT_EQ(is_inked(from + run - glm::vec2(1, 0)), paths != Paths::none);
    EXPECT_EQ(is_inked(from + run / 4.0F), paths == Paths::lines);
  }
}

}  // namespace
}  // namespace rankscope

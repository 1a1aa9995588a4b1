#include <gtest/gtest.h>

#include "tests/support/charts.h"
#include "tests/support/views.h"

namespace rankscope {
namespace {

TEST(Subjects, InEveryViewANameKnowsItsItemAndAStepsLabelItsStep) {
  testing::Studio studio("gapminder.csv");
  studio.project();
  studio.view.highlighted = {studio.item("China")};
  studio.view.intervals.errors = "counts";
  const std::vector<std::string>& names = studio.dataset().item_names;
  for (const std::string& view : testing::view_names()) {
    studio.view.view = view;
    std::size_t named = 0;
    std::size_t with_steps = 0;
    const Scene scene = studio.scene();
    for (const Layer& layer : scene.layers) {
      ASSERT_EQ(layer.subjects.size(), layer.marks.size());
      for (const std::size_t index : indices(layer.marks.size())) {
        const auto* const text = std::get_if<Text>(&layer.marks[index]);
        const auto& [item, step] = layer.subjects[index];
        if (text != nullptr && step) with_steps += text->text == studio.dataset().steps[*step].label;
        if (text == nullptr || !contains(names, text->text)) continue;
        ++named;
        EXPECT_EQ(item ? names[*item] : "none", text->text) << view;
      }
    }
    EXPECT_TRUE(named > 0 || with_steps > 0) << view;
  }
}

TEST(Subjects, ALabelAtTheEdgeKnowsTheStepThatItGivesTheRankAt) {
  testing::Studio studio("liga-2013-14.csv");
  std::set<std::uint32_t> steps;
  const Scene scene = studio.scene();
  for (const Layer& layer : scene.layers) {
    for (const auto& [item, step] : layer.subjects) {
      if (item == studio.item("Sevilla") && step) steps.insert(*step);
    }
  }
  EXPECT_EQ(steps, (std::set<std::uint32_t>{0, 37}));
}

}  // namespace
}  // namespace rankscope

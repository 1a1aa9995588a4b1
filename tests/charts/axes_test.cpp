#include <chrono>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "engine/charts/animation.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/style/numbers.h"
#include "tests/support/clean_text.h"
#include "tests/support/views.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsSupersetOf;
using ::testing::Not;

std::unique_ptr<StepChart> step_chart_of(testing::Studio& studio) {
  auto chart = make_chart(studio.model, studio.type, {.view = studio.view, .bounds = Rect::of_size(studio.size)});
  return std::unique_ptr<StepChart>(&dynamic_cast<StepChart&>(*chart.release()));
}

TEST(RankAxis, OnALogarithmicOneEqualRatiosAreEqualDistances) {
  testing::Grid grid;
  for (int item = 0; item < 200; ++item) grid.push_back({-1.0 * item, -1.0 * item});
  testing::Studio studio(testing::dataset_of({grid}));
  studio.view.gap.morph = GapOptions::rank_chart;
  studio.view.rank_axis = RankAxis::automatic;
  for (const char* const view : {"gap", "colorslope", "ensemble"}) {
    studio.view.view = view;
    const auto chart = step_chart_of(studio);
    const auto y_of = [&](ItemIndex rank) { return chart->entry_y_px(studio.dataset().item_begin[rank - 1]).value(); };
    EXPECT_NEAR(y_of(10) - y_of(1), y_of(100) - y_of(10), 0.01) << view;
    EXPECT_GT(y_of(10) - y_of(1), 200) << view;
    EXPECT_TRUE(has_clean_text(studio)) << view;
  }
  studio.view.filters.top = 20;
  EXPECT_FALSE(has_log_ranks(studio.model, studio.view));
}

TEST(TimeAxisAlignment, EntriesKeepTheirRanksAndPointBackToTheCalendar) {
  testing::Studio studio(testing::dataset_of({{{3, 3, hole, hole}, {hole, 5, 2, 2}, {1, 1, 1, 1}}}));
  studio.view.time_axis = Alignment::start;
  studio.view.gap.morph = GapOptions::rank_chart;
  const auto chart = step_chart_of(studio);
  ASSERT_TRUE(chart->is_aligned());
  const Dataset& aligned = chart->spec().aligned->data->model.dataset();
  const auto y_of = [&](ItemIndex item, StepIndex place) {
    return chart->entry_y_px(aligned.find_entry(item, place).value()).value();
  };
  EXPECT_EQ(y_of(0, 0), y_of(1, 0)) << "both led in their first year";
  EXPECT_GT(y_of(2, 1), y_of(2, 0));
  EXPECT_EQ(chart->to_calendar({1, 0}), (Hit{1, 1}));
  EXPECT_EQ(chart->to_calendar({1, 3}), Hit{1});
  EXPECT_EQ(chart->from_calendar({1, 0}), Hit{1});
  EXPECT_THAT(testing::texts_of(studio.scene()), Contains("Years, counted from each item’s first"));

  ViewState brushed = studio.view;
  const glm::vec2 leaders(chart->time_axis().x_px(0), y_of(0, 0));
  chart->brush(leaders - glm::vec2(0, 3), leaders + glm::vec2(0, 3), brushed);
  EXPECT_EQ(brushed.filters, (Filters{.lasso = std::vector<ItemIndex>{0, 1}}));
}

TEST(TimeAxisAlignment, EveryStepChartOfCareersHasCleanText) {
  testing::Studio studio("baseball.csv.gz");
  studio.view.rank_axis = RankAxis::logarithmic;
  for (const Alignment alignment : {Alignment::automatic, Alignment::peak}) {
    studio.view.time_axis = studio.view.likeness.align = alignment;
    for (const std::string& view : testing::step_view_names()) {
      studio.view.view = view;
      // Those two compare each step with the one before, which only the calendar can do.
      EXPECT_EQ(step_chart_of(studio)->is_aligned(), view != "flow" && view != "dynamics") << view;
      EXPECT_EQ(step_chart_of(studio)->is_aligned(), type_of(studio.view).has_option("time_axis")) << view;
      EXPECT_TRUE(has_clean_text(studio)) << view;
    }
  }
}

TEST(RankTicks, GiveTheRanksBesideThemWhereRanksAreMissing) {
  Dataset dataset = testing::dataset_of({{{3, 7}, {7, 3}, {11, 11}}});
  dataset.metrics[0].holds_ranks = dataset.metrics[0].lower_is_better = true;
  testing::Studio studio(std::move(dataset));
  studio.size = {700, 400};
  const std::vector<std::string> texts = testing::texts_of(studio.scene());
  EXPECT_THAT(texts, ::testing::IsSupersetOf({"3", "7", "11"}));
  EXPECT_THAT(texts, ::testing::Not(Contains(::testing::AnyOf("4", "8"))));
}

TEST(ACrowdedChart, NamesTheFirstTenAndStressesAFewLines) {
  testing::Studio studio("baseball.csv.gz");
  const Dataset& dataset = studio.dataset();
  std::vector<std::string> leaders;
  for (const EntryIndex entry :
       studio.model.ranking(studio.view.ranking)->standings(dataset.step_count() - 1).first(10))
    leaders.push_back(dataset.item_names[dataset.entry_item[entry]].substr(0, 12));
  const std::vector<std::string> texts = testing::texts_of(studio.scene());
  for (const std::string& name : leaders) EXPECT_THAT(texts, Contains(::testing::StartsWith(name)));
  EXPECT_THAT(texts, Contains("Barry Bonds"));
  const Strands crowd = testing::marks_of<Strands>(studio.scene()).front();
  EXPECT_EQ(crowd.paints.size(), dataset.item_count());
  EXPECT_TRUE(std::ranges::all_of(crowd.paints.chosen_paints(),
                                  [](const Paint& paint) { return Theme::is_grey(paint.color); }));

  studio.view.time_axis = Alignment::start;
  studio.view.rank_axis = RankAxis::logarithmic;
  EXPECT_THAT(testing::texts_of(studio.scene()), Contains(::testing::StartsWith("Long stay")));
}

Dataset weekly(int weeks) {
  Dataset dataset = testing::dataset_of({{std::vector<double>(weeks, 1)}});
  const std::chrono::sys_days first = std::chrono::year(2019) / 1 / 5;
  for (int week = 0; week < weeks; ++week) {
    const std::chrono::year_month_day date(first + std::chrono::weeks(week));
    dataset.steps[week] = {fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day())),
                           7.0 * week};
  }
  return dataset;
}

TEST(DateTicks, AreYearsOrMonthsWhereThoseWillDo) {
  const auto texts = [](int weeks) { return testing::texts_of(testing::Studio(weekly(weeks)).scene()); };
  EXPECT_THAT(texts(260), IsSupersetOf({"2019", "2021", "2023"}));
  EXPECT_THAT(texts(260), Not(Contains(HasSubstr("-0"))));
  EXPECT_THAT(texts(40), IsSupersetOf({"Jan 2019", "Jul 2019"}));
  EXPECT_THAT(texts(5), Contains("2019-01-12"));
}

TEST(Numbers, TinyValuesAreNeverLabelledZero) {
  EXPECT_THAT(format_values(std::array{2.5, 3e-7, 0.0}), ElementsAre("2.50", "3e-07", "0.00"));
  const std::array tiny = {4e-9, 1.5e-7};
  EXPECT_EQ(format_fixed(tiny[0], figure_style_of(tiny, false).decimals), "4e-09");
}

TEST(ARace, EachFrameNamesOneStepAndItsLabelCoversNothing) {
  testing::Studio studio("gapminder.csv");
  studio.view.view = "table";
  const Animation race(studio.model, studio.type, {studio.view}, {960, 540}, 1, {});
  for (std::size_t frame = 0; frame < 40; frame += 3) {
    const Scene scene = race.shot(frame, 400).scene;
    const std::vector<Text> texts = testing::marks_of<Text>(scene);
    const Text label = std::ranges::max(texts, {}, [](const Text& text) { return text.font.size_px; });
    EXPECT_THAT(testing::texts_of(scene), Contains(HasSubstr("by gdp in " + label.text)));
    for (const Layer& layer : scene.layers) {
      for (const Mark& mark : layer.marks) {
        const auto* const other = std::get_if<Text>(&mark);
        if (other == nullptr || *other == label) continue;
        EXPECT_FALSE(studio.type.bounds(*other).clipped(layer.clip).overlaps(studio.type.bounds(label))) << other->text;
      }
    }
  }
}

}  // namespace
}  // namespace rankscope

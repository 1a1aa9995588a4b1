#include <gmock/gmock.h>

#include "engine/charts/gap/gap_chart.h"
#include "engine/data/synthetic.h"
#include "tests/support/clean_text.h"
#include "tests/support/views.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using testing::Studio;

void expect_clean_text_in_random_views(Studio& studio, int count) {
  const ViewState plain = studio.view;
  const std::vector<std::string> step_views = testing::step_view_names();
  const std::vector<ItemIndex> ranked = studio.model.summary(plain.ranking)->best_first;
  for (int seed = 0; seed < count; ++seed) {
    Random random(seed);
    const auto sometimes = [&] { return random.below(3) == 0; };
    ViewState& view = studio.view = plain;
    studio.size = {800 + random.below(900), 480 + random.below(500)};
    view.view = seed % 2 == 0 ? "gap" : step_views[random.below(step_views.size())];
    view.gap.morph = static_cast<float>(random.below(3)) / 2;
    view.gap.labels.middle = sometimes();
    view.gap.labels.initials = sometimes();
    view.slope.measure = sometimes() ? Measure::value : Measure::rank;
    if (sometimes()) view.filters.top = 3 + random.below(30);
    if (sometimes())
      view.filters.brushes = {
          {static_cast<StepIndex>(random.below(studio.dataset().step_count())), 1, 2.0 + random.below(40)}};
    if (sometimes())
      view.zoom = {Span().zoomed(3, random.uniform(), 100), Span().zoomed(1 + random.below(30), random.uniform(), 100)};
    if (sometimes()) view.focus = ranked[random.below(ranked.size())];
    for (std::uint64_t left = random.below(4); left > 0; --left)
      view.toggle_highlight(ranked[random.below(ranked.size())]);
    EXPECT_TRUE(has_clean_text(studio)) << "seed " << seed << ", " << view.view;
  }
}

TEST(Labels, NeverOverlapOrClipOnALeague) {
  Studio studio("liga-2013-14.csv");
  expect_clean_text_in_random_views(studio, 60);
}

TEST(Labels, NeverOverlapOrClipOnCountries) {
  Studio studio("gapminder.csv");
  expect_clean_text_in_random_views(studio, 40);
}

TEST(Labels, NeverOverlapOrClipOnThousandsOfItems) {
  Studio studio("baseball.csv.gz");
  expect_clean_text_in_random_views(studio, 40);
}

TEST(Labels, NeverOverlapOrClipOnAwkwardInput) {
  Studio studio(testing::awkward_dataset());
  expect_clean_text_in_random_views(studio, 60);
}

TEST(Labels, NeverOverlapOrClipInTheTable) {
  for (const char* file : {"liga-2013-14.csv", "gapminder.csv", "baseball.csv.gz"}) {
    Studio studio(file);
    studio.view.view = "table";
    for (const glm::ivec2 size : {glm::ivec2(640, 480), {900, 640}, {1600, 900}}) {
      studio.size = size;
      studio.view.table.lines.reset();
      studio.view.highlighted = {2, 11};
      EXPECT_TRUE(has_clean_text(studio)) << file << ' ' << size.x;
      studio.view.table.lines = TableCell{5, 1};
      EXPECT_TRUE(has_clean_text(studio)) << file << ' ' << size.x << " as lines";
    }
  }
}

TEST(Labels, OneItemAtOneStepMakesEveryChart) {
  Studio studio(testing::dataset_of({{{7}}}));
  studio.projection = std::make_shared<const Projection>(Projection{{glm::vec2(0)}});
  studio.view.view = "dashboard";
  EXPECT_TRUE(has_clean_text(studio));
  EXPECT_THAT(testing::texts_of(studio.scene()), Contains("A"));
}

TEST(Labels, AHighlightedItemAlwaysHasOne) {
  Studio studio("baseball.csv.gz");
  const std::vector<std::string> step_views = testing::step_view_names();
  Random random(5);
  for (int turn = 0; turn < 24; ++turn) {
    studio.view.view = step_views[turn % step_views.size()];
    studio.view.highlighted.clear();
    for (int count = 0; count < 8; ++count) studio.view.toggle_highlight(random.below(studio.dataset().item_count()));
    const std::vector<std::string> texts = testing::texts_of(studio.scene());
    for (const ItemIndex item : studio.view.highlighted) {
      EXPECT_THAT(texts, Contains(::testing::StartsWith(studio.dataset().item_names[item].substr(0, 10)))) << turn;
    }
  }
}

TEST(Labels, FiveHundredStepsGetAFewRoundOnes) {
  Studio studio(generate_dataset({.items = 12, .steps = 500, .metrics = 1}));
  const float axis_y = studio.chart<GapChart>().plot().bottom;
  std::vector<int> ticks;
  for (const Text& text : testing::marks_of<Text>(studio.scene())) {
    if (text.anchor_px.y > axis_y + 5) ticks.push_back(std::stoi(text.text));
  }
  EXPECT_THAT(ticks.size(), ::testing::AllOf(::testing::Ge(8U), ::testing::Le(30U)));
  for (const int tick : ticks) EXPECT_TRUE(tick == 1 || tick % 10 == 0) << tick;
}

TEST(Labels, ALongStretchWithoutStepsGetsRoundYears) {
  Dataset dataset = testing::dataset_of({{{1, 2, 3}}});
  dataset.steps = {{"1543", 1543}, {"2001", 2001}, {"2002", 2002}};
  Studio studio(std::move(dataset));
  EXPECT_THAT(testing::texts_of(studio.scene()), ::testing::IsSupersetOf({"1543", "1700", "1900"}));
}

TEST(Labels, ThePlotStaysStillWhileALongNameEnters) {
  Studio studio(testing::awkward_dataset());
  studio.view.filters.top = 3;
  for (const std::string& kind : testing::step_view_names()) {
    const auto plot_at = [&](StepIndex step) {
      studio.view.view = kind;
      studio.view.step = step;
      return make_chart(studio.model, studio.type, {studio.view, Rect::of_size(studio.size)})->plot();
    };
    const Rect first = plot_at(0);
    for (StepIndex step = 1; step < 6; ++step) EXPECT_EQ(plot_at(step), first);
  }
}

TEST(Labels, CloseValuesAreToldApartAndLongNamesKeptWhole) {
  Studio studio(testing::awkward_dataset());
  EXPECT_THAT(testing::texts_of(studio.scene()),
              ::testing::IsSupersetOf({"10.02", "10.01", "10.00", "東京", "Łódź", "مصر", "Once",
                                       "Llanfairpwllgwyngyll Railway Athletic FC"}));
}

TEST(Labels, ZoomingIntoThousandsOfNamesReachesSingleOnes) {
  Studio studio("us-baby-names.csv.gz");
  studio.view.rank_axis = RankAxis::linear;
  const auto chart = studio.chart<GapChart>();
  studio.view.zoom = {Span().zoomed(1e6, 0.7, chart.most_zoom().x), Span().zoomed(1e6, 0.4, chart.most_zoom().y)};
  const Rect plot = studio.chart<GapChart>().plot();
  const std::vector<Text> texts = testing::marks_of<Text>(studio.scene());
  EXPECT_GT(std::count_if(texts.begin(), texts.end(), [&](const Text& text) { return plot.contains(text.anchor_px); }),
            80);
  EXPECT_TRUE(has_clean_text(studio));
}

TEST(Labels, SpreadingMovesThemAsLittleAsPossible) {
  EXPECT_THAT(spread_labels(std::array{50.0F, 50.0F, 50.0F, 90.0F}, 10, 0, 100), ElementsAre(40, 50, 60, 90));
  EXPECT_THAT(spread_labels(std::array{0.0F, 0.0F, 100.0F, 100.0F}, 10, 0, 100), ElementsAre(0, 10, 90, 100));
}

}  // namespace
}  // namespace rankscope

#include "engine/charts/gap/gap_chart.h"

#include <gmock/gmock.h>

#include "engine/charts/parts/tooltip.h"
#include "engine/model/look/item_colors.h"
#include "engine/model/look/tracks.h"
#include "tests/support/charts.h"

namespace rankscope {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pair;
using testing::Studio;

glm::vec2 centre_of(Studio& studio, const GapChart& chart, const std::string& name, StepIndex step) {
  return {chart.time_axis().x_px(step), chart.entry_y_px(studio.entry(name, step)).value()};
}

TEST(GapLayout, TheWorkedExample) {
  const GapLayout layout{
      .height = 400, .rows = 4, .room = 2, .factor = GapLayout::factor_for(GapOptions::gap_chart, 2)};
  EXPECT_DOUBLE_EQ(layout.ribbon_height(), 50);
  EXPECT_DOUBLE_EQ(layout.top(0, 0), 0);
  EXPECT_DOUBLE_EQ(layout.top(1, 0.3), 102.5);
  EXPECT_DOUBLE_EQ(layout.top(2, 0.3), 152.5);
  EXPECT_DOUBLE_EQ(layout.top(3, 1), 325);
  EXPECT_EQ(GapLayout::factor_for(GapOptions::rank_chart, 3), 0);
  EXPECT_DOUBLE_EQ(GapLayout::factor_for(GapOptions::score_chart, 3), 1);
}

TEST(GapChart, RibbonsNeverOverlapTiesTouchAndGapsAreProportional) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Dataset dataset = testing::dataset_of(
        {testing::random_grid(random, 1 + random.below(60), 1 + random.below(8), 1 + random.below(40), 0.3)});
    dataset.metrics[0].lower_is_better = random.below(2) == 0;
    Studio studio(std::move(dataset));
    studio.view.gap.room = 1.1F + 4 * random.uniform();
    studio.view.gap.scale = static_cast<ScoreScale>(random.below(4));
    studio.view.filters.top = random.below(3) == 0 ? 5 : 0;
    if (random.below(3) == 0) studio.view.focus = 0;
    const auto chart = studio.chart<GapChart>();
    const auto ranking = studio.model.ranking(studio.view.ranking);

    for (StepIndex step = 0; step < studio.dataset().step_count(); ++step) {
      const std::span<const EntryIndex> standings = ranking->standings(step);
      std::optional<double> px_per_unit;
      for (std::size_t index = 0; index < standings.size() && chart.entry_y_px(standings[index]); ++index) {
        const float y = *chart.entry_y_px(standings[index]);
        ASSERT_GE(y - chart.ribbon_height_px() / 2, chart.plot().top - 0.01);
        ASSERT_LE(y + chart.ribbon_height_px() / 2, chart.plot().bottom + 0.01);
        if (index == 0) continue;
        const double gap = y - *chart.entry_y_px(standings[index - 1]) - chart.ribbon_height_px();
        const double difference = std::abs(ranking->score[standings[index]] - ranking->score[standings[index - 1]]);
        if (difference == 0) {
          ASSERT_NEAR(gap, 0, 0.001);
          continue;
        }
        ASSERT_GT(gap, 0.001);
        if (!px_per_unit) px_per_unit = gap / difference;
        if (chart.score_scale() != ScoreScale::logarithmic) {
          ASSERT_NEAR(gap, *px_per_unit * difference, 0.02);
        }
      }
    }
  }
}

TEST(GapChart, MorphingAndZoomingLeaveTheGeometryOnTheGpu) {
  Studio studio("liga-2013-14.csv");
  const auto tracks = [&] { return testing::marks_of<Strands>(studio.scene()).front().placement.tracks; };
  const auto before = tracks();
  studio.view.gap.morph = 0.9F;
  studio.view.zoom.y = {0.2, 0.6};
  studio.view.filters.brushes = {{37, 1, 3}};
  EXPECT_EQ(tracks(), before);
}

TEST(GapChart, ChoosesItsScaleFromTheData) {
  EXPECT_EQ(Studio("liga-2013-14.csv").chart<GapChart>().score_scale(), ScoreScale::global);
  EXPECT_EQ(Studio("gapminder.csv").chart<GapChart>().score_scale(), ScoreScale::logarithmic);
  Dataset elapsed = testing::dataset_of({{{3600, 7200, 10800}, {3610, 7260, 10900}}});
  elapsed.metrics[0].lower_is_better = true;
  EXPECT_EQ(Studio(std::move(elapsed)).chart<GapChart>().score_scale(), ScoreScale::per_step);
}

TEST(GapChart, ALeagueHasOneLandmarkForEachPoint) {
  Studio studio("liga-2013-14.csv");
  const auto chart = studio.chart<GapChart>();
  const Scene scene = studio.scene();
  const auto lines_between = [&](const std::string& upper, const std::string& lower) {
    const std::vector<Box> boxes = testing::marks_of<Box>(scene);
    const glm::vec2 from = centre_of(studio, chart, upper, 37);
    const glm::vec2 to = centre_of(studio, chart, lower, 37);
    return std::count_if(boxes.begin(), boxes.end(), [&](const Box& box) {
      return Rect{from.x - 1, from.y, to.x + 1, to.y}.contains(box.rect.centre());
    });
  };
  EXPECT_EQ(lines_between("Atletico", "Barcelona"), 3);
  EXPECT_EQ(lines_between("Barcelona", "R. Madrid"), 0);
  EXPECT_EQ(lines_between("R. Madrid", "Athletic"), 17);
  EXPECT_THAT(testing::texts_of(scene), Contains(HasSubstr("each thin line is 1 point")));
}

TEST(GapChart, ARaceHasMinuteLandmarksAndMarksThoseWhoDropOut) {
  Random random(3);
  testing::Grid behind(150, std::vector<double>(21));
  for (std::size_t rider = 0; rider < behind.size(); ++rider) {
    for (std::size_t stage = 1; stage < 21; ++stage)
      behind[rider][stage] = behind[rider][stage - 1] + random.below(6 * rider + 1);
    if (rider % 30 == 7) std::fill(behind[rider].begin() + 12, behind[rider].end(), hole);
  }
  Dataset race = testing::dataset_of({behind});
  race.metrics[0].lower_is_better = race.metrics[0].is_duration = true;
  Studio studio(std::move(race));
  const Scene scene = studio.scene();
  EXPECT_EQ(studio.chart<GapChart>().landmark_unit(), 60);
  EXPECT_THAT(testing::texts_of(scene), Contains(HasSubstr("each thin line is 1 minute. A ring marks dropping out.")));
  const std::vector<Line> lines = testing::marks_of<Line>(scene);
  EXPECT_EQ(std::count_if(lines.begin(), lines.end(), [](const Line& line) { return line.width_px > 6; }), 5);
}

TEST(GapChart, TheScoreChartHasAbsoluteLandmarks) {
  Studio studio("liga-2013-14.csv");
  studio.view.gap.morph = GapOptions::score_chart;
  const float ninety_points = centre_of(studio, studio.chart<GapChart>(), "Atletico", 37).y;
  const std::vector<Box> boxes = testing::marks_of<Box>(studio.scene());
  EXPECT_TRUE(std::any_of(boxes.begin(), boxes.end(), [&](const Box& box) {
    return box.rect.width() > 800 && std::abs(box.rect.centre().y - ninety_points) < 0.01;
  }));
}

TEST(GapChart, AFocusedTeamIsTheBaselineAndIsJoinedToItsOpponents) {
  Studio studio("liga-2013-14.csv");
  studio.view.focus = studio.item("Barcelona");
  const auto flat = studio.chart<GapChart>();
  for (StepIndex step = 1; step < 38; ++step) {
    EXPECT_NEAR(centre_of(studio, flat, "Barcelona", step).y, centre_of(studio, flat, "Barcelona", 0).y, 0.01);
  }
  const Theme& theme = theme_of(ThemeName::light);
  const std::vector<Line> lines = testing::marks_of<Line>(studio.scene());
  const auto bars = [&](Color color) {
    return std::count_if(lines.begin(), lines.end(), [&](const Line& line) {
      return line.color == color && line.points.size() == 2 && line.points[0] != line.points[1];
    });
  };
  EXPECT_THAT((std::array{bars(theme.good), bars(theme.muted), bars(theme.bad)}), ElementsAre(27, 6, 5));

  // As in the paper: the line is level only while the score is.
  studio.view.gap.baseline = Baseline::score;
  const auto rising = studio.chart<GapChart>();
  const auto ranking = studio.model.ranking(studio.view.ranking);
  for (StepIndex step = 1; step < 38; ++step) {
    const bool is_level = std::abs(centre_of(studio, rising, "Barcelona", step).y -
                                   centre_of(studio, rising, "Barcelona", step - 1).y) < 0.01;
    EXPECT_EQ(is_level,
              ranking->score[studio.entry("Barcelona", step)] == ranking->score[studio.entry("Barcelona", step - 1)]);
  }
}

TEST(GapChart, LeavingTheTopIsNotAHole) {
  Studio studio(testing::awkward_dataset());
  const auto flags_of = [&](const std::string& name, std::uint32_t depth) {
    std::vector<std::uint32_t> flags;
    for (const TrackPoint& point :
         tracks_of(studio.model, studio.view.ranking, {.depth = depth})->tracks->of(studio.item(name)))
      flags.push_back(point.flags);
    return flags;
  };
  constexpr std::uint32_t next = TrackPoint::joins_next;
  constexpr std::uint32_t previous = TrackPoint::joins_previous;
  constexpr std::uint32_t beyond = TrackPoint::beyond;
  EXPECT_THAT(flags_of("مصر", 3),
              ElementsAre(next, previous | next, previous | beyond, beyond | next, previous | next, previous));
  EXPECT_THAT(flags_of("<b>R&D</b> %s ##1", 0),
              ElementsAre(next, previous | TrackPoint::skips_to_next, next, previous));
  EXPECT_THAT(flags_of("Once", 0), ElementsAre(0));
}

TEST(GapChart, PicksAndBrushesWhatIsDrawn) {
  Studio studio("liga-2013-14.csv");
  const auto chart = studio.chart<GapChart>();
  const glm::vec2 sevilla = centre_of(studio, chart, "Sevilla", 37);
  const glm::vec2 betis_link = (centre_of(studio, chart, "Betis", 35) + centre_of(studio, chart, "Betis", 36)) / 2.0F;
  EXPECT_EQ(chart.pick(sevilla), (Hit{studio.item("Sevilla"), 37}));
  EXPECT_EQ(chart.pick(betis_link).value().item, studio.item("Betis"));
  EXPECT_EQ(chart.pick(chart.plot().corner() + 5.0F), std::nullopt);
  EXPECT_THAT(describe_hit(studio.model, studio.view, *chart.pick(sevilla)).facts,
              ::testing::IsSupersetOf({Pair("Rank", "5 of 20"), Pair("Pts", "63"), Pair("GD", "17")}));

  chart.brush(centre_of(studio, chart, "Athletic", 37) - glm::vec2(6, 0), centre_of(studio, chart, "Atletico", 37),
              studio.view);
  EXPECT_THAT(studio.view.filters.brushes, ElementsAre(Brush{37, 1, 4}));
  EXPECT_EQ(studio.chart<GapChart>().pick(sevilla), std::nullopt);
}

TEST(GapChart, TheInspectorsWriteScoresOrRanksAtAStep) {
  Studio studio(testing::dataset_of({{{90}, {70}, {70}}}));
  const auto inspected = [&](Inspector inspector) {
    studio.view.gap.inspector = inspector;
    Scene scene;
    studio.chart<GapChart>().draw_overlays(scene, {.view = studio.view, .inspected = 0});
    return testing::texts_of(scene);
  };
  EXPECT_THAT(inspected(Inspector::scores), ElementsAre("90", "70", "70"));
  EXPECT_THAT(inspected(Inspector::ranks), ElementsAre("1", "2", "2"));
  EXPECT_THAT(inspected(Inspector::none), ElementsAre());
}

TEST(ItemColors, TellTheLeadersOfACrowdApart) {
  Studio studio("baseball.csv.gz");
  EXPECT_EQ(colors_of(studio.model, studio.view)->by, "average");
  studio.view.filters.top = 10;
  EXPECT_EQ(colors_of(studio.model, studio.view)->by, "item");
}

TEST(ItemColors, ComeFromAColumnOrAZoneAndSurviveFilters) {
  Dataset dataset = testing::dataset_of({{{3}, {2}, {1}}});
  dataset.attributes = {{"region", {"east", "west"}, {1, 0, 1}},
                        {"kit", {"#f00", "#00ff7f"}, {0, 1, Attribute::missing}}};
  Studio studio(std::move(dataset));
  const Theme& theme = theme_of(ThemeName::light);
  const auto colors = [&] { return colors_of(studio.model, studio.view)->colors; };
  EXPECT_EQ(colors(), (std::vector{rgb(0xff0000), rgb(0x00ff7f), theme.neutral}));
  studio.view.colors.by = "region";
  studio.view.filters.top = 1;
  EXPECT_EQ(colors(), (std::vector{theme.categories[0], theme.categories[1], theme.categories[0]}));
  studio.view.colors = {"zone", 1, 1};
  EXPECT_GT(colors()[0].blue, colors()[0].red + 60);
  EXPECT_TRUE(Theme::is_grey(colors()[1]));
  EXPECT_GT(colors()[2].red, colors()[2].blue + 60);
}

}  // namespace
}  // namespace rankscope

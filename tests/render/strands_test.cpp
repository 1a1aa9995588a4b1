#include "engine/data/synthetic.h"
#include "engine/scene/strand_geometry.h"
#include "tests/support/charts.h"
#include "tests/support/pixels.h"

namespace rankscope {
namespace {

using testing::Studio;
using StrandPixels = testing::GlTest;
using CrowdPixels = testing::EitherPathTest;
RANKSCOPE_ON_BOTH_PATHS(CrowdPixels);

// One black ribbon on white, from (50, 40) to (250, 160), over steps 0 and `last_step`.
Scene one_ribbon(const Ribbons& ribbons, std::uint32_t last_step = 1) {
  const bool is_joined = last_step == 1;
  auto tracks =
      std::make_shared<Tracks>(Tracks{{0, 2},
                                      {{0, is_joined ? TrackPoint::joins_next : TrackPoint::skips_to_next, 0, 0},
                                       {last_step, is_joined ? TrackPoint::joins_previous : 0, 1, 0}}});
  std::vector<Column> columns(last_step + 1, {150, 250, 350});
  columns.front() = {-50, 50, 150};
  Scene scene{.size_px = {300, 200}, .background = rgb(0xffffff)};
  scene.add(Strands{{tracks, columns, 40, 120}, ribbons, {{0, rgb(0)}}});
  return scene;
}

// The black in one column of pixels: its amount, and the height of its middle.
glm::dvec2 ink_in_column(const Image& image, int x) {
  glm::dvec2 sums(0);
  for (int y = 0; y < image.height; ++y) sums += glm::dvec2(1, y + 0.5) * (1 - image.at(x, y).red / 255.0);
  return {sums.x, sums.y / sums.x};
}

TEST_F(StrandPixels, TheShaderDrawsTheShapeThatHitTestsUse) {
  for (const Ribbons& ribbons :
       {Ribbons{.height_px = 20.5F, .box_width = 0.3F}, Ribbons{.height_px = 20, .box_width = 0.2F, .curvature = 0},
        Ribbons{.height_px = 16, .box_width = 0.1F, .curvature = 0.7F, .link_end = 0.5F, .link_middle = 0.2F},
        Ribbons{.height_px = 0.4F, .least_thickness_px = 3}}) {
    const Scene scene = one_ribbon(ribbons);
    const Strands strands = testing::marks_of<Strands>(scene).front();
    const Image image = draw(scene);
    EXPECT_NEAR(ink_in_column(image, 50).x, std::max(ribbons.height_px, ribbons.least_thickness_px), 0.02);
    const float left = 50 + 100 * ribbons.box_width;
    for (int x = static_cast<int>(left) + 2; x < 298 - left; x += 7) {
      const float parameter = link_parameter_at((x + 0.5F - left) / (300 - 2 * left), ribbons.curvature);
      const LinkSection section =
          link_section(strands.placement, ribbons, strands.placement.tracks->points[0], parameter);
      ASSERT_NEAR(ink_in_column(image, x).x, 2 * section.half_height_px, 0.35) << x;
      ASSERT_NEAR(ink_in_column(image, x).y, section.centre_px.y, 0.35) << x;
    }
  }
}

TEST_F(StrandPixels, EdgesAreAntiAliased) {
  const Image image = draw(one_ribbon({.height_px = 20}));
  int grey_columns = 0;
  for (int x = 110; x < 190; ++x) {
    bool has_grey = false;
    for (int y = 0; y < image.height; ++y) has_grey |= image.at(x, y).red > 20 && image.at(x, y).red < 235;
    grey_columns += has_grey;
  }
  EXPECT_EQ(grey_columns, 80);
}

TEST_F(StrandPixels, AHoleIsCutDashedOrBridged) {
  const auto inked_share = [&](Ribbons::Holes holes) {
    const Image image = draw(one_ribbon({.height_px = 10, .box_width = 0.2F, .holes = holes}, 2));
    int inked = 0;
    for (int x = 72; x < 228; ++x) inked += ink_in_column(image, x).x > 1;
    return inked / 156.0;
  };
  EXPECT_EQ(inked_share(Ribbons::Holes::cut), 0);
  EXPECT_NEAR(inked_share(Ribbons::Holes::dashed), 0.6, 0.1);
  EXPECT_EQ(inked_share(Ribbons::Holes::bridged), 1);
}

TEST_P(CrowdPixels, RibbonsThinnerThanAPixelBlendWithoutMoire) {
  // Just under and over one a pixel are where stripes would beat with the pixel grid.
  for (const std::size_t items : {430, 650, 700, 1400, 20'000}) {
    testing::Grid steady;
    for (std::size_t item = 0; item < items; ++item) steady.push_back({-1.0 * item, -1.0 * item});
    Dataset dataset = testing::dataset_of({steady});
    dataset.attributes = {{"colour", {"#000"}, std::vector<std::uint32_t>(dataset.entry_count(), 0)}};
    Studio studio(std::move(dataset));
    studio.view.rank_axis = RankAxis::linear;
    studio.view.gap.morph = GapOptions::rank_chart;
    studio.view.gap.labels.names = false;
    const Image image = draw(studio.scene());
    const Color middle = image.at(700, 400);
    EXPECT_GT(color_distance(middle, rgb(0xffffff)), 80) << items;
    for (int y = 150; y < 700; ++y) ASSERT_TRUE(testing::has_color(image, {700, y}, middle, 1)) << items;
  }
}

TEST_P(CrowdPixels, RefiningInStepsEndsAtTheSamePicture) {
  Studio studio(generate_dataset({.items = 2000, .steps = 12}));
  studio.size = {700, 500};
  studio.view.filters.brushes = {{0, 1, 900}};
  for (const char* view : {"gap", "ensemble"}) {
    studio.view.view = view;
    Canvas canvas(renderer);
    canvas.show(studio.scene());
    int rounds = 0;
    for (; !canvas.is_complete(); ++rounds) canvas.refine(Seconds(0));
    EXPECT_GT(rounds, 5);
    const Image whole = draw(studio.scene());
    EXPECT_TRUE(testing::look_alike(canvas.read(), whole, 0, 0, 0));

    // Showing it again reuses what is drawn.
    canvas.show(studio.scene());
    canvas.refine(Seconds(0));
    EXPECT_TRUE(canvas.is_complete());
    EXPECT_TRUE(testing::look_alike(canvas.read(), whole, 0, 0, 0));
  }
}

TEST_P(CrowdPixels, TracksPastTheStorageBlockLimitAreDrawn) {
  Scene scene = one_ribbon({.height_px = 20});
  const Image expected = draw(scene);
  auto& strands = std::get<Strands>(scene.layers[0].marks[0]);
  constexpr std::uint32_t padding = 9'000'000;  // 144 MB
  auto tracks = std::make_shared<Tracks>(Tracks{{0, padding, padding + 2}, std::vector<TrackPoint>(padding + 2)});
  std::copy_n(strands.placement.tracks->points.begin(), 2, tracks->points.begin() + padding);
  strands.placement.tracks = tracks;
  strands.paints = {{1, rgb(0)}};
  ASSERT_TRUE(needs_cache(strands));
  EXPECT_TRUE(testing::look_alike(draw(scene), expected, 0, 0, 0));
}

}  // namespace
}  // namespace rankscope

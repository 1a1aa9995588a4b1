// The pictures of the two drawing paths, against a plain reference and against each other.

#include "engine/data/synthetic.h"
#include "engine/scene/strand_geometry.h"
#include "tests/support/charts.h"
#include "tests/support/pixels.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

using testing::Studio;

// Items come and go, and have colours of their own.
Dataset ragged_crowd(std::size_t items, std::size_t steps) {
  Random random(5);
  return testing::dataset_of({testing::random_grid(random, items, steps, 100'000, 0.15)});
}

Scene only_bulk_marks(Scene scene) {
  for (Layer& layer : scene.layers) std::erase_if(layer.marks, [](const Mark& mark) { return !needs_cache(mark); });
  return scene;
}

// The definition of a haze of ribbons, ribbon by ribbon and pixel by pixel.
class ReferenceHaze {
 public:
  ReferenceHaze(const Strands& strands, glm::ivec2 size)
      : strands_(strands), size_(size), sums_(static_cast<std::size_t>(size.x) * size.y, glm::dvec4(0)) {
    for (const Paint& paint : strands.paints.chosen_paints()) {
      for (const TrackPoint& point : strands.placement.tracks->of(paint.item)) add(point, paint.color);
    }
  }

  Image over(Color page) const {
    Image image{size_.x, size_.y};
    for (const glm::dvec4& sum : sums_) {
      const glm::vec<4, std::uint8_t> mean = sum / std::max(sum.w, 1e-12) + 0.5;
      image.pixels.push_back(mix(page, {mean.x, mean.y, mean.z, 255}, 1 - std::exp(-sum.w * strands_.ink)));
    }
    return image;
  }

 private:
  void add(const TrackPoint& point, Color color) {
    const TrackPlacement& placement = strands_.placement;
    const auto& ribbons = std::get<Ribbons>(strands_.shape);
    const glm::vec2 centre = placement.at(point);
    const float half_box = half_box_px(placement.columns[point.step], point, ribbons);
    for_each_column({centre.x - half_box, centre.x + half_box}, [&](int x, float) {
      add_section(x, {centre, std::max(ribbons.height_px, ribbons.least_thickness_px) / 2, 1, 1}, color);
    });
    if (!point.has(linking_flags(strands_))) return;
    for_each_column(link_span_px(placement, ribbons, point, *(&point + 1)), [&](int x, float along) {
      add_section(x, link_section(placement, ribbons, point, link_parameter_at(along, ribbons.curvature)), color);
    });
  }

  void for_each_column(glm::vec2 span, const std::function<void(int, float)>& visit) const {
    for (int x = std::max(0.0F, std::ceil(span.x - 0.5F)); x < size_.x && x + 0.5F < span.y; ++x)
      visit(x, (x + 0.5F - span.x) / (span.y - span.x));
  }

  void add_section(int x, const LinkSection& section, Color color) {
    const float reach = section.half_height_px + section.stretch;
    const int end = std::min<float>(size_.y, section.centre_px.y + reach);
    for (int y = std::max(0.0F, section.centre_px.y - reach); y < end; ++y) {
      const double offset = y + 0.5 - section.centre_px.y;
      const double overlap = std::min<double>(offset + section.stretch / 2, section.half_height_px) -
                             std::max<double>(offset - section.stretch / 2, -section.half_height_px);
      sums_[y * size_.x + x] += glm::dvec4(color.red, color.green, color.blue, 1) *
                                (section.opacity * std::max(0.0, overlap) / section.stretch);
    }
  }

  const Strands& strands_;
  glm::ivec2 size_;
  std::vector<glm::dvec4> sums_;
};

using EitherPath = testing::EitherPathTest;
RANKSCOPE_ON_BOTH_PATHS(EitherPath);

TEST_P(EitherPath, AHazeOfRibbonsMatchesTheReference) {
  Studio studio(ragged_crowd(420, 5));
  studio.view.rank_axis = RankAxis::linear;
  studio.size = {460, 300};
  studio.view.colors.by = "item";
  studio.view.gap.holes = HoleStyle::bridged;
  studio.view.filters.brushes = {{2, 20, 300}};
  studio.view.zoom.y = {0.3, 0.9};
  const Strands shown = testing::marks_of<Strands>(studio.scene()).at(1);
  ASSERT_EQ(shown.blend, Blend::haze);
  ASSERT_NE(shown.paints.chosen(), nullptr);
  Scene scene{.size_px = studio.size, .background = rgb(0xffffff)};
  scene.add(shown);
  const Image reference = ReferenceHaze(shown, studio.size).over(scene.background);
  EXPECT_FALSE(testing::look_alike(reference, draw({scene.size_px, 1, scene.background}), 10, 255, 1));
  EXPECT_TRUE(testing::look_alike(draw(scene), reference, 1.5, 24, 0.001));
}

class SoftwarePath : public testing::GlTest {
 protected:
  SoftwarePath() : GlTest(DrawingPath::software) {}
};

TEST_F(SoftwarePath, ALargePictureMovesCoarselyAndComesToRestSharp) {
  Studio studio(ragged_crowd(420, 5));
  studio.view.colors.by = "item";
  studio.view.highlighted = {3};
  const Scene scene = compose_picture(studio.model, type, studio.view, {2801, 1701}, 1.75F);
  Canvas canvas(renderer);
  canvas.show(scene);
  canvas.refine(Seconds(1000));
  ASSERT_EQ(canvas.cached_marks().size(), 1U);
  EXPECT_EQ(canvas.cached_marks()[0].pixels.side, 2);
  EXPECT_FALSE(canvas.is_complete());
  const Image draft = canvas.read();
  while (!canvas.is_complete()) canvas.refine(Seconds(0.001));
  const Image sharp = draw(scene);
  EXPECT_TRUE(canvas.read().pixels == sharp.pixels);
  EXPECT_TRUE(testing::look_alike(shrink_image(draft, 700), shrink_image(sharp, 700), 0.5, 16, 0.001));
}

TEST_F(SoftwarePath, ALargeBoxIsLaidAsTheShadersDrawIt) {
  Scene scene{.size_px = {900, 700}, .background = rgb(0x336699)};
  scene.add(Box{{-10, 20, 500, 690}, rgb(0xffcc00).faded(0.4F)});
  scene.clip_to({33, 41, 871, 600});
  scene.add(Box{{300, -5, 950, 650}, rgb(0x102030).faded(0.7F)});
  scene.add(Box{{280, 100, 320, 140}, rgb(0xffffff).faded(0.5F)});
  scene.add(Box{{0, 120, 900, 500}, rgb(0xff0000).faded(0.2F)});
  Renderer by_shaders(type, DrawingPath::hardware);
  EXPECT_TRUE(testing::look_alike(draw(scene), render_image(by_shaders, scene), 1, 3, 0));
}

class BothPaths : public testing::GlTest {
 protected:
  BothPaths() : GlTest(DrawingPath::hardware) {}

  ::testing::AssertionResult agree(const Scene& whole, double mean_error, int large, double large_share) {
    const Scene scene = only_bulk_marks(whole);
    const Image by_shaders = draw(scene);
    if (testing::look_alike(by_shaders, draw({scene.size_px, scene.scale, scene.background}), 1, 255, 1))
      return ::testing::AssertionFailure() << "next to nothing is drawn";
    return testing::look_alike(by_shaders, render_image(software, scene), mean_error, large, large_share);
  }

  Renderer software{type, DrawingPath::software};
};

TEST_F(BothPaths, ShadersChooseAndCullThickRibbonsAsTheProcessorDoes) {
  Studio studio(ragged_crowd(1500, 6));
  studio.size = {600, 400};
  studio.view.rank_axis = RankAxis::linear;
  studio.view.gap.holes = HoleStyle::dashed;
  studio.view.filters.brushes = {{1, 200, 900}};
  studio.view.zoom = {{0.2, 0.8}, {0.5, 0.52}};
  ASSERT_EQ(testing::marks_of<Strands>(studio.scene()).front().blend, Blend::stacked);
  EXPECT_TRUE(agree(studio.scene(), 0, 0, 0));
  studio.view.view = "heatmap";
  studio.view.zoom.y = {0.5, 0.53};
  ASSERT_EQ(testing::marks_of<Strands>(studio.scene()).front().blend, Blend::stacked);
  studio.view.filters = {};
  studio.view.zoom.y = {0.5, 0.51};
  EXPECT_TRUE(agree(studio.scene(), 0, 0, 0));
}

TEST_F(BothPaths, DrawTheSameCrowds) {
  Studio studio(ragged_crowd(900, 7));
  studio.size = {520, 380};
  studio.view.gap.holes = HoleStyle::dashed;
  studio.view.filters.brushes = {{3, 50, 700}};
  for (const char* view : {"gap", "colorslope", "heatmap", "ensemble"}) {
    studio.view.view = view;
    EXPECT_TRUE(agree(studio.scene(), 1.5, 24, 0.002)) << view;
  }
  studio.view.ensemble.paths = Paths::bundles;
  EXPECT_TRUE(agree(studio.scene(), 1.5, 24, 0.002));
  studio.view.view = "gap";
  studio.view.filters = {.top = 400};
  EXPECT_TRUE(agree(compose_picture(studio.model, type, studio.view, {700, 450}, 1.5F, nullptr), 1.5, 24, 0.002));
}

TEST_F(BothPaths, DrawTheSameTintedAndSubtractedDensities) {
  Studio studio(generate_dataset({.items = 600, .steps = 6}));
  studio.size = {520, 380};
  studio.view.view = "ensemble";
  studio.view.ensemble.uncertainty = true;
  ASSERT_EQ(testing::marks_of<Density>(studio.scene()).back().kind, Density::Kind::tinted);
  EXPECT_TRUE(agree(studio.scene(), 0.05, 8, 0.0005));
  studio.view.filters.brushes = {{0, 1, 200}};
  studio.view.comparison = {"Last", studio.view.ranking, {.brushes = {{5, 300, 600}}}};
  studio.view.compare_mode = CompareMode::difference;
  ASSERT_EQ(testing::marks_of<Density>(studio.scene()).back().kind, Density::Kind::difference);
  EXPECT_TRUE(agree(studio.scene(), 0.05, 8, 0.0005));
}

TEST_F(BothPaths, DrawTheSameDotsAndNoneForAnItemWithoutAPlace) {
  Studio studio(generate_dataset({.items = 12'000, .steps = 2}));
  Random random(2);
  Projection cloud{std::vector<glm::vec2>(12'000)};
  for (glm::vec2& point : cloud.points) point = {random.normal(), random.normal()};
  cloud.points[7] = glm::vec2(std::nanf(""));
  studio.projection = std::make_shared<const Projection>(cloud);
  studio.size = {520, 380};
  studio.view.view = "projection";
  studio.view.colors.by = "item";
  studio.view.filters.brushes = {{0, 1, 6000}};
  EXPECT_TRUE(agree(studio.scene(), 0.3, 6, 0.0001));
}

TEST_F(BothPaths, SoftwareGivesTheSameBytesAtAnyThreadCount) {
  Studio studio(generate_dataset({.items = 9000, .steps = 14}));
  studio.size = {500, 300};
  for (const char* view : {"gap", "ensemble"}) {
    studio.view.view = view;
    const auto draw_with = [&](int threads) {
      const testing::ThreadCount count(threads);
      return render_image(software, only_bulk_marks(studio.scene()));
    };
    EXPECT_TRUE(testing::look_alike(draw_with(1), draw_with(3), 0, 0, 0)) << view;
  }
}

TEST(DrawingPath, AutoGoesByTheRenderer) {
  for (const char* name : {"llvmpipe (LLVM 15.0.6, 256 bits)", "zink (llvmpipe (LLVM 15.0.6, 256 bits))", "softpipe",
                           "D3D12 (Microsoft Basic Render Driver)"}) {
    EXPECT_EQ(settle_drawing_path(DrawingPath::automatic, name), DrawingPath::software) << name;
    EXPECT_EQ(settle_drawing_path(DrawingPath::hardware, name), DrawingPath::hardware) << name;
  }
  // AMD's driver names the LLVM that compiles its shaders.
  for (const char* name : {"NVIDIA GeForce RTX 3060/PCIe/SSE2", "Mesa Intel(R) UHD Graphics 620 (KBL GT2)",
                           "AMD Radeon RX 6600 (navi23, LLVM 15.0.6, DRM 3.49)"}) {
    EXPECT_EQ(settle_drawing_path(DrawingPath::automatic, name), DrawingPath::hardware) << name;
    EXPECT_EQ(settle_drawing_path(DrawingPath::software, name), DrawingPath::software) << name;
  }
}

}  // namespace
}  // namespace rankscope

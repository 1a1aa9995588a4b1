#include "engine/export/picture.h"

#include <gmock/gmock.h>

#include "engine/core/error.h"
#include "engine/core/random.h"
#include "engine/data/synthetic.h"
#include "engine/model/look/item_colors.h"
#include "tests/support/charts.h"
#include "tests/support/pixels.h"
#include "tests/support/views.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using testing::Studio;

class PictureExport : public testing::GlTest {
 protected:
  std::string save(const Scene& scene, const char* name) {
    export_picture(scene, folder.path(name), type, [&]() -> Renderer& { return renderer; }, progress);
    return folder.path(name);
  }
  void shell(const std::string& command) {
    ASSERT_EQ(testing::run_in_shell("cd " + folder.path() + " && " + command), 0) << command;
  }

  // Other programs draw the vector files. Text differs in its fine detail, so the pictures are compared a little
  // shrunk.
  void expect_all_formats_alike(Studio& studio, double mean_error) {
    studio.size = {1000, 600};
    const Scene scene = studio.scene();
    const Image png = load_image(save(scene, "chart.png"), 250);
    save(scene, "chart.svg");
    save(scene, "chart.pdf");
    shell("rsvg-convert chart.svg -o svg.png && pdftocairo -png -singlefile -r 96 chart.pdf pdf");
    EXPECT_TRUE(testing::look_alike(load_image(folder.path("svg.png"), 250), png, mean_error, 60, 0.005)) << "SVG";
    EXPECT_TRUE(testing::look_alike(load_image(folder.path("pdf.png"), 250), png, mean_error, 60, 0.005)) << "PDF";
  }

  testing::ScratchFolder folder;
  Progress progress;
};

TEST_F(PictureExport, TilesLeaveNoSeams) {
  Studio studio(generate_dataset({.items = 600, .steps = 8}));
  studio.project();
  studio.view.view = "dashboard";
  studio.view.highlighted = {3};
  const Scene scene = compose_picture(studio.model, type, studio.view, {1501, 903}, 1.25F, studio.projection);
  OutputFile file(folder.path("tiled.png"));
  write_png(scene, renderer, file, progress, {418, 334});
  file.commit();
  // Vertices snap to a grid that moves with the tile, which changes a few edge pixels slightly.
  EXPECT_TRUE(testing::look_alike(load_image(folder.path("tiled.png"), 2000), draw(scene), 0.1, 16, 0.0002));
}

TEST_F(PictureExport, APictureMayBeWiderThanTheDriverAllows) {
  Studio studio("liga-2013-14.csv");
  const Image image =
      load_image(save(compose_picture(studio.model, type, studio.view, {20'000, 400}, 1), "wide.png"), 20'000);
  EXPECT_EQ(image.width, 20'000);
  const Color atletico = colors_of(studio.model, studio.view)->colors[studio.item("Atletico")];
  int found = 0;
  for (int y = 0; y < image.height; ++y) found += image.at(19'600, y) == atletico;
  EXPECT_GT(found, 2);
}

TEST_F(PictureExport, AGapChartLooksAlikeInAllFormats) {
  Studio league("liga-2013-14.csv");
  league.view.focus = league.item("Sevilla");
  expect_all_formats_alike(league, 1.5);
  Studio awkward(testing::awkward_dataset());
  awkward.view.filters.top = 5;
  awkward.view.gap.holes = HoleStyle::dashed;
  awkward.view.theme = ThemeName::dark;
  expect_all_formats_alike(awkward, 1.5);
}

class EveryViewsPicture : public PictureExport, public ::testing::WithParamInterface<std::string> {};

TEST_P(EveryViewsPicture, LooksAlikeInAllFormats) {
  Studio studio("gapminder.csv");
  studio.view.filters.top = 30;
  studio.view.view = GetParam();
  if (needs_projection(studio.view)) studio.project();
  expect_all_formats_alike(studio, 2.5);
}

INSTANTIATE_TEST_SUITE_P(Registry, EveryViewsPicture, ::testing::ValuesIn(testing::view_names()));

TEST_F(PictureExport, ACrowdLooksAlikeInAllFormats) {
  Studio studio(generate_dataset({.items = 1500, .steps = 8}));
  expect_all_formats_alike(studio, 6);
}

TEST_F(PictureExport, AVeryLargeCrowdIsAnImageUnderShapesAndText) {
  Studio studio(generate_dataset({.items = 300, .steps = 400}));
  studio.view.highlighted = {7};
  studio.view.colors.choose(ColorRule::item, studio.model.dataset());
  expect_all_formats_alike(studio, 4);
  const std::string svg = testing::read_file(folder.path("chart.svg"));
  EXPECT_LT(svg.size(), 8'000'000U);
  const std::string above_crowd = svg.substr(svg.rfind("<image"));
  EXPECT_THAT(above_crowd, HasSubstr("<path"));
  EXPECT_THAT(above_crowd, HasSubstr(">" + studio.model.dataset().item_names[7] + "</text>"));
}

TEST_F(PictureExport, AnImageThatDoesNotCompressStillOpensInAnSvg) {
  Random random(1);
  Image noise = Image::blank(1800, 1400);
  for (Color& pixel : noise.pixels) pixel = std::bit_cast<Color>(static_cast<std::uint32_t>(random.next()));
  Scene scene{.size_px = {180, 140}};
  scene.add(Picture{.rect = Rect::of_size(scene.size_px), .image = std::make_shared<const Image>(std::move(noise))});
  save(scene, "noise.svg");
  shell("rsvg-convert noise.svg -o parsed.png");
}

TEST_F(PictureExport, NamesStayTextAndShapesStayVectors) {
  Studio studio(testing::awkward_dataset());
  studio.view.title = "</text><script>alert(1)</script>\x01";
  const std::string svg = testing::read_file(save(studio.scene(), "chart.svg"));
  EXPECT_THAT(svg, HasSubstr(">&lt;b&gt;R&amp;D&lt;/b&gt; %s ##1</text>"));
  EXPECT_THAT(svg, HasSubstr(">مصر</text>"));
  EXPECT_THAT(svg, Not(HasSubstr("<script")));
  EXPECT_THAT(svg, Not(HasSubstr("<image")));

  save(studio.scene(), "chart.pdf");
  shell("rsvg-convert chart.svg -o parsed.png && pdftotext chart.pdf text && pdfimages -list chart.pdf > images");
  for (const char* name : {"東京", "Łódź", "<b>R&D</b> %s ##1"})
    EXPECT_THAT(testing::read_file(folder.path("text")), HasSubstr(name));
  EXPECT_THAT(testing::read_file(folder.path("images")), Not(HasSubstr(" image ")));
}

TEST_F(PictureExport, ACancelledExportLeavesNoFile) {
  progress.cancel();
  Studio studio(testing::awkward_dataset());
  for (const char* name : {"a.png", "a.svg", "a.pdf"}) EXPECT_THROW(save(studio.scene(), name), Cancelled);
  EXPECT_THROW(save(studio.scene(), "a.bmp"), Error);
  EXPECT_THAT(folder.list(), ::testing::IsEmpty());
}

}  // namespace
}  // namespace rankscope

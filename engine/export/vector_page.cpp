#include "engine/export/vector_page.h"

#include <ranges>

#include "engine/render/canvas.h"
#include "engine/scene/strand_geometry.h"

namespace rankscope {
namespace {

// Points of strands in view, or dots. As shapes they take 20 to 400 bytes each, and viewers then need many seconds.
constexpr std::size_t most_shapes = 100'000;

bool is_too_many_shapes(const Strands& strands, const Rect& clip) {
  std::vector<std::uint32_t> visible;
  std::size_t points = 0;
  for (std::size_t place = 0; place < strands.paints.list()->size() && points <= most_shapes; ++place) {
    if (!strands.paints.at(place)) continue;
    find_visible_points(strands, place, clip, visible);
    points += visible.size();
  }
  return points > most_shapes;
}

struct VectorPainter {
  const Scene& scene;
  const Rect& clip;
  VectorPage& page;
  const RendererSource& renderer;
  Progress& progress;

  void operator()(const Box& box) const {
    const Rect rect =
        box.device_rect(scene.scale).scaled(1 / scene.scale).grown(-box.stroke_px / 2, -box.stroke_px / 2);
    const float radius = std::min({box.radius_px - box.stroke_px / 2, rect.width() / 2, rect.height() / 2});
    if (!rect.is_empty()) page.rectangle(rect, std::max(0.0F, radius), box.color, box.stroke_px);
  }

  void operator()(const Line& line) const {
    if (line.points.size() < 2) return;
    if (line.points.size() == 2 && line.points[0] == line.points[1]) {
      page.rectangle(Rect::around(line.points[0], glm::vec2(line.width_px / 2)), line.width_px / 2, line.color, 0);
      return;
    }
    Path path{line.points.front()};
    for (std::size_t index = 1; index < line.points.size(); ++index) path.pieces.push_back({line.points[index]});
    page.stroke(path, line.color, line.width_px, 0);
  }

  void operator()(const Band& band) const {
    if (band.cuts.size() < 2) return;
    Path path{{band.cuts.front().x_px, band.cuts.front().bottom_px}};
    for (const Band::Cut& cut : band.cuts) path.pieces.push_back({{cut.x_px, cut.top_px}});
    for (const Band::Cut& cut : std::views::reverse(band.cuts)) path.pieces.push_back({{cut.x_px, cut.bottom_px}});
    page.fill(path, band.color);
  }

  void operator()(const Text& text) const {
    if (!text.text.empty()) page.text(text);
  }
  void operator()(const Picture& picture) const { page.image(picture.rect, *picture.image); }
  void operator()(const Strands& strands) const {
    if (is_too_many_shapes(strands, clip)) return draw_as_image(strands, clip);
    draw_vector_strands(strands, clip, scene.scale, page, progress);
  }

  void operator()(const Dots& dots) const {
    if (dots.paints.size() > most_shapes) return draw_as_image(dots, clip);
    for (const Paint& paint : dots.paints.chosen_paints()) {
      const Rect dot = Rect::around(dots.at(paint.item), glm::vec2(dots.radius_px));
      if (dot.overlaps(clip)) page.rectangle(dot, dots.radius_px, paint.color.faded(dots.opacity), 0);
    }
  }

  void operator()(const Density& density) const { draw_as_image(density, density.area); }

  template <typename Kind>
  void draw_as_image(const Kind& mark, const Rect& area_px) const {
    constexpr float longest_side = 4096;
    Scene alone{.size_px = scene.size_px};
    alone.scale = std::min(2 * scene.scale, longest_side / std::max(area_px.width(), area_px.height()));
    alone.clip_to(clip);
    alone.add(mark);
    const Rect area = area_px.scaled(alone.scale);
    const PixelRect tile{area.corner(), glm::ivec2(area.size()) + 2};
    Canvas canvas(renderer());
    canvas.show(alone, tile);
    canvas.refine();
    Image image = canvas.read();
    // Some viewers mix the colours of clear pixels into their neighbours', so those must not be black.
    const Color nearly_clear{scene.background.red, scene.background.green, scene.background.blue, 1};
    const bool is_page_opaque = scene.background.alpha == 255;
    for (Color& pixel : image.pixels) pixel = pixel.alpha == 0 && is_page_opaque ? nearly_clear : pixel.straight();
    page.image(Target{.tile = tile, .scale = alone.scale}.visible_px(), image);
  }
};

}  // namespace

void draw_vector_mark(const Mark& mark, const Scene& scene, const Rect& clip, VectorPage& page,
                      const RendererSource& renderer, Progress& progress) {
  std::visit(VectorPainter{scene, clip, page, renderer, progress}, mark);
}

void draw_vector_page(const Scene& scene, VectorPage& page, const RendererSource& renderer, Progress& progress) {
  page.rectangle(Rect::of_size(scene.size_px), 0, scene.background, 0);
  for (const Layer& layer : scene.layers) {
    if (layer.marks.empty()) continue;
    page.clip(layer.clip);
    for (const Mark& mark : layer.marks) draw_vector_mark(mark, scene, layer.clip, page, renderer, progress);
  }
  page.finish();
}

}  // namespace rankscope

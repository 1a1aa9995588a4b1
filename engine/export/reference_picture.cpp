#include "engine/export/reference_picture.h"

#include <cairo.h>
#include <glm/common.hpp>

#include "engine/export/cairo_page.h"
#include "engine/render/cached_mark.h"
#include "engine/render/shape_quads.h"
#include "engine/render/software/crowd_raster.h"
#include "engine/render/software/density_picture.h"
#include "engine/render/software/dot_raster.h"

namespace rankscope {
namespace {

// Cairo draws images, and strands that cover one another. The rest is drawn pixel by pixel, as the shaders draw it.
class ReferencePage final : public CairoPage {
 public:
  ReferencePage(const Scene& scene, Typesetter& typesetter)
      : CairoPage(cairo_image_surface_create(CAIRO_FORMAT_RGB24, scene.device_size().x, scene.device_size().y),
                  scene.scale, typesetter),
        whole_{.tile = {.size = scene.device_size()}, .scale = scene.scale} {
    if (words() == nullptr) throw std::bad_alloc();
  }

  void clip(const Rect& rect) override {
    clip_ = whole_.pixels_in(rect);
    CairoPage::clip(grid_in(rect).area_px());
  }

  // Each of these two returns false for a mark of another kind.

  template <typename Kind>
  bool draw_quads(const Kind& mark) {
    if constexpr (requires { cut_into_quads(mark, whole_, TakeQuad()); }) {
      cairo_surface_flush(surface());
      cut_into_quads(mark, whole_, [this](const ShapeQuad& quad) { draw_quad(quad); });
      cairo_surface_mark_dirty(surface());
      return true;
    } else {
      return false;
    }
  }

  bool draw_crowd(const Mark& mark, const Rect& clip_px) {
    const auto* const density = std::get_if<Density>(&mark);
    const PixelGrid grid = grid_in(density != nullptr ? clip_px.clipped(density->area) : clip_px);
    Image bottom_up;
    if (density != nullptr) {
      bottom_up = paint_density(*density, grid);
    } else if (const auto* const dots = std::get_if<Dots>(&mark)) {
      bottom_up = Image::blank(grid.area.size.x, grid.area.size.y);
      paint_dots(*dots, 0, dots->paints.list()->size(), grid, bottom_up);
    } else if (const auto* const strands = std::get_if<Strands>(&mark);
               strands != nullptr &&
               (strands->blend != Blend::stacked || std::holds_alternative<Cells>(strands->shape))) {
      CrowdRaster crowd(*strands, grid, 1);
      while (!crowd.is_gathered()) crowd.gather(workload(mark));
      bottom_up = crowd.paint();
    } else {
      return false;
    }
    lay(bottom_up, grid.area.corner + glm::ivec2(0, bottom_up.height), -1);
    return true;
  }

  void text(const Text& text) override {
    Font font = text.font;
    font.size_px *= whole_.scale;
    const glm::ivec2 origin = type().device_origin(text, whole_.scale);
    const auto draw = [&](float halo_px, Color color) {
      const TextBitmap bitmap = type().rasterise(text.text, font, halo_px);
      Image image{bitmap.size.x, bitmap.size.y};
      for (const std::uint8_t coverage : bitmap.coverage)
        image.pixels.push_back(color.faded(static_cast<float>(coverage) / 255).premultiplied());
      lay(image, origin + bitmap.offset, 1);
    };
    if (text.halo.alpha > 0) draw(text.halo_px() * whole_.scale, text.halo);
    draw(0, text.color);
  }

  Image read() {
    cairo_surface_flush(surface());
    finish();
    Image image = Image::blank(whole_.tile.size.x, whole_.tile.size.y);
    std::transform(words(), words() + image.pixels.size(), image.pixels.begin(), rgb);
    return image;
  }

 private:
  PixelGrid grid_in(const Rect& clip_px) const { return {whole_.pixels_in(clip_px), whole_.scale}; }

  std::uint32_t* words() const { return reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(surface())); }

  void draw_quad(const ShapeQuad& quad) {
    const glm::vec2 along = glm::abs(quad.direction);
    const glm::vec2 reach = along * quad.half_size.x + glm::vec2(along.y, along.x) * quad.half_size.y + 1.0F;
    const auto within_clip = [&](glm::vec2 point) {
      return glm::ivec2(glm::clamp(point, glm::vec2(clip_.corner), glm::vec2(clip_.corner + clip_.size)));
    };
    const glm::ivec2 from = within_clip(quad.centre - reach);
    const glm::ivec2 to = within_clip(quad.centre + reach + 1.0F);
    for (int y = from.y; y < to.y; ++y) {
      for (int x = from.x; x < to.x; ++x) {
        std::uint32_t& word = words()[static_cast<std::size_t>(y) * whole_.tile.size.x + x];
        const Color color =
            mix(rgb(word), quad.color, coverage_of(quad, glm::vec2(x, y) + 0.5F) * quad.color.alpha / 255);
        word = color.red << 16 | color.green << 8 | color.blue;
      }
    }
  }

  // `row_step` is 1 if the rows run down from `start`, and −1 if they run up.
  void lay(const Image& premultiplied, glm::ivec2 start, int row_step) {
    const CairoSurface copy = cairo_copy_of(premultiplied);
    cairo_save(cairo());
    cairo_identity_matrix(cairo());
    cairo_translate(cairo(), start.x, start.y);
    cairo_scale(cairo(), 1, row_step);
    cairo_set_source_surface(cairo(), copy.get(), 0, 0);
    cairo_paint(cairo());
    cairo_restore(cairo());
  }

  Target whole_;
  PixelRect clip_;
};

}  // namespace

Image draw_reference(const Scene& scene, Typesetter& type, Progress& progress) {
  ReferencePage page(scene, type);
  page.rectangle(Rect::of_size(scene.size_px), 0, scene.background, 0);
  for (const Layer& layer : scene.layers) {
    page.clip(layer.clip);
    for (const Mark& mark : layer.marks) {
      const bool is_drawn = std::visit([&](const auto& kind) { return page.draw_quads(kind); }, mark) ||
                            page.draw_crowd(mark, layer.clip);
      if (!is_drawn) draw_vector_mark(mark, scene, layer.clip, page, nullptr, progress);
    }
  }
  return page.read();
}

}  // namespace rankscope

#include "engine/text/line_raster.h"

#include <algorithm>
#include <functional>

#include <pango/pangocairo.h>

namespace rankscope {
namespace {

constexpr int widest_bitmap = 32'000;  // Cairo's surfaces end at 32,767

struct GlyphRun {
  PangoGlyphItem* glyphs;
  double left_px;
};

std::vector<GlyphRun> runs_of(const PangoLayoutLine* line, bool colored) {
  std::vector<GlyphRun> runs;
  int left = 0;
  for (const GSList* link = line->runs; link != nullptr; link = link->next) {
    auto* const run = static_cast<PangoGlyphItem*>(link->data);
    const bool has_colors = std::ranges::any_of(std::span(run->glyphs->glyphs, run->glyphs->num_glyphs),
                                                [](const PangoGlyphInfo& glyph) { return glyph.attr.is_color != 0; });
    if (has_colors == colored) runs.push_back({run, pango_units_to_double(left)});
    left += pango_glyph_string_get_width(run->glyphs);
  }
  return runs;
}

// The rows that `draw` leaves, without Cairo's padding. It finds the start of the baseline at the origin.
template <typename Pixel>
std::vector<Pixel> draw_pixels(cairo_format_t format, const TextBitmap& bitmap,
                               const std::function<void(cairo_t*)>& draw) {
  const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
      cairo_image_surface_create(format, bitmap.size.x, bitmap.size.y), cairo_surface_destroy);
  const std::unique_ptr<cairo_t, void (*)(cairo_t*)> cairo(cairo_create(surface.get()), cairo_destroy);
  cairo_translate(cairo.get(), -bitmap.offset.x, -bitmap.offset.y);
  draw(cairo.get());
  cairo_surface_flush(surface.get());
  if (cairo_status(cairo.get()) == CAIRO_STATUS_NO_MEMORY) throw std::bad_alloc();

  std::vector<Pixel> pixels(static_cast<std::size_t>(bitmap.size.x) * bitmap.size.y);
  const unsigned char* const rows = cairo_image_surface_get_data(surface.get());
  for (std::ptrdiff_t row = 0; rows != nullptr && row < bitmap.size.y; ++row) {
    std::copy_n(reinterpret_cast<const Pixel*>(rows + row * cairo_image_surface_get_stride(surface.get())),
                bitmap.size.x, pixels.begin() + row * bitmap.size.x);
  }
  return pixels;
}

std::shared_ptr<const Image> draw_colored(const std::vector<GlyphRun>& runs, const TextBitmap& bitmap) {
  const auto draw = [&](cairo_t* cairo) {
    for (const auto& [run, left_px] : runs) {
      cairo_move_to(cairo, left_px, 0);
      pango_cairo_show_glyph_string(cairo, run->item->analysis.font, run->glyphs);
    }
  };
  Image image{bitmap.size.x, bitmap.size.y};
  for (const std::uint32_t word : draw_pixels<std::uint32_t>(CAIRO_FORMAT_ARGB32, bitmap, draw)) {
    Color pixel = rgb(word);
    pixel.alpha = word >> 24;
    image.pixels.push_back(pixel.straight());
  }
  return std::make_shared<const Image>(std::move(image));
}

// Cairo 1.16 snaps glyph images to whole pixels, which spoils the spacing of small text. Outlines are exact.
void trace_outlines(cairo_t* cairo, const PangoLayoutLine* line, glm::dvec2 origin) {
  for (const auto& [run, left_px] : runs_of(line, false)) {
    cairo_move_to(cairo, origin.x + left_px, origin.y);
    pango_cairo_glyph_string_path(cairo, run->item->analysis.font, run->glyphs);
  }
}

}  // namespace

void stroke_halo(cairo_t* cairo, PangoLayoutLine* line, float halo_px) {
  glm::dvec2 origin;
  cairo_get_current_point(cairo, &origin.x, &origin.y);
  trace_outlines(cairo, line, origin);
  cairo_set_line_width(cairo, 2 * halo_px);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke(cairo);
}

TextBitmap rasterise_line(PangoLayoutLine* line, float halo_px) {
  PangoRectangle ink;
  pango_layout_line_get_pixel_extents(line, &ink, nullptr);
  const int margin = static_cast<int>(halo_px) + 2;
  TextBitmap bitmap{{std::min(ink.width + 2 * margin, widest_bitmap), ink.height + 2 * margin},
                    {ink.x - margin, ink.y - margin}};
  bitmap.coverage = draw_pixels<std::uint8_t>(CAIRO_FORMAT_A8, bitmap, [&](cairo_t* cairo) {
    if (halo_px > 0) return stroke_halo(cairo, line, halo_px);
    trace_outlines(cairo, line, {0, 0});
    cairo_fill(cairo);
  });
  if (const std::vector<GlyphRun> runs = runs_of(line, true); !runs.empty() && halo_px == 0)
    bitmap.colored = draw_colored(runs, bitmap);
  return bitmap;
}

}  // namespace rankscope

#include "engine/export/cairo_page.h"

#include <array>
#include <numbers>

#include <cairo.h>

#include "engine/core/error.h"
#include "engine/core/ranges.h"

namespace rankscope {

CairoSurface cairo_copy_of(const Image& image) {
  CairoSurface copy(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, image.width, image.height), cairo_surface_destroy);
  if (cairo_surface_status(copy.get()) != CAIRO_STATUS_SUCCESS) throw std::bad_alloc();
  auto* const words = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(copy.get()));
  std::ranges::transform(image.pixels, words, [](Color pixel) {
    return std::uint32_t{pixel.alpha} << 24 | pixel.red << 16 | pixel.green << 8 | pixel.blue;
  });
  cairo_surface_mark_dirty(copy.get());
  return copy;
}

CairoPage::CairoPage(cairo_surface_t* surface, double scale, Typesetter& type)
    : type_(type), surface_(surface, cairo_surface_destroy), owner_(cairo_create(surface), cairo_destroy) {
  cairo_scale(cairo_, scale, scale);
  cairo_set_line_join(cairo_, CAIRO_LINE_JOIN_ROUND);
}

void CairoPage::clip(const Rect& rect) {
  cairo_reset_clip(cairo_);
  cairo_rectangle(cairo_, rect.left, rect.top, rect.width(), rect.height());
  cairo_clip(cairo_);
}

void CairoPage::rectangle(const Rect& rect, float radius, Color color, float stroke_width) {
  if (radius > 0) {
    const Rect inner = rect.grown(-radius, -radius);
    const std::array<glm::vec2, 4> corners = {
        {{inner.right, inner.bottom}, {inner.left, inner.bottom}, inner.corner(), {inner.right, inner.top}}};
    cairo_new_sub_path(cairo_);
    for (int turn = 0; turn < 4; ++turn) {
      cairo_arc(cairo_, corners[turn].x, corners[turn].y, radius, turn * std::numbers::pi / 2,
                (turn + 1) * std::numbers::pi / 2);
    }
    cairo_close_path(cairo_);
  } else {
    cairo_rectangle(cairo_, rect.left, rect.top, rect.width(), rect.height());
  }
  set_color(color);
  cairo_set_line_width(cairo_, stroke_width);
  (stroke_width > 0 ? cairo_stroke : cairo_fill)(cairo_);
}

void CairoPage::fill(const Path& path, Color color) {
  trace(path);
  set_color(color);
  cairo_fill(cairo_);
}

void CairoPage::fill(const Path& path, const Gradient& gradient) {
  cairo_pattern_t* const pattern =
      cairo_pattern_create_linear(gradient.from.x, gradient.from.y, gradient.to.x, gradient.to.y);
  for (const auto& [share, color] : gradient.stops) {
    cairo_pattern_add_color_stop_rgba(pattern, share, color.red / 255.0, color.green / 255.0, color.blue / 255.0,
                                      color.alpha / 255.0);
  }
  cairo_set_source(cairo_, pattern);
  cairo_pattern_destroy(pattern);
  trace(path);
  cairo_fill(cairo_);
}

void CairoPage::stroke(const Path& path, Color color, float width, float dash_period) {
  const std::array<double, 2> dashes = {0.6 * dash_period, 0.4 * dash_period};
  trace(path);
  set_color(color);
  cairo_set_line_width(cairo_, width);
  cairo_set_line_cap(cairo_, dash_period > 0 ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
  cairo_set_dash(cairo_, dashes.data(), dash_period > 0 ? 2 : 0, 0);
  cairo_stroke(cairo_);
  cairo_set_dash(cairo_, nullptr, 0, 0);
}

void CairoPage::text(const Text& text) {
  const auto draw = [&](Color color, float halo_px) {
    cairo_move_to(cairo_, type_.bounds(text).left, text.baseline_px());
    set_color(color);
    type_.draw(cairo_, text.text, text.font, halo_px);
  };
  if (text.halo.alpha > 0) draw(text.halo, text.halo_px());
  draw(text.color, 0);
}

void CairoPage::image(const Rect& rect, const Image& image) {
  const CairoSurface copy = cairo_copy_of({image.width, image.height, mapped(image.pixels, &Color::premultiplied)});
  cairo_save(cairo_);
  cairo_translate(cairo_, rect.left, rect.top);
  cairo_scale(cairo_, rect.width() / image.width, rect.height() / image.height);
  cairo_set_source_surface(cairo_, copy.get(), 0, 0);
  cairo_paint(cairo_);
  cairo_restore(cairo_);
}

void CairoPage::set_color(Color color) {
  cairo_set_source_rgba(cairo_, color.red / 255.0, color.green / 255.0, color.blue / 255.0, color.alpha / 255.0);
}

void CairoPage::trace(const Path& path) {
  cairo_move_to(cairo_, path.start.x, path.start.y);
  for (const auto& [end, controls] : path.pieces) {
    if (controls) {
      cairo_curve_to(cairo_, controls->first.x, controls->first.y, controls->second.x, controls->second.y, end.x,
                     end.y);
    } else {
      cairo_line_to(cairo_, end.x, end.y);
    }
  }
}

void CairoPage::finish() {
  for (const cairo_status_t status : {cairo_status(cairo_), cairo_surface_status(surface())}) {
    if (status != CAIRO_STATUS_SUCCESS)
      throw Error(std::string("cannot draw the page: ") + cairo_status_to_string(status));
  }
}

}  // namespace rankscope

#pragma once

#include "engine/export/vector_page.h"

using cairo_surface_t = struct _cairo_surface;  // NOLINT(bugprone-reserved-identifier): Cairo's own name

namespace rankscope {

using CairoSurface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

// Of premultiplied pixels. Throws std::bad_alloc.
CairoSurface cairo_copy_of(const Image& image);

// A page that Cairo draws, on a surface of any kind.
class CairoPage : public VectorPage {
 public:
  // It takes the surface over. `scale` is the surface's units for each layout pixel.
  CairoPage(cairo_surface_t* surface, double scale, Typesetter& type);

  void clip(const Rect& rect) override;
  void rectangle(const Rect& rect, float radius, Color color, float stroke_width) override;
  void fill(const Path& path, Color color) override;
  void fill(const Path& path, const Gradient& gradient) override;
  void stroke(const Path& path, Color color, float width, float dash_period) override;
  void text(const Text& text) override;
  void image(const Rect& rect, const Image& image) override;
  // Throws Error if any drawing has failed.
  void finish() override;

 protected:
  cairo_surface_t* surface() const { return surface_.get(); }
  cairo_t* cairo() const { return cairo_; }
  Typesetter& type() const { return type_; }
  void set_color(Color color);

 private:
  void trace(const Path& path);

  Typesetter& type_;
  CairoSurface surface_;
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> owner_;
  cairo_t* cairo_ = owner_.get();
};

}  // namespace rankscope

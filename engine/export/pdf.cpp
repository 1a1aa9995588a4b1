#include <array>
#include <numbers>

#include <cairo-pdf.h>

#include "engine/core/error.h"
#include "engine/export/vector_page.h"

namespace rankscope {
namespace {

constexpr double points_per_pixel = 0.75;
constexpr double longest_page_side = 14'400;  // points: the limit of PDF readers

using CairoSurface = std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)>;

class PdfPage final : public VectorPage {
 public:
  PdfPage(const Scene& scene, Typesetter& type, OutputFile& file) : type_(type), file_(file) {
    const double scale =
        std::min(points_per_pixel * scene.scale, longest_page_side / std::max(scene.size_px.x, scene.size_px.y));
    surface_.reset(cairo_pdf_surface_create_for_stream(write, this, scene.size_px.x * scale, scene.size_px.y * scale));
    cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATOR, "Rankscope");
    owner_.reset(cairo_ = cairo_create(surface_.get()));
    cairo_scale(cairo_, scale, scale);
    cairo_set_line_join(cairo_, CAIRO_LINE_JOIN_ROUND);
  }

  void clip(const Rect& rect) override {
    cairo_reset_clip(cairo_);
    cairo_rectangle(cairo_, rect.left, rect.top, rect.width(), rect.height());
    cairo_clip(cairo_);
  }

  void rectangle(const Rect& rect, float radius, Color color, float stroke_width) override {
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

  void fill(const Path& path, Color color) override {
    trace(path);
    set_color(color);
    cairo_fill(cairo_);
  }

  void fill(const Path& path, const Gradient& gradient) override {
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

  void stroke(const Path& path, Color color, float width, float dash_period) override {
    const std::array<double, 2> dashes = {0.6 * dash_period, 0.4 * dash_period};
    trace(path);
    set_color(color);
    cairo_set_line_width(cairo_, width);
    cairo_set_line_cap(cairo_, dash_period > 0 ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    cairo_set_dash(cairo_, dashes.data(), dash_period > 0 ? 2 : 0, 0);
    cairo_stroke(cairo_);
    cairo_set_dash(cairo_, nullptr, 0, 0);
  }

  void text(const Text& text) override {
    const auto draw = [&](Color color, float halo_px) {
      cairo_move_to(cairo_, type_.bounds(text).left, text.baseline_px());
      set_color(color);
      type_.draw(cairo_, text.text, text.font, halo_px);
    };
    if (text.halo.alpha > 0) draw(text.halo, text.halo_px());
    draw(text.color, 0);
  }

  void image(const Rect& rect, const Image& image) override {
    const CairoSurface copy(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, image.width, image.height),
                            cairo_surface_destroy);
    auto* const words = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(copy.get()));
    if (words == nullptr) throw std::bad_alloc();
    std::transform(image.pixels.begin(), image.pixels.end(), words, [](Color straight) {
      const Color pixel = straight.premultiplied();
      return std::uint32_t{pixel.alpha} << 24 | pixel.red << 16 | pixel.green << 8 | pixel.blue;
    });
    cairo_surface_mark_dirty(copy.get());
    cairo_save(cairo_);
    cairo_translate(cairo_, rect.left, rect.top);
    cairo_scale(cairo_, rect.width() / image.width, rect.height() / image.height);
    cairo_set_source_surface(cairo_, copy.get(), 0, 0);
    cairo_paint(cairo_);
    cairo_restore(cairo_);
  }

  void finish() override {
    cairo_surface_finish(surface_.get());
    if (write_failure_) std::rethrow_exception(write_failure_);
    for (const cairo_status_t status : {cairo_status(cairo_), cairo_surface_status(surface_.get())}) {
      if (status != CAIRO_STATUS_SUCCESS)
        throw Error(std::string("cannot make the PDF: ") + cairo_status_to_string(status));
    }
  }

 private:
  static cairo_status_t write(void* closure, const unsigned char* bytes, unsigned count) {
    auto* const page = static_cast<PdfPage*>(closure);
    try {
      page->file_.write({reinterpret_cast<const char*>(bytes), count});
      return CAIRO_STATUS_SUCCESS;
    } catch (const Error&) {
      page->write_failure_ = std::current_exception();
      return CAIRO_STATUS_WRITE_ERROR;
    }
  }

  void set_color(Color color) {
    cairo_set_source_rgba(cairo_, color.red / 255.0, color.green / 255.0, color.blue / 255.0, color.alpha / 255.0);
  }

  void trace(const Path& path) {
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

  Typesetter& type_;
  OutputFile& file_;
  std::exception_ptr write_failure_;
  CairoSurface surface_{nullptr, cairo_surface_destroy};
  std::unique_ptr<cairo_t, void (*)(cairo_t*)> owner_{nullptr, cairo_destroy};
  cairo_t* cairo_ = nullptr;
};

}  // namespace

std::unique_ptr<VectorPage> make_pdf_page(const Scene& scene, Typesetter& type, OutputFile& file) {
  return std::make_unique<PdfPage>(scene, type, file);
}

}  // namespace rankscope

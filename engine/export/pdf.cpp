#include <cairo-pdf.h>

#include "engine/core/error.h"
#include "engine/export/cairo_page.h"

namespace rankscope {
namespace {

double points_per_pixel_of(const Scene& scene) {
  constexpr double points_per_pixel = 0.75;
  constexpr double longest_page_side = 14'400;  // points: the limit of PDF readers
  return std::min(points_per_pixel * scene.scale, longest_page_side / std::max(scene.size_px.x, scene.size_px.y));
}

// A base of the page, since Cairo writes to it until the surface is destroyed.
struct PdfStream {
  OutputFile& file;
  std::exception_ptr failure;

  static cairo_status_t write(void* closure, const unsigned char* bytes, unsigned count) {
    auto* const stream = static_cast<PdfStream*>(closure);
    try {
      stream->file.write({reinterpret_cast<const char*>(bytes), count});
      return CAIRO_STATUS_SUCCESS;
    } catch (const Error&) {
      stream->failure = std::current_exception();
      return CAIRO_STATUS_WRITE_ERROR;
    }
  }
};

class PdfPage final : private PdfStream, public CairoPage {
 public:
  PdfPage(glm::dvec2 size_px, double scale, Typesetter& typesetter, OutputFile& output)
      : PdfStream{output},
        CairoPage(cairo_pdf_surface_create_for_stream(write, static_cast<PdfStream*>(this), size_px.x * scale,
                                                      size_px.y * scale),
                  scale, typesetter) {
    cairo_pdf_surface_set_metadata(surface(), CAIRO_PDF_METADATA_CREATOR, "Rankscope");
  }

  void finish() override {
    cairo_surface_finish(surface());
    if (failure) std::rethrow_exception(failure);
    CairoPage::finish();
  }
};

}  // namespace

std::unique_ptr<VectorPage> make_pdf_page(const Scene& scene, Typesetter& type, OutputFile& file) {
  return std::make_unique<PdfPage>(scene.size_px, points_per_pixel_of(scene), type, file);
}

}  // namespace rankscope

#include "engine/export/picture.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/stream_names.h"
#include "engine/export/png.h"
#include "engine/export/vector_page.h"

namespace rankscope {

std::optional<PictureFormat> picture_format(const std::string& path) {
  const std::string extension = ascii_lower(std::filesystem::path(path).extension().string());
  if (extension == ".png" || (extension.empty() && (path.starts_with("/dev/") || is_stream(path))))
    return PictureFormat::png;
  if (extension == ".svg") return PictureFormat::svg;
  if (extension == ".pdf") return PictureFormat::pdf;
  return std::nullopt;
}

void export_picture(const Scene& scene, const std::string& path, Typesetter& type, const RendererSource& renderer,
                    Progress& progress) {
  const std::optional<PictureFormat> format = picture_format(path);
  if (!format) throw Error(fmt::format("{}: a picture's name must end in .png, .svg or .pdf", path));
  OutputFile file(path);
  if (format == PictureFormat::png) {
    write_png(scene, renderer(), file, progress);
  } else {
    const auto page =
        format == PictureFormat::svg ? make_svg_page(scene, type, file) : make_pdf_page(scene, type, file);
    draw_vector_page(scene, *page, renderer, progress);
  }
  file.commit();
}

}  // namespace rankscope

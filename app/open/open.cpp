#include "app/open/open.h"

#include <filesystem>

#include <fmt/format.h>

#include "app/open/catalog.h"
#include "engine/core/error.h"

namespace rankscope {

Opened open_files(OpenRequest request, ImportReport& report, Progress& progress) {
  if (request.files.empty()) {
    const std::vector<BundledDataset> bundled = bundled_datasets();
    if (bundled.empty())
      throw Error("the bundled datasets are missing from " RANKSCOPE_DATASETS_DIR "; name a file to open");
    request.files = {bundled.front().path};
  }
  const std::optional<BundledDataset> bundled =
      request.files.size() == 1 ? find_bundled(request.files[0]) : std::nullopt;
  const bool uses_catalog_metrics = bundled && request.reading.metrics.empty() && !bundled->metrics.empty();
  if (uses_catalog_metrics) request.reading.metrics = bundled->metrics;
  if (bundled && request.reading.lower_is_better.empty()) request.reading.lower_is_better = bundled->lower_is_better;

  auto dataset = std::make_shared<Dataset>(import_files(request.files, request.reading, report, progress));
  ViewState& plain = request.view.plain;
  if (bundled) {
    dataset->name = bundled->title;
    if (plain.caption.empty()) plain.caption = bundled->credit;
  }
  if (uses_catalog_metrics) {
    report.decisions.emplace_back("catalogue",
                                  fmt::format("ranks this bundled file by {}", fmt::join(bundled->metrics, ", ")));
  }
  plain.pictures.base_folder = std::filesystem::path(request.files.front()).parent_path();
  ViewState view = resolve_view(request.view, *dataset);
  return {std::move(dataset), std::move(view)};
}

}  // namespace rankscope

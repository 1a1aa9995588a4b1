#pragma once

#include <memory>

#include "app/open/view_request.h"
#include "engine/import/import.h"
#include "engine/workspace/workspace.h"

namespace rankscope {

struct OpenRequest {
  std::vector<std::string> files;  // none for the default dataset
  ImportOptions reading;
  ViewRequest view;
  // Each overrules the default, or what a workspace was saved with.
  std::optional<double> perplexity;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint32_t> window;
};

struct Opened {
  std::shared_ptr<const Dataset> dataset;
  ViewState view;
  std::vector<Snapshot> snapshots;
  Projections projections;
  bool is_workspace = false;
  ViewState unchanged_view;  // as it would be without the request's view options
};

// Imports the files or loads a workspace, applies the catalogue to a bundled file, and resolves the view. Throws as
// import_files does.
Opened open_files(OpenRequest request, ImportReport& report, Progress& progress);

}  // namespace rankscope

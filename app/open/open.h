#pragma once

#include <memory>

#include "app/open/view_request.h"
#include "engine/import/import.h"

namespace rankscope {

struct OpenRequest {
  std::vector<std::string> files;  // none for the default dataset
  ImportOptions reading;
  ViewRequest view;
};

struct Opened {
  std::shared_ptr<const Dataset> dataset;
  ViewState view;
};

// Imports the files, applies the catalogue to a bundled one, and resolves the view. Throws as import_files does.
Opened open_files(OpenRequest request, ImportReport& report, Progress& progress);

}  // namespace rankscope

#pragma once

#include "engine/core/csv_writer.h"
#include "engine/data/synthetic.h"
#include "engine/options/flag.h"
#include "engine/session/drawing.h"
#include "engine/session/saving.h"

namespace rankscope {

// The descriptors of what is asked of a session, apart from its view and its projection.

const Descriptors<ImportOptions>& reading_options();
const Descriptors<RenderRequest>& size_options();
const Descriptors<RenderRequest>& device_options();
const Descriptors<RenderRequest>& video_options();
inline Descriptors<RenderRequest> render_options() {
  return joined({size_options(), device_options(), video_options()});
}
const Descriptors<SyntheticOptions>& synthetic_options();

// What applies to any work.
struct RunOptions {
  std::optional<int> threads;
};

const Descriptors<RunOptions>& run_options();

struct CsvOptions {
  bool spreadsheet = false;

  FormulaGuard guard_for(const std::string& path) const {
    return spreadsheet ? FormulaGuard::on : usual_guard_for(path);
  }
};

const Descriptors<CsvOptions>& csv_options();
const Descriptors<SaveOptions>& save_options();

// The flags of the view and the projection that choose the items, and those that are named.
Flags filter_flags(const std::vector<std::string>& also = {});
// All of them, and the picture's size.
Flags picture_flags();

}  // namespace rankscope

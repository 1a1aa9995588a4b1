#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/core/progress.h"
#include "engine/data/dataset.h"
#include "engine/import/import_limits.h"
#include "engine/import/import_options.h"
#include "engine/import/import_report.h"
#include "engine/import/memory_table.h"
#include "engine/import/weights.h"

namespace rankscope {

std::string_view role_name(ColumnRole role);
// As on the command line.
std::string_view layout_name(Layout layout);

// Reads files ("-" is standard input) into one dataset. Throws Error or Cancelled. `report` is filled as far as the
// import got even then, so that a caller can show the cells and let the user correct the options. Where
// the evidence leaves the reading open, the report has a question, and the Error lists its choices.
Dataset import_files(const std::vector<std::string>& paths, const ImportOptions& options, ImportReport& report,
                     Progress& progress, const ImportLimits& limits = {}, const Weights& weights = {});

// Files grouped by their source, which is what is left of a name without its step.
std::vector<std::vector<std::string>> files_by_source(const std::vector<std::string>& paths);

// As import_files, for one file that is in memory already.
Dataset import_bytes(const std::string& name, const std::string& bytes, const ImportOptions& options,
                     ImportReport& report, Progress& progress, const ImportLimits& limits = {});

// As import_files, for columns. Their layout and roles are detected as a file's are.
Dataset import_table(const MemoryTable& table, const ImportOptions& options, ImportReport& report, Progress& progress,
                     const ImportLimits& limits = {});

}  // namespace rankscope

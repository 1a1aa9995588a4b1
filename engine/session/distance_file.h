#pragma once

#include "engine/core/csv_writer.h"
#include "engine/session/session.h"

namespace rankscope {

// Throws UsageError unless it ends in .npy or .csv, or is a stream, which gets CSV.
void require_distance_file_name(const std::string& path);

// The matrix between the shown items, a few rows at a time, so that it need not fit in memory.
void write_distances(Session& session, const std::string& path, FormulaGuard guard, Progress& progress);

}  // namespace rankscope

#pragma once

#include <string>
#include <vector>

#include "engine/import/records/records.h"

namespace rankscope::importing {

// "scores" for data/scores.csv.gz.
std::string file_stem(const std::string& path);
std::vector<FileLabel> label_files(const std::vector<std::string>& paths);
// Of a sheet that is one of several in a file.
FileLabel label_within(const FileLabel& file, FileLabel sheet);

// Joins files that are parts of one table, and makes a series of each source where files cover the same ground.
Records join_records(std::vector<Records> files, const std::vector<FileLabel>& labels, const Context& context);

}  // namespace rankscope::importing

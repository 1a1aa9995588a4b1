#pragma once

#include <string>
#include <vector>

#include "engine/import/records/records.h"

namespace rankscope::importing {

// What a file's name says about its place among the files.
struct FileLabel {
  std::string step;    // for a file that holds none: "2020" of the_2020.csv
  std::string source;  // "the"
  bool names_step = false;
};

// "scores" for data/scores.csv.gz.
std::string file_stem(const std::string& path);
std::vector<FileLabel> label_files(const std::vector<std::string>& paths);

// Joins files that are parts of one table, and makes a series of each source where files cover the same ground.
Records join_records(std::vector<Records> files, const std::vector<FileLabel>& labels, const Context& context);

}  // namespace rankscope::importing

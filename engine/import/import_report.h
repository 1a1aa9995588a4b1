#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/import/declaration.h"
#include "engine/import/import_options.h"

namespace rankscope {

struct LeftOutCells {
  std::string reason;  // a plural noun, such as "titles and notes"
  std::size_t count = 0;
  std::vector<std::string> examples;  // the first few cells or columns
};

// What became of the cells that are not empty, in the files and sheets that were read.
struct CellTally {
  std::size_t total = 0;  // counted apart from the rest, which add up to it
  std::size_t values = 0;
  std::size_t holes = 0;  // marks such as NA
  std::size_t names = 0;
  std::size_t steps = 0;
  std::size_t attributes = 0;
  std::size_t headers = 0;
  std::vector<LeftOutCells> left_out;

  void leave_out(std::string_view reason, std::size_t count, std::string_view example = "");
  // For cells that were counted as values already.
  void leave_out_values(std::string_view reason, std::size_t count, std::string_view example = "");
  std::size_t accounted_for() const;
  CellTally& operator+=(const CellTally& other);
};

// A reading that the file allows too.
struct OtherReading {
  std::string meaning;         // such as "The rows are steps"
  std::string flags;           // what to add to the command line
  ImportOptions options;       // the same, together with the options that were given
  bool is_close_call = false;  // it is another table altogether, and about as likely as the one that was read
};

struct ColumnReport {
  std::string name;
  ColumnRole role = ColumnRole::ignored;
};

// How the input was read. With several files, the layout, columns, preview and sheets are those of the first.
struct ImportReport {
  Layout layout = Layout::long_rows;
  std::vector<ColumnReport> columns;
  std::vector<std::vector<std::string>> preview;  // the first data rows, aligned with `columns`
  std::vector<std::string> sheets;
  std::string item_noun;                   // "song", if the file says
  std::string step_noun;                   // "week"
  std::optional<Declaration> declaration;  // if the files are exports that have one
  CellTally cells;
  std::vector<std::pair<std::string, std::string>> decisions;  // such as ("encoding", "UTF-8")
  std::vector<std::string> warnings;                           // the reading may be wrong, or numbers were lost
  std::vector<std::string> notes;                              // what was left out, though the reading is not in doubt
  std::vector<OtherReading> other_readings;                    // each is named in a warning or a note too
};

}  // namespace rankscope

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
  std::string meaning;    // such as "The rows are steps"
  ImportOptions options;  // that ask for it, together with those that were given
  std::string flags;      // what to add to the command line
  std::string preview;    // in a question: the items that would lead, or the text as it would read
  bool is_list = false;   // another list of the same table
};

// What the evidence in a file leaves open.
struct ReadingQuestion {
  std::string text;
  std::vector<OtherReading> choices;
  std::string step;  // at which they differ, if it is not the last
};

// A column whose values name separate rankings.
struct ListChoice {
  std::string column;
  std::vector<std::string> values;
  std::string open;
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
  std::string list;                        // "tier 1", if only that part of the rows is ranked
  std::optional<Declaration> declaration;  // if the files are exports that have one
  CellTally cells;
  std::vector<std::pair<std::string, std::string>> decisions;  // such as ("encoding", "UTF-8")
  std::vector<std::string> warnings;                           // the reading may be wrong, or numbers were lost
  std::vector<std::string> notes;                              // what was left out, though the reading is not in doubt
  std::vector<OtherReading> other_readings;
  std::vector<ListChoice> lists;
  std::optional<ReadingQuestion> question;  // the import failed with it
  bool has_chosen_metric = false;           // among several, and without an option
  bool has_sources = false;                 // several rankings of the same items were joined
  bool has_unmatched_names = false;         // among those
};

}  // namespace rankscope

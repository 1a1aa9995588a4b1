#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// What the name of a file or sheet says about its place among the others.
struct FileLabel {
  std::string step;    // for a file that holds none: "2020" of the_2020.csv
  std::string source;  // "the"
  bool names_step = false;
  bool is_alone = false;
};

// From an item's name to its label, for those that have one: see Dataset::item_labels.
using ItemLabels = std::unordered_map<std::string, std::string>;

// Every layout as one shape: a record says what values an item had at a step. All columns are by record.
struct Records {
  std::string file;  // for messages
  TextColumn item;
  TextColumn step;
  std::vector<std::string> ordered_steps;  // their labels, if the column of steps has an order of its own
  // Records of different series fill different metrics: one series for each source, or for each name in a column of
  // metric names. Without codes, all records are of one series.
  TextColumn series;
  std::vector<Metric> metrics;
  std::vector<TextColumn> attributes;
  ItemLabels item_labels;
  std::string namesake_ids;  // the attribute that separates different items of one name, if there is one

  std::size_t size() const { return item.codes.size(); }
};

inline std::uint32_t series_of(const Records& records, std::size_t record) {
  return records.series.codes.empty() ? 0 : records.series.codes[record];
}

// `label` has the step of a long table without a time column. The table's cells are added to the report's tally.
Records read_records(Columns& columns, const Plan& plan, const FileLabel& label, const Context& context);

}  // namespace rankscope::importing

#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "engine/import/layout/plan.h"

namespace rankscope::importing {

// From an item's name to its label, for those that have one: see Dataset::item_labels.
using ItemLabels = std::unordered_map<std::string, std::string>;

// Every layout as one shape: a record says what values an item had at a step. All columns are by record.
struct Records {
  std::string file;  // for messages
  TextColumn item;
  TextColumn step;
  // Records of different series fill different metrics: one series for each source, or for each name in a column of
  // metric names. Without codes, all records are of one series.
  TextColumn series;
  std::vector<Metric> metrics;
  std::vector<TextColumn> attributes;
  ItemLabels item_labels;

  std::size_t size() const { return item.codes.size(); }
};

// `file_step` is the step of a long table that has no time column.
Records read_records(Columns& columns, const Plan& plan, const std::string& file_step, const Context& context);

}  // namespace rankscope::importing

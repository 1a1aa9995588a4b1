#pragma once

#include "engine/core/csv_writer.h"
#include "engine/model/patterns.h"
#include "engine/session/session.h"

namespace rankscope {

// Finds the patterns that drawing this view would ask for, where that can be watched. Throws Cancelled.
void prepare_patterns(Session& session, const ViewState& view, Progress& progress);

struct ShownPatterns {
  std::shared_ptr<const Patterns> patterns;
  std::vector<std::string> titles;     // by number, from pattern 0
  std::vector<std::uint32_t> numbers;  // of those that are shown
  std::vector<ItemIndex> items;        // their members and, without filters, the items that are never ranked
};

// The patterns among the shown items. If those are whole patterns, as after --pattern, they keep their numbers.
// Throws Error or Cancelled.
ShownPatterns patterns_of_shown(Session& session, Progress& progress);

std::vector<std::string> timeline_labels(const Dataset& dataset, const Patterns& patterns);
std::vector<std::string> incomplete_labels(const Dataset& dataset, const Patterns& patterns);

void write_pattern_rows(const Dataset& dataset, const ShownPatterns& shown, CsvWriter& csv);
std::string patterns_json(const Dataset& dataset, const ShownPatterns& shown);

}  // namespace rankscope

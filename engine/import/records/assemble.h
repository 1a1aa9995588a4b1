#pragma once

#include "engine/import/records/records.h"

namespace rankscope::importing {

struct MetricOrigin {
  std::string column;  // options may name it, to mean that column of every source
  std::string series;
  std::string source;
};

// Repeated rows that have a value each in one column, and are not the same row.
struct Clash {
  std::uint32_t place = 0;   // their first record, and after assembly their entry
  std::uint32_t column = 0;  // and then their metric
  bool values_differ = false;
};

// A dataset that does not know yet what it is ranked by.
struct Assembly {
  Dataset dataset;
  std::vector<MetricOrigin> origins;  // by metric
  std::vector<Clash> clashes;
  std::vector<CellDoubt> doubts;
  std::string file;  // for messages
};

// Drops the records that lack an item, a step or any value, and the rows that sum up the steps.
void drop_unusable_records(Records& records, const Context& context);

// The steps that records with an item use, in order. The records' step codes become indices into the result, and
// records whose label is no step lose their item.
std::vector<Step> order_steps(Records& records, const Context& context);

// Sorts the records, whose step codes are indices into `steps`, into a dataset's entries.
Assembly assemble_dataset(Records records, std::vector<Step> steps, const Context& context);

}  // namespace rankscope::importing

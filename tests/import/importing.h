#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gmock/gmock.h>

#include "engine/import/import.h"

namespace rankscope::testing {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Pair;

struct Imported {
  Dataset dataset;
  ImportReport report;

  // "A: 1 _ 3; B: 4 5 6": each item's values by step, with _ for a hole. The default is the first active metric.
  std::string values(std::string_view name = "") const;
  // "2020, 2021"
  std::string steps() const;
  std::vector<std::string> active() const;
  // The flags of each other reading that is offered.
  std::vector<std::string> offers() const;
  const Metric& metric(std::string_view name) const;
};

// These fail the test if the dataset breaks an invariant.
Imported import_text(const std::string& bytes, const ImportOptions& options = {});
// From (name, content) pairs.
Imported import_several(const std::vector<std::pair<std::string, std::string>>& files,
                        const ImportOptions& options = {});

// A workbook, from each sheet's name and its cells as CSV.
std::string book_of(std::vector<std::pair<std::string, std::string>> sheets);

// The flags of each choice of the question that the import ends with, and the values that it gives.
std::vector<std::pair<std::string, std::string>> answers_for(const std::string& bytes,
                                                             const ImportOptions& options = {});

// The message of the Error that the import throws, or "no error".
std::string import_error(const std::string& bytes, const ImportOptions& options = {}, const ImportLimits& limits = {});

}  // namespace rankscope::testing

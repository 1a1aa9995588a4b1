#pragma once

#include "engine/model/patterns/patterns.h"

namespace rankscope {

// How an attribute is spread within each pattern. An item counts once, with its usual value.
struct Breakdown {
  static constexpr std::size_t most_values = 9;  // more shares could not be told apart by colour

  std::uint32_t attribute = 0;
  std::vector<std::uint32_t> codes;  // the commonest values; empty if there is nothing to show
  // By pattern: a count for each of those, and then one for all the others.
  std::vector<std::vector<std::uint32_t>> counts;
};

// For PatternOptions::breakdown. Unless that names an attribute, it is the one that tells most about the patterns.
std::shared_ptr<const Breakdown> breakdown_of(Model& model, const std::shared_ptr<const Patterns>& patterns,
                                              const std::string& wanted);

}  // namespace rankscope

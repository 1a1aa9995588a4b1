#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/core/progress.h"

namespace rankscope {

struct Alias {
  std::string from;
  std::string to;
  double similarity = 1;
};

// Names in different sources that are probably one item, the most similar first. `sources` holds each source's names,
// best-ranked first. A suggestion renames a name of a later source to one of an earlier source that is not renamed
// itself, and never makes one item of two names in the same source.
std::vector<Alias> suggest_aliases(std::span<const std::vector<std::string>> sources, Progress& progress);

}  // namespace rankscope

#pragma once

#include <span>
#include <vector>

#include "engine/names/similar_names.h"
#include "engine/session/session.h"

namespace rankscope {

// Names in different sources that are probably one item. Files whose names differ only in a step are one source, unless
// all do. In a dataset that is alone, each active metric is a source. Throws as open_session() does.
std::vector<Alias> find_aliases(const OpenRequest& request, Progress& progress);
std::vector<Alias> find_aliases(std::span<const std::shared_ptr<const Session>> sessions, Progress& progress);

}  // namespace rankscope

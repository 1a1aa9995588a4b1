#pragma once

#include <functional>

#include "engine/import/sheets/containers.h"

namespace rankscope::importing {

using ReadFile = std::function<void(const std::string& path, const TakePart&, const Context&)>;

// Takes the files through every stage, once. A question is left in the report, and the best guess is returned.
Dataset read_all(const std::vector<std::string>& paths, const ReadFile& read, const Context& context);

}  // namespace rankscope::importing

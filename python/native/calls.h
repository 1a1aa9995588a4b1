#pragma once

#include "python/native/task.h"

namespace rankscope::python {

// Answers the question of this name, or does what another call of that name does. `subject` is a path to write, or
// the name of a snapshot.
Answer call(const Session& source, std::string_view name, const std::string& subject, Errand errand);

}  // namespace rankscope::python

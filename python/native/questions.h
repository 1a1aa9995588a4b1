#pragma once

#include "python/native/task.h"

namespace rankscope::python {

// Answers the question of this name. `subject` is a path to write, or the name of a snapshot.
Answer ask(const Session& source, std::string_view name, const std::string& subject, Errand errand);

}  // namespace rankscope::python

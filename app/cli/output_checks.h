#pragma once

#include "app/cli/arguments.h"

namespace rankscope {

// Throws if the command must not write where it was told to. It reads no data, so a refusal comes at once.
void check_output(Writes writes, const Arguments& arguments);

}  // namespace rankscope

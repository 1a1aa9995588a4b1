#pragma once

#include "engine/options/descriptor.h"

namespace rankscope {

// Switches that share one flag, which lists those that are on, or says "none". Each is known by the last part of its
// field. Returns the flag's descriptor and then theirs.
ViewOptions switch_list(const std::string& name, const std::string& help, const ViewOptions& switches);

}  // namespace rankscope

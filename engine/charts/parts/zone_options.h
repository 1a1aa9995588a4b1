#pragma once

#include "engine/options/descriptor.h"

namespace rankscope {

// The sizes of the top and bottom zones, which the table marks and any chart may be coloured by.
ViewOptions zone_options();

}  // namespace rankscope

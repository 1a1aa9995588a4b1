#pragma once

#include "engine/options/descriptor.h"

namespace rankscope {

// For the views that show rank-turbulence divergence.
ViewOption alpha_option();

// "1/3", "0.7" or "inf", as --alpha takes it.
std::string spell_alpha(double alpha);

}  // namespace rankscope

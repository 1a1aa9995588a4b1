#pragma once

#include "engine/session/session.h"

namespace rankscope {

// How the input was read.
std::string info_text(const Session& session);
std::string info_json(const Session& session);

}  // namespace rankscope

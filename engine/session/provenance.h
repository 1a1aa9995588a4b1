#pragma once

#include "engine/options/flag.h"
#include "engine/options/json_text.h"
#include "engine/session/session.h"

namespace rankscope {

// Adds the option to a result's settings, as a number if it is one. One that has no value is left out.
void add_setting(Json& settings, const OptionSpec& option, const std::string& form, const Values& values);

// What a result must carry to be cited and made again: `version`, `seed`, `data`, `settings` and `method`. The settings
// are the reading's, those of the view that `flags` names, and then `own_settings`. Files go by their names alone,
// since a result is passed on and their folders are nobody else's business.
Json provenance_of(const Session& session, const Flags& flags, const Json& own_settings, const std::string& method);

}  // namespace rankscope

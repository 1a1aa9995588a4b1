#pragma once

#include "app/ui/platform/gui.h"
#include "engine/session/session.h"

namespace rankscope {

// The control that an option's descriptor asks for, if it has one and offers it now. It edits `view`.
void draw_option(Gui& gui, const Session& session, const ViewOption& option, ViewState& view);
// The same for the options with these fields.
void draw_options(Gui& gui, const Session& session, std::initializer_list<std::string_view> fields, ViewState& view);

bool is_offered(const ViewOption& option, const ViewState& view);

}  // namespace rankscope

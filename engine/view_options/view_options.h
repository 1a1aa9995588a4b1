#pragma once

#include "engine/options/apply.h"

namespace rankscope {

// Every option of a view, in the order in which they take effect: those that all views share, and the registry's.
const ViewOptions& view_options();
// The same, in the order in which they are declared.
ViewOptions view_options_for_help();
// By its field. There must be one.
const ViewOption& view_option(std::string_view field);

// The parts of those that all views share.
ViewOptions start_options();
ViewOptions ranking_options();
ViewOptions certainty_options();
ViewOptions step_options();
ViewOptions filter_options();
ViewOptions pattern_options();
ViewOptions picture_options();

// The items' names; nothing if they are too many for a command that people can read.
Values spell_items(const std::vector<ItemIndex>& items, const OptionContext& context);

}  // namespace rankscope

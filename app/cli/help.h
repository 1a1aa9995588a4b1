#pragma once

#include <span>
#include <string>

#include "app/cli/arguments.h"

namespace rankscope {

struct HelpEntry {
  std::string group;
  std::string form;  // such as "--out FILE"
  std::string meaning;
  bool is_required = false;
};

// What --help prints. CLI11's own layout changes between its versions, and from 2.5 it reflows the examples.
std::string help_text(const Command& command, std::span<const Command> commands, std::span<const HelpEntry> entries);

}  // namespace rankscope

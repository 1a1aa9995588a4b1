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

// What --help prints; only the window's names the `listed` commands. CLI11's own layout changes between its versions,
// and 2.6 reflows the examples.
std::string help_text(const Command& command, std::span<const Command> listed, std::span<const HelpEntry> entries);

}  // namespace rankscope

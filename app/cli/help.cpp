#include "app/cli/help.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/options/parsing.h"

namespace rankscope {
namespace {

std::string help_line(const HelpEntry& entry) {
  constexpr std::size_t meaning_column = 38;
  const std::string left = "  " + entry.form + (entry.is_required ? " REQUIRED" : "");
  const bool fits = left.size() < meaning_column;
  return fmt::format("{}{:<{}}{}\n", fits ? "" : left + "\n", fits ? left : "", meaning_column, entry.meaning);
}

std::string usage_line(const Command& command) {
  const char* const files = (command.options & takes::files) != 0            ? " FILE..."
                            : (command.options & takes::optional_files) != 0 ? " [FILE...]"
                                                                             : "";
  return fmt::format("Usage: rankscope{}{} [OPTIONS]{}\n", command.name.empty() ? "" : " ", command.name, files);
}

}  // namespace

std::string help_text(const Command& command, std::span<const Command> listed, std::span<const HelpEntry> entries) {
  std::string text =
      fmt::format("{}\n\nExamples:\n  {}\n", command.summary, fmt::join(split(command.example, '\n'), "\n  "));
  if (command.name.empty()) {
    text += "\nCommands (each has its own --help):\n";
    for (const Command& other : listed) {
      if (!other.name.empty()) text += fmt::format("  {:<11}{}\n", other.name, other.summary);
    }
  }
  text += "\n" + usage_line(command);
  // Groups come in the order of their first entries.
  for (const HelpEntry& first : entries) {
    if (&*std::ranges::find(entries, first.group, &HelpEntry::group) != &first) continue;
    text += "\n" + first.group + ":\n";
    for (const HelpEntry& entry : entries) {
      if (entry.group == first.group) text += help_line(entry);
    }
  }
  return text;
}

}  // namespace rankscope

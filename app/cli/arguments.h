#pragma once

#include "engine/options/flag.h"
#include "engine/session/session.h"

namespace rankscope {

// The command line, checked for form but not yet against any data.
struct Arguments {
  std::vector<std::string> files;
  GivenOptions of_view;  // and of the projection
  GivenOptions others;

  template <typename Owner>
  Owner parse(const Descriptors<Owner>& options, Owner owner = {}) const {
    return parsed(options, others, std::move(owner));
  }
  OpenRequest open() const;
};

enum class Files { none, optional, required };

struct Command {
  std::string name;  // empty for the window
  std::string summary;
  std::string examples;  // one to a line
  Files files = Files::required;
  std::function<Flags()> own_flags;
  std::function<void(const Arguments&, Progress&)> run;
  std::string result;  // what a question's columns are; empty for any other command

  // With those for reading its files, and for the threads. The Python package's keywords are made from these.
  Flags flags() const;
};

// Returns nothing after printing the help or the version. Throws UsageError. The window's help lists `commands`.
std::optional<Arguments> parse_arguments(const Command& command, std::span<const Command> commands,
                                         std::vector<std::string> words);

}  // namespace rankscope

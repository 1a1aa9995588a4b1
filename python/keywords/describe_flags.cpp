// Prints the commands and their flags as JSON, for make_keywords.py.

#include <iostream>

#include "app/cli/commands.h"

int main() try {
  rankscope::Json commands;
  for (const rankscope::Command& command : rankscope::commands()) {
    rankscope::Json& described = commands[command.name] = {{"summary", command.summary}, {"result", command.result}};
    for (const rankscope::Flag& flag : command.flags()) {
      described["flags"].push_back({{"flag", flag.spec.name},
                                    {"form", flag.form},
                                    {"help", flag.help},
                                    {"choices", std::vector(flag.spec.choices.begin(), flag.spec.choices.end())},
                                    {"repeats", flag.spec.repeats},
                                    {"is_required", flag.spec.is_required},
                                    {"is_of_view", flag.is_of_view}});
    }
  }
  std::cout << commands;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

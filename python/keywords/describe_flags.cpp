// Prints the flags of the commands that are named as JSON, for make_keywords.py.

#include <iostream>

#include <nlohmann/json.hpp>

#include "app/cli/commands.h"

int main(int argc, char** argv) try {
  nlohmann::json commands;
  for (const char* const name : std::span(argv + 1, argv + argc)) {
    for (const rankscope::Flag& flag : rankscope::flags_of(*rankscope::find_command(name))) {
      commands[name].push_back({{"flag", flag.spec.name},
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

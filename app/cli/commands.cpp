#include "app/cli/commands.h"

#include <iostream>

#include <omp.h>

#include "app/cli/terminal_progress.h"
#include "engine/core/error.h"
#include "engine/questions/registry.h"
#include "engine/session/request_options.h"

namespace rankscope {

const std::vector<Command>& commands() {
  static const auto all = joined<Command>({{window_command(), info_command(), aliases_command()},
                                           mapped(questions(), command_of),
                                           {distances_command(), export_command(), render_command(), save_command(),
                                            bench_command(), devices_command(), generate_command()}});
  return all;
}

int run_command_line(std::vector<std::string> words) {
  const auto named = std::ranges::find(commands(), words.empty() ? "" : words.front(), &Command::name);
  const Command& command = named == commands().end() ? commands().front() : *named;
  if (!command.name.empty()) words.erase(words.begin());
  try {
    const std::optional<Arguments> arguments = parse_arguments(command, commands(), std::move(words));
    if (!arguments) return 0;
    if (const std::optional<int> threads = arguments->parse(run_options()).threads) omp_set_num_threads(*threads);
    Progress progress;
    const TerminalProgress terminal(progress);
    command.run(*arguments, progress);
    return 0;
  } catch (const Cancelled&) {
    std::cerr << "rankscope: stopped\n";
    return 130;
  } catch (const UsageError& error) {
    std::cerr << "rankscope: " << error.what() << "\nSee: rankscope " << command.name
              << (command.name.empty() ? "" : " ") << "--help\n";
    return 2;
  } catch (const std::bad_alloc&) {
    std::cerr << "rankscope: " << out_of_memory << '\n';
  } catch (const std::exception& error) {
    std::cerr << "rankscope: " << error.what() << '\n';
  }
  return 1;
}

}  // namespace rankscope

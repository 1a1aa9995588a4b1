#include "app/cli/commands.h"

#include <algorithm>
#include <iostream>

#include <omp.h>

namespace rankscope {
namespace {

constexpr unsigned shown_data = takes::files | takes::filters;
constexpr unsigned compared_data = shown_data | takes::window | takes::spreadsheet;

constexpr unsigned picture =
    takes::optional_files | takes::filters | takes::at | takes::chart | takes::window | takes::projection;

// The first is what runs when no command is named.
constexpr std::array commands = {
    Command{"", "Explore ranked items over time. With no file, a bundled dataset opens.", "rankscope results.csv",
            picture, run_explorer},
    Command{"info", "Say how the input was read", "rankscope info results.csv --json", takes::files | takes::json,
            run_info},
    Command{"table", "Print the ranking at a step as CSV", "rankscope table results.csv --at 2014 --top 10",
            shown_data | takes::at | takes::spreadsheet | takes::optional_out, run_table},
    Command{"distances", "Write the matrix of DTW distances between items, as .npy or .csv",
            "rankscope distances results.csv --out distances.npy", compared_data | takes::out, run_distances},
    Command{"project", "Write each item's t-SNE coordinates and cluster as CSV",
            "rankscope project results.csv --out projection.csv", compared_data | takes::projection | takes::out,
            run_project},
    Command{"similar", "List the items that move most like an item or a sketch",
            "rankscope similar results.csv --sketch 0.9,0.1,0.9 --count 5",
            compared_data | takes::query | takes::count | takes::optional_out, run_similar},
    Command{"outliers", "List the items that move least like any others", "rankscope outliers results.csv --count 5",
            compared_data | takes::count | takes::optional_out, run_outliers},
    Command{"export", "Write the shown items as a long CSV file that reads back",
            "rankscope export results.xlsx --where region=Asia --out asia.csv", shown_data | takes::optional_out,
            run_export},
    Command{"render", "Draw a view to PNG, SVG or PDF, without a display",
            "rankscope render results.csv --view gap --top 20 --out chart.png", picture | takes::out, run_render},
    Command{"generate", "Write synthetic data", "rankscope generate --items 2000 --steps 10 --out study.csv",
            takes::synthetic | takes::out, run_generate},
};

}  // namespace

int run_command_line(std::vector<std::string> words) {
  const auto* command = std::find_if(commands.begin(), commands.end(), [&](const Command& candidate) {
    return !words.empty() && !candidate.name.empty() && candidate.name == words.front();
  });
  if (command == commands.end()) {
    command = commands.begin();
  } else {
    words.erase(words.begin());
  }

  try {
    const std::optional<Arguments> arguments = parse_arguments(*command, commands, std::move(words));
    if (!arguments) return 0;
    if (arguments->threads) omp_set_num_threads(*arguments->threads);
    command->run(*arguments);
    return 0;
  } catch (const UsageError& error) {
    std::cerr << "rankscope: " << error.what() << "\nSee: rankscope " << command->name
              << (command->name.empty() ? "" : " ") << "--help\n";
    return 2;
  } catch (const std::bad_alloc&) {
    std::cerr << "rankscope: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "rankscope: " << error.what() << '\n';
  }
  return 1;
}

}  // namespace rankscope

#include "app/cli/commands.h"

#include <algorithm>
#include <iostream>

#include <omp.h>

#include "app/cli/output_checks.h"
#include "app/cli/terminal_progress.h"
#include "engine/core/error.h"

namespace rankscope {
namespace {

constexpr unsigned shown_data = takes::files | takes::filters;
constexpr unsigned compared_data = shown_data | takes::window | takes::spreadsheet;
constexpr unsigned measured_data = shown_data | takes::view_numbers | takes::spreadsheet | takes::optional_out;

constexpr unsigned drawn_data =
    takes::optional_files | takes::filters | takes::at | takes::chart | takes::window | takes::projection;

// The first is what runs when no command is named.
constexpr std::array commands = {
    Command{"", "Explore ranked items over time. With no file, a start page offers the bundled datasets.",
            "rankscope results.csv\nrankscope seasons/*.csv --view ensemble --where Team=GSW\nrankscope talk.rankscope "
            "--present --fullscreen --monitor 2",
            drawn_data | takes::stage, Writes::nothing, run_explorer},
    Command{"info", "Say how the input was read", "rankscope info results.csv --json", takes::files | takes::json,
            Writes::report, run_info},
    Command{"aliases", "List the names in different sources that are probably one item",
            "rankscope aliases the.csv qs.csv --out aliases.csv\nrankscope the.csv qs.csv --aliases aliases.csv",
            takes::files | takes::spreadsheet | takes::optional_out, Writes::table, run_aliases},
    Command{"table", "Print the ranking at a step as CSV", "rankscope table results.csv --at 2014 --top 10",
            shown_data | takes::at | takes::spreadsheet | takes::optional_out, Writes::table, run_table},
    Command{"distances", "Write the matrix of DTW distances between items, as .npy or .csv",
            "rankscope distances results.csv --out distances.npy", compared_data | takes::out, Writes::distances,
            run_distances},
    Command{"project", "Write each item's t-SNE coordinates and cluster as CSV",
            "rankscope project results.csv --out projection.csv", compared_data | takes::projection | takes::out,
            Writes::table, run_project},
    Command{"similar", "List the items that move most like an item or a sketch",
            "rankscope similar results.csv --sketch 0.9,0.1,0.9 --count 5",
            compared_data | takes::query | takes::count | takes::optional_out, Writes::table, run_similar},
    Command{"outliers", "List the items that move least like any others", "rankscope outliers results.csv --count 5",
            compared_data | takes::count | takes::optional_out, Writes::table, run_outliers},
    Command{"patterns", "Group the items into kinds of history, and name each kind",
            "rankscope patterns results.csv --out patterns.csv\nrankscope patterns results.csv --count 6 --where "
            "region=Asia --json",
            shown_data | takes::spreadsheet | takes::json | takes::optional_out, Writes::table, run_patterns},
    Command{"flow", "Count the items that move between tiers of rank at each step",
            "rankscope flow results.csv --tiers 10,50", measured_data, Writes::table, run_flow},
    Command{"dynamics", "Measure how much the list changes at each step, or at each position",
            "rankscope dynamics results.csv --top 100\nrankscope dynamics results.csv --by position",
            measured_data | takes::rows, Writes::table, run_dynamics},
    Command{"shift", "List the items that make two steps, or two metrics, differ",
            "rankscope shift results.csv --from 1968 --at 2018\nrankscope shift results.csv --between QS,THE --json",
            measured_data | takes::at | takes::json, Writes::table, run_shift},
    Command{"findings", "Say what is remarkable in the data, and make a tour of it",
            "rankscope findings results.csv\nrankscope findings results.csv --count 5 --out tour.rankscope",
            shown_data | takes::count | takes::json | takes::optional_out | takes::saving, Writes::sentences,
            run_findings},
    Command{"export", "Write the shown items as a long CSV file that reads back",
            "rankscope export results.xlsx --where region=Asia --out asia.csv", shown_data | takes::optional_out,
            Writes::table, run_export},
    Command{"render", "Draw a view to PNG, SVG, PDF, MP4 or GIF, without a display",
            "rankscope render results.csv --out first-look.png\nrankscope render results.csv --view gap "
            "--top 20 --out chart.png\nrankscope render results.csv --view "
            "table --duration 20 --out race.mp4\nrankscope render talk.rankscope --out frame-%04d.png",
            drawn_data | takes::out | takes::video | takes::device, Writes::picture, run_render},
    Command{"save", "Write a workspace: the data, the view and its projection in one file",
            "rankscope save results.csv --top 10 --out talk.rankscope\nrankscope save talk.rankscope --focus Sevilla "
            "--add-snapshot Sevilla --out talk.rankscope",
            drawn_data | takes::out | takes::new_snapshot | takes::saving, Writes::workspace, run_save},
    Command{"bench", "Time loading, computing and drawing on this computer",
            "rankscope bench\nrankscope bench results.csv --frames-only --drawing hardware\nrankscope bench "
            "results.csv --view colorslope --size 3840x2160 --json",
            drawn_data | takes::json | takes::frames_only | takes::device, Writes::report, run_bench},
    Command{"devices", "List the graphics devices, or check that they draw rightly",
            "rankscope devices\nrankscope devices --check", takes::json | takes::check, Writes::report, run_devices},
    Command{"generate", "Write synthetic data", "rankscope generate --items 2000 --steps 10 --out study.csv",
            takes::synthetic | takes::out, Writes::table, run_generate},
};

}  // namespace

const Command* find_command(std::string_view name) {
  const auto* const command = std::ranges::find(commands, name, &Command::name);
  return command == commands.end() ? nullptr : command;
}

int run_command_line(std::vector<std::string> words) {
  const Command* command = words.empty() || words.front().empty() ? nullptr : find_command(words.front());
  if (command == nullptr) {
    command = find_command("");
  } else {
    words.erase(words.begin());
  }

  try {
    const std::optional<Arguments> arguments = parse_arguments(*command, commands, std::move(words));
    if (!arguments) return 0;
    check_output(command->writes, *arguments);
    if (arguments->run.threads) omp_set_num_threads(*arguments->run.threads);
    Progress progress;
    const TerminalProgress terminal(progress);
    command->run(*arguments, progress);
    return 0;
  } catch (const Cancelled&) {
    std::cerr << "rankscope: stopped\n";
    return 130;
  } catch (const UsageError& error) {
    std::cerr << "rankscope: " << error.what() << "\nSee: rankscope " << command->name
              << (command->name.empty() ? "" : " ") << "--help\n";
    return 2;
  } catch (const std::bad_alloc&) {
    std::cerr << "rankscope: " << out_of_memory << '\n';
  } catch (const std::exception& error) {
    std::cerr << "rankscope: " << error.what() << '\n';
  }
  return 1;
}

}  // namespace rankscope

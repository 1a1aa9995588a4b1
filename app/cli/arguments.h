#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "app/ui/run_window.h"
#include "engine/session/request_options.h"

namespace rankscope {

enum class DynamicsRows { step, position };
inline constexpr std::array<std::string_view, 2> dynamics_rows_names = {"step", "position"};

// The command line, checked for form but not yet against any data.
struct Arguments {
  OpenRequest open;
  RenderRequest render{.out = "-"};  // its `out` serves every command
  SearchRequest search;
  SyntheticOptions synthetic;
  StageOptions stage;
  RunOptions run;
  CsvOptions csv;
  SaveOptions saving;
  bool json = false;
  bool frames_only = false;
  bool check = false;
  std::string pictures_folder;
  DynamicsRows rows = DynamicsRows::step;
  std::optional<std::string> new_snapshot;

  const std::string& out() const { return render.out; }
  bool names_workspace() const { return out().ends_with(workspace_extension); }
};

// The groups of options that a command can take.
namespace takes {
inline constexpr unsigned files = 1U << 0;  // with the reading options
inline constexpr unsigned optional_files = 1U << 1;
inline constexpr unsigned filters = 1U << 2;
inline constexpr unsigned at = 1U << 3;
inline constexpr unsigned chart = 1U << 4;
inline constexpr unsigned out = 1U << 5;
inline constexpr unsigned optional_out = 1U << 6;
inline constexpr unsigned json = 1U << 7;
inline constexpr unsigned spreadsheet = 1U << 8;
inline constexpr unsigned window = 1U << 9;
inline constexpr unsigned projection = 1U << 10;  // --perplexity and --seed
inline constexpr unsigned query = 1U << 11;       // --to or --sketch
inline constexpr unsigned count = 1U << 12;
inline constexpr unsigned synthetic = 1U << 13;
inline constexpr unsigned stage = 1U << 14;
inline constexpr unsigned video = 1U << 15;
inline constexpr unsigned new_snapshot = 1U << 16;
inline constexpr unsigned view_numbers = 1U << 17;  // those of the view that has the command's name
inline constexpr unsigned rows = 1U << 18;
inline constexpr unsigned frames_only = 1U << 19;
inline constexpr unsigned device = 1U << 20;
inline constexpr unsigned check = 1U << 21;
inline constexpr unsigned saving = 1U << 22;
}  // namespace takes

enum class Writes {
  nothing,
  report,     // on standard output
  table,      // CSV, or JSON with --json
  sentences,  // text, or JSON with --json; or a workspace, by its name
  distances,
  picture,
  workspace
};

struct Command {
  std::string_view name;  // empty for the window
  std::string_view summary;
  std::string_view example;  // one to a line
  unsigned options;
  Writes writes;
  void (*run)(const Arguments&, Progress&);
};

struct Flag {
  OptionSpec spec;
  std::string form;         // empty for a switch
  std::string help;         // with the default, if that is shown
  bool is_of_view = false;  // it sets the view or the projection, which a workspace keeps
};

// All that the command takes. The Python package's keywords are made from these.
std::vector<Flag> flags_of(const Command& command);

// Returns nothing after printing the help or the version. Throws UsageError. `commands` is for the help.
std::optional<Arguments> parse_arguments(const Command& command, std::span<const Command> commands,
                                         std::vector<std::string> words);

}  // namespace rankscope

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/output.h"
#include "app/cli/terminal_progress.h"
#include "engine/core/text_formats.h"
#include "engine/questions/aliases_frame.h"
#include "engine/session/aliases.h"
#include "engine/session/csv_export.h"
#include "engine/session/distance_file.h"
#include "engine/session/info.h"
#include "engine/session/open.h"
#include "engine/session/request_options.h"

namespace rankscope {
namespace {

std::string checked_csv_path(const Arguments& arguments) {
  std::string path = output_of(arguments).path;
  check_output(path, arguments);
  require_name_for(TextFormat::csv, path);
  return path;
}

void run_info(const Arguments& arguments, Progress& progress) {
  check_output("-", arguments);
  const Session session = load(arguments, progress);
  print(output_of(arguments).json ? info_json(session) : info_text(session));
}

void run_aliases(const Arguments& arguments, Progress& progress) {
  const std::string path = checked_csv_path(arguments);
  OutputFile out(path);
  const Frame frame = frame_of(find_aliases(arguments.open(), progress));
  TerminalProgress::clear_line();
  frame.write_csv({out, arguments.parse(csv_options()).guard_for(path)});
  out.commit();
}

void run_distances(const Arguments& arguments, Progress& progress) {
  const std::string path = output_of(arguments).path;
  check_output(path, arguments);
  require_distance_file_name(path);
  Session session = load(arguments, progress);
  write_distances(session, path, arguments.parse(csv_options()).guard_for(path), progress);
}

void run_export(const Arguments& arguments, Progress& progress) {
  const std::string path = checked_csv_path(arguments);
  Session session = load(arguments, progress);
  export_shown(session, path, progress);
}

void run_generate(const Arguments& arguments, Progress& progress) {
  const std::string path = checked_csv_path(arguments);
  export_generated(generate_session(arguments.parse(synthetic_options())), path, progress);
}

}  // namespace

Command info_command() {
  return {.name = "info",
          .summary = "Say how the input was read",
          .examples = "rankscope info results.csv --json",
          .own_flags = [] { return Flags{flag_of(json_option())}; },
          .run = run_info};
}

Command aliases_command() {
  return {
      .name = "aliases",
      .summary = "List the names in different sources that are probably one item",
      .examples = "rankscope aliases the.csv qs.csv --out aliases.csv\nrankscope the.csv qs.csv --aliases aliases.csv",
      .own_flags = [] { return joined<Flag>({{flag_of(out_option())}, flags_of(csv_options())}); },
      .run = run_aliases};
}

Command distances_command() {
  const auto flags = [] {
    return joined<Flag>({{flag_of(out_option(true))}, flags_of(csv_options()), filter_flags({"window"})});
  };
  return {.name = "distances",
          .summary = "Write the matrix of DTW distances between items, as .npy or .csv",
          .examples = "rankscope distances results.csv --out distances.npy",
          .own_flags = flags,
          .run = run_distances};
}

Command export_command() {
  return {.name = "export",
          .summary = "Write the shown items as a long CSV file that reads back",
          .examples = "rankscope export results.xlsx --where region=Asia --out asia.csv",
          .own_flags = [] { return joined<Flag>({{flag_of(out_option())}, filter_flags()}); },
          .run = run_export};
}

Command generate_command() {
  return {.name = "generate",
          .summary = "Write synthetic data",
          .examples = "rankscope generate --items 2000 --steps 10 --out study.csv",
          .files = Files::none,
          .own_flags = [] { return joined<Flag>({{flag_of(out_option(true))}, flags_of(synthetic_options())}); },
          .run = run_generate};
}

}  // namespace rankscope

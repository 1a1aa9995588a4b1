#include <iostream>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/output.h"
#include "app/cli/terminal_progress.h"
#include "app/ui/run_window.h"
#include "engine/core/stream_names.h"
#include "engine/core/text_formats.h"
#include "engine/session/open.h"
#include "engine/session/request_options.h"

namespace rankscope {
namespace {

Descriptors<StageOptions> stage_options() {
  return in_group<StageOptions>(
      "Stage",
      {{{.name = "fullscreen", .help = "Fill a monitor (F11)"}, member<&StageOptions::fullscreen>},
       {{.name = "monitor", .form = "N|NAME", .help = "Which one, counted from 1"}, member<&StageOptions::monitor>},
       {{.name = "present", .help = "Hide the panels, and step through the snapshots (F5)"},
        member<&StageOptions::present>},
       {{.name = "loop", .help = "Present them unattended, round and round"}, member<&StageOptions::loop>},
       {{.name = "slide-seconds", .help = "How long each stays; by default, time to read it", .bounds = {0.1, 86400}},
        member<&StageOptions::slide_seconds>},
       {{.name = "watch", .help = "Read the files again whenever they change"}, member<&StageOptions::watch>},
       {{.name = "selection", .form = "FILE", .help = "When the window closes, write the selected items here as CSV"},
        member<&StageOptions::selection_file>}});
}

void draw_dashboard_instead(const std::string& reason, const Arguments& arguments, Progress& progress) {
  const RenderRequest request = arguments.parse(size_options(), {"rankscope-dashboard.png"});
  Session session = load(arguments, progress);
  session.edit().view = "dashboard";
  render(session, request, progress);
  print_aside(reason + ", so the dashboard was drawn to a file:");
  std::cout << std::filesystem::absolute(request.out).string() << '\n';
}

// A question is left for the window to ask, unless nobody may be there to answer.
Session load_for_window(OpenRequest request, WindowOptions& options, Progress& progress) {
  request = as_remembered(std::move(request));
  request.is_for_window = true;
  ImportReport report;
  try {
    return load(request, report, progress);
  } catch (const Error&) {
    const StageOptions& stage = options.stage;
    if (!report.question || stage.present || stage.loop || stage.selection_file ||
        std::ranges::any_of(request.files, is_stream))
      throw;
  }
  options.in_question = std::move(request);
  return open_session({}, report, progress);
}

void run_explorer(const Arguments& arguments, Progress& progress) {
  const StageOptions stage = arguments.parse(stage_options());
  const std::optional<std::string>& selection_file = stage.selection_file;
  if (selection_file) {
    check_output(*selection_file, arguments);
    require_name_for(TextFormat::csv, *selection_file);
  }
  if (const std::optional<std::string> reason = why_no_window()) {
    if (selection_file) throw Error(*reason + ", so no items can be selected");
    return draw_dashboard_instead(*reason, arguments, progress);
  }
  if (stage.watch && contains(arguments.files, "-"))
    throw UsageError("--watch needs files; standard input cannot be read again");
  const RenderRequest picture = arguments.parse(size_options());
  WindowOptions options{picture.size, picture.scale, picture.drawing, stage, arguments.files.empty()};
  Session session = load_for_window(arguments.open(), options, progress);
  std::optional<OutputFile> selection;
  if (selection_file) selection.emplace(*selection_file);
  TerminalProgress::stop();
  Frame chosen;
  chosen.add("item", run_window(std::move(session), options), std::identity());
  if (!selection) return;
  chosen.write_csv({*selection, usual_guard_for(*selection_file)});
  selection->commit();
}

}  // namespace

Command window_command() {
  return {.summary = "Explore ranked items over time. With no file, a start page offers the bundled datasets.",
          .examples =
              "rankscope results.csv\n"
              "rankscope seasons/*.csv --view ensemble --where Team=GSW\n"
              "rankscope talk.rankscope --present --fullscreen --monitor 2",
          .files = Files::optional,
          .own_flags = [] { return joined({flags_of(stage_options()), picture_flags()}); },
          .run = run_explorer};
}

}  // namespace rankscope

#include <filesystem>
#include <iostream>

#include <unistd.h>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/terminal_progress.h"
#include "engine/core/error.h"
#include "engine/export/picture.h"
#include "engine/render/early_context.h"
#include "engine/session/open.h"

namespace rankscope {
namespace {

void draw_dashboard_instead(const std::string& reason, const Arguments& arguments, Progress& progress) {
  RenderRequest request = arguments.render;
  request.out = "rankscope-dashboard.png";
  Session session = load(arguments, progress);
  session.edit().view = "dashboard";
  render(session, request, progress);
  TerminalProgress::clear_line();
  std::cerr << reason << ", so the dashboard was drawn to a file:\n";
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

}  // namespace

void run_explorer(const Arguments& arguments, Progress& progress) {
  const std::optional<std::string>& selection_file = arguments.stage.selection_file;
  if (const std::optional<std::string> reason = why_no_window()) {
    if (selection_file) throw Error(*reason + ", so no items can be selected");
    return draw_dashboard_instead(*reason, arguments, progress);
  }
  if (arguments.stage.watch && std::ranges::count(arguments.open.files, "-") > 0)
    throw UsageError("--watch needs files; standard input cannot be read again");
  WindowOptions options{.size = arguments.render.size,
                        .scale = arguments.render.scale,
                        .drawing = arguments.render.drawing,
                        .stage = arguments.stage,
                        .shows_start_page = arguments.open.files.empty()};
  Session session = load_for_window(arguments.open, options, progress);
  std::optional<OutputFile> selection;
  if (selection_file) selection.emplace(*selection_file);
  TerminalProgress::stop();
  const std::vector<std::string> chosen = run_window(std::move(session), options);
  if (!selection) return;
  CsvWriter csv(*selection, usual_guard_for(*selection_file));
  csv.text("item").end_row();
  for (const std::string& name : chosen) csv.text(name).end_row();
  selection->commit();
}

void run_render(const Arguments& arguments, Progress& progress) {
  const std::optional<std::string>& device = arguments.render.device;
  // Most vector files need no OpenGL.
  std::optional<EarlyContext> early;
  if (picture_format(arguments.render.out).value_or(PictureFormat::png) == PictureFormat::png) early.emplace(device);
  Session session = load(arguments, progress);
  std::string renderer;
  render(session, arguments.render, progress, [&] {
    std::unique_ptr<CurrentContext> context = early ? early->take() : std::make_unique<HeadlessContext>(device);
    renderer = renderer_name();
    return context;
  });
  if (!renderer.empty() && (isatty(STDERR_FILENO) != 0 || device)) {
    TerminalProgress::clear_line();
    std::cerr << "Drawn on " << renderer << '\n';
  }
}

void run_save(const Arguments& arguments, Progress& progress) {
  Session session = load(arguments, progress);
  session.choose_first_view();
  if (arguments.new_snapshot) session.history.edit().add_snapshot(*arguments.new_snapshot);
  save_with_projection(session, arguments.out(), arguments.saving, progress);
  print_note(describe_save(session, arguments.saving, progress));
}

}  // namespace rankscope

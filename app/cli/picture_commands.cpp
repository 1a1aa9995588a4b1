#include <unistd.h>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/output.h"
#include "engine/export/picture.h"
#include "engine/render/early_context.h"
#include "engine/session/request_options.h"

namespace rankscope {
namespace {

Descriptors<std::optional<std::string>> snapshot_options() {
  return {{{.name = "add-snapshot", .form = "NAME", .help = "Keep the view as a snapshot too"}, member<>}};
}

void run_render(const Arguments& arguments, Progress& progress) {
  const RenderRequest request = arguments.parse(render_options(), {output_of(arguments).path});
  check_output(request.out, arguments);
  check_render_request(request);
  // Most vector files need no OpenGL.
  std::optional<EarlyContext> early;
  if (picture_format(request.out).value_or(PictureFormat::png) == PictureFormat::png) early.emplace(request.device);
  Session session = load(arguments, progress);
  std::string renderer;
  render(session, request, progress, [&] {
    std::unique_ptr<CurrentContext> context = early ? early->take() : std::make_unique<HeadlessContext>(request.device);
    renderer = renderer_name();
    return context;
  });
  if (!renderer.empty() && (isatty(STDERR_FILENO) != 0 || request.device)) print_aside("Drawn on " + renderer);
}

void run_save(const Arguments& arguments, Progress& progress) {
  const std::string path = output_of(arguments).path;
  check_output(path, arguments, Writing::workspace);
  require_workspace_name(path);
  Session session = load(arguments, progress);
  session.choose_first_view();
  if (const std::optional<std::string> name = arguments.parse(snapshot_options())) session.add_snapshot(*name);
  const SaveOptions saving = arguments.parse(save_options());
  save_with_projection(session, path, saving, progress);
  print_aside("note: " + describe_save(session, saving, progress));
}

}  // namespace

Command render_command() {
  const auto flags = [] {
    return joined<Flag>(
        {{flag_of(out_option(true))}, flags_of(video_options()), picture_flags(), flags_of(device_options())});
  };
  return {.name = "render",
          .summary = "Draw a view to PNG, SVG, PDF, MP4 or GIF, without a display",
          .examples =
              "rankscope render results.csv --out first-look.png\n"
              "rankscope render results.csv --view gap --top 20 --out chart.png\n"
              "rankscope render results.csv --view table --duration 20 --out race.mp4\n"
              "rankscope render talk.rankscope --out frame-%04d.png",
          .files = Files::optional,
          .own_flags = flags,
          .run = run_render};
}

Command save_command() {
  const auto flags = [] {
    return joined<Flag>(
        {{flag_of(out_option(true))}, flags_of(snapshot_options()), flags_of(save_options()), picture_flags()});
  };
  return {.name = "save",
          .summary = "Write a workspace: the data, the view and the snapshots in one file",
          .examples =
              "rankscope save results.csv --top 10 --out talk.rankscope\n"
              "rankscope save talk.rankscope --focus Sevilla --add-snapshot Sevilla --out talk.rankscope",
          .files = Files::optional,
          .own_flags = flags,
          .run = run_save};
}

}  // namespace rankscope

#include <filesystem>
#include <iostream>

#include "app/cli/command_text.h"
#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/terminal_progress.h"
#include "engine/charts/animation.h"
#include "engine/charts/compose.h"
#include "engine/core/error.h"
#include "engine/export/picture.h"
#include "engine/export/video.h"
#include "engine/model/pictures.h"
#include "engine/render/headless.h"

namespace rankscope {
namespace {

Loaded load_with_findings(const Arguments& arguments, Progress& progress) {
  Loaded loaded = load(arguments, progress);
  if (!arguments.view.findings.empty()) {
    Model model(loaded.dataset);
    highlight_findings(model, arguments.view.findings, loaded.view);
  }
  return loaded;
}

std::vector<ViewState> views_to_play(const Arguments& arguments, const Loaded& loaded) {
  const bool suits_tour = loaded.snapshots.size() > 1 && !arguments.names_view && !arguments.view.snapshot;
  if (arguments.play.value_or(suits_tour ? Play::snapshots : Play::time) == Play::time) return {loaded.view};
  if (loaded.snapshots.size() < 2) throw Error("--play snapshots: a tour needs a workspace with two snapshots or more");
  std::vector<ViewState> views;
  for (const Snapshot& snapshot : loaded.snapshots) {
    views.push_back(slide_of(snapshot));
    if (loaded.view.theme != loaded.unchanged_view.theme) views.back().theme = loaded.view.theme;
  }
  return views;
}

}  // namespace

void run_explorer(const Arguments& arguments, Progress& progress) {
  if (!has_display()) {
    Arguments still = arguments;
    still.out = "rankscope-dashboard.png";
    still.view.set_plain_options = [&](ViewState& view) {
      arguments.view.set_plain_options(view);
      view.view = View::dashboard;
    };
    run_render(still, progress);
    TerminalProgress::clear_line();
    std::cerr << "There is no display, so the dashboard was drawn to a file:\n";
    std::cout << std::filesystem::absolute(still.out).string() << '\n';
    return;
  }
  if (arguments.stage.watch && std::ranges::count(arguments.files, "-") > 0)
    throw UsageError("--watch needs files; standard input cannot be read again");
  Loaded loaded = load_with_findings(arguments, progress);
  TerminalProgress::stop();
  WindowOptions options{.scale = arguments.scale, .stage = arguments.stage, .command_text = command_text};
  if (arguments.size) options.size = {arguments.size->width, arguments.size->height};
  run_window(loaded, arguments, loaded.report, options);
}

void run_render(const Arguments& arguments, Progress& progress) {
  const std::optional<VideoFormat> video = video_format(arguments.out);
  if (!video && !picture_format(arguments.out))
    throw UsageError("--out " + arguments.out + ": expected a name that ends in .png, .svg, .pdf, .mp4 or .gif");
  if (!video && (arguments.fps || arguments.duration || arguments.play))
    throw UsageError("--fps, --duration and --play are for .mp4, .gif, or numbered PNGs such as frame-%04d.png");
  const PictureSize size = arguments.size.value_or(video == VideoFormat::gif ? PictureSize{960, 540} : PictureSize());
  const glm::ivec2 device_size(size.width, size.height);
  if (video) require_video_support(arguments.out, device_size);

  Loaded loaded = load_with_findings(arguments, progress);
  Model model(loaded.dataset);
  warn_if_empty(*model.selection(loaded.view));
  const auto projection_of = [&](const RankingOptions& ranking) {
    return loaded.projections.find_or_compute(*loaded.dataset, ranking, progress);
  };
  Typesetter type;
  HeadlessRenderer renderer(type);

  if (video) {
    const Animation animation(model, type, views_to_play(arguments, loaded), device_size,
                              arguments.scale.value_or(presentation_scale(device_size)), projection_of);
    VideoWriter writer(
        arguments.out, arguments.fps.value_or(usual_fps(*video)),
        arguments.duration.value_or(animation.usual_seconds()),
        [&](std::size_t frame, std::size_t frames) { return animation.shot(frame, frames); }, renderer());
    while (!writer.is_done()) {
      progress.throw_if_cancelled();
      progress.begin("Frames", writer.frames());
      progress.advance(writer.frames_done());
      writer.write_frame();
    }
  } else {
    const Scene scene =
        compose_picture(model, type, loaded.view, device_size, arguments.scale.value_or(default_scale(device_size)),
                        needs_projection(loaded.view.view) ? projection_of(loaded.view.ranking) : nullptr);
    export_picture(scene, arguments.out, type, std::ref(renderer), progress);
  }
  for (const std::string& problem : pictures_of(model, loaded.view.pictures)->problems()) warn(problem);
}

void run_save(const Arguments& arguments, Progress& progress) {
  if (!arguments.out.ends_with(workspace_extension))
    throw UsageError("--out " + arguments.out + ": expected a name that ends in .rankscope");
  Loaded loaded = load_with_findings(arguments, progress);
  Workspace workspace{loaded.dataset, {loaded.view, loaded.snapshots}, loaded.projections};
  if (arguments.new_snapshot) workspace.work.add_snapshot(*arguments.new_snapshot);
  workspace.projections.find_or_compute(*loaded.dataset, loaded.view.ranking, progress);
  save_workspace(workspace, image_files_of(*loaded.dataset, workspace.work), arguments.out, progress);
}

}  // namespace rankscope

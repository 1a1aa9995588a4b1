#include <fstream>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <omp.h>

#include "app/cli/bench_tour.h"
#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/output.h"
#include "engine/analysis/simd.h"
#include "engine/charts/compose.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/core/measures.h"
#include "engine/render/headless_context.h"
#include "engine/session/request_options.h"

namespace rankscope {
namespace {

Descriptor<bool> frames_only_option() {
  return {{.name = "frames-only", .help = "Skip the projection, the patterns and the lasso"}, member<>};
}

// Records how long each stage takes, and the most memory used by its end.
class StageClock {
 public:
  explicit StageClock(Json& stages) : stages_(stages) {}

  void finish(const char* stage) {
    const auto now = std::chrono::steady_clock::now();
    stages_[stage] = {{"ms", in_hundredths(std::chrono::duration<double, std::milli>(now - start_).count())},
                      {"peak_memory_mib", peak_memory_mib()}};
    start_ = now;
  }

 private:
  Json& stages_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name") && line.find(": ") != std::string::npos) return line.substr(line.find(": ") + 2);
  }
  return "unknown";
}

Json describe_gesture(const GestureTimes& times) {
  const auto at = [&](std::size_t percent) { return in_hundredths(percentile(times.frame_ms, percent)); };
  Json report = {{"frames", times.frame_ms.size()},
                 {"median_ms", at(50)},
                 {"p99_ms", at(99)},
                 {"worst_ms", at(100)},
                 {"refining_ms", in_hundredths(times.refining_ms)},
                 {"incomplete_frames", times.incomplete_frames},
                 {"median_uploaded_bytes", static_cast<std::size_t>(percentile(times.uploaded_bytes, 50))},
                 {"most_uploaded_bytes", static_cast<std::size_t>(percentile(times.uploaded_bytes, 100))}};
  for (std::size_t pass = 0; pass < pass_names.size(); ++pass)
    report["gpu_ms"][std::string(pass_names[pass])] = in_hundredths(times.pass_ms[pass]);
  return report;
}

std::string bench_text(const Json& report) {
  std::string text;
  for (const auto& [name, value] : report.items()) {
    if (!value.is_object())
      text += fmt::format("{:<17}{}\n", name, value.is_string() ? value.get<std::string>() : value.dump());
  }
  text += fmt::format("\n{:<15}{:>10}{:>12}\n", "stage", "ms", "peak MiB");
  for (const auto& [name, stage] : report["stages"].items())
    text +=
        fmt::format("{:<15}{:>10.1f}{:>12}\n", name, stage["ms"].get<double>(), stage["peak_memory_mib"].get<long>());
  text += fmt::format("\n{:<10}{:>8}{:>8}{:>8}{:>10}{:>12}{:>14}   GPU:{:>9}\n", "frame, ms", "median", "p99", "worst",
                      "refining", "incomplete", "uploaded KiB", fmt::join(pass_names, ""));
  for (const auto& [name, frames] : report["frames"].items()) {
    const auto figure = [&figures = frames](const char* key) { return figures[key].get<double>(); };
    text += fmt::format("{:<10}{:>8.1f}{:>8.1f}{:>8.1f}{:>10.0f}{:>12.0f}{:>14.1f}{:7}", name, figure("median_ms"),
                        figure("p99_ms"), figure("worst_ms"), figure("refining_ms"), figure("incomplete_frames"),
                        figure("median_uploaded_bytes") / 1024, "");
    for (const Json& milliseconds : frames["gpu_ms"]) text += fmt::format("{:>9.2f}", milliseconds.get<double>());
    text += '\n';
  }
  if (report["software_opengl"].get<bool>())
    text += "\nThese frames were drawn by the processor, in software OpenGL.\n";
  return text;
}

SharedProjection analyse(Session& session, StageClock& clock, Progress& progress) {
  const ViewState& view = session.view();
  // After the principal components, the next frame comes once the neighbours are known, or with large data once the
  // landmarks are laid out.
  bool is_first = true;
  const ProjectionObserver observer = [&](const Projection&) {
    clock.finish(is_first ? "rough layout" : "neighbours");
    return std::exchange(is_first, false);
  };
  auto projection = std::make_shared<const Projection>(
      project_all_items(session.dataset(), *session.model.ranking(view.ranking), view.likeness,
                        session.projections.options, progress, observer));
  clock.finish("t-SNE");
  patterns_of(session.model, grouping_in(view), progress);
  clock.finish("patterns");
  return projection;
}

void run_bench(const Arguments& arguments, Progress& progress) {
  check_output("-", arguments);
  const RenderRequest picture = arguments.parse(render_options());
  Json stages;
  StageClock clock(stages);
  Session session = load(arguments, progress);
  clock.finish("load");
  Model& model = session.model;
  model.ranking(session.view().ranking);
  clock.finish("rank");
  const SharedProjection projection =
      arguments.parse<bool>({frames_only_option()}) ? nullptr : analyse(session, clock, progress);

  const HeadlessContext context(picture.device);
  Typesetter type;
  Renderer renderer(type, picture.drawing);
  const glm::ivec2 size = picture.size_or_usual();
  const float scale = picture.scale.value_or(default_scale(size));
  BenchTour tour(model, type, renderer,
                 {.view = session.view(),
                  .bounds = Rect::of_size(glm::vec2(size) / scale),
                  .scale = scale,
                  .projection = projection});
  clock.finish("OpenGL start");
  tour.draw_first_picture();
  clock.finish("first picture");
  Json frames;
  for (const GestureTimes& times : tour.play(progress)) frames[times.name] = describe_gesture(times);
  throw_on_gl_error();

  const Json report = {{"data", session.dataset().name},
                       {"items", session.dataset().item_count()},
                       {"steps", session.dataset().step_count()},
                       {"active_metrics", session.view().ranking.metrics.size()},
                       {"size", fmt::format("{}x{}", size.x, size.y)},
                       {"processor", processor_name()},
                       {"threads", omp_get_max_threads()},
                       {"simd", simd_target_name()},
                       {"renderer", renderer_name()},
                       {"software_opengl", is_software_renderer()},
                       {"drawing", drawing_path_name(renderer.path())},
                       {"peak_memory_mib", peak_memory_mib()},
                       {"stages", stages},
                       {"frames", frames}};
  print(output_of(arguments).json ? json_text(report) : bench_text(report));
}

}  // namespace

Command bench_command() {
  const auto flags = [] {
    return joined<Flag>(
        {{flag_of(json_option()), flag_of(frames_only_option())}, picture_flags(), flags_of(device_options())});
  };
  return {.name = "bench",
          .summary = "Time loading, computing and drawing on this computer",
          .examples =
              "rankscope bench\n"
              "rankscope bench results.csv --frames-only --drawing hardware\n"
              "rankscope bench results.csv --view colorslope --size 3840x2160 --json",
          .files = Files::optional,
          .own_flags = flags,
          .run = run_bench};
}

}  // namespace rankscope

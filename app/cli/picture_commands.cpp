#include <filesystem>
#include <iostream>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/ui/run_window.h"
#include "engine/charts/compose.h"
#include "engine/charts/projection_points.h"
#include "engine/export/picture.h"
#include "engine/render/context.h"
#include "engine/render/renderer.h"

namespace rankscope {

void run_explorer(const Arguments& arguments) {
  if (!has_display()) {
    Arguments still = arguments;
    still.out = "rankscope-dashboard.png";
    still.view.plain.view = View::dashboard;
    run_render(still);
    std::cerr << "There is no display, so the dashboard was drawn to a file:\n";
    std::cout << std::filesystem::absolute(still.out).string() << '\n';
    return;
  }
  Loaded loaded = load(arguments);
  if (!arguments.view.findings.empty()) {
    Model model(loaded.dataset);
    highlight_findings(model, arguments.view.findings, loaded.view);
  }
  WindowOptions options{.scale = arguments.scale,
                        .projection = {arguments.perplexity, arguments.seed, arguments.window}};
  if (arguments.size) options.size = {arguments.size->width, arguments.size->height};
  run_window(loaded, arguments, std::move(loaded.report), options);
}

void run_render(const Arguments& arguments) {
  if (!picture_format(arguments.out))
    throw UsageError("--out " + arguments.out + ": expected a name that ends in .png, .svg or .pdf");
  Loaded loaded = load(arguments);
  ViewState& view = loaded.view;
  Model model(loaded.dataset);
  warn_if_empty(*model.selection(view));
  highlight_findings(model, arguments.view.findings, view);

  Progress progress;
  Points points;
  if (needs_projection(view.view)) {
    points = std::make_shared<const std::vector<glm::vec2>>(
        project_all_items(*loaded.dataset, *model.ranking(view.ranking),
                          {arguments.perplexity, arguments.seed, arguments.window}, progress)
            .points);
  }
  Typesetter type;
  const PictureSize size = arguments.size.value_or(PictureSize());
  const glm::ivec2 device_size(size.width, size.height);
  const Scene scene =
      compose_picture(model, type, view, device_size, arguments.scale.value_or(default_scale(device_size)), points);
  for (const std::string& problem : model.pictures(view.pictures)->problems())
    std::cerr << "warning: " << problem << '\n';

  std::optional<HeadlessContext> context;
  std::optional<Renderer> renderer;
  const auto headless_renderer = [&]() -> Renderer& {
    if (!context) context.emplace();
    return renderer ? *renderer : renderer.emplace(type);
  };
  export_picture(scene, arguments.out, type, headless_renderer, progress);
}

}  // namespace rankscope

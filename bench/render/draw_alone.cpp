// For bench/peers: draw_alone DATA VIEW PNG. Prints the median seconds from ranked data in memory to pixels in memory
// at 1920 × 1080, and then the rectangle from the first step to the last and from the highest item to the lowest. The
// picture is in grey, without names, on a linear axis.

#include <chrono>
#include <iostream>

#include "engine/charts/compose.h"
#include "engine/charts/parts/step_chart.h"
#include "engine/core/measures.h"
#include "engine/export/png.h"
#include "engine/import/import.h"
#include "engine/render/canvas.h"
#include "engine/render/lazy_renderer.h"

int main(int argc, char** argv) try {
  using namespace rankscope;
  if (argc != 4) throw std::runtime_error("usage: draw_alone DATA VIEW PNG");
  ImportReport report;
  Progress progress;
  const auto dataset = std::make_shared<const Dataset>(import_files({argv[1]}, {}, report, progress));
  ViewState view = default_view_state(*dataset);
  choose_view(view, argv[2]);
  view.colors.by = "none";
  view.rank_axis = RankAxis::linear;
  view.gap.labels.names = false;
  view.ensemble.bands = 0;
  const ChartSpec spec{.view = view, .bounds = {0, 0, 1920, 1080}};
  Typesetter type;
  LazyRenderer renderer(type);

  std::vector<double> seconds;
  Image image;
  Rect drawn{0, 1e9F, 0, 0};
  for (int run = 0; run < 4; ++run) {
    Model model(dataset);
    model.ranking(view.ranking);
    const auto start = std::chrono::steady_clock::now();
    image = render_image(renderer(), compose_picture(model, type, spec));
    // The first run compiles the shaders.
    if (run > 0) seconds.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    const std::unique_ptr<Chart> made = make_chart(model, type, spec);
    const auto& chart = dynamic_cast<const StepChart&>(*made);
    drawn.left = chart.time_axis().x_px(0);
    drawn.right = chart.time_axis().x_px(dataset->step_count() - 1);
    for (EntryIndex entry = 0; entry < dataset->entry_count(); ++entry) {
      drawn.top = std::min(drawn.top, chart.entry_y_px(entry).value_or(drawn.top));
      drawn.bottom = std::max(drawn.bottom, chart.entry_y_px(entry).value_or(0));
    }
  }
  OutputFile file(argv[3]);
  file.write(encode_png(image, false));
  file.commit();
  std::cout << percentile(seconds, 50) << ' ' << drawn.left << ' ' << drawn.top << ' ' << drawn.right << ' '
            << drawn.bottom << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

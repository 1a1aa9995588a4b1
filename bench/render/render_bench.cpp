#include <benchmark/benchmark.h>

#include "engine/charts/compose.h"
#include "engine/core/random.h"
#include "engine/data/synthetic.h"
#include "engine/render/canvas.h"
#include "engine/render/headless_context.h"

// Each pass at 1920 × 1080, offscreen, on generated data of 38 steps. The label names the renderer.

namespace rankscope {
namespace {

struct RenderBench {
  RenderBench(benchmark::State& state, const char* kind)
      : model(std::make_shared<const Dataset>(
            generate_dataset({.items = static_cast<std::uint32_t>(state.range(0)), .steps = 38}))),
        view(default_view_state(model.dataset())) {
    view.view = kind;
    view.ensemble.layers = no_ensemble_layers;
    Random random(1);
    std::vector<glm::vec2> cloud(model.dataset().item_count());
    for (glm::vec2& point : cloud) point = {random.normal(), random.normal()};
    scene = compose_picture(model, type, view, {1920, 1080}, 1, std::make_shared<const Projection>(Projection{cloud}));
    state.SetLabel(renderer_name());
  }

  // The first run compiles shaders and uploads the data, and is not timed.
  template <typename Frame>
  static void time(benchmark::State& state, Frame frame) {
    frame();
    glFinish();
    for ([[maybe_unused]] auto iteration : state) {
      frame();
      glFinish();
    }
  }

  HeadlessContext context;
  Typesetter type;
  Renderer renderer{type};
  Model model;
  ViewState view;
  Scene scene;
};

// Draws the scene's bulk marks alone, or all but them, from nothing.
void pass(benchmark::State& state, const char* kind, bool is_bulk) {
  RenderBench bench(state, kind);
  for (Layer& layer : bench.scene.layers) {
    std::erase_if(layer.marks, [&](const Mark& mark) { return (workload(mark) > 0) != is_bulk; });
  }
  RenderBench::time(state, [&] {
    Canvas canvas(bench.renderer);
    canvas.show(bench.scene);
    canvas.refine();
  });
}

// The cached picture, a hit test, and the hovered item on top.
void hover_frame(benchmark::State& state) {
  RenderBench bench(state, "gap");
  Canvas canvas(bench.renderer);
  canvas.show(bench.scene);
  canvas.refine();
  const Surface screen({1920, 1080}, GL_RGBA8);
  const Target target{.framebuffer = screen.framebuffer(), .tile = {.size = screen.size()}};
  const auto chart = make_chart(bench.model, bench.type, {bench.view, Rect::of_size(bench.scene.size_px)});
  RenderBench::time(state, [&] {
    Scene overlay{.size_px = bench.scene.size_px};
    if (const std::optional<Hit> hit = chart->pick(chart->plot().centre())) chart->draw_hovered(overlay, *hit);
    bench.renderer.draw_surface(canvas.surface(), target, 1);
    bench.renderer.draw(overlay, target);
  });
}

void sizes(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("items")->Arg(20)->Arg(5000)->Arg(20'000)->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK_CAPTURE(pass, ribbons, "gap", true)->Apply(sizes);
BENCHMARK_CAPTURE(pass, slopes, "colorslope", true)->Apply(sizes);
BENCHMARK_CAPTURE(pass, cells, "heatmap", true)->Apply(sizes);
BENCHMARK_CAPTURE(pass, density, "ensemble", true)->Apply(sizes);
BENCHMARK_CAPTURE(pass, dots, "projection", true)->Apply(sizes);
BENCHMARK_CAPTURE(pass, text_and_shapes, "gap", false)->Apply(sizes);
BENCHMARK(hover_frame)->Apply(sizes);

}  // namespace
}  // namespace rankscope

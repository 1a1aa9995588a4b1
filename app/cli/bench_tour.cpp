#include "app/cli/bench_tour.h"

#include <numbers>

#include "engine/charts/compose.h"
#include "engine/charts/parts/step_chart.h"
#include "engine/charts/parts/tooltip.h"
#include "engine/charts/projection/projection_chart.h"

namespace rankscope {
namespace {

constexpr int frames_per_gesture = 100;
constexpr int frames_with_timers = 10;

double milliseconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  glFinish();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

BenchTour::BenchTour(Model& model, Typesetter& type, Renderer& renderer, ChartSpec spec, Length length)
    : model_(model),
      type_(type),
      renderer_(renderer),
      spec_(std::move(spec)),
      length_(length),
      screen_(blank_overlay().device_size(), GL_RGBA8),
      target_{.framebuffer = screen_.framebuffer(), .tile = {.size = screen_.size()}, .scale = spec_.scale} {}

void BenchTour::show(const ChartSpec& spec, std::optional<Seconds> budget) {
  chart_ = make_chart(model_, type_, spec);
  Scene scene = blank_scene(spec);
  chart_->draw(scene);
  canvas_.show(std::move(scene));
  canvas_.refine(budget);
  present(blank_overlay());
}

void BenchTour::present(const Scene& overlay) {
  renderer_.draw_surface(canvas_.surface(), target_, 1);
  renderer_.draw(overlay, target_);
}

void BenchTour::draw_first_picture() {
  show(spec_, std::nullopt);
  glFinish();
}

void BenchTour::time_frame(const Frame& frame, float share, GestureTimes& times) {
  const std::size_t bytes_before = uploaded_bytes;
  times.frame_ms.push_back(milliseconds_of([&] { frame(share); }));
  times.uploaded_bytes.push_back(static_cast<double>(uploaded_bytes - bytes_before));
  times.incomplete_frames += static_cast<int>(!canvas_.is_complete());
}

GestureTimes BenchTour::measure_briefly(std::string name, const ChartSpec& start, const Frame& frame) {
  constexpr int most_frames = 20;
  GestureTimes times{std::move(name)};
  show(start, Canvas::moving_budget);
  frame(0);
  glFinish();
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(1);
  for (int index = 1; index <= most_frames && (index == 1 || std::chrono::steady_clock::now() < end); ++index)
    time_frame(frame, static_cast<float>(index) / most_frames, times);
  return times;
}

GestureTimes BenchTour::measure(std::string name, const ChartSpec& start, const Frame& frame) {
  GestureTimes times{std::move(name)};
  show(start, std::nullopt);
  frame(0);  // compiles its shaders
  glFinish();
  for (int index = 1; index <= frames_per_gesture; ++index)
    time_frame(frame, static_cast<float>(index) / frames_per_gesture, times);
  times.refining_ms = milliseconds_of([&] {
    while (!canvas_.is_complete()) canvas_.refine(Canvas::resting_budget);
  });
  renderer_.timers().switch_on(true);
  for (int index = 0; index < frames_with_timers; ++index)
    frame((static_cast<float>(index) + 0.5F) / frames_with_timers);
  glFinish();
  times.pass_ms = renderer_.timers().collect();
  renderer_.timers().switch_on(false);
  for (double& milliseconds : times.pass_ms) milliseconds /= frames_with_timers;
  return times;
}

void BenchTour::hover(float share) {
  const Rect& plot = chart_->plot();
  const glm::vec2 pointer =
      plot.corner() + plot.size() * glm::vec2(0.05F + 0.9F * share, 0.5F + 0.4F * std::sin(20 * share));
  Scene overlay = blank_overlay();
  if (const std::optional<Hit> hit = chart_->pick(pointer)) {
    chart_->draw_hovered(overlay, *hit);
    const Hit in_calendar = static_cast<const StepChart&>(*chart_).to_calendar(*hit);
    draw_tooltip(overlay, describe_hit(model_, spec_.view, in_calendar), pointer, type_, theme_of(spec_.view.theme));
  }
  present(overlay);
}

// As in the window, the items are picked when the outline is finished.
void BenchTour::lasso(float share) {
  const auto& chart = static_cast<const ProjectionChart&>(*chart_);
  std::vector<glm::vec2> outline;
  for (int point = 0; point <= static_cast<int>(share * frames_per_gesture); ++point) {
    const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(point) / frames_per_gesture;
    outline.push_back(chart.plot().centre() +
                      0.25F * chart.plot().height() * glm::vec2(std::cos(angle), std::sin(angle)));
  }
  if (share < 1) {
    Scene overlay = blank_overlay();
    chart.draw_lasso(overlay, outline);
    present(overlay);
    return;
  }
  ChartSpec spec = chart.spec();
  pick_items(model_.dataset(), *model_.ranking(spec.view.ranking), chart.lasso(outline), Combine::replace,
             spec.view.filters);
  show(spec, Canvas::moving_budget);
}

std::vector<GestureTimes> BenchTour::play(Progress& progress) {
  std::vector<GestureTimes> gestures;
  progress.begin("Gestures", spec_.projection ? 7 : 6);
  const auto add = [&](const char* name, const std::string& view, const Frame& frame) {
    progress.throw_if_cancelled();
    ChartSpec spec = spec_;
    spec.view.view = view;
    gestures.push_back(length_ == Length::brief ? measure_briefly(name, spec, frame) : measure(name, spec, frame));
    progress.advance();
  };
  const auto moving = [&](const std::string& view, const std::function<void(ViewState&, float)>& change) {
    return [this, view, change](float share) {
      ChartSpec spec = spec_;
      spec.view.view = view;
      change(spec.view, share);
      show(spec, Canvas::moving_budget);
    };
  };
  // The gestures need a time axis.
  const bool has_steps = dynamic_cast<const StepChart*>(make_chart(model_, type_, spec_).get()) != nullptr;
  const std::string main = has_steps ? spec_.view.view : "gap";
  add("copy", main, [&](float) { renderer_.draw_surface(canvas_.surface(), target_, 1); });
  add("layer", main, [&](float) { renderer_.draw_surface(canvas_.surface(), target_, 0.5F); });
  add("hover", main, [&](float share) { hover(share); });
  add("morph", "gap", moving("gap", [](ViewState& view, float share) { view.gap.morph = share; }));
  add("zoom", main, moving(main, [&](ViewState& view, float share) {
        const glm::vec2 most = chart_->most_zoom();
        view.zoom = {Span().zoomed(std::pow(std::min(most.x, 4.0F), share), 0.6, most.x),
                     Span().zoomed(std::pow(std::min(most.y, 64.0F), share), 0.3, most.y)};
      }));
  add("brush", main, moving(main, [&](ViewState& view, float share) {
        const auto& chart = static_cast<const StepChart&>(*chart_);
        const glm::vec2 start = chart.plot().corner() + chart.plot().size() * glm::vec2(0.5F, 0.1F);
        chart.brush(start, start + glm::vec2(0, (0.02F + 0.6F * share) * chart.plot().height()), view);
      }));
  if (spec_.projection) add("lasso", "projection", [&](float share) { lasso(share); });
  return gestures;
}

}  // namespace rankscope

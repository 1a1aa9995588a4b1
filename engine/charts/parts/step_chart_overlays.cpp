// The layers over every chart with a time axis, in a window, a file or a video. They are cheap to draw over a cached
// picture, and know of the chart only its axes.

#include "engine/charts/parts/step_chart.h"

namespace rankscope {

void StepChart::draw_overlays(Scene& scene, const Overlays& overlays) const {
  // Neither means anything on an aligned timeline.
  if (!is_aligned()) draw_marked_steps(scene, overlays.view);
  if (!is_aligned() && overlays.has_cursor) draw_cursor(scene, overlays.view.step);
  Chart::draw_overlays(scene, overlays);
  const StepIndex inspected = overlays.inspected.value_or((is_aligned() ? view() : overlays.view).step);
  const About about(scene, {.step = inspected});
  draw_inspector(scene, inspected);
  if (spec_.motion.playhead) draw_playhead(scene, *spec_.motion.playhead);
}

void StepChart::draw_marked_steps(Scene& scene, const ViewState& current) const {
  scene.clip_to(plot_);
  const auto tint = [&](StepIndex first, StepIndex last, Color color) {
    const About about(scene, {.step = last});
    scene.add(Box{{time_.columns()[first].left_px, plot_.top, time_.columns()[last].right_px, plot_.bottom},
                  color.faded(opacity::tint)});
  };
  if (current.range_start) tint(*current.range_start, current.step, theme_.accent);
  for (const StepIndex step : current.marked_steps) tint(step, step, theme_.hover);
}

void StepChart::draw_cursor(Scene& scene, StepIndex step) const {
  const About about(scene, {.step = step});
  const float x = time_.x_px(step);
  scene.clip_to(plot_.grown(4, 8));
  scene.add(Box{vertical_rule(x, plot_.top, plot_.bottom + 4), theme_.ink.faded(0.3F)});
  scene.add(Box{Rect::around({x, plot_.bottom + 4}, glm::vec2(3)), theme_.ink, 3});
}

void StepChart::draw_playhead(Scene& scene, double moment) const {
  const auto step = static_cast<StepIndex>(moment);
  if (step + 1 == dataset_.step_count()) return;
  const About about(scene, {.step = step});
  const float x = time_.moment_px(moment);
  scene.clip_to({plot_.left, plot_.top - 8, spec_.bounds.right, plot_.bottom + 1});
  scene.add(Box{{x, plot_.top - 8, spec_.bounds.right, plot_.bottom + 1}, theme_.page.faded(opacity::future)});
  // A radius, however small, keeps the line from being snapped to pixels, which would make it jerk.
  scene.add(Box{{x - 0.75F, plot_.top, x + 0.75F, plot_.bottom}, theme_.ink, 0.1F});
  constexpr Font font{22, 700, true};
  Text label = fitted_text(type_, dataset_.steps[step].label, plot_.width() / 3, {x + 10, plot_.bottom - 18}, font,
                           theme_.ink, Align::left, theme_.page);
  label.anchor_px.x = std::min(label.anchor_px.x, spec_.bounds.right - 12 - type_.width_px(label.text, font));
  scene.add(std::move(label));
}

}  // namespace rankscope

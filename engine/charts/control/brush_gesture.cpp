#include "engine/charts/control/brush_gesture.h"

namespace rankscope {
namespace {

constexpr float edge_reach_px = 4;
constexpr float cross_radius_px = 7;
// A hand that moves a brush up or down wanders sideways too.
constexpr float sideways_slack_px = 16;

}  // namespace

BrushGesture::BrushGesture(const StepChart& chart, Filters filters, bool can_grip, glm::vec2 start_px)
    : before_(std::move(filters)), start_px_(start_px) {
  for (const Brush& brush : can_grip ? before_.brushes : std::vector<Brush>()) {
    const std::optional<Rect> rect = chart.brush_rect(brush);
    if (!rect || !rect->overlaps(chart.plot())) continue;
    const Rect cross = Rect::around({rect->right + cross_radius_px, std::max(rect->top, chart.plot().top) + 2},
                                    glm::vec2(cross_radius_px));
    if (!cross.grown(2, 2).contains(start_px) && !rect->grown(1, edge_reach_px).contains(start_px)) continue;
    const float reach = std::min(edge_reach_px, rect->height() / 4);
    grip_ = start_px.x > rect->right + 1        ? Grip::cross
            : start_px.y < rect->top + reach    ? Grip::top
            : start_px.y > rect->bottom - reach ? Grip::bottom
                                                : Grip::body;
    held_ = brush;
    rect_ = *rect;
    cross_ = cross;
  }
}

std::pair<glm::vec2, glm::vec2> BrushGesture::span_for(const StepChart& chart, glm::vec2 point_px) const {
  if (grip_ == Grip::none || grip_ == Grip::cross) return {start_px_, point_px};
  const Rect core = rect_.grown(0, -std::min(chart.brush_margin_px(), rect_.height() / 2));
  const glm::vec2 moved = point_px - start_px_;
  float x = rect_.centre().x;
  if (grip_ == Grip::top) return {{x, core.bottom}, {x, core.top + moved.y}};
  if (grip_ == Grip::bottom) return {{x, core.top}, {x, core.bottom + moved.y}};
  if (std::abs(moved.x) > sideways_slack_px) x += moved.x;
  const float drop = std::clamp(moved.y, std::min(0.0F, chart.plot().top - core.top),
                                std::max(0.0F, chart.plot().bottom - core.bottom));
  return {{x, core.top + drop}, {x, core.bottom + drop}};
}

StepIndex BrushGesture::drag_to(const StepChart& chart, glm::vec2 point_px, ViewState& edited) const {
  const auto [from, to] = span_for(chart, point_px);
  edited.filters = before_;
  if (grip_ != Grip::none && grip_ != Grip::cross) remove(edited);
  const Filters without = edited.filters;
  chart.brush(from, to, edited);
  // Over no item, a held brush stays where it was.
  if (edited.filters == without) edited.filters = before_;
  return chart.step_at(from.x);
}

void BrushGesture::draw_drag(const StepChart& chart, glm::vec2 point_px, Scene& scene) const {
  const auto [from, to] = span_for(chart, point_px);
  chart.draw_brush(scene, chart.drag_rect(from, to));
}

void BrushGesture::draw_handles(Scene& scene, const Theme& theme) const {
  if (grip_ == Grip::none) return;
  scene.clip_to(Rect::of_size(scene.size_px));
  for (const float y : {rect_.top, rect_.bottom})
    scene.add(Box{Rect::around({rect_.centre().x, y}, {6, 2.5F}), theme.accent, 2.5F});
  scene.add(Box{cross_, grip_ == Grip::cross ? theme.bad : theme.accent, cross_radius_px});
  for (const glm::vec2 arm : {glm::vec2(2.6F, 2.6F), glm::vec2(2.6F, -2.6F)})
    scene.add(Line{{cross_.centre() - arm, cross_.centre() + arm}, theme.page, 1.5F});
}

}  // namespace rankscope

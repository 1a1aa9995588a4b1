#include "engine/charts/control/controller.h"

#include "engine/charts/parts/tooltip.h"
#include "engine/charts/parts/view_type.h"

namespace rankscope {

void Controller::point(const Pointer& pointer) {
  pointer_ = pointer;
  if (chart_) follow_pointer();
}

std::optional<Redraw> Controller::update(const ChartSpec& spec) {
  ChartSpec next = wanted(spec);
  if (next == shown_) return std::nullopt;
  std::unique_ptr<Chart> chart = kind_.make_chart(host_.editor.model, host_.type, next);
  Redraw redraw{blank_scene(next), change_to(next)};
  chart->draw(redraw.scene);
  chart_ = std::move(chart);
  shown_ = std::move(next);
  study(redraw.scene);
  return redraw;
}

Controller::Change Controller::change_to(const ChartSpec& /*spec*/) const {
  return host_.is_pressed || host_.is_playing ? Change::cut : Change::fade;
}

void Controller::point_at(const Hit& hit) {
  pointing().hovered = hit;
  if (!pointing().tooltip) pointing().tooltip = describe_hit(host_.editor.model, view(), hit);
}

void Controller::steer(Zoom& zoom, glm::dvec2 factors) const {
  const Rect& plot = chart_->plot();
  for (const int axis : {0, 1}) {
    Span& span = axis == 0 ? zoom.x : zoom.y;
    if (pointer_.pan_px[axis] != 0) span = span.panned(-pointer_.pan_px[axis] / plot.size()[axis]);
    const double anchor = std::clamp((pointer_.position_px - plot.corner())[axis] / plot.size()[axis], 0.0F, 1.0F);
    if (pointer_.wheel != 0)
      span = span.zoomed(std::pow(factors[axis], pointer_.wheel), anchor, chart_->most_zoom()[axis]);
  }
}

void Controller::advise(Scene& overlay, const Rect& room, const std::string& advice) const {
  const Text text =
      fitted_text(host_.type, advice, room.width() - 24, {room.centre().x, room.bottom - spacing::note_line},
                  fonts::label, theme().page, Align::centre);
  overlay.clip_to(room);
  overlay.add(Box{host_.type.bounds(text).grown(11, 5), theme().ink.faded(0.86F), 12});
  overlay.add(text);
}

}  // namespace rankscope

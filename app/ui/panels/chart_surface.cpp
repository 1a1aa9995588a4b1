#include "app/ui/panels/chart_surface.h"

#include <glm/geometric.hpp>

#include "app/ui/platform/widgets.h"

namespace rankscope {
namespace {

constexpr float drag_threshold_px = 4;

}  // namespace

const Pointer& ChartSurface::place(Gui& gui, const char* id, const Rect& area_px) {
  area_ = area_px;
  overlay_ = {.size_px = area_.size(), .scale = gui.scale()};
  widgets::begin_panel(id, area_, {0, 0});
  ImGui::InvisibleButton(
      "chart", to_imgui(area_.size()),
      ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
  track_pointer(gui);
  gui.paint(area_, [this, &gui](const Target& target, const Rect&) {
    gui.renderer().draw_surface(canvas_.surface(), target, 1);
    if (fade_.is_running(gui.now()) && previous_.size() == target.tile.size) {
      gui.renderer().draw_surface(previous_, target, 1 - fade_.at(gui.now()));
    }
    gui.renderer().draw(overlay_, target);
  });
  ImGui::End();
  return pointer_;
}

void ChartSurface::track_pointer(const Gui& gui) {
  const ImGuiIO& io = ImGui::GetIO();
  const bool was_dragging = !pointer_.drag_px.empty();
  pointer_ = {.position_px = to_glm(io.MousePos) - area_.corner()};
  if (ImGui::IsItemClicked(ImGuiMouseButton_Left)) {
    press_path_px_ = {pointer_.position_px};
    press_is_double_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
  }
  if (!press_path_px_.empty()) {
    for (const glm::vec2 point : gui.input().pointer_trail_px) {
      if (point.x > -1e6F) press_path_px_.push_back(point - area_.corner());
    }
    const auto is_far = [&](glm::vec2 point) {
      return glm::distance(point, press_path_px_.front()) > drag_threshold_px;
    };
    const bool is_drag = std::any_of(press_path_px_.begin(), press_path_px_.end(), is_far);
    if (is_drag) pointer_.drag_px = press_path_px_;
    if (!io.MouseDown[ImGuiMouseButton_Left]) {
      pointer_.has_finished_drag = is_drag || was_dragging;
      pointer_.has_clicked = !pointer_.has_finished_drag && !press_is_double_;
      pointer_.has_double_clicked = !pointer_.has_finished_drag && press_is_double_;
      press_path_px_.clear();
    }
  } else if (ImGui::IsItemActive() && (io.MouseDown[ImGuiMouseButton_Right] || io.MouseDown[ImGuiMouseButton_Middle])) {
    pointer_.pan_px = to_glm(io.MouseDelta);
    return;
  }
  pointer_.is_hovering = ImGui::IsItemHovered() && pointer_.drag_px.empty();
  if (pointer_.is_hovering) pointer_.wheel = io.MouseWheel;
}

bool ChartSurface::cancel_drag() {
  press_path_px_.clear();
  return !std::exchange(pointer_.drag_px, {}).empty();
}

void ChartSurface::show(Gui& gui, const Chart& chart, Change change) {
  Scene scene{.size_px = area_.size(), .scale = gui.scale(), .background = theme_of(chart.spec().view.theme).page};
  chart.draw(scene);
  show(gui, std::move(scene), change);
}

void ChartSurface::show(Gui& gui, Scene scene, Change change) {
  const glm::ivec2 size = scene.device_size();
  if (change == Change::cut) {
    fade_ = {};
  } else if (change == Change::fade && canvas_.surface().size() == size) {
    // What is on the screen, which may itself be half faded, becomes the old picture.
    const bool is_blend = fade_.is_running(gui.now()) && previous_.size() == size;
    previous_.reshape(size, GL_RGBA8);
    gui.renderer().draw_surface(canvas_.surface(), {.framebuffer = previous_.framebuffer(), .tile = {.size = size}},
                                is_blend ? fade_.at(gui.now()) : 1);
    fade_ = {gui.now()};
  }
  canvas_.show(std::move(scene));
  has_changed_ = true;
}

void ChartSurface::refine() {
  canvas_.refine(std::exchange(has_changed_, false) ? Canvas::moving_budget : Canvas::resting_budget);
}

void ChartSurface::advise(Gui& gui, const Rect& plot, const std::string& advice) {
  const Text text{gui.type().fit(advice, fonts::label, plot.width() - 24),
                  {plot.centre().x, plot.bottom - 17},
                  fonts::label,
                  gui.theme().page,
                  Align::centre};
  overlay_.clip_to(plot);
  overlay_.add(Box{gui.type().bounds(text).grown(11, 5), gui.theme().ink.faded(0.86F), 12});
  overlay_.add(text);
}

Combine combine_by_keys() {
  return ImGui::GetIO().KeyShift ? Combine::add : ImGui::GetIO().KeyCtrl ? Combine::subtract : Combine::replace;
}

Zoom steer_zoom(Zoom zoom, const Pointer& pointer, const Chart& chart, glm::dvec2 factors) {
  const Rect& plot = chart.plot();
  for (const int axis : {0, 1}) {
    Span& span = axis == 0 ? zoom.x : zoom.y;
    if (pointer.pan_px[axis] != 0) span = span.panned(-pointer.pan_px[axis] / plot.size()[axis]);
    const double anchor = std::clamp((pointer.position_px - plot.corner())[axis] / plot.size()[axis], 0.0F, 1.0F);
    if (pointer.wheel != 0) span = span.zoomed(std::pow(factors[axis], pointer.wheel), anchor, chart.most_zoom()[axis]);
  }
  return zoom;
}

}  // namespace rankscope

#include "app/ui/panels/view_panel.h"

#include <glm/geometric.hpp>

#include "app/ui/platform/widgets.h"

namespace rankscope {
namespace {

// A hand moves this far during a click.
constexpr float drag_threshold_px = 4;

Pointer pointer_with_keys() { return {.with_shift = ImGui::GetIO().KeyShift, .with_control = ImGui::GetIO().KeyCtrl}; }

}  // namespace

Combine combine_by_keys() { return pointer_with_keys().combine(); }

void ViewPanel::place(const Rect& area_px) {
  area_ = area_px;
  overlay_ = {.size_px = area_.size(), .scale = gui_.scale()};
  widgets::begin_panel(id_, area_, {0, 0});
  ImGui::InvisibleButton(
      "chart", to_imgui(area_.size()),
      ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
  track_pointer();
  gui_.paint(area_, [this](const Target& target, const Rect&) {
    Renderer& renderer = gui_.renderer();
    renderer.draw_surface(canvas_.surface(), target, 1);
    if (fade_.is_running(gui_.now()) && previous_.size() == target.tile.size)
      renderer.draw_surface(previous_, target, 1 - fade_.at(gui_.now()));
    renderer.draw(overlay_, target);
  });
  ImGui::End();

  controller().point(pointer_);
  constexpr std::array cursors = {ImGuiMouseCursor_Arrow, ImGuiMouseCursor_Hand, ImGuiMouseCursor_ResizeAll,
                                  ImGuiMouseCursor_ResizeNS};
  if (const Cursor cursor = std::exchange(session_.host.pointing.cursor, Cursor::arrow); cursor != Cursor::arrow)
    ImGui::SetMouseCursor(cursors[static_cast<std::size_t>(cursor)]);
}

void ViewPanel::track_pointer() {
  const ImGuiIO& io = ImGui::GetIO();
  const bool was_dragging = !pointer_.drag_px.empty();
  pointer_ = pointer_with_keys();
  pointer_.position_px = to_glm(io.MousePos) - area_.corner();
  if (ImGui::IsItemClicked(ImGuiMouseButton_Left)) {
    press_path_px_ = {pointer_.position_px};
    press_is_double_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
  }
  if (!press_path_px_.empty()) {
    for (const glm::vec2 point : gui_.input().pointer_trail_px) {
      if (point.x > -1e6F) press_path_px_.push_back(point - area_.corner());
    }
    const bool is_drag = std::ranges::any_of(press_path_px_, [&](glm::vec2 point) {
      return glm::distance(point, press_path_px_.front()) > drag_threshold_px;
    });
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
  if (!pointer_.is_hovering) return;
  pointer_.wheel = io.MouseWheel;
  pointer_.wheel_sideways = io.MouseWheelH;
}

bool ViewPanel::cancel_drag() {
  press_path_px_.clear();
  return !std::exchange(pointer_.drag_px, {}).empty();
}

void ViewPanel::update() {
  std::optional<Redraw> redraw = view_.update({.bounds = Rect::of_size(area_.size()),
                                               .scale = gui_.scale(),
                                               .is_presenting = session_.is_presenting,
                                               .projection = session_.layout()});
  const Seconds budget = redraw ? Canvas::moving_budget : Canvas::resting_budget;
  if (redraw) show(std::move(*redraw));
  canvas_.refine(budget);
  controller().draw_overlay(overlay_);
}

void ViewPanel::show(Redraw redraw) {
  // A view may leave a part of the panel to its overlay.
  redraw.scene.size_px = area_.size();
  const glm::ivec2 size = redraw.scene.device_size();
  if (redraw.change == Redraw::Change::cut) {
    fade_ = {};
  } else if (redraw.change == Redraw::Change::fade && canvas_.surface().size() == size) {
    // What is on the screen, which may itself be half faded, becomes the old picture.
    const bool is_blend = fade_.is_running(gui_.now()) && previous_.size() == size;
    previous_.reshape(size, GL_RGBA8);
    gui_.renderer().draw_surface(canvas_.surface(), {.framebuffer = previous_.framebuffer(), .tile = {.size = size}},
                                 is_blend ? fade_.at(gui_.now()) : 1);
    fade_ = {gui_.now()};
  }
  canvas_.show(std::move(redraw.scene));
}

}  // namespace rankscope

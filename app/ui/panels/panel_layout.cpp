#include "app/ui/panels/panel_layout.h"

#include <fstream>

#include <fmt/format.h>

#include "app/ui/platform/user_folders.h"
#include "app/ui/platform/widgets.h"

namespace rankscope {
namespace {

constexpr float divider_px = 9;
constexpr float handle_length_px = 44;
constexpr float least_pane_px = 190;

}  // namespace

PanelLayout::PanelLayout() {
  std::ifstream file(state_path("panels"));
  std::string name;
  float size_px = 0;
  bool is_folded = false;
  while (file >> name >> size_px >> is_folded) {
    for (Pane& pane : panes_) {
      if (pane.name == name) pane = {pane.name, std::clamp(size_px, 0.0F, 1e4F), is_folded};
    }
  }
}

void PanelLayout::save() const try {
  std::string lines;
  for (const Pane& pane : panes_) lines += fmt::format("{} {} {:d}\n", pane.name, pane.size_px, pane.is_folded);
  write_state_file(state_path("panels"), lines);
} catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): the sizes then last until the window closes
}

PanelLayout::Areas PanelLayout::arrange(Gui& gui, const Rect& body_px, bool has_side_projection) {
  auto& [options, details, projection] = panes_;
  const auto size_of = [](const Pane& pane, float usual_px, float most_px) {
    return pane.is_folded
               ? 0
               : std::round(std::min(pane.size_px > 0 ? std::max(pane.size_px, least_pane_px) : usual_px, most_px));
  };
  // However they were left in a larger window, the main chart keeps a fair share of this one.
  const float width = body_px.width();
  const float most_left = std::max(std::min(272.0F, 0.3F * width), 0.5F * width - 120);
  const float most_right = std::max(std::min(216.0F, 0.2F * width), 0.33F * width - 80);
  const float most_high = std::max(0.46F * body_px.height(), body_px.height() - 120);
  const float left = size_of(options, std::clamp(0.2F * width, 272.0F, 420.0F), most_left);
  const float right = size_of(details, std::clamp(0.155F * width, 216.0F, 300.0F), most_right);
  const float high = size_of(projection, std::min(left + 50, 0.44F * body_px.height()), most_high);

  Areas areas{.options = {body_px.left, body_px.top, body_px.left + left, body_px.bottom},
              .details = {body_px.right - right, body_px.top, body_px.right, body_px.bottom}};
  areas.main = {areas.options.right + divider_px, body_px.top,
                std::max(areas.details.left - divider_px, areas.options.right + 2 * divider_px), body_px.bottom};
  work_divider(gui, options,
               {{areas.options.right, body_px.top, areas.main.left, body_px.bottom}, 0, 1, left, most_left});
  work_divider(
      gui, details,
      {{areas.details.left - divider_px, body_px.top, areas.details.left, body_px.bottom}, 0, -1, right, most_right});
  if (has_side_projection && left > 0) {
    areas.projection = {body_px.left, body_px.top, areas.options.right, body_px.top + high};
    areas.options.top = areas.projection.bottom + divider_px;
    work_divider(
        gui, projection,
        {{body_px.left, areas.projection.bottom, areas.options.right, areas.options.top}, 1, 1, high, most_high});
  }
  return areas;
}

void PanelLayout::work_divider(Gui& gui, Pane& pane, const Divider& divider) {
  const std::string name = fmt::format("{} divider", pane.name);
  const int axis = divider.axis;
  glm::vec2 half_handle(handle_length_px / 2);
  half_handle[axis] = divider_px / 2;
  const Rect handle = Rect::around(divider.rect.centre(), half_handle);

  widgets::begin_panel(name.c_str(), divider.rect, {0, 0});
  ImGui::InvisibleButton("divider", to_imgui(divider.rect.size()));
  gui.note_control(name);
  const bool is_on_handle = handle.contains(to_glm(ImGui::GetMousePos()));
  const bool is_pointed_at = ImGui::IsItemHovered() || ImGui::IsItemActive();
  widgets::hint(pane.is_folded ? "Show this panel"
                : is_on_handle ? "Fold this panel away"
                               : "Drag to resize; double-click for the usual size");
  if (is_pointed_at)
    ImGui::SetMouseCursor(is_on_handle || pane.is_folded ? ImGuiMouseCursor_Hand
                          : axis == 0                    ? ImGuiMouseCursor_ResizeEW
                                                         : ImGuiMouseCursor_ResizeNS);

  if (ImGui::IsItemActivated()) size_at_press_px_ = divider.size_px;
  const float dragged = divider.direction * to_glm(ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 3))[axis];
  if ((ImGui::IsItemActive() || ImGui::IsItemDeactivated()) && dragged != 0) {
    pane.is_folded = size_at_press_px_ + dragged < least_pane_px / 2;
    pane.size_px = pane.is_folded ? size_at_press_px_ : std::min(size_at_press_px_ + dragged, divider.most_px);
  } else if (ImGui::IsItemDeactivated() && (is_on_handle || pane.is_folded)) {
    pane.is_folded = !pane.is_folded;
  } else if (is_pointed_at && !is_on_handle && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
    pane.size_px = 0;
  }
  if (ImGui::IsItemDeactivated()) save();

  const Theme& theme = gui.theme();
  Scene scene = gui.blank_scene();
  scene.add(Box{divider.rect, theme.panel});
  glm::vec2 half_rule = divider.rect.size() / 2.0F;
  half_rule[axis] = 0.5F;
  glm::vec2 outwards(0);
  outwards[axis] = divider.direction;
  scene.add(Box{Rect::around(divider.rect.centre() + outwards * (divider_px / 2 - 0.5F), half_rule),
                is_pointed_at ? theme.accent : theme.rule});
  scene.add(Box{handle, is_pointed_at ? mix(theme.panel, theme.accent, 0.35F) : mix(theme.panel, theme.rule, 0.7F), 4});
  const glm::vec2 tip = outwards * (pane.is_folded ? 1.8F : -1.8F);
  const glm::vec2 across(2 * tip.y, 2 * tip.x);
  scene.add(
      Line{{handle.centre() - tip - across, handle.centre() + tip, handle.centre() - tip + across}, theme.ink, 1.3F});
  gui.paint(std::move(scene));
  ImGui::End();
}

}  // namespace rankscope

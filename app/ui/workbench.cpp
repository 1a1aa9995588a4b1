#include "app/ui/workbench.h"

#include "app/ui/platform/widgets.h"
#include "engine/charts/registry.h"

namespace rankscope {
namespace {

constexpr float toolbar_height_px = 44;
constexpr float status_height_px = 30;
constexpr float time_slider_height_px = 40;

}  // namespace

Workbench::Workbench(Gui& gui, Session opened)
    : session(std::move(opened), Window::wake),
      chart(gui, session),
      projection(gui, session),
      gui_(gui),
      thumbnails_(gui, session) {}

void Workbench::draw_panels(const Status& status, Requests& requests) {
  if (widgets::is_escape_pressed()) {
    if (chart.surface().cancel_drag()) session.history.drop_open_edits();
    projection.surface().cancel_drag();
  }
  const std::optional<Hit> hovered_before = std::exchange(session.pointing.hovered, std::nullopt);
  session.pointing.preview.reset();
  session.pointing.tooltip.reset();
  session.pointing.lit = {};
  if (session.is_presenting) {
    chart.interact(Rect::of_size(gui_.size_px()));
  } else {
    draw_all_panels(status, requests, hovered_before);
  }
}

void Workbench::draw_all_panels(const Status& status, Requests& requests, std::optional<Hit> hovered_before) {
  const glm::vec2 size = gui_.size_px();
  const float left = std::round(std::clamp(size.x * 0.2F, std::min(272.0F, size.x * 0.3F), 420.0F));
  const float right = size.x - std::round(std::clamp(size.x * 0.155F, std::min(190.0F, size.x * 0.2F), 300.0F));
  const float top = toolbar_height_px;
  const float bottom = std::max(top + 2 * time_slider_height_px, size.y - status_height_px);
  const float projection_bottom = top + std::round(std::min(left + 50, (bottom - top) * 0.46F));
  const Rect chart_area{left + 1, top + 1, std::max(right - 1, left + 9), bottom - time_slider_height_px};

  chart.interact(chart_area);
  projection.interact({0, top + 1, left, projection_bottom});
  toolbar_.draw(gui_, session, {0, 0, size.x, top}, requests);
  widgets::begin_panel("options", {0, projection_bottom + 1, left, bottom}, {14, 6}, true);
  draw_options_sections(gui_, session);
  ImGui::End();
  draw_time_slider(gui_, session, {chart_area.left, chart_area.bottom + 1, chart_area.right, bottom});
  const Rect column{right, top, size.x, bottom};
  const float snapshots_bottom = top + snapshots_height_px(session, column);
  draw_snapshots(gui_, session, {right, top, size.x, snapshots_bottom});
  draw_detail(gui_, session, {right, snapshots_bottom, size.x, bottom},
              session.pointing.hovered ? session.pointing.hovered : hovered_before);
  draw_status_bar(gui_, session, {0, bottom, size.x, size.y}, status, requests);

  for (const Rect& rule : {Rect{0, top, size.x, top + 1},
                           {0, bottom, size.x, bottom + 1},
                           {left, top, left + 1, bottom},
                           {right - 1, top, right, bottom},
                           {0, projection_bottom, left, projection_bottom + 1},
                           {left, chart_area.bottom, right, chart_area.bottom + 1}}) {
    ImGui::GetBackgroundDrawList()->AddRectFilled({rule.left, rule.top}, {rule.right, rule.bottom},
                                                  ImGui::GetColorU32(ImGuiCol_Border));
  }
}

void Workbench::update() {
  chart.update();
  if (!session.is_presenting) {
    projection.update();
    thumbnails_.update();
  }
  const bool is_over_chart =
      (chart.surface().pointer().is_hovering && !type_of(session.view()).is_table && !chart.hovered_group()) ||
      (projection.surface().pointer().is_hovering && !session.is_presenting);
  if (is_over_chart && session.pointing.hovered && !session.pointing.tooltip)
    session.pointing.tooltip = describe_hit(session.model, session.view(), *session.pointing.hovered);
  if (!session.pointing.tooltip) return;
  Scene scene = gui_.blank_scene();
  draw_tooltip(scene, *session.pointing.tooltip, to_glm(ImGui::GetMousePos()), gui_.type(), gui_.theme());
  gui_.paint(std::move(scene), true);
}

bool Workbench::is_busy() const {
  return chart.is_busy() || (!session.is_presenting && (projection.is_busy() || thumbnails_.is_busy()));
}

}  // namespace rankscope

#include "app/ui/workbench.h"

#include "app/ui/platform/widgets.h"
#include "engine/charts/registry.h"

namespace rankscope {
namespace {

constexpr float toolbar_height_px = 44;
constexpr float status_height_px = 30;
constexpr float time_slider_height_px = DivergenceStrip::height_px + 33;

}  // namespace

Workbench::Workbench(Gui& gui, Session opened)
    : session(std::move(opened), Window::wake),
      chart(gui, session),
      projection(gui, session),
      gui_(gui),
      strip_(Window::wake),
      thumbnails_(gui, session) {}

void Workbench::draw_panels(const Status& status, Requests& requests) {
  if (is_escape_pressed()) {
    if (chart.surface().cancel_drag()) session.history.drop_open_edits();
    projection.surface().cancel_drag();
  }
  const std::optional<Hit> hovered_before = std::exchange(session.pointing.hovered, std::nullopt);
  session.pointing.preview.reset();
  session.pointing.tooltip.reset();
  session.pointing.lit = {};
  shows_projection_ = type_of(session.view()).is_projection;
  shows_chart_ = !shows_projection_;
  if (session.is_presenting) {
    place_main(Rect::of_size(gui_.size_px()));
  } else {
    draw_all_panels(status, requests, hovered_before);
  }
}

void Workbench::place_main(const Rect& area_px) {
  if (shows_chart_) {
    chart.interact(area_px);
  } else {
    projection.interact(area_px);
  }
}

void Workbench::draw_all_panels(const Status& status, Requests& requests, std::optional<Hit> hovered_before) {
  const glm::vec2 size = gui_.size_px();
  const float top = toolbar_height_px;
  const float bottom = std::max(top + 2 * time_slider_height_px, size.y - status_height_px);
  const PanelLayout::Areas areas = layout_.arrange(gui_, {0, top + 1, size.x, bottom}, shows_chart_);
  // The patterns and the projection show whole histories, and no step.
  const bool has_time = shows_chart_ && !type_of(session.view()).is_pattern_grid;
  Rect main = areas.main;
  if (has_time) main.bottom -= time_slider_height_px;

  place_main(main);
  if (!areas.projection.is_empty()) {
    shows_projection_ = true;
    projection.interact(areas.projection);
  }
  toolbar_.draw(gui_, session, {0, 0, size.x, top}, requests);
  if (!areas.options.is_empty()) {
    widgets::begin_panel("options", areas.options, {12, 2}, true);
    draw_options_sections(gui_, session);
    ImGui::End();
  }
  if (has_time) {
    const Rect strip{main.left, main.bottom + 1, main.right, main.bottom + 1 + DivergenceStrip::height_px};
    strip_.draw(gui_, session, strip);
    draw_time_slider(gui_, session, {main.left, strip.bottom, main.right, bottom});
  }
  if (const Rect& column = areas.details; !column.is_empty()) {
    const float snapshots_bottom = column.top + snapshots_height_px(session, column);
    draw_snapshots(gui_, session, {column.left, column.top, column.right, snapshots_bottom});
    draw_detail(gui_, session, {column.left, snapshots_bottom, column.right, bottom},
                session.pointing.hovered ? session.pointing.hovered : hovered_before);
  }
  draw_status_bar(gui_, session, {0, bottom, size.x, size.y}, status, requests);

  for (const Rect& rule : {Rect{0, top, size.x, top + 1},
                           {0, bottom, size.x, bottom + 1},
                           {main.left, main.bottom, main.right, main.bottom + 1}}) {
    ImGui::GetBackgroundDrawList()->AddRectFilled({rule.left, rule.top}, {rule.right, rule.bottom},
                                                  ImGui::GetColorU32(ImGuiCol_Border));
  }
}

void Workbench::update() {
  // A view that was chosen in this frame gets its place in the next.
  const bool is_in_place = shows_chart_ != type_of(session.view()).is_projection;
  if (!shows_chart_) chart.leave();
  if (shows_chart_ && is_in_place) chart.update();
  if (shows_projection_ && is_in_place) projection.update();
  if (!session.is_presenting) thumbnails_.update();
  const bool is_over_chart = (shows_chart_ && chart.surface().pointer().is_hovering &&
                              !type_of(session.view()).is_table && !chart.hovered_group()) ||
                             (shows_projection_ && projection.surface().pointer().is_hovering);
  if (is_over_chart && session.pointing.hovered && !session.pointing.tooltip)
    session.pointing.tooltip = describe_hit(session.model, session.view(), *session.pointing.hovered);
  if (!session.pointing.tooltip) return;
  Scene scene = gui_.blank_scene();
  draw_tooltip(scene, *session.pointing.tooltip, to_glm(ImGui::GetMousePos()), gui_.type(), gui_.theme());
  gui_.paint(std::move(scene), true);
}

bool Workbench::is_busy() const {
  return shows_chart_ == type_of(session.view()).is_projection || (shows_chart_ && chart.is_busy()) ||
         (shows_projection_ && projection.is_busy()) || (!session.is_presenting && thumbnails_.is_busy());
}

}  // namespace rankscope

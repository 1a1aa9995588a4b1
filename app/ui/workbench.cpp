#include "app/ui/workbench.h"

#include "app/ui/platform/widgets.h"
#include "engine/charts/parts/tooltip.h"
#include "engine/charts/registry.h"

namespace rankscope {
namespace {

constexpr float toolbar_height_px = 44;
constexpr float status_height_px = 30;
constexpr float time_slider_height_px = DivergenceStrip::height_px + 33;

}  // namespace

Workbench::Workbench(Gui& gui, Session opened)
    : session(std::move(opened), gui.type(), Window::wake),
      main(gui, session, "main chart"),
      side(gui, session, "projection", &side_view()),
      gui_(gui),
      thumbnails_(gui, session) {}

Workbench::Surroundings Workbench::wanted_surroundings() const {
  const ViewType& kind = type_of(session.view());
  return session.is_presenting ? Surroundings()
                               : Surroundings{kind.time_use != TimeUse::histories,
                                              !kind.needs_projection && !session.dataset().steps_are_conditions};
}

void Workbench::draw_panels(const Status& status, Requests& requests) {
  if (is_escape_pressed()) {
    if (main.cancel_drag()) session.history.drop_open_edits();
    side.cancel_drag();
  }
  Host& host = session.host;
  host.now = gui_.now();
  host.is_pressed = ImGui::IsAnyMouseDown();
  const std::optional<Hit> hovered_before = std::exchange(host.pointing, {}).hovered;
  surroundings_ = wanted_surroundings();
  shows_side_ = false;
  if (session.is_presenting) return main.place(Rect::of_size(gui_.size_px()));
  draw_all_panels(status, requests, hovered_before);
}

void Workbench::draw_all_panels(const Status& status, Requests& requests, std::optional<Hit> hovered_before) {
  const glm::vec2 size = gui_.size_px();
  const float top = toolbar_height_px;
  const float bottom = std::max(top + 2 * time_slider_height_px, size.y - status_height_px);
  const PanelLayout::Areas areas = layout_.arrange(gui_, {0, top + 1, size.x, bottom}, surroundings_.has_side_view);
  Rect chart = areas.main;
  if (surroundings_.has_time_slider) chart.bottom -= time_slider_height_px;
  main.place(chart);
  shows_side_ = !areas.projection.is_empty();
  if (shows_side_) side.place(areas.projection);
  toolbar_.draw(gui_, session, {0, 0, size.x, top}, requests);
  if (!areas.options.is_empty()) {
    widgets::begin_panel("options", areas.options, {12, 2}, true);
    draw_options_sections(gui_, session, requests);
    ImGui::End();
  }
  if (surroundings_.has_time_slider) {
    const Rect strip{chart.left, chart.bottom + 1, chart.right, chart.bottom + 1 + DivergenceStrip::height_px};
    if (!session.dataset().steps_are_conditions) strip_.draw(gui_, session, strip);
    draw_time_slider(gui_, session, {chart.left, strip.bottom, chart.right, bottom});
  }
  if (const Rect& column = areas.details; !column.is_empty()) {
    const float snapshots_bottom = column.top + snapshots_height_px(session, column);
    draw_snapshots(gui_, session, {column.left, column.top, column.right, snapshots_bottom});
    draw_detail(gui_, session, {column.left, snapshots_bottom, column.right, bottom},
                session.host.pointing.hovered ? session.host.pointing.hovered : hovered_before);
  }
  draw_status_bar(gui_, session, {0, bottom, size.x, size.y}, status, requests);

  for (const Rect& rule : {Rect{0, top, size.x, top + 1},
                           {0, bottom, size.x, bottom + 1},
                           {chart.left, chart.bottom, chart.right, chart.bottom + 1}}) {
    ImGui::GetBackgroundDrawList()->AddRectFilled({rule.left, rule.top}, {rule.right, rule.bottom},
                                                  ImGui::GetColorU32(ImGuiCol_Border));
  }
}

void Workbench::update() {
  session.host.is_playing = session.playback.is_on();
  session.host.is_user_new = !session.history.can_undo() && !session.source->is_workspace;
  // A view that was chosen in this frame gets its place in the next.
  if (surroundings_ == wanted_surroundings()) {
    main.update();
    if (shows_side_) side.update();
  }
  if (!session.is_presenting) thumbnails_.update();
  if (!session.host.pointing.tooltip) return;
  Scene scene = gui_.blank_scene();
  draw_tooltip(scene, *session.host.pointing.tooltip, to_glm(ImGui::GetMousePos()), gui_.type(), gui_.theme());
  gui_.paint(std::move(scene), true);
}

bool Workbench::is_busy() const {
  return surroundings_ != wanted_surroundings() || main.is_busy() || (shows_side_ && side.is_busy()) ||
         (!session.is_presenting && thumbnails_.is_busy());
}

}  // namespace rankscope

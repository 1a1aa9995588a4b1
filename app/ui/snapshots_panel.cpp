#include "app/ui/panels.h"
#include "app/ui/widgets.h"

namespace rankscope {
namespace {

constexpr float header_height_px = 44;
constexpr float empty_note_height_px = 18;

float card_height_px(float column_width_px) { return std::round((column_width_px - 28) * 0.56F) + 30; }

void draw_card(Gui& gui, Session& session, const Snapshot& snapshot, float height_px) {
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const Rect picture{corner.x, corner.y, corner.x + ImGui::GetContentRegionAvail().x, corner.y + height_px - 30};
  if (ImGui::InvisibleButton("restore", to_imgui(picture.size()))) session.restore_snapshot(snapshot.id);
  gui.note_control("snapshot " + std::to_string(snapshot.id));
  widgets::hint("Go back to this view");
  const bool is_current = snapshot.view == session.view();
  Scene scene = gui.blank_scene();
  scene.add(Box{picture, theme_of(snapshot.view.theme).page, 5});
  draw_picture(scene, session.thumbnails[snapshot.id], picture.grown(-3, -3));
  scene.add(Box{picture, is_current || ImGui::IsItemHovered() ? gui.theme().accent : gui.theme().rule, 5,
                is_current ? 2.0F : 1.0F});
  gui.paint(std::move(scene));

  ImGui::SetCursorScreenPos({corner.x, picture.bottom + 3});
  widgets::text(gui, snapshot.name, gui.theme().ink, Gui::Face::small, picture.width() - 24);
  ImGui::SetCursorScreenPos({picture.right - 20, picture.bottom + 3});
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  if (widgets::button(gui, "×", "Delete this snapshot", widgets::Tone::quiet, true, 20))
    session.delete_snapshot(snapshot.id);
  gui.note_control("delete snapshot " + std::to_string(snapshot.id));
  ImGui::PopStyleVar();
  ImGui::SetCursorScreenPos({corner.x, corner.y + height_px});
}

}  // namespace

float snapshots_height_px(const Session& session, const Rect& column_px) {
  const auto count = static_cast<float>(session.history.current().snapshots.size());
  return header_height_px + std::min(count > 0 ? count * card_height_px(column_px.width()) : empty_note_height_px,
                                     0.4F * column_px.height());
}

void draw_snapshots(Gui& gui, Session& session, const Rect& area_px) {
  widgets::begin_panel("snapshot header", {area_px.left, area_px.top, area_px.right, area_px.top + header_height_px},
                       {14, 10});
  ImGui::AlignTextToFramePadding();
  widgets::heading(gui, "Snapshots");
  ImGui::SameLine(area_px.width() - 14 - 76);
  if (widgets::button(gui, "Take one", "Keep this view, with its selection, to come back to (S)",
                      widgets::Tone::primary, true, 76)) {
    session.take_snapshot();
  }
  ImGui::End();

  widgets::begin_panel("snapshots", {area_px.left, area_px.top + header_height_px, area_px.right, area_px.bottom},
                       {14, 0}, true);
  // A copy, since a card may delete its snapshot.
  const std::vector<Snapshot> snapshots = session.history.current().snapshots;
  if (snapshots.empty()) widgets::note(gui, "Keep a view to come back to.");
  for (auto snapshot = snapshots.rbegin(); snapshot != snapshots.rend(); ++snapshot) {
    ImGui::PushID(static_cast<int>(snapshot->id));
    draw_card(gui, session, *snapshot, card_height_px(area_px.width()) - 1);
    ImGui::PopID();
  }
  ImGui::End();
}

}  // namespace rankscope

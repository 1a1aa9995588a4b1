#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/parts/fitted_picture.h"
#include "engine/charts/registry.h"

namespace rankscope {
namespace {

constexpr float header_height_px = 44;
constexpr float empty_note_height_px = 18;

float card_height_px(float column_width_px) { return std::round((column_width_px - 28) * 0.56F) + 30; }

void draw_snapshot_menu(Gui& gui, WindowSession& session, std::uint32_t id) {
  std::vector<Snapshot>& snapshots = session.history.edit().snapshots;
  const auto own = std::ranges::find(snapshots, id, &Snapshot::id);
  ImGui::SetNextWindowSize({400, 0});
  if (own == snapshots.end() || !ImGui::BeginPopup("menu")) return;
  const bool is_shown = own->view == session.edit();
  widgets::row_label(gui, "Name");
  widgets::live_field(gui, "snapshot name", own->name, "Its heading in a presentation, unless the view has a title");
  widgets::row_label(gui, "Caption");
  if (widgets::live_field(gui, "snapshot caption", own->view.caption, "What a presentation says under it") && is_shown)
    session.edit().caption = own->view.caption;
  bool is_done = is_enter_pressed() || is_escape_pressed();
  if (widgets::button(gui, "Compare with it", "Set it beside the current selection, in the ensemble view")) {
    session.edit().comparison = {own->name, own->view.ranking, own->view.filters};
    show_comparison(session.edit());
    is_done = true;
  }
  ImGui::SameLine();
  const bool moves_up =
      widgets::button(gui, "Earlier", "Present it one place earlier", widgets::Tone::normal, own != snapshots.begin());
  ImGui::SameLine();
  const bool moves_down =
      widgets::button(gui, "Later", "Present it one place later", widgets::Tone::normal, own + 1 != snapshots.end());
  if (moves_up || moves_down) std::iter_swap(own, own + (moves_up ? -1 : 1));
  if (is_done) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

void draw_card(Gui& gui, WindowSession& session, const Snapshot& snapshot, float height_px) {
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const Rect picture{corner.x, corner.y, corner.x + ImGui::GetContentRegionAvail().x, corner.y + height_px - 30};
  if (ImGui::InvisibleButton("restore", to_imgui(picture.size()))) session.edit() = snapshot.view;
  gui.note_control("snapshot " + std::to_string(snapshot.id));
  widgets::hint("Go back to this view");
  const bool is_current = snapshot.view == session.edit();
  Scene scene = gui.blank_scene();
  scene.add(Box{picture, theme_of(snapshot.view.theme).page, 5});
  if (session.thumbnails.contains(snapshot.id))
    draw_picture(scene, session.thumbnails.at(snapshot.id), picture.grown(-3, -3));
  scene.add(Box{picture, is_current || ImGui::IsItemHovered() ? gui.theme().accent : gui.theme().rule, 5,
                is_current ? 2.0F : 1.0F});
  gui.paint(std::move(scene));

  ImGui::SetCursorScreenPos({corner.x, picture.bottom + 3});
  widgets::text(gui, snapshot.name, gui.theme().ink, Gui::Face::small, picture.width() - 44);
  ImGui::SetCursorScreenPos({picture.right - 40, picture.bottom + 3});
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  if (widgets::button(gui, "…", "Name it, caption it, move it or compare with it", widgets::Tone::quiet, true, 20))
    ImGui::OpenPopup("menu");
  gui.note_control("edit snapshot " + std::to_string(snapshot.id));
  ImGui::SameLine(0, 0);
  if (widgets::button(gui, "×", "Delete this snapshot", widgets::Tone::quiet, true, 20))
    std::erase_if(session.history.edit().snapshots,
                  [id = snapshot.id](const Snapshot& other) { return other.id == id; });
  gui.note_control("delete snapshot " + std::to_string(snapshot.id));
  ImGui::PopStyleVar();
  draw_snapshot_menu(gui, session, snapshot.id);
  // ImGui makes room to scroll only for an item, not for a move of its cursor.
  ImGui::SetCursorScreenPos({corner.x, corner.y + height_px - ImGui::GetStyle().ItemSpacing.y});
  ImGui::Dummy({0, 0});
}

}  // namespace

float snapshots_height_px(const WindowSession& session, const Rect& column_px) {
  const auto count = static_cast<float>(session.snapshots().size());
  return header_height_px + std::min(count > 0 ? count * card_height_px(column_px.width()) : empty_note_height_px,
                                     0.4F * column_px.height());
}

void draw_snapshots(Gui& gui, WindowSession& session, const Rect& area_px) {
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
  const std::vector<Snapshot> snapshots = session.snapshots();
  if (snapshots.empty()) widgets::note(gui, "Keep a view to come back to.");
  for (const Snapshot& snapshot : snapshots) {
    ImGui::PushID(static_cast<int>(snapshot.id));
    draw_card(gui, session, snapshot, card_height_px(area_px.width()) - 1);
    ImGui::PopID();
  }
  // A new one is at the foot.
  const int count_before = ImGui::GetStateStorage()->GetInt(ImGui::GetID("count"));
  if (std::ssize(snapshots) == count_before + 1) ImGui::SetScrollHereY(1);
  ImGui::GetStateStorage()->SetInt(ImGui::GetID("count"), static_cast<int>(snapshots.size()));
  ImGui::End();
}

}  // namespace rankscope

#include "app/ui/panels/toolbar.h"

#include <fmt/format.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/parts/orderless.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/core/ranges.h"
#include "engine/model/lookup/name_search.h"
#include "engine/style/numbers.h"

namespace rankscope {

using widgets::Tone;

namespace {

constexpr float view_list_px = 130;
constexpr float more_views_px = 100;
constexpr float least_view_padding_px = 3;

// All of them if they fit, or else as many as do beside a list of the rest, unless that is only a few.
std::size_t count_view_buttons(std::span<const char* const> titles, float room_px) {
  constexpr std::size_t fewest = 8;
  float used_px = 0;
  std::size_t beside_list = 0;
  for (const char* const title : titles) {
    used_px += ImGui::CalcTextSize(title).x + 2 + 2 * least_view_padding_px;
    beside_list += used_px + more_views_px <= room_px;
  }
  return used_px <= room_px ? titles.size() : beside_list < fewest ? 0 : beside_list;
}

// Buttons, and a list for those that have no room.
void draw_view_buttons(Gui& gui, WindowSession& session, float room_px) {
  ViewState& view = session.edit();
  std::vector<bool> are_mute;
  std::vector<std::string_view> names;
  std::vector<const char*> titles;
  std::vector<std::string> summaries;
  for (const ViewType& kind : view_types()) {
    if (kind.key == 0) continue;
    names.push_back(kind.name);
    titles.push_back(kind.title);
    const std::string doubt = as_drawn(kind, session.dataset()).why_mute(session.model, session.view());
    are_mute.push_back(!doubt.empty());
    summaries.push_back(fmt::format("{} ({}){}{}", kind.summary, kind.key, doubt.empty() ? "" : "\n", doubt));
  }
  std::vector<const char*> helps = mapped(summaries, [](const std::string& summary) { return summary.c_str(); });
  auto chosen = static_cast<int>(std::ranges::find(names, view.view) - names.begin());
  const std::size_t buttons = count_view_buttons(titles, room_px);
  if (buttons > 0) {
    float spare_px = room_px - (buttons < titles.size() ? more_views_px : 0);
    for (const char* const title : std::span(titles).first(buttons)) spare_px -= ImGui::CalcTextSize(title).x + 2;
    const float padding_px = std::min(ImGui::GetStyle().FramePadding.x, std::floor(spare_px / 2 / buttons));
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {padding_px, ImGui::GetStyle().FramePadding.y});
    if (widgets::segments(gui, std::span(titles).first(buttons), helps, chosen, are_mute)) view.view = names[chosen];
    ImGui::PopStyleVar();
    if (buttons == titles.size()) return;
    ImGui::SameLine(0, 2);
  }
  std::vector<std::string> choices = mapped(indices(buttons, titles.size()), [&](std::size_t index) {
    return std::string(titles[index]) + (are_mute[index] ? " (says little)" : "");
  });
  const bool is_listed = std::cmp_greater_equal(chosen, buttons) && chosen < std::ssize(names);
  std::size_t index = is_listed ? chosen - buttons : choices.size();
  if (!is_listed) choices.emplace_back(buttons > 0 ? "More" : type_of(view).title);
  ImGui::SetNextItemWidth(buttons > 0 ? more_views_px - 2 : view_list_px);
  if (widgets::name_combo(gui, "", choices, index, "The view") && buttons + index < names.size())
    view.view = names[buttons + index];
  gui.note_control("view");
}

}  // namespace

void Toolbar::draw(Gui& gui, WindowSession& session, const Rect& area_px, Requests& requests) {
  widgets::begin_panel("toolbar", area_px, {10, (area_px.height() - ImGui::GetFrameHeight()) / 2});
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {area_px.width() < 1460 ? 4.0F : 8.0F, 4});
  const auto action = [&](const char* label, const char* help, bool is_enabled = true) {
    const bool is_pressed = widgets::button(gui, label, help, Tone::quiet, is_enabled);
    ImGui::SameLine(0, 2);
    return is_pressed;
  };
  requests.start_page |= action("Start", "The bundled datasets (Ctrl+N)");
  requests.open |= action("Open", "Open a data file or a workspace, or drop one on the window (Ctrl+O)");
  requests.save |= action("Save", "Save a workspace (Ctrl+S; with Shift, under another name)");
  requests.review_import |=
      action("Import", "See and change how this file was read (Ctrl+I)", !session.source->is_workspace);
  requests.export_file |= action("Export", "Save a picture, a video, or the shown items as CSV (Ctrl+E)");
  if (action("Undo", "Ctrl+Z", session.history.can_undo())) session.history.undo();
  if (action("Redo", "Ctrl+Shift+Z", session.history.can_redo())) session.history.redo();

  ImGui::SameLine(0, 18);
  constexpr float right_buttons_px = 160;
  constexpr float least_search_room_px = 112;
  draw_view_buttons(gui, session, ImGui::GetContentRegionAvail().x - right_buttons_px - least_search_room_px);

  ImGui::SameLine(0, 18);
  draw_search(gui, session, std::clamp(ImGui::GetContentRegionAvail().x - right_buttons_px - 12, 60.0F, 340.0F),
              requests.search);

  ImGui::SameLine(std::max(area_px.width() - right_buttons_px, ImGui::GetItemRectMax().x + 4));
  requests.present |=
      widgets::button(gui, "Present", "Hide the panels, and step through the snapshots (F5)", Tone::quiet, true, 62);
  ImGui::SameLine(0, 2);
  const bool is_dark = session.view().theme == ThemeName::dark;
  if (widgets::button(gui, is_dark ? "Light" : "Dark", "Switch the theme (T)", Tone::quiet, true, 54)) {
    session.edit().theme = is_dark ? ThemeName::light : ThemeName::dark;
  }
  ImGui::SameLine(0, 2);
  requests.help |= widgets::button(gui, "?", "Gestures and keys (F1)", Tone::quiet, true, 28);
  ImGui::PopStyleVar();
  ImGui::End();
}

void Toolbar::draw_search(Gui& gui, WindowSession& session, float width_px, bool takes_focus) {
  if (takes_focus) focus_next_field();
  ImGui::SetNextItemWidth(width_px);
  const std::string before = query_;
  const auto step_through_matches = [](ImGuiInputTextCallbackData* data) {
    *static_cast<int*>(data->UserData) += data->EventKey == ImGuiKey_UpArrow ? -1 : 1;
    return 0;
  };
  const bool is_submitted =
      ImGui::InputTextWithHint("##search",
                               width_px < 110   ? "Find"
                               : width_px < 150 ? "Find an item"
                                                : "Find an item by name",
                               &query_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackHistory,
                               step_through_matches, &chosen_match_);
  gui.note_control("search");
  widgets::hint("Highlight an item by a part of its name (Ctrl+F)");
  if (query_ != before) {
    matches_ = name_search_of(session.model)->find(query_, 12);
    chosen_match_ = 0;
  }
  if (!ImGui::IsItemActive() && !is_submitted && !matches_are_hovered_) query_.clear();
  matches_are_hovered_ = false;
  const ImVec2 low = ImGui::GetItemRectMin();
  const ImVec2 high = ImGui::GetItemRectMax();
  if (!query_.empty()) draw_matches(gui, session, {low.x, low.y, high.x, high.y}, is_submitted);
}

void Toolbar::draw_matches(Gui& gui, WindowSession& session, const Rect& box_px, bool is_submitted) {
  chosen_match_ = std::clamp(chosen_match_, 0, std::max(0, static_cast<int>(matches_.size()) - 1));
  std::optional<ItemIndex> picked;
  if (is_submitted && !matches_.empty()) picked = matches_[chosen_match_];

  ImGui::SetNextWindowPos({box_px.left, box_px.bottom + 4});
  ImGui::SetNextWindowSize({std::max(box_px.width(), 280.0F),
                            std::max<float>(1, matches_.size()) * ImGui::GetTextLineHeightWithSpacing() + 15});
  ImGui::Begin("matches", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
  matches_are_hovered_ = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
  if (matches_.empty()) widgets::text(gui, "No name has that in it", gui.theme().muted);
  const auto summary = session.model.summary(session.view().ranking);
  const auto ranking = session.model.ranking(session.view().ranking);
  for (int index = 0; index < std::ssize(matches_); ++index) {
    const ItemIndex item = matches_[index];
    const ItemSummary& own = summary->items[item];
    const widgets::NameRow row{
        .name = session.dataset().label_of(item),
        .after = own.steps > 0 ? "best rank " + format_count(ranking->rank[own.best]) : "no rank",
        .dot = colors_in(session.model, session.view())->colors[item],
        .is_selected = index == chosen_match_};
    widgets::name_row(gui, index, row);
    // The text box holds the focus until the press, so the row itself would miss the click.
    const bool is_pointed_at = ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
    if (is_pointed_at && !gui.input().pointer_trail_px.empty()) chosen_match_ = index;
    if (is_pointed_at && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) picked = item;
  }
  if (!matches_.empty()) session.host.pointing.hovered = Hit{matches_[chosen_match_]};
  ImGui::End();

  if (!picked) return;
  reveal_item(session, *picked);
  query_.clear();
}

}  // namespace rankscope

#include "app/ui/platform/widgets.h"

#include <charconv>

#include <imgui_internal.h>
#include <imgui_stdlib.h>

namespace rankscope::widgets {
namespace {

constexpr float label_width_px = 96;

Font font_of(Gui::Face face) {
  return {Fonts::em_px[static_cast<std::size_t>(face)], face == Gui::Face::strong ? 600 : 400};
}

float text_width_px(Gui& gui, const std::string& line, Gui::Face face) {
  return needs_shaping(line) ? gui.type().width_px(line, font_of(face)) : gui.fonts().width_px(face, line);
}

// Draws from the top left corner of a line of body text, and returns the width.
float draw_line(Gui& gui, const std::string& text, glm::vec2 corner, Color color, Gui::Face face, float room_px) {
  const std::string line = printable(text);
  const float width = text_width_px(gui, line, face);
  color = color.faded(ImGui::GetStyle().Alpha);
  if (width <= room_px + 0.5F && !needs_shaping(line)) {
    corner.y += std::ceil((ImGui::GetTextLineHeight() - gui.fonts().line_px(face)) / 2);
    gui.fonts().draw(face, line, to_imgui(corner), to_imgui(color));
    return width;
  }
  Scene scene = gui.blank_scene();
  scene.add(Text{gui.type().fit(line, font_of(face), room_px + 0.5F),
                 {corner.x, corner.y + ImGui::GetTextLineHeight() / 2 + 0.4F},
                 font_of(face),
                 color});
  gui.paint(std::move(scene));
  return std::min(width, room_px);
}

std::string hidden_label(const char* label) { return std::string("##") + label; }

void finish_control(Gui& gui, const char* label, const char* help) {
  gui.note_control(label);
  hint(help);
}

}  // namespace

void begin_panel(const char* id, const Rect& area_px, glm::vec2 padding_px, bool can_scroll) {
  ImGui::SetNextWindowPos(to_imgui(area_px.corner()));
  ImGui::SetNextWindowSize(to_imgui(area_px.size()));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, to_imgui(padding_px));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0.0F);
  ImGui::Begin(id, nullptr,
               ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoBringToFrontOnFocus |
                   ImGuiWindowFlags_NoFocusOnAppearing |
                   (can_scroll ? 0 : ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse));
  ImGui::PopStyleVar(3);
}

bool begin_dialog(Gui& gui, const char* title, glm::vec2 size_px, bool& is_open) {
  if (is_open && !ImGui::IsPopupOpen(title)) ImGui::OpenPopup(title);
  ImGui::SetNextWindowPos(to_imgui(gui.size_px() / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(size_px.x, gui.size_px().x - 24), std::min(size_px.y, gui.size_px().y - 24)});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {20, 16});
  const bool is_shown = ImGui::BeginPopupModal(
      title, nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
  ImGui::PopStyleVar();
  if (!is_shown) return false;
  // The dimming fades in over frames that an idle window would never draw.
  ImGui::GetCurrentContext()->DimBgRatio = 1;
  if (is_escape_pressed()) is_open = false;
  if (!is_open) ImGui::CloseCurrentPopup();
  heading(gui, title);
  return true;
}

void hint(const char* text) {
  if (text == nullptr || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive()) return;
  if (ImGui::GetCurrentContext()->HoveredIdTimer < 0.45F && ImGui::GetItemID() != 0) return;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {10, 7});
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(340);
  ImGui::TextUnformatted(text);
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
  ImGui::PopStyleVar();
}

void heading(Gui& gui, const char* title) { text(gui, title, gui.theme().ink, Gui::Face::strong); }

bool section(Gui& gui, const char* title, bool is_open_at_first) {
  ImGui::Dummy({0, 1});
  bool& is_open = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID(title), is_open_at_first);
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const float width = std::max(1.0F, ImGui::GetContentRegionAvail().x);
  const bool was_open = is_open;
  if (ImGui::InvisibleButton(title, {width, ImGui::GetTextLineHeight() + 2})) is_open = !is_open;
  gui.note_control(title);
  hint(was_open ? "Fold these options away" : "Show these options");
  const Color color = ImGui::IsItemHovered() ? gui.theme().accent : gui.theme().ink;
  draw_line(gui, title, corner, color, Gui::Face::strong, width);
  const glm::vec2 tip = corner + glm::vec2(width - 6, 9);
  const glm::vec2 along = was_open ? glm::vec2(0, 2) : glm::vec2(2, 0);
  const glm::vec2 across(2 * along.y, 2 * along.x);
  const std::array chevron = {to_imgui(tip - along - across), to_imgui(tip + along), to_imgui(tip - along + across)};
  ImGui::GetWindowDrawList()->AddPolyline(chevron.data(), chevron.size(), to_imgui(gui.theme().muted), 0, 1.5F);
  return was_open;
}

void note(Gui& gui, const std::string& text) {
  gui.fonts().push(Gui::Face::small);
  ImGui::PushStyleColor(ImGuiCol_Text, to_imgui(gui.theme().muted));
  ImGui::PushTextWrapPos(0);
  ImGui::TextUnformatted(text.data(), text.data() + text.size());
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

void text(Gui& gui, const std::string& text, Color color, Gui::Face face, float room_px) {
  const float baseline_offset = ImGui::GetCurrentWindow()->DC.CurrLineTextBaseOffset;
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos()) + glm::vec2(0, baseline_offset);
  const float width =
      draw_line(gui, text, corner, color, face, room_px > 0 ? room_px : ImGui::GetContentRegionAvail().x);
  ImGui::Dummy({width, ImGui::GetTextLineHeight() + baseline_offset});
}

void paragraph(Gui& gui, const std::string& words, Color color, std::size_t most_lines) {
  Scene scene = gui.blank_scene();
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const float line_px = ImGui::GetTextLineHeight() + 2;
  float height = 0;
  for (std::string& line : gui.type().wrap(words, Gui::body_font, ImGui::GetContentRegionAvail().x, most_lines)) {
    scene.add(Text{std::move(line), corner + glm::vec2(0, height + line_px / 2), Gui::body_font, color});
    height += line_px;
  }
  gui.paint(std::move(scene));
  ImGui::Dummy({0, height});
}

bool button(Gui& gui, const char* label, const char* help, Tone tone, bool is_enabled, float width_px) {
  const Theme& theme = gui.theme();
  const int colors_before = ImGui::GetCurrentContext()->ColorStack.Size;
  if (tone == Tone::quiet) ImGui::PushStyleColor(ImGuiCol_Button, 0U);
  if (tone == Tone::dim) ImGui::PushStyleColor(ImGuiCol_Text, to_imgui(mix(theme.muted, theme.panel, 0.35F)));
  if (tone == Tone::primary && is_enabled) {
    ImGui::PushStyleColor(ImGuiCol_Text, to_imgui(Theme::text_on(theme.accent)));
    ImGui::PushStyleColor(ImGuiCol_Button, to_imgui(theme.accent));
    for (const ImGuiCol use : {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive})
      ImGui::PushStyleColor(use, to_imgui(mix(theme.accent, theme.ink, 0.2F)));
  }
  ImGui::BeginDisabled(!is_enabled);
  const bool is_pressed = ImGui::Button(label, {width_px, 0});
  ImGui::EndDisabled();
  ImGui::PopStyleColor(ImGui::GetCurrentContext()->ColorStack.Size - colors_before);
  finish_control(gui, label, help);
  return is_pressed;
}

bool chip(Gui& gui, const std::string& label, const char* help) {
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const float text_width = std::min(220.0F, text_width_px(gui, printable(label), Gui::Face::small));
  const glm::vec2 size(text_width + 32, ImGui::GetFrameHeight());
  ImGui::PushID(static_cast<int>(corner.x));
  const bool is_pressed = ImGui::InvisibleButton("chip", to_imgui(size));
  ImGui::PopID();
  finish_control(gui, label.c_str(), help);
  ImGui::GetWindowDrawList()->AddRectFilled(
      to_imgui(corner + glm::vec2(0, 2)), to_imgui(corner + size - glm::vec2(0, 2)),
      to_imgui(gui.theme().accent.faded(ImGui::IsItemHovered() ? 0.28F : 0.14F)), 10);
  const float top = ImGui::GetStyle().FramePadding.y;
  draw_line(gui, label, corner + glm::vec2(9, top), gui.theme().ink, Gui::Face::small, text_width);
  draw_line(gui, "×", corner + glm::vec2(size.x - 17, top - 1), gui.theme().accent, Gui::Face::strong, 20);
  return is_pressed;
}

bool segments(Gui& gui, std::span<const char* const> labels, std::span<const char* const> helps, int& chosen,
              const std::vector<bool>& are_dim) {
  const int before = chosen;
  // In a narrow panel the padding gives way.
  float spare_px = ImGui::GetContentRegionAvail().x + 2;
  for (const char* const label : labels) spare_px -= ImGui::CalcTextSize(label).x + 2;
  const ImVec2 usual = ImGui::GetStyle().FramePadding;
  const float padding_px = std::min(usual.x, std::max(1.0F, std::floor(spare_px / 2 / std::ssize(labels))));
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {padding_px, usual.y});
  for (int index = 0; index < std::ssize(labels); ++index) {
    if (index > 0) ImGui::SameLine(0, 2);
    const Tone tone = index == before ? Tone::primary : !are_dim.empty() && are_dim[index] ? Tone::dim : Tone::normal;
    if (button(gui, labels[index], helps[index], tone)) chosen = index;
  }
  ImGui::PopStyleVar();
  return chosen != before;
}

bool name_row(Gui& gui, int id, const NameRow& row) {
  glm::vec2 pen = to_glm(ImGui::GetCursorScreenPos());
  float right = pen.x + ImGui::GetContentRegionAvail().x;
  ImGui::PushID(id);
  const bool is_pressed = ImGui::Selectable("##row", row.is_selected, ImGuiSelectableFlags_DontClosePopups);
  ImGui::PopID();
  if (!ImGui::IsItemVisible()) return is_pressed;
  gui.note_control(row.name);
  if (row.before_width_px > 0) {
    const float slack = std::max(0.0F, row.before_width_px - text_width_px(gui, row.before, Gui::Face::small));
    draw_line(gui, row.before, {pen.x + slack, pen.y}, gui.theme().muted, Gui::Face::small, row.before_width_px + 6);
    pen.x += row.before_width_px + 7;
  }
  if (row.dot) {
    ImGui::GetWindowDrawList()->AddCircleFilled({pen.x + 4, pen.y + ImGui::GetTextLineHeight() / 2 + 0.5F}, 3.6F,
                                                to_imgui(*row.dot));
    pen.x += 14;
  }
  // Between a rank and a figure of seven digits each, no name could be read. The name matters more.
  constexpr float least_name_px = 56;
  const float width = std::min((right - pen.x) * 0.62F, text_width_px(gui, printable(row.after), Gui::Face::small));
  if (!row.after.empty() && (row.before.empty() || right - pen.x - width >= least_name_px)) {
    draw_line(gui, row.after, {right - width, pen.y}, gui.theme().muted, Gui::Face::small, width);
    right -= width + 6;
  }
  draw_line(gui, row.name, pen, gui.theme().ink, Gui::Face::body, right - pen.x);
  return is_pressed;
}

bool live_field(Gui& gui, const char* name, std::string& value, const char* help, ImGuiInputTextFlags flags) {
  const bool is_given = ImGui::InputText(hidden_label(name).c_str(), &value, flags | ImGuiInputTextFlags_AutoSelectAll);
  finish_control(gui, name, help);
  return is_given;
}

void row_label(Gui& gui, const char* label) {
  const float left = ImGui::GetCursorPosX();
  ImGui::AlignTextToFramePadding();
  text(gui, label, gui.theme().muted, Gui::Face::body, label_width_px - 4);
  ImGui::SameLine();
  ImGui::SetCursorPosX(left + label_width_px);
  ImGui::SetNextItemWidth(-FLT_MIN);
}

bool bare_slider(Gui& gui, const char* id, float& value, float low, float high, float width_px, const char* help) {
  constexpr float knob_px = 6;
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const float width = std::max(20.0F, width_px);
  ImGui::InvisibleButton(id, {width, ImGui::GetFrameHeight()});
  finish_control(gui, id, help);
  const float before = value;
  const float from = corner.x + knob_px;
  const float to = corner.x + width - knob_px;
  if (ImGui::IsItemActive())
    value = std::lerp(low, high, std::clamp((ImGui::GetMousePos().x - from) / (to - from), 0.0F, 1.0F));

  const glm::vec2 knob(std::lerp(from, to, std::clamp((value - low) / (high - low), 0.0F, 1.0F)),
                       corner.y + ImGui::GetFrameHeight() / 2);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled({from, knob.y - 1.5F}, {to, knob.y + 1.5F}, to_imgui(gui.theme().rule), 2);
  list.AddRectFilled({from, knob.y - 1.5F}, {knob.x, knob.y + 1.5F}, to_imgui(gui.theme().accent), 2);
  list.AddCircleFilled(to_imgui(knob), ImGui::IsItemHovered() ? knob_px + 1 : knob_px, to_imgui(gui.theme().accent),
                       20);
  return value != before;
}

bool slider(Gui& gui, const char* label, float& value, float low, float high, const char* format, const char* help) {
  constexpr float figure_width_px = 34;
  row_label(gui, label);
  const bool has_changed =
      bare_slider(gui, label, value, low, high, ImGui::GetContentRegionAvail().x - figure_width_px, help);
  std::array<char, 32> figure{};
  ImGui::DataTypeFormatString(figure.data(), figure.size(), ImGuiDataType_Float, &value, format);
  draw_line(gui, figure.data(),
            {ImGui::GetItemRectMax().x + 5, ImGui::GetItemRectMin().y + ImGui::GetStyle().FramePadding.y},
            gui.theme().muted, Gui::Face::small, figure_width_px);
  return has_changed;
}

bool checkbox(Gui& gui, const char* label, bool& value, const char* help) {
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_FrameRounding, 4.0F);
  const bool has_changed = ImGui::Checkbox(label, &value);
  ImGui::PopStyleVar(2);
  finish_control(gui, label, help);
  return has_changed;
}

bool text_field(Gui& gui, const char* label, std::string& value, const char* empty_text, const char* help) {
  if (*label != '\0') row_label(gui, label);
  const std::string id = hidden_label(label);
  std::string draft = value;
  ImGui::InputTextWithHint(id.c_str(), empty_text, &draft, ImGuiInputTextFlags_AutoSelectAll);
  finish_control(gui, label, help);
  // ImGui hands the text over only while the field is active, and a click elsewhere may have ended that already.
  if (ImGui::IsItemActive()) gui.drafts()[ImGui::GetItemID()] = std::move(draft);
  if (!ImGui::IsItemDeactivated()) return false;
  const auto edited = gui.drafts().extract(ImGui::GetItemID());
  if (edited.empty() || !ImGui::IsItemDeactivatedAfterEdit() || is_escape_pressed()) return false;
  return std::exchange(value, edited.mapped()) != edited.mapped();
}

bool count_field(Gui& gui, const char* label, std::uint32_t& value, const char* empty_text, const char* help) {
  std::string digits = value > 0 ? std::to_string(value) : "";
  if (!text_field(gui, label, digits, empty_text, help)) return false;
  value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return true;
}

// A long list gets a field that narrows it, where Enter takes the first match.
static std::optional<std::size_t> draw_choices(Gui& gui, std::span<const std::string> names, std::size_t current) {
  constexpr std::size_t longest_plain_list = 14;
  std::optional<std::size_t> picked;
  std::optional<Gui::ListSearch>& search = gui.list_search();
  if (ImGui::IsWindowAppearing()) search.reset();
  if (names.size() > longest_plain_list) {
    if (!search) {
      search = {NameSearch(names)};
      focus_next_field();
    }
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::InputTextWithHint("##narrow", "Type to narrow", &search->query))
      search->matches = search->names.find(search->query, names.size());
    // The list may have been replaced while it was open.
    std::erase_if(search->matches, [&](std::uint32_t index) { return index >= names.size(); });
    if (is_enter_pressed() && !search->query.empty() && !search->matches.empty()) picked = search->matches.front();
  }
  const bool is_narrowed = names.size() > longest_plain_list && !search->query.empty();
  rows_in_sight(is_narrowed ? search->matches.size() : names.size(), [&](int row) {
    const std::size_t index = is_narrowed ? search->matches[row] : row;
    if (name_row(gui, row, {.name = names[index], .is_selected = index == current})) picked = index;
  });
  return picked;
}

bool name_combo(Gui& gui, const char* label, std::span<const std::string> names, std::size_t& chosen,
                const char* help) {
  if (*label != '\0') row_label(gui, label);
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  const glm::vec2 size(ImGui::CalcItemWidth(), ImGui::GetFrameHeight());
  const std::size_t before = chosen;
  ImGui::SetNextWindowSizeConstraints({std::max(size.x, 190.0F), 0}, {FLT_MAX, 340});
  if (ImGui::BeginCombo(hidden_label(label).c_str(), "", ImGuiComboFlags_NoArrowButton)) {
    const std::optional<std::size_t> picked = draw_choices(gui, names, before);
    if (picked || is_escape_pressed()) ImGui::CloseCurrentPopup();
    chosen = picked.value_or(chosen);
    ImGui::EndCombo();
  } else {
    finish_control(gui, label, help);
  }
  if (chosen < names.size()) {
    draw_line(gui, names[chosen], corner + to_glm(ImGui::GetStyle().FramePadding), gui.theme().ink, Gui::Face::body,
              size.x - 26);
  }
  const glm::vec2 tip = corner + glm::vec2(size.x - 12, size.y / 2 + 2.5F);
  ImGui::GetWindowDrawList()->AddTriangleFilled({tip.x - 3.5F, tip.y - 4}, {tip.x + 3.5F, tip.y - 4}, to_imgui(tip),
                                                to_imgui(gui.theme().muted));
  return chosen != before;
}

}  // namespace rankscope::widgets

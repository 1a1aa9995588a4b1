#include "app/ui/dialogs/start_page.h"

#include "app/ui/platform/widgets.h"
#include "engine/charts/parts/fitted_picture.h"
#include "engine/core/error.h"

namespace rankscope {
namespace {

constexpr float start_card_text_px = 48;
constexpr std::size_t start_columns = 4;

std::shared_ptr<const Image> load_start_picture(const std::string& path) try {
  return std::make_shared<const Image>(load_image(path, 1200));
} catch (const Error&) {
  return nullptr;  // the card still has its name
}

}  // namespace

void StartPage::show() {
  is_open_ = true;
  if (!datasets_.empty()) return;
  datasets_ = bundled_datasets();
  for (const BundledDataset& dataset : datasets_) pictures_.push_back(load_start_picture(dataset.picture));
}

// The one after the datasets is for the user's own file.
bool StartPage::draw_card(Gui& gui, std::size_t index, glm::vec2 size_px) const {
  const bool is_own = index == datasets_.size();
  const std::string title = is_own ? "Your own file" : datasets_[index].title;
  const Rect card = Rect::around(to_glm(ImGui::GetCursorScreenPos()) + size_px / 2.0F, size_px / 2.0F);
  ImGui::PushID(static_cast<int>(index));
  const bool is_pressed = ImGui::InvisibleButton("card", to_imgui(size_px));
  ImGui::PopID();
  gui.note_control(title);
  widgets::hint(is_own ? "No preparation is needed (Ctrl+O)" : datasets_[index].credit.c_str());

  const Theme& theme = gui.theme();
  const Rect picture{card.left + 4, card.top + 4, card.right - 4, card.bottom - start_card_text_px};
  Scene scene = gui.blank_scene();
  scene.add(Box{card, theme.panel, 7});
  if (is_own) {
    for (const glm::vec2 arm : {glm::vec2(20, 0), glm::vec2(0, 20)})
      scene.add(Line{{picture.centre() - arm, picture.centre() + arm}, theme.accent, 3});
  } else {
    scene.add(Box{picture, theme_of(ThemeName::light).page, 4});
    draw_picture(scene, pictures_[index], picture.grown(-2, -2));
  }
  const auto write = [&](const std::string& text, const Font& font, float y, Color color) {
    scene.add(Text{gui.type().fit(text, font, card.width() - 44), {card.left + 12, picture.bottom + y}, font, color});
  };
  write(title, fonts::panel_title, 16, theme.ink);
  write(is_own ? "CSV, Excel, OpenDocument or JSON" : datasets_[index].summary, fonts::note, 34, theme.muted);
  scene.add(
      Text{std::to_string(index + 1), {card.right - 12, picture.bottom + 16}, fonts::tick, theme.muted, Align::right});
  scene.add(Box{card, ImGui::IsItemHovered() ? theme.accent : theme.rule, 7, ImGui::IsItemHovered() ? 2.0F : 1.0F});
  gui.paint(std::move(scene));
  return is_pressed || gui.input().typed == std::u32string(1, U'1' + index);
}

std::optional<std::string> StartPage::draw(Gui& gui, Requests& requests) {
  const auto rows = static_cast<float>(datasets_.size() / start_columns + 1);  // NOLINT(bugprone-integer-division)
  const float width = std::clamp(
      std::min((gui.size_px().x - 90) / start_columns, ((gui.size_px().y - 150) / rows - start_card_text_px) / 0.58F),
      60.0F, 400.0F);
  if (!widgets::begin_dialog(gui, "Rankscope: ranked items over time", {start_columns * (width + 12) + 28, 0},
                             is_open_))
    return std::nullopt;
  widgets::note(
      gui,
      "Choose something to explore, or drop a file on the window. Esc closes this page, and ? lists the gestures.");
  std::optional<std::string> chosen;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {12, 12});
  for (std::size_t index = 0; index <= datasets_.size(); ++index) {
    if (index % start_columns != 0) ImGui::SameLine();
    if (!draw_card(gui, index, {width, std::round(0.58F * width) + start_card_text_px})) continue;
    is_open_ = false;
    if (index < datasets_.size()) chosen = datasets_[index].path;
    requests.open |= index == datasets_.size();
  }
  ImGui::PopStyleVar();
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) && !ImGui::IsWindowAppearing() &&
      !ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem)) {
    is_open_ = false;
  }
  widgets::end_dialog(is_open_);
  return chosen;
}

}  // namespace rankscope

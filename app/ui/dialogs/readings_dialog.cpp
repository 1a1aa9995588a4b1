#include "app/ui/dialogs/readings_dialog.h"

#include <fmt/format.h>

#include "app/ui/platform/widgets.h"
#include "engine/core/names.h"
#include "engine/session/reading_summary.h"

namespace rankscope {
namespace {

constexpr std::size_t most_choices = 3;
constexpr float card_width_px = 380;
constexpr float card_gap_px = 14;
constexpr float card_heading_px = 92;

void draw_corner_of_table(Gui& gui, const Session& session) {
  const std::size_t steps = ImGui::GetContentRegionAvail().x > 320 ? 3 : 2;
  const std::vector<std::vector<std::string>> rows = preview_reading(session, 7, steps);
  const auto columns = static_cast<int>(rows[0].size());
  if (!ImGui::BeginTable("corner", columns, ImGuiTableFlags_RowBg | ImGuiTableFlags_BordersOuter)) return;
  for (int column = 0; column < columns; ++column)
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthStretch, column == 0 ? 1.3F : 1.0F);
  for (const std::vector<std::string>& row : rows) {
    const bool is_header = &row == rows.data();
    ImGui::TableNextRow(0, ImGui::GetTextLineHeightWithSpacing());
    for (const std::string& cell : row) {
      ImGui::TableNextColumn();
      widgets::text(gui, cell, is_header ? gui.theme().muted : gui.theme().ink, Gui::Face::small);
    }
  }
  ImGui::EndTable();
}

void draw_reading(Gui& gui, const std::string& meaning, const Session* session, const std::string& state) {
  const float top = ImGui::GetCursorPosY();
  widgets::paragraph(gui, meaning, gui.theme().ink, 2);
  widgets::paragraph(gui, session != nullptr ? describe_reading(*session) : state, gui.theme().muted,
                     session != nullptr ? 2 : 10);
  if (session == nullptr) return;
  ImGui::SetCursorPosY(top + card_heading_px);
  draw_corner_of_table(gui, *session);
}

void move_to_foot_of_card() { ImGui::SetCursorPosY(ImGui::GetWindowHeight() - ImGui::GetFrameHeight() - 2); }

}  // namespace

void ReadingsDialog::show(const Source& source) {
  close();
  is_open_ = true;
  request_ = source.request;
  request_.view = {};  // it may name steps or items that another reading lacks
  for (const OtherReading& reading : source.report.other_readings) {
    if (choices_.size() < most_choices) choices_.push_back({reading});
  }
}

void ReadingsDialog::close() {
  is_open_ = false;
  choices_.clear();
}

bool ReadingsDialog::is_reading() const { return !std::ranges::all_of(choices_, &Choice::has_result); }

void ReadingsDialog::advance_jobs() {
  for (Choice& choice : choices_) {
    if (!choice.job) {
      OpenRequest request = request_;
      request.reading = choice.reading.options;
      choice.job = std::make_unique<OpenJob>(std::move(request), wake_);
    }
    choice.has_result = choice.job->job().is_done();
    if (!choice.has_result) return;
  }
}

bool ReadingsDialog::draw_choice(Gui& gui, Choice& choice, std::size_t number) {
  const std::string error = choice.has_result ? choice.job->job().error() : "";
  const bool is_usable = choice.has_result && error.empty();
  draw_reading(gui, choice.reading.meaning, is_usable ? &choice.job->session() : nullptr,
               error.empty() ? "Reading…" : error);
  move_to_foot_of_card();
  const bool is_chosen = widgets::button(gui, "Use this", "Open the data this way, with a fresh view",
                                         widgets::Tone::normal, is_usable, 90);
  gui.note_control(fmt::format("reading {}", number));
  ImGui::SameLine(0, 10);
  widgets::text(gui, choice.reading.flags, gui.theme().muted, Gui::Face::small);
  return is_chosen;
}

std::unique_ptr<OpenJob> ReadingsDialog::draw(Gui& gui, const Session& open, bool& wants_options) {
  const auto cards = static_cast<float>(choices_.size() + 1);
  if (!widgets::begin_dialog(gui, "Which reading is right?", {cards * (card_width_px + card_gap_px) + 26, 460},
                             is_open_))
    return nullptr;
  advance_jobs();
  ImGui::SameLine(0, 12);
  widgets::text(gui, list_names(request_.files, 2), gui.theme().muted);
  widgets::text(gui, "Each table lists who leads at the last step, best first.", gui.theme().muted, Gui::Face::small);
  ImGui::Separator();

  const ImVec2 card = {(ImGui::GetContentRegionAvail().x + card_gap_px) / cards - card_gap_px,
                       -ImGui::GetFrameHeightWithSpacing() - 10};
  ImGui::BeginChild("open", card, false, ImGuiWindowFlags_NoScrollbar);
  draw_reading(gui, "As it is open now", &open, "");
  move_to_foot_of_card();
  if (widgets::button(gui, "Keep this", "Go on with the data that is open (Esc)", widgets::Tone::primary, true, 90))
    is_open_ = false;
  ImGui::EndChild();
  std::unique_ptr<OpenJob> chosen;
  for (std::size_t index = 0; index < choices_.size(); ++index) {
    ImGui::SameLine(0, card_gap_px);
    ImGui::BeginChild(fmt::format("choice {}", index).c_str(), card, false, ImGuiWindowFlags_NoScrollbar);
    if (draw_choice(gui, choices_[index], index + 1)) chosen = std::move(choices_[index].job);
    ImGui::EndChild();
  }
  ImGui::Separator();
  wants_options = widgets::button(gui, "Choose the columns myself", "Every reading option, over the file's cells",
                                  widgets::Tone::quiet);

  if (chosen || wants_options || !is_open_) {
    close();
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
  return chosen;
}

}  // namespace rankscope

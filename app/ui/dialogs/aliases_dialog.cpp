#include "app/ui/dialogs/aliases_dialog.h"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>
#include <imgui.h>

#include "app/ui/platform/user_folders.h"
#include "app/ui/platform/widgets.h"
#include "engine/questions/aliases_frame.h"

namespace rankscope {

void AliasesDialog::show(OpenRequest request) {
  search_.reset();
  is_open_ = true;
  error_.clear();
  aliases_.clear();
  is_accepted_.clear();
  request_ = std::move(request);
  request_.is_remembered = false;
  search_ =
      std::make_unique<Job>([this](Progress& progress) { aliases_ = find_aliases(request_, progress); }, Window::wake);
}

void AliasesDialog::draw_suggestions(Gui& gui) {
  if (!ImGui::BeginTable("aliases", 4, ImGuiTableFlags_RowBg | ImGuiTableFlags_BordersOuter | ImGuiTableFlags_ScrollY))
    return;
  ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, 22);
  ImGui::TableSetupColumn("This name", ImGuiTableColumnFlags_WidthStretch);
  ImGui::TableSetupColumn("becomes", ImGuiTableColumnFlags_WidthStretch);
  ImGui::TableSetupColumn("Similarity", ImGuiTableColumnFlags_WidthFixed, 70);
  ImGui::TableSetupScrollFreeze(0, 1);
  ImGui::TableHeadersRow();
  widgets::rows_in_sight(aliases_.size(), [&](int row) {
    // The least similar come first, since those need a look.
    const std::size_t index = aliases_.size() - 1 - row;
    const Alias& alias = aliases_[index];
    ImGui::TableNextRow(0, ImGui::GetTextLineHeightWithSpacing());
    ImGui::TableNextColumn();
    ImGui::PushID(row);
    bool is_on = is_accepted_[index];
    if (widgets::checkbox(gui, "##accept", is_on, "Whether these are one item")) is_accepted_[index] = is_on;
    gui.note_control("alias " + alias.from);
    ImGui::PopID();
    for (const std::string& cell : {alias.from, alias.to, fmt::format("{:.2f}", alias.similarity)}) {
      ImGui::TableNextColumn();
      widgets::text(gui, cell, is_on ? gui.theme().ink : gui.theme().muted);
    }
  });
  ImGui::EndTable();
}

// The file is named by its content, so that no command that was copied earlier changes its meaning.
std::optional<OpenRequest> AliasesDialog::with_accepted() try {
  std::vector<Alias> accepted;
  for (std::size_t index = 0; index < aliases_.size(); ++index) {
    if (is_accepted_[index]) accepted.push_back(aliases_[index]);
  }
  std::string text;
  frame_of(accepted).write_csv({[&](std::string_view row) { text += row; }, FormulaGuard::on});
  const std::filesystem::path path = state_path("aliases") / fmt::format("{:016x}.csv", std::hash<std::string>()(text));
  write_state_file(path, text);
  request_.reading.alias_files.push_back(path);
  return request_;
} catch (const std::runtime_error& error) {
  error_ = fmt::format("The names could not be kept: {}", error.what());
  return std::nullopt;
}

std::optional<OpenRequest> AliasesDialog::draw(Gui& gui) {
  if (!widgets::begin_dialog(gui, "Which names are one item?", {1000, 640}, is_open_)) return std::nullopt;
  if (is_searching() && search_->is_done()) {
    error_ = search_->error();
    search_.reset();
    is_accepted_.assign(aliases_.size(), true);
  }
  if (!error_.empty()) {
    widgets::paragraph(gui, error_, gui.theme().bad);
  } else {
    widgets::note(gui, is_searching() ? "Comparing the sources…"
                       : aliases_.empty()
                           ? "No further names look alike."
                           : "Untick each pair that is two different items. The least similar come first.");
  }
  ImGui::BeginChild("suggestions", {0, -ImGui::GetFrameHeightWithSpacing() - 4});
  if (!is_accepted_.empty()) draw_suggestions(gui);
  ImGui::EndChild();

  if (widgets::button(gui, "Accept all", "Tick every pair")) is_accepted_.assign(is_accepted_.size(), true);
  ImGui::SameLine();
  if (widgets::button(gui, "Reject all", "Untick every pair")) is_accepted_.assign(is_accepted_.size(), false);
  const auto count = std::ranges::count(is_accepted_, true);
  ImGui::SameLine(0, 14);
  widgets::text(gui, fmt::format("{} of {} accepted", count, is_accepted_.size()), gui.theme().muted, Gui::Face::body,
                200);
  ImGui::SameLine(ImGui::GetWindowWidth() - 20 - 2 * 100 - ImGui::GetStyle().ItemSpacing.x);
  if (widgets::button(gui, "Close", "Leave the names as they are", widgets::Tone::normal, true, 100)) is_open_ = false;
  ImGui::SameLine();
  std::optional<OpenRequest> chosen;
  if (widgets::button(gui, "Join them", "Read the files again with the accepted names, and remember that",
                      widgets::Tone::primary, count > 0, 100))
    chosen = with_accepted();
  if (chosen) is_open_ = false;
  if (!is_open_) search_.reset();
  widgets::end_dialog(is_open_);
  return chosen;
}

}  // namespace rankscope

#include "app/ui/dialogs/open_dialog.h"

#include <fmt/format.h>
#include <imgui.h>

#include "app/ui/document/recent_files.h"
#include "app/ui/platform/user_folders.h"
#include "app/ui/platform/widgets.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"

namespace rankscope {

namespace fs = std::filesystem;

void OpenDialog::show() {
  is_open_ = path_wants_focus_ = true;
  bundled_ = bundled_datasets();
  recent_ = recent_files();
  std::error_code ignored;
  enter(folder_.empty() ? fs::current_path(ignored) : folder_);
}

void OpenDialog::enter(const fs::path& folder) {
  std::vector<Entry> entries;
  std::error_code error;
  for (fs::directory_iterator file(folder, error), end; !error && file != end; file.increment(error)) {
    std::error_code ignored;
    const Entry entry{file->path().filename(), file->is_directory(ignored),
                      file->is_regular_file(ignored) ? file->file_size(ignored) : 0};
    if (!entry.name.starts_with('.') && (entry.is_folder || file->is_regular_file(ignored))) entries.push_back(entry);
  }
  problem_ = error ? fmt::format("{}: {}", folder.string(), error.message()) : "";
  if (error) return;
  std::ranges::sort(entries, {},
                    [](const Entry& entry) { return std::pair(!entry.is_folder, ascii_lower(entry.name)); });
  entries_ = std::move(entries);
  folder_ = fs::weakly_canonical(folder, error);
  typed_path_ = folder_ / "";
  last_clicked_ = 0;
}

void OpenDialog::draw_places(Gui& gui) {
  int id = 0;
  widgets::note(gui, "Bundled");
  for (const BundledDataset& dataset : bundled_) {
    if (widgets::name_row(gui, ++id, {.name = dataset.title})) chosen_ = {dataset.path};
    widgets::hint(dataset.credit.c_str());
  }
  ImGui::Dummy({0, 4});
  widgets::note(gui, recent_.empty() ? "Files that you open will be listed here." : "Recent");
  for (const std::vector<std::string>& files : recent_) {
    const widgets::NameRow row{.name = fs::path(files.front()).filename(),
                               .after = files.size() > 1 ? fmt::format("+{}", files.size() - 1) : ""};
    if (widgets::name_row(gui, ++id, row)) chosen_ = files;
    widgets::hint(files.front().c_str());
  }
}

void OpenDialog::draw_path_field(Gui& gui) {
  const char* const home = std::getenv("HOME");
  if (widgets::button(gui, "Up", "The parent folder")) enter(folder_.parent_path());
  ImGui::SameLine(0, 3);
  if (widgets::button(gui, "Home", "Your home folder", widgets::Tone::normal, home != nullptr) && home != nullptr)
    enter(home);
  ImGui::SameLine();
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (std::exchange(path_wants_focus_, false)) focus_next_field();
  if (!widgets::live_field(gui, "path", typed_path_, "Type a file or a folder, and press Enter",
                           ImGuiInputTextFlags_EnterReturnsTrue))
    return;
  const fs::path path = folder_ / expand_home(typed_path_);
  if (std::error_code ignored; fs::is_directory(path, ignored)) {
    enter(path);
  } else if (fs::is_regular_file(path, ignored)) {
    chosen_ = {path};
  } else {
    problem_ = path.string() + ": no such file";
  }
}

void OpenDialog::draw_entries(Gui& gui) {
  std::optional<fs::path> next_folder;
  widgets::rows_in_sight(entries_.size(), [&](std::size_t index) {
    const Entry& entry = entries_[index];
    const std::string size = entry.bytes >= 1'000'000 ? fmt::format("{:.1f} MB", entry.bytes / 1e6)
                                                      : fmt::format("{:.0f} kB", std::ceil(entry.bytes / 1e3));
    const bool is_clicked = widgets::name_row(gui, static_cast<int>(index),
                                              {.name = entry.name + (entry.is_folder ? "/" : ""),
                                               .after = entry.is_folder ? "" : size,
                                               .is_selected = entry.is_selected});
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) && entry.is_selected)
      chosen_ = {folder_ / entry.name};
    // The second click of a double click on a folder must not land on what has taken its place.
    if (!is_clicked || io.MouseClickedLastCount[ImGuiMouseButton_Left] > 1) return;
    if (entry.is_folder) next_folder = folder_ / entry.name;
    const auto [low, high] = std::minmax({index, io.KeyShift ? last_clicked_ : index});
    for (std::size_t other = 0; other < entries_.size(); ++other) {
      const bool is_hit = other >= low && other <= high;
      entries_[other].is_selected =
          !entries_[other].is_folder && (io.KeyCtrl ? entries_[other].is_selected != is_hit : is_hit);
    }
    last_clicked_ = index;
  });
  if (next_folder) {
    enter(*next_folder);
    ImGui::SetScrollY(0);
  }
}

std::vector<std::string> OpenDialog::draw(Gui& gui) {
  if (!widgets::begin_dialog(gui, "Open data", {860, 540}, is_open_)) return {};
  const float footer_px = ImGui::GetFrameHeightWithSpacing() + 2;
  ImGui::BeginChild("places", {230, -footer_px});
  draw_places(gui);
  ImGui::EndChild();
  ImGui::SameLine(0, 16);
  ImGui::BeginGroup();
  draw_path_field(gui);
  ImGui::BeginChild("files", {0, -footer_px}, true);
  draw_entries(gui);
  ImGui::EndChild();
  ImGui::EndGroup();

  ImGui::AlignTextToFramePadding();
  const float buttons_left = ImGui::GetWindowWidth() - 20 - 2 * 80 - 7;
  widgets::text(gui,
                problem_.empty()
                    ? "CSV, TSV, Excel, OpenDocument, JSON or a workspace. Ctrl or Shift picks several files to join."
                    : problem_,
                problem_.empty() ? gui.theme().muted : gui.theme().bad, Gui::Face::small, buttons_left - 30);
  ImGui::SameLine(buttons_left);
  if (widgets::button(gui, "Cancel", "Keep the data that is open (Esc)", widgets::Tone::normal, true, 80))
    is_open_ = false;
  ImGui::SameLine();
  if (widgets::button(gui, "Open files", "Open the selected files as one dataset", widgets::Tone::primary,
                      std::ranges::any_of(entries_, &Entry::is_selected), 80)) {
    for (const Entry& entry : filtered(entries_, &Entry::is_selected)) chosen_.push_back(folder_ / entry.name);
  }
  if (!chosen_.empty()) is_open_ = false;
  widgets::end_dialog(is_open_);
  return std::exchange(chosen_, {});
}

}  // namespace rankscope

#include "app/ui/dialogs/save_dialog.h"

#include <imgui.h>

#include "app/ui/platform/user_folders.h"
#include "app/ui/platform/widgets.h"
#include "engine/style/numbers.h"

namespace rankscope {

void SaveDialog::show(const Session& session, const std::string& path, std::string problem) {
  is_open_ = name_wants_focus_ = true;
  problem_ = std::move(problem);
  if (!path.empty()) typed_path_ = path;
  if (typed_path_.empty()) typed_path_ = usual_workspace_path(session);
  target_ = {};
  counting_.reset();
  contents_ = {};
  counting_.emplace([this, subject = std::make_shared<Session>(session.fork())](
                        Progress& progress) { contents_ = describe_contents(*subject, progress); },
                    Window::wake);
}

void SaveDialog::forget() {
  typed_path_.clear();
  is_shown_only_ = false;
}

const std::string& SaveDialog::describe_target(const std::string& path) {
  if (target_.first == path) return target_.second;
  target_ = {path, "A file of that name exists."};
  try {
    const std::size_t snapshots = holds_workspace(path) ? outline_of_workspace(path).snapshots.size() : 0;
    if (snapshots > 0)
      target_.second = "That workspace exists, and its " + format_count(snapshots, "snapshot") + " would be lost.";
  } catch (const Error&) {
    target_.second = "That workspace exists, and cannot be read.";
  }
  return target_.second;
}

void SaveDialog::draw_contents(Gui& gui) {
  if (counting_ && counting_->is_done()) counting_.reset();
  const WorkspaceContents contents = counting_ ? WorkspaceContents() : contents_;
  // Each text has room for its longest form, so that the controls stay where they are.
  const auto draw_in_lines = [&](const std::string& words, Color color, std::size_t lines) {
    const float top = ImGui::GetCursorPosY();
    widgets::paragraph(gui, words, color, lines);
    ImGui::SetCursorPosY(top);
    ImGui::Dummy({0, static_cast<float>(lines) * ImGui::GetTextLineHeightWithSpacing()});
  };
  const std::string& held = is_shown_only_ ? contents.shown_only : contents.whole;
  draw_in_lines("It holds this view and the snapshots" + (held.empty() ? "" : ", and " + held) + ".", gui.theme().ink,
                3);
  widgets::checkbox(gui, "Only what the views use", is_shown_only_,
                    "Write a copy to send to others, without the hidden items and the unused columns");
  draw_in_lines(held.empty() ? ""
                : contents.unused.empty()
                    ? "They use all of it."
                    : (is_shown_only_ ? "It leaves out " : "Ticking that would leave out ") + contents.unused + ".",
                gui.theme().muted, 2);
}

std::optional<SaveDialog::Choice> SaveDialog::draw(Gui& gui, const std::string& own_path) {
  if (!widgets::begin_dialog(gui, "Save a workspace", {640, 0}, is_open_)) return std::nullopt;
  widgets::row_label(gui, "File");
  if (std::exchange(name_wants_focus_, false)) focus_next_field();
  const bool is_entered = widgets::live_field(
      gui, "File", typed_path_, "Its path; .rankscope is added if it is missing", ImGuiInputTextFlags_EnterReturnsTrue);
  draw_contents(gui);
  const std::string path =
      expand_home(typed_path_) + std::string(typed_path_.ends_with(workspace_extension) ? "" : workspace_extension);
  std::error_code ignored;
  const bool is_own = path == own_path || std::filesystem::equivalent(path, own_path, ignored);
  const bool replaces = !is_own && std::filesystem::exists(path, ignored);
  // The next Ctrl+S would put everything back into it.
  const bool needs_other_name = is_own && is_shown_only_;
  const bool can_save = !typed_path_.empty() && !needs_other_name;
  if (!problem_.empty()) widgets::paragraph(gui, problem_, gui.theme().bad);
  // Enter never replaces another file: that takes a click on a button that says so.
  const bool saves =
      widgets::button(gui, replaces ? "Replace" : "Save it", "Write the file", widgets::Tone::primary, can_save, 90) ||
      (is_entered && !replaces && can_save);
  ImGui::SameLine();
  if (widgets::button(gui, "Cancel", "Write nothing (Esc)", widgets::Tone::normal, true, 90) || saves) is_open_ = false;
  ImGui::SameLine(0, 12);
  widgets::text(gui,
                needs_other_name ? "Give the copy a name of its own."
                : replaces       ? describe_target(path)
                                 : "",
                gui.theme().muted);
  if (!is_open_) counting_.reset();
  widgets::end_dialog(is_open_);
  if (!saves) return std::nullopt;
  return Choice{is_own ? own_path : path, {.shown_only = is_shown_only_, .force = replaces}};
}

}  // namespace rankscope

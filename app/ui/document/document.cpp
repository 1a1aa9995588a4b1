#include "app/ui/document/document.h"

#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/ui/document/recent_files.h"
#include "app/ui/platform/user_folders.h"
#include "app/ui/platform/widgets.h"
#include "engine/core/stream_names.h"
#include "engine/session/catalog.h"

namespace rankscope {
namespace {

ViewState without_navigation(ViewState view) {
  view.view.clear();
  view.step = 0;
  view.range_start.reset();
  view.marked_steps.clear();
  view.zoom = view.projection_zoom = {};
  view.table = {};
  view.theme = ThemeName::light;
  return view;
}

}  // namespace

void Document::start(const WindowSession& session) {
  const std::vector<std::string>& files = session.source->request.files;
  path_ =
      session.source->is_workspace && !find_bundled(files.front()) && !is_stream(files.front()) ? files.front() : "";
  saved_ = session.as_opened;
  typed_path_.clear();
  autosave_.start();
}

void Document::recover(WindowSession& session) {
  start(session);
  autosave_.take_over(std::exchange(path_, ""), session);
  saved_.reset();
  session.saved.reset();  // that file has moved, and will go
}

void Document::follow(const WindowSession& session, bool was_saved) {
  saved_ = was_saved ? std::optional(session.history.current()) : std::nullopt;
}

bool Document::has_unsaved_work(const WindowSession& session) const {
  const UndoableState& state = session.history.settled();
  if (!saved_ || state.snapshots != saved_->snapshots) return true;
  if (is_for_choosing_ && state.view.patterns.names == saved_->view.patterns.names) return false;
  return state.view != saved_->view && without_navigation(state.view) != without_navigation(saved_->view) &&
         std::ranges::find(state.snapshots, state.view, &Snapshot::view) == state.snapshots.end();
}

void Document::save(const WindowSession& session) {
  if (path_.empty()) {
    save_as(session);
  } else {
    save_.reset();
    save_.emplace(session, path_, wake_);
  }
}

void Document::save_as(const WindowSession& session) {
  is_naming_ = name_wants_focus_ = true;
  problem_.clear();
  if (!path_.empty()) typed_path_ = path_;
  if (typed_path_.empty()) typed_path_ = session.usual_workspace_path();
}

void Document::before_losing_work(const WindowSession& session, std::function<void()> action) {
  waiting_action_ = std::move(action);
  if (save_ || is_naming_) return;
  is_offering_ = false;
  is_confirming_ = has_unsaved_work(session);
  if (!is_confirming_) std::exchange(waiting_action_, nullptr)();
}

std::string Document::rescue(WindowSession& session) try {
  session.history.checkpoint();
  if (!has_unsaved_work(session)) return "There was no unsaved work.";
  return "Your work is saved in " + autosave_.save_now(session).string() + ", and the next start offers it back.";
} catch (const std::runtime_error& error) {
  return std::string("Your work could not be saved: ") + error.what();
}

void Document::offer_recovery() {
  const std::vector<std::filesystem::path> found = AutosaveSlot::abandoned();
  is_offering_ = !found.empty();
  if (is_offering_) offered_ = found.front();
}

void Document::collect_save(WindowSession& session) {
  if (!save_ || !save_->job().is_done()) return;
  const std::string error = save_->job().error();
  if (error.empty()) {
    path_ = save_->path();
    session.saved = save_->saved();
    saved_ = save_->saved().state;
    news_ = {"Saved " + path_, false};
    remember_files({path_});
  } else {
    is_naming_ = name_wants_focus_ = true;
    typed_path_ = save_->path();
    problem_ = error;
  }
  save_.reset();
  if (waiting_action_ && error.empty()) before_losing_work(session, waiting_action_);
}

std::optional<double> Document::next_update_in(double now) const {
  return save_ ? 0.05 : autosave_.next_update_in(now);
}

void Document::draw_confirmation(Gui& gui, const WindowSession& session) {
  if (!widgets::begin_dialog(gui, "Save your work?", {480, 0}, is_confirming_)) return;
  widgets::paragraph(
      gui, "The selection, options and snapshots of “" + session.dataset().name + "” are not in a workspace yet.",
      gui.theme().ink);
  const bool saves =
      widgets::button(gui, "Save it", "Write a workspace first (Enter)", widgets::Tone::primary, true, 100) ||
      (!ImGui::IsWindowAppearing() && is_enter_pressed());
  ImGui::SameLine();
  const bool discards = widgets::button(gui, "Don't save", "Go on without it (D)", widgets::Tone::normal, true, 100) ||
                        gui.input().typed == U"d";
  ImGui::SameLine();
  if (widgets::button(gui, "Cancel", "Go back to it (Esc)", widgets::Tone::normal, true, 100) || saves || discards)
    is_confirming_ = false;
  if (!is_confirming_) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  if (is_confirming_) return;
  if (saves) {
    save(session);
  } else if (const std::function<void()> action = std::exchange(waiting_action_, nullptr); discards && action) {
    action();
  }
}

void Document::draw_naming(Gui& gui, const WindowSession& session) {
  if (!widgets::begin_dialog(gui, "Save a workspace", {640, 0}, is_naming_)) return;
  widgets::note(gui, "One file with the data, this view, the snapshots and the projection.");
  widgets::row_label(gui, "File");
  if (std::exchange(name_wants_focus_, false)) focus_next_field();
  const bool is_entered = ImGui::InputText("##file", &typed_path_,
                                           ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  gui.note_control("File");
  widgets::hint("Its path; .rankscope is added if it is missing");
  const std::string path =
      expand_home(typed_path_) + std::string(typed_path_.ends_with(workspace_extension) ? "" : workspace_extension);
  std::error_code ignored;
  const bool replaces = path != path_ && std::filesystem::exists(path, ignored);
  if (!problem_.empty()) widgets::paragraph(gui, problem_, gui.theme().bad);
  // Enter never replaces another file: that takes a click on a button that says so.
  const bool saves = widgets::button(gui, replaces ? "Replace" : "Save it", "Write the file", widgets::Tone::primary,
                                     !typed_path_.empty(), 90) ||
                     (is_entered && !replaces && !typed_path_.empty());
  ImGui::SameLine();
  if (widgets::button(gui, "Cancel", "Write nothing (Esc)", widgets::Tone::normal, true, 90) || saves)
    is_naming_ = false;
  ImGui::SameLine(0, 12);
  widgets::text(gui, replaces ? "A file of that name exists." : "", gui.theme().muted);
  if (!is_naming_) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  if (saves) {
    save_.reset();
    save_.emplace(session, path, wake_);
  } else if (!is_naming_) {
    waiting_action_ = nullptr;
  }
}

void Document::draw_offer(Gui& gui) {
  if (!widgets::begin_dialog(gui, "Recover unsaved work?", {480, 0}, is_offering_)) return;
  widgets::paragraph(gui, "Rankscope stopped before some work was saved. A copy of it was kept, with its data.",
                     gui.theme().ink);
  const bool recovers =
      widgets::button(gui, "Recover it", "Open the copy (Enter)", widgets::Tone::primary, true, 100) ||
      is_enter_pressed();
  ImGui::SameLine();
  const bool discards = widgets::button(gui, "Delete it", "Delete the copy for good", widgets::Tone::normal, true, 100);
  ImGui::SameLine();
  if (widgets::button(gui, "Later", "Ask again next time (Esc)", widgets::Tone::normal, true, 100) || recovers ||
      discards)
    is_offering_ = false;
  if (recovers) recovered_path_ = offered_;
  if (discards) AutosaveSlot::discard(offered_);
  if (!is_offering_) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

void Document::update(Gui& gui, WindowSession& session) {
  keep_safe(session, gui.now());
  draw_offer(gui);
  draw_confirmation(gui, session);
  draw_naming(gui, session);
}

void Document::keep_safe(WindowSession& session, double now) {
  collect_save(session);
  const std::string known_problem = autosave_.problem();
  autosave_.update(session, has_unsaved_work(session), now);
  if (autosave_.problem() != known_problem)
    news_ =
        autosave_.problem().empty() ? news_.value_or(News()) : News{"Autosave failed: " + autosave_.problem(), true};
}

}  // namespace rankscope

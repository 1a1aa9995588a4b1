#include "app/ui/document/document.h"

#include <imgui.h>

#include "app/ui/document/recent_files.h"
#include "app/ui/platform/widgets.h"
#include "engine/core/ranges.h"
#include "engine/core/stream_names.h"
#include "engine/session/catalog.h"

namespace rankscope {
void Document::start(const WindowSession& session) {
  const std::vector<std::string>& files = session.source->request.files;
  path_ =
      session.source->is_workspace && !find_bundled(files.front()) && !is_stream(files.front()) ? files.front() : "";
  saved_ = session.as_opened;
  fingerprint_ = session.saved ? session.saved->fingerprint : 0;
  naming_.forget();
  if (news_of_merge_) news_ = std::exchange(news_of_merge_, std::nullopt);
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
  // Otherwise the window has kept its own snapshots, and the next save must still notice the file's.
  if (was_saved && session.saved && session.saved->path == path_) fingerprint_ = session.saved->fingerprint;
}

bool Document::has_unsaved_work(const WindowSession& session) const {
  const UndoableState& state = session.history.settled();
  if (!saved_ || state.snapshots != saved_->snapshots) return true;
  if (is_for_choosing_ && state.view.patterns.names == saved_->view.patterns.names) return false;
  return differ_in_work(state.view, saved_->view) && !contains(state.snapshots, state.view, &Snapshot::view);
}

void Document::save(const WindowSession& session) {
  if (path_.empty()) return save_as(session);
  start_saving(session, path_, {});
}

void Document::save_as(const WindowSession& session) { naming_.show(session, path_); }

void Document::start_saving(const WindowSession& session, const std::string& path, SaveOptions options) {
  if (path == path_) options.known_fingerprint = fingerprint_;
  // One that is under way may have replaced the file already, so its fingerprint is waited for.
  if (save_) {
    next_save_ = {path, options};
  } else {
    save_.emplace(session, path, options, wake_);
  }
}

void Document::before_losing_work(const WindowSession& session, std::function<void()> action) {
  waiting_action_ = std::move(action);
  if (save_ || naming_.is_open() || has_conflict_) return;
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

void Document::note_saved(WindowSession& session, const SaveJob& save) {
  const SavedWorkspace& saved = save.saved();
  remember_files({saved.path});
  if (save.options().shown_only) {
    news_ = {"Saved a copy with only what the views use as " + saved.path, false};
    if (path_.empty()) saved_ = saved.state;
    return;
  }
  session.saved = saved;
  saved_ = saved.state;
  if (save.options().keeps_both && saved.path == path_) {
    if (waiting_action_) return;
    news_of_merge_ = {"Saved " + path_ + ", with the snapshots of both", false};
    merged_path_ = path_;
    return;
  }
  path_ = saved.path;
  fingerprint_ = saved.fingerprint;
  news_ = {"Saved " + path_ + ", with every item and column", false};
}

void Document::collect_save(WindowSession& session) {
  if (!save_ || !save_->job().is_done()) return;
  const std::optional<SaveDialog::Choice> next = std::exchange(next_save_, std::nullopt);
  bool has_saved = false;
  try {
    save_->job().rethrow_failure();
    note_saved(session, *save_);
    has_saved = true;
  } catch (const WorkspaceChanged&) {
    has_conflict_ = true;
  } catch (const std::exception&) {
    naming_.show(session, save_->path(), save_->job().error());
  }
  save_.reset();
  if (has_saved && next) start_saving(session, next->path, next->options);
  if (has_saved && waiting_action_) before_losing_work(session, waiting_action_);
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
  widgets::end_dialog(is_confirming_);
  if (is_confirming_) return;
  if (saves) {
    save(session);
  } else if (const std::function<void()> action = std::exchange(waiting_action_, nullptr); discards && action) {
    action();
  }
}

void Document::draw_naming(Gui& gui, const WindowSession& session) {
  const bool was_open = naming_.is_open();
  if (const std::optional<SaveDialog::Choice> choice = naming_.draw(gui, path_)) {
    start_saving(session, choice->path, choice->options);
  } else if (was_open && !naming_.is_open()) {
    waiting_action_ = nullptr;
  }
}

void Document::draw_conflict(Gui& gui, const WindowSession& session) {
  if (!widgets::begin_dialog(gui, "The workspace has changed", {520, 0}, has_conflict_)) return;
  widgets::paragraph(gui,
                     "Another window or program has saved " + std::filesystem::path(path_).filename().string() +
                         " since this one did. Keeping both adds its snapshots to yours. If it holds other data now, "
                         "yours is saved beside it.",
                     gui.theme().ink);
  const bool keeps_both =
      widgets::button(gui, "Keep both", "Lose nothing (Enter)", widgets::Tone::primary, true, 100) ||
      (!ImGui::IsWindowAppearing() && is_enter_pressed());
  ImGui::SameLine();
  const bool renames = widgets::button(gui, "Save as", "Write yours to another file", widgets::Tone::normal, true, 100);
  ImGui::SameLine();
  const bool replaces =
      widgets::button(gui, "Replace", "Lose what the other has saved", widgets::Tone::normal, true, 100);
  ImGui::SameLine();
  if (widgets::button(gui, "Cancel", "Write nothing (Esc)", widgets::Tone::normal, true, 100) || keeps_both ||
      renames || replaces)
    has_conflict_ = false;
  widgets::end_dialog(has_conflict_);
  if (keeps_both || replaces) {
    start_saving(session, path_, {.force = replaces, .keeps_both = keeps_both});
  } else if (renames) {
    save_as(session);
  } else if (!has_conflict_) {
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
  widgets::end_dialog(is_offering_);
}

void Document::update(Gui& gui, WindowSession& session) {
  keep_safe(session, gui.now());
  draw_offer(gui);
  draw_confirmation(gui, session);
  draw_conflict(gui, session);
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

#pragma once

#include "app/ui/dialogs/save_dialog.h"
#include "app/ui/document/autosave.h"
#include "app/ui/document/news.h"
#include "app/ui/platform/gui.h"
#include "app/ui/session/window_session.h"

namespace rankscope {

// The session as a workspace file: saving, autosaving, and asking before work is lost.
class Document {
 public:
  // A window that is opened `for_choosing` items hands its selection on, so that needs no saving.
  Document(std::function<void()> wake, bool for_choosing) : wake_(std::move(wake)), is_for_choosing_(for_choosing) {}

  // For a session that has just been opened.
  void start(const WindowSession& session);
  // The same, from an abandoned autosave.
  void recover(WindowSession& session);
  // For the same work on data that has been read again.
  void follow(const WindowSession& session, bool was_saved);

  // Looking around (the view, step, zoom and theme) is not work that needs saving.
  bool has_unsaved_work(const WindowSession& session) const;
  void save(const WindowSession& session);
  void save_as(const WindowSession& session);
  // Does it at once, or after the user has saved or given up their work.
  void before_losing_work(const WindowSession& session, std::function<void()> action);
  // Work that a crash left behind, if there is any, is offered back.
  void offer_recovery();

  // For when the program cannot go on: puts unsaved work where the next start finds it, and says how that went.
  std::string rescue(WindowSession& session);

  // Collects saves and starts autosaves. It needs no frame.
  void keep_safe(WindowSession& session, double now);
  // The same, and draws its dialogs.
  void update(Gui& gui, WindowSession& session);
  std::optional<double> next_update_in(double now) const;
  const Job* saving() const { return save_ ? &save_->job() : nullptr; }
  const std::string& autosave_problem() const { return autosave_.problem(); }
  bool is_asking() const { return is_confirming_ || naming_.is_open() || has_conflict_ || is_offering_; }
  bool is_busy() const { return save_ || naming_.is_counting(); }
  const std::string& path() const { return path_; }

  // Each is there once, after an update.
  std::optional<std::string> take_recovered_path() { return std::exchange(recovered_path_, std::nullopt); }
  // A workspace that has become more than the window holds, and is to be opened.
  std::optional<std::string> take_merged_path() { return std::exchange(merged_path_, std::nullopt); }
  std::optional<News> take_news() { return std::exchange(news_, std::nullopt); }

 private:
  void start_saving(const WindowSession& session, const std::string& path, SaveOptions options);
  void collect_save(WindowSession& session);
  void note_saved(WindowSession& session, const SaveJob& save);
  void draw_conflict(Gui& gui, const WindowSession& session);
  void draw_confirmation(Gui& gui, const WindowSession& session);
  void draw_naming(Gui& gui, const WindowSession& session);
  void draw_offer(Gui& gui);

  std::function<void()> wake_;
  bool is_for_choosing_;
  std::string path_;
  std::uint64_t fingerprint_ = 0;  // of that file, when this window last had all of its work
  std::optional<UndoableState> saved_;
  std::optional<SaveJob> save_;
  std::optional<SaveDialog::Choice> next_save_;
  std::function<void()> waiting_action_;
  std::optional<News> news_;

  bool is_confirming_ = false;
  SaveDialog naming_;
  bool has_conflict_ = false;
  bool is_offering_ = false;
  std::filesystem::path offered_;
  std::optional<std::string> recovered_path_;
  std::optional<std::string> merged_path_;
  std::optional<News> news_of_merge_;  // waits until that workspace is open

  Autosave autosave_{wake_};
};

}  // namespace rankscope

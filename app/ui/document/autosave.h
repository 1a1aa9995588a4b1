#pragma once

#include "app/ui/document/autosave_slot.h"
#include "app/ui/document/save_job.h"

namespace rankscope {

// Keeps a copy of unsaved work for after a crash. A copy that fails is tried again, at ever longer intervals.
class Autosave {
 public:
  explicit Autosave(std::function<void()> wake) : wake_(std::move(wake)) {}

  // For a session that has just been opened.
  void start();
  // The same, for one that was opened from this abandoned copy.
  void take_over(const std::filesystem::path& abandoned, const Session& session);

  void update(const Session& session, bool has_unsaved_work, double now);
  // At once, on this thread. Returns the path. Throws.
  std::filesystem::path save_now(const Session& session);
  std::optional<double> next_update_in(double now) const;
  // Why the unsaved work has no copy; empty if it has one, or none has been tried.
  const std::string& problem() const { return problem_; }

 private:
  void collect();
  void fail(std::string problem);

  std::function<void()> wake_;
  AutosaveSlot slot_;
  std::optional<UndoableState> copied_;
  std::optional<double> due_;
  double pause_seconds_ = 0;
  std::string problem_;
  std::optional<SaveJob> save_;
};

}  // namespace rankscope

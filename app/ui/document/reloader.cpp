#include "app/ui/document/reloader.h"

#include "app/ui/platform/window.h"
#include "engine/core/error.h"
#include "engine/state/carry.h"

namespace rankscope {

void Reloader::look(double now) {
  if (!watch_.has_settled_on_a_change(now)) return;
  reading_.reset();
  reading_ = std::make_unique<OpenJob>(request_, Window::wake);
}

Session Reloader::take(const WindowSession& current, bool is_saved) {
  const std::unique_ptr<OpenJob> done = std::move(reading_);
  if (!done->job().error().empty()) throw Error(done->job().error());
  const bool has_slides = current.is_presenting && !current.snapshots().empty();
  const UndoableState& state = has_slides ? current.history.settled() : current.history.current();
  if (!work_ || work_->as_carried != state) work_ = {current.model.shared_dataset(), state};
  Session opened = std::move(done->session());
  work_->as_carried = carry_state(work_->state, *work_->dataset, opened.dataset());
  // A workspace that has changed brings its own snapshots, unless that would lose the user's.
  if (opened.source->is_workspace && is_saved) work_->as_carried.snapshots = opened.snapshots();
  opened.history = History(work_->as_carried);
  opened.wishes = current.wishes;
  opened.option_files = current.option_files;
  return opened;
}

}  // namespace rankscope

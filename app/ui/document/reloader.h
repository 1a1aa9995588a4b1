#pragma once

#include "app/ui/document/file_watch.h"
#include "app/ui/session/open_job.h"
#include "app/ui/session/window_session.h"

namespace rankscope {

// Reads the open files again whenever they change, and carries the user's work over to the new data.
class Reloader {
 public:
  explicit Reloader(const OpenRequest& request) : request_(request), watch_(request.all_files()) {
    request_.is_for_window = request_.is_remembered = false;
  }

  // Starts a reading if the files have settled on a change.
  void look(double now);
  bool is_reading() const { return reading_ != nullptr; }
  bool has_read() const { return reading_ && reading_->job().is_done(); }
  // Once it has read: the new data with the work of `current`, which `is_saved` or not. Throws the reading's Error.
  Session take(const WindowSession& current, bool is_saved);

 private:
  // The work as the user last left it, with its data. A half-written file may lack some of the items, and carrying
  // on from there would lose them for good.
  struct Work {
    std::shared_ptr<const Dataset> dataset;
    UndoableState state;
    UndoableState as_carried;
  };

  OpenRequest request_;
  FileWatch watch_;
  std::unique_ptr<OpenJob> reading_;
  std::optional<Work> work_;
};

}  // namespace rankscope

#pragma once

#include <functional>
#include <string>
#include <thread>

#include "engine/core/progress.h"

namespace rankscope {

// Work on a thread of its own. Destroying it cancels the work and waits for it to stop.
class Job {
 public:
  // `on_done` is called on that thread, to wake whoever waits. A job whose thread cannot start has failed.
  Job(std::function<void(Progress&)> work, const std::function<void()>& on_done);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job();

  bool is_done() const { return is_done_; }
  const Progress& progress() const { return progress_; }
  // Returns at once; the work stops when it next looks.
  void cancel() { progress_.cancel(); }

  void wait();

  // The rest are for once it is done. Why the work failed, or empty.
  const std::string& error() const { return error_; }
  bool was_cancelled() const { return failure_ && progress_.cancelled(); }
  void rethrow_failure() const;
  double seconds() const { return seconds_; }
  // It has been told to stop, or has failed.
  bool gives_no_result() const { return progress().cancelled() || (is_done() && !error().empty()); }

 private:
  // From inside a handler.
  void note_failure();

  Progress progress_;
  std::exception_ptr failure_;
  std::string error_;
  double seconds_ = 0;
  std::atomic<bool> is_done_ = false;
  std::thread thread_;
};

}  // namespace rankscope

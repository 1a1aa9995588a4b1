#pragma once

#include "engine/core/job.h"
#include "python/native/answers.h"

namespace rankscope::python {

// What work gets from its task.
struct Errand {
  const GivenOptions& options;
  Progress& progress;
  std::vector<std::string>& warnings;
};

// Work on a thread of its own, which never touches Python. Python waits for it on a descriptor, with no C++ on its
// stack, so its signal handlers run as usual and it can end while a thread of its own is waiting. A new thread also
// gets a new team from OpenMP, whatever other libraries have set, and even after a fork.
class Task {
 public:
  using Work = std::function<Answer(Errand)>;

  // `inputs` holds the arrays that the work reads.
  Task(GivenOptions options, Work work, nanobind::object inputs = {});
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  // Never waits for work that is stuck, as on a pipe: that keeps all that it uses.
  ~Task();

  // Readable once the work has ended.
  int descriptor() const;
  const Progress& progress() const;
  void cancel();

  // These two are for once it has ended. The second gives the answer once, or throws what the work did.
  nanobind::list warnings();
  nanobind::object take_answer();

 private:
  struct State;

  std::unique_ptr<State> state_;
  nanobind::object inputs_;
};

}  // namespace rankscope::python

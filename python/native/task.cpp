#include "python/native/task.h"

#include <system_error>

#include <omp.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "engine/session/request_options.h"

namespace rankscope::python {

struct Task::State {
  State() {
    if (ended < 0) throw std::system_error(errno, std::generic_category(), "cannot start the work");
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    job.reset();
    close(ended);
  }

  int ended = eventfd(0, EFD_CLOEXEC);
  pid_t process = getpid();
  std::vector<std::string> warnings;
  Answer answer;
  std::optional<Job> job;
};

Task::Task(GivenOptions options, Work work, nanobind::object inputs)
    : state_(std::make_unique<State>()), inputs_(std::move(inputs)) {
  State* const state = state_.get();
  auto run = [state, given = std::move(options), own_work = std::move(work)](Progress& progress) {
    if (const std::optional<int> threads = parsed(run_options(), given).threads) omp_set_num_threads(*threads);
    state->answer = own_work({given, progress, state->warnings});
  };
  state->job.emplace(std::move(run), [state] { eventfd_write(state->ended, 1); });
}

Task::~Task() {
  // In a forked process, the thread is gone.
  if (state_->job->is_done() && state_->process == getpid()) return;
  cancel();
  std::ignore = state_.release();
  inputs_.release();
}

int Task::descriptor() const { return state_->ended; }
const Progress& Task::progress() const { return state_->job->progress(); }
void Task::cancel() { state_->job->cancel(); }

nanobind::list Task::warnings() {
  state_->job->wait();
  return to_python(state_->warnings);
}

nanobind::object Task::take_answer() {
  state_->job->wait();
  state_->job->rethrow_failure();
  return to_python(std::exchange(state_->answer, {}));
}

}  // namespace rankscope::python

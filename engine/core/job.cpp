#include "engine/core/job.h"

#include <chrono>
#include <system_error>

#include <omp.h>

#include "engine/core/error.h"

namespace rankscope {

Job::Job(std::function<void(Progress&)> work, const std::function<void()>& on_done) {
  // A new thread does not inherit --threads.
  auto run = [this, threads = omp_get_max_threads(), own_work = std::move(work), on_done] {
    omp_set_num_threads(threads);
    const auto start = std::chrono::steady_clock::now();
    try {
      own_work(progress_);
    } catch (...) {
      note_failure();
    }
    seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    is_done_ = true;
    on_done();
  };
  try {
    thread_ = std::thread(std::move(run));
  } catch (const std::system_error&) {
    failure_ = std::make_exception_ptr(std::bad_alloc());
    error_ = out_of_memory;
    is_done_ = true;
    on_done();
  }
}

Job::~Job() {
  cancel();
  wait();
}

void Job::wait() {
  if (thread_.joinable()) thread_.join();
}

void Job::note_failure() {
  failure_ = std::current_exception();
  try {
    throw;
  } catch (const std::bad_alloc&) {
    error_ = out_of_memory;
  } catch (const std::exception& error) {
    error_ = error.what();
  }
}

void Job::rethrow_failure() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace rankscope

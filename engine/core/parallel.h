#pragma once

#include <atomic>
#include <exception>

namespace rankscope {

// For the num_threads clause of every OpenMP region: as many threads as are wanted and can be had. OpenMP ends the
// process when it cannot start one, which is the first thing to fail when address space runs out.
int usable_threads(bool is_worth_threads = true);

// An exception that leaves an OpenMP region ends the process, so each loop body runs inside one of these.
class FirstFailure {
 public:
  // From any thread. Once one has failed, the others are not run.
  template <typename Body>
  void run(const Body& body) noexcept {
    if (has_failed_) return;
    try {
      body();
    } catch (...) {
      if (!has_failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  // After the region.
  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr failure_;
};

}  // namespace rankscope

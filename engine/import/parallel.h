#pragma once

#include <exception>

#include "engine/core/progress.h"

namespace rankscope::importing {

// Runs work(0) … work(count − 1) on all threads, as one stage of progress. Rethrows what the work throws.
template <typename Work>
void run_in_parallel(const char* stage, std::size_t count, Progress& progress, Work work) {
  progress.begin(stage, count);
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic) if (count > 1)
  for (std::size_t index = 0; index < count; ++index) {
    if (progress.cancelled()) continue;
    try {
      work(index);
    } catch (...) {
#pragma omp critical(import_failure)
      failure = std::current_exception();
    }
    progress.advance();
  }
  if (failure) std::rethrow_exception(failure);
  progress.throw_if_cancelled();
}

}  // namespace rankscope::importing

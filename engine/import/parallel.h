#pragma once

#include "engine/core/parallel.h"
#include "engine/core/progress.h"

namespace rankscope::importing {

// Runs work(0) … work(count − 1) on all threads, as one stage of progress. Rethrows what the work throws.
// `cells` is the size of the whole job: on a busy machine, waking threads takes longer than reading a small file.
template <typename Work>
void run_in_parallel(const char* stage, std::size_t count, std::size_t cells, Progress& progress, Work work) {
  constexpr std::size_t cells_worth_threads = 200'000;
  progress.begin(stage, count);
  FirstFailure failure;
#pragma omp parallel for schedule(dynamic) num_threads(usable_threads(count > 1 && cells >= cells_worth_threads))
  for (std::size_t index = 0; index < count; ++index) {
    if (progress.cancelled()) continue;
    failure.run([&] { work(index); });
    progress.advance();
  }
  failure.rethrow();
  progress.throw_if_cancelled();
}

}  // namespace rankscope::importing

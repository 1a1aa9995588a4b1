#include "engine/core/parallel.h"

#include <system_error>
#include <thread>
#include <vector>

#include <omp.h>

namespace rankscope {
namespace {

// An unjoined thread holds its stack, and the C library keeps that for the next thread, which will be OpenMP's.
int try_threads(int count) {
  std::vector<std::jthread> trials;
  try {
    while (std::ssize(trials) < count) trials.emplace_back([] {});
  } catch (const std::system_error&) {
    return static_cast<int>(trials.size());
  }
  return count;
}

}  // namespace

int usable_threads(bool is_worth_threads) {
  if (!is_worth_threads || omp_in_parallel() != 0) return 1;
  // OpenMP keeps each calling thread's team from one region to the next.
  thread_local int team = 1;
  const int wanted = omp_get_max_threads();
  team = wanted <= team ? wanted : team + try_threads(wanted - team);
  return team;
}

}  // namespace rankscope

#include "engine/render/video_memory.h"

#include <atomic>
#include <ctime>

namespace rankscope {
namespace {

std::atomic<std::uint64_t> purge_occasions = 0;

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

// Only the first clock runs on during sleep. A delay between the two readings can only make this smaller.
double seconds_slept() {
  const double since_boot = seconds_on(CLOCK_BOOTTIME);
  return since_boot - seconds_on(CLOCK_MONOTONIC);
}

}  // namespace

std::uint64_t video_memory_epoch() {
  constexpr double shortest_sleep_seconds = 0.2;
  static std::atomic<double> known = seconds_slept();
  if (const double slept = seconds_slept(); slept > known + shortest_sleep_seconds) {
    distrust_video_memory();
    known = slept;
  }
  return purge_occasions;
}

void distrust_video_memory() { ++purge_occasions; }

}  // namespace rankscope

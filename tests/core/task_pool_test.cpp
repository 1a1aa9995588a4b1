#include "engine/core/task_pool.h"

#include <thread>

#include <gtest/gtest.h>

#include "engine/core/error.h"
#include "tests/support/thread_count.h"

namespace rankscope {
namespace {

TEST(TaskPool, RunsEveryTaskOfEveryLoopOnce) {
  const testing::ThreadCount threads(5);
  const std::thread::id caller = std::this_thread::get_id();
  std::vector<int> runs(37, 0);
  TaskPool::with_helpers([&](TaskPool& pool) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    for (int loop = 1; loop <= 500; ++loop) {
      pool.for_each(runs.size(), [&](std::size_t task) { ++runs[task]; });
      ASSERT_EQ(runs, std::vector<int>(runs.size(), loop));
    }
  });
}

TEST(TaskPool, PassesOnAnExceptionFromAnyThread) {
  const testing::ThreadCount threads(3);
  const auto fail_late = [](std::size_t begin, std::size_t /*end*/) {
    if (begin == 700) throw Error("failed");
  };
  EXPECT_THROW(for_each_chunk(1000, 10, fail_late), Error);
}

}  // namespace
}  // namespace rankscope

#pragma once

#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>

namespace rankscope {

// OpenMP threads that help the calling thread through a series of loops.
//
// An OpenMP loop ends at a barrier that every thread must reach, so a thread that has lost its core (to a software
// renderer, say) stalls each of t-SNE's hundreds of short loops for a whole time slice while the others spin. Here a
// loop ends when its tasks are done, whoever did them, and a thread with nothing to do sleeps.
class TaskPool {
 public:
  using Task = std::function<void(std::size_t)>;

  // Runs `lead` on the calling thread. A TaskPool made in any other way has no helpers, and works alone.
  static void with_helpers(const std::function<void(TaskPool&)>& lead);

  // Calls task(0) to task(count − 1), in any order, and task(0) on the calling thread. If one throws, the rest are
  // dropped and the exception is rethrown.
  void for_each(std::size_t count, const Task& task);

  std::size_t thread_count() const { return thread_count_; }

 private:
  void help();
  void dismiss();
  void take_tasks(std::unique_lock<std::mutex>& lock);

  std::mutex mutex_;
  std::condition_variable work_posted_;
  std::condition_variable work_finished_;
  const Task* task_ = nullptr;
  std::size_t thread_count_ = 1;
  std::size_t count_ = 0;
  std::size_t next_ = 0;
  std::size_t running_ = 0;
  std::exception_ptr failure_;
  bool dismissed_ = false;
};

inline std::size_t chunk_count(std::size_t count, std::size_t chunk) { return (count + chunk - 1) / chunk; }

// Calls visit(begin, end) in parallel for the consecutive ranges of at most `chunk` that cover [0, count).
void for_each_chunk(std::size_t count, std::size_t chunk, const std::function<void(std::size_t, std::size_t)>& visit);

}  // namespace rankscope

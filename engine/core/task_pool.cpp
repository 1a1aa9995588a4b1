#include "engine/core/task_pool.h"

#include <algorithm>
#include <utility>

#include <omp.h>

#include "engine/core/parallel.h"

namespace rankscope {

void TaskPool::with_helpers(const std::function<void(TaskPool&)>& lead) {
  TaskPool pool;
  FirstFailure failure;
#pragma omp parallel num_threads(usable_threads())
  if (omp_get_thread_num() == 0) {
    pool.thread_count_ = omp_get_num_threads();
    failure.run([&] { lead(pool); });
    pool.dismiss();
  } else {
    pool.help();
  }
  failure.rethrow();
}

void TaskPool::for_each(std::size_t count, const Task& task) {
  std::unique_lock lock(mutex_);
  task_ = &task;
  count_ = count;
  next_ = 0;
  if (count > 1) work_posted_.notify_all();
  take_tasks(lock);
  work_finished_.wait(lock, [&] { return running_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void TaskPool::help() {
  std::unique_lock lock(mutex_);
  while (!dismissed_) {
    take_tasks(lock);
    if (running_ == 0) work_finished_.notify_one();
    work_posted_.wait(lock, [&] { return dismissed_ || next_ < count_; });
  }
}

void TaskPool::dismiss() {
  const std::lock_guard lock(mutex_);
  dismissed_ = true;
  work_posted_.notify_all();
}

void TaskPool::take_tasks(std::unique_lock<std::mutex>& lock) {
  while (next_ < count_) {
    const std::size_t index = next_++;
    ++running_;
    lock.unlock();
    std::exception_ptr failure;
    try {
      (*task_)(index);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    --running_;
    if (failure) {
      failure_ = failure;
      next_ = count_;
    }
  }
}

void for_each_chunk(std::size_t count, std::size_t chunk, const std::function<void(std::size_t, std::size_t)>& visit) {
  if (count == 0) return;
  if (count <= chunk) return visit(0, count);
  TaskPool::with_helpers([&](TaskPool& pool) {
    pool.for_each(chunk_count(count, chunk),
                  [&](std::size_t index) { visit(index * chunk, std::min(count, (index + 1) * chunk)); });
  });
}

}  // namespace rankscope

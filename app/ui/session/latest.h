#pragma once

#include <optional>

#include "engine/core/job.h"

namespace rankscope {

// The result for whichever key was asked for last. Asking for another cancels the work on the old one, and the new work
// starts once that has stopped, so that no frame waits for it.
template <typename Key, typename Value>
class Latest {
 public:
  explicit Latest(std::function<void()> on_done) : on_done_(std::move(on_done)) {}

  // Null until it is ready, and if the work failed. `compute` runs on another thread.
  template <typename Compute>
  Value* get(const Key& key, const Compute& compute) {
    if (key_ != key) {
      forget();
      if (job_) return nullptr;
      key_ = key;
      job_.emplace([this, compute](Progress& progress) { value_ = compute(progress); }, on_done_);
    }
    return job_->is_done() && value_ ? &*value_ : nullptr;
  }

  // Stops the work, which is not started again for the same key.
  void cancel() {
    if (job_) job_->cancel();
  }

  void forget() {
    key_.reset();
    cancel();
    if (running_job() != nullptr) return;
    job_.reset();
    value_.reset();
  }

  const std::optional<Key>& key() const { return key_; }
  // The one for the key.
  const Job* job() const { return key_ ? &*job_ : nullptr; }
  // That one or a cancelled one, until it is done.
  const Job* running_job() const { return job_ && !job_->is_done() ? &*job_ : nullptr; }

 private:
  std::function<void()> on_done_;
  std::optional<Key> key_;
  std::optional<Value> value_;
  std::optional<Job> job_;
};

}  // namespace rankscope

#pragma once

#include <mutex>
#include <thread>

#include "app/open/open.h"
#include "engine/analysis/projection.h"
#include "engine/charts/parts/chart.h"

namespace rankscope {

// Work on a thread of its own. Destroying it cancels the work and waits for it to stop.
class Job {
 public:
  // `on_done` is called on that thread, to wake whoever waits.
  Job(std::function<void(Progress&)> work, std::function<void()> on_done);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job();

  bool is_done() const { return is_done_; }
  // Once it is done: why the work failed, or empty.
  const std::string& error() const { return error_; }
  const Progress& progress() const { return progress_; }
  // Once it is done: how long it took.
  double seconds() const { return seconds_; }

 private:
  Progress progress_;
  std::string error_;
  double seconds_ = 0;
  std::atomic<bool> is_done_ = false;
  std::thread thread_;
};

// The result for whichever key was asked for last. Asking for another cancels the work on the old one.
template <typename Key, typename Value>
class Latest {
 public:
  explicit Latest(std::function<void()> on_done) : on_done_(std::move(on_done)) {}

  // Null until it is ready, and if the work failed. `compute` runs on another thread.
  template <typename Compute>
  Value* get(const Key& key, const Compute& compute) {
    if (key_ != key) {
      forget();
      key_ = key;
      job_.emplace([this, compute](Progress& progress) { value_ = compute(progress); }, on_done_);
    }
    return job_->is_done() && value_ ? &*value_ : nullptr;
  }
  void forget() {
    job_.reset();
    value_.reset();
    key_.reset();
  }

  const std::optional<Key>& key() const { return key_; }
  const Job* job() const { return job_ ? &*job_ : nullptr; }
  bool is_working() const { return job_ && !job_->is_done(); }

 private:
  std::function<void()> on_done_;
  std::optional<Key> key_;
  std::optional<Value> value_;
  std::optional<Job> job_;
};

// DTW and t-SNE, with the layout so far on offer.
class ProjectionJob {
 public:
  // `previous` is a layout to move on from.
  ProjectionJob(std::shared_ptr<const Dataset> dataset, std::shared_ptr<const Ranking> ranking,
                const ProjectionOptions& options, SharedProjection previous, std::function<void()> on_done);

  SharedProjection layout() const;
  const Job& job() const { return job_; }

 private:
  void publish(Projection projection);

  mutable std::mutex mutex_;
  SharedProjection layout_;
  Job job_;
};

class OpenJob {
 public:
  OpenJob(OpenRequest request, std::function<void()> on_done);

  const OpenRequest& request() const { return request_; }
  const Job& job() const { return job_; }
  // These two are for once the job is done. The report is there even if it failed.
  const ImportReport& report() const { return report_; }
  const Opened& opened() const { return opened_; }

 private:
  OpenRequest request_;
  ImportReport report_;
  Opened opened_;
  Job job_;
};

}  // namespace rankscope

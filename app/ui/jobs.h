#pragma once

#include <mutex>
#include <thread>

#include "app/open/open.h"
#include "engine/analysis/projection.h"
#include "engine/charts/chart.h"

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

 private:
  Progress progress_;
  std::string error_;
  std::atomic<bool> is_done_ = false;
  std::thread thread_;
};

// DTW and t-SNE, with the layout so far on offer.
class ProjectionJob {
 public:
  // `previous` is a layout to move on from.
  ProjectionJob(std::shared_ptr<const Dataset> dataset, std::shared_ptr<const Ranking> ranking,
                const ProjectionOptions& options, Points previous, std::function<void()> on_done);

  Points points() const;
  const Job& job() const { return job_; }

 private:
  void publish(const Projection& projection);

  mutable std::mutex mutex_;
  Points points_;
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

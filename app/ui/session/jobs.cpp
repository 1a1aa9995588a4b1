#include "app/ui/session/jobs.h"

#include <omp.h>

namespace rankscope {

Job::Job(std::function<void(Progress&)> work, std::function<void()> on_done) {
  // A new thread does not inherit --threads.
  thread_ = std::thread([this, threads = omp_get_max_threads(), run = std::move(work), wake = std::move(on_done)] {
    omp_set_num_threads(threads);
    const auto start = std::chrono::steady_clock::now();
    try {
      run(progress_);
    } catch (const std::bad_alloc&) {
      error_ = "out of memory";
    } catch (const std::exception& error) {
      error_ = error.what();
    }
    seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    is_done_ = true;
    wake();
  });
}

Job::~Job() {
  progress_.cancel();
  thread_.join();
}

ProjectionJob::ProjectionJob(std::shared_ptr<const Dataset> dataset, std::shared_ptr<const Ranking> ranking,
                             const ProjectionOptions& options, SharedProjection previous, std::function<void()> on_done)
    : layout_(std::move(previous)),
      job_(
          [this, options, data = std::move(dataset), ranks = std::move(ranking)](Progress& progress) {
            const SharedProjection start = layout();
            const auto observer = [this](const Projection& frame) {
              publish(frame);
              return true;
            };
            publish(project_all_items(*data, *ranks, options, progress, observer, start.get()));
          },
          std::move(on_done)) {}

SharedProjection ProjectionJob::layout() const {
  const std::lock_guard lock(mutex_);
  return layout_;
}

void ProjectionJob::publish(Projection projection) {
  SharedProjection shared = std::make_shared<const Projection>(std::move(projection));
  const std::lock_guard lock(mutex_);
  layout_ = std::move(shared);
}

OpenJob::OpenJob(OpenRequest request, std::function<void()> on_done)
    : request_(std::move(request)),
      job_([this](Progress& progress) { opened_ = open_files(request_, report_, progress); }, std::move(on_done)) {}

}  // namespace rankscope

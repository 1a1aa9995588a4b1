#include "app/ui/jobs.h"

#include <omp.h>

#include "engine/charts/projection_points.h"

namespace rankscope {

Job::Job(std::function<void(Progress&)> work, std::function<void()> on_done) {
  // A new thread does not inherit --threads.
  thread_ = std::thread([this, threads = omp_get_max_threads(), run = std::move(work), wake = std::move(on_done)] {
    omp_set_num_threads(threads);
    try {
      run(progress_);
    } catch (const std::bad_alloc&) {
      error_ = "out of memory";
    } catch (const std::exception& error) {
      error_ = error.what();
    }
    is_done_ = true;
    wake();
  });
}

Job::~Job() {
  progress_.cancel();
  thread_.join();
}

ProjectionJob::ProjectionJob(std::shared_ptr<const Dataset> dataset, std::shared_ptr<const Ranking> ranking,
                             const ProjectionOptions& options, Points previous, std::function<void()> on_done)
    : points_(std::move(previous)),
      job_(
          [this, options, data = std::move(dataset), ranks = std::move(ranking)](Progress& progress) {
            const Projection start{points() ? *points() : std::vector<glm::vec2>()};
            const auto observer = [this](const Projection& frame) { publish(frame); };
            publish(
                project_all_items(*data, *ranks, options, progress, observer, start.points.empty() ? nullptr : &start));
          },
          std::move(on_done)) {}

Points ProjectionJob::points() const {
  const std::lock_guard lock(mutex_);
  return points_;
}

void ProjectionJob::publish(const Projection& projection) {
  Points copy = std::make_shared<const std::vector<glm::vec2>>(projection.points);
  const std::lock_guard lock(mutex_);
  points_ = std::move(copy);
}

OpenJob::OpenJob(OpenRequest request, std::function<void()> on_done)
    : request_(std::move(request)),
      job_([this](Progress& progress) { opened_ = open_files(request_, report_, progress); }, std::move(on_done)) {}

}  // namespace rankscope

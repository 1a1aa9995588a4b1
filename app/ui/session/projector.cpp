#include "app/ui/session/projector.h"

namespace rankscope {

void Projector::advance(Session& session, bool may_start) {
  constexpr std::size_t spare_projections = 6;
  if (job_ && job_->is_done()) {
    is_stopped_ = job_->was_cancelled();
    if (!is_stopped_) {
      error_ = job_->error();
      seconds_ = job_->seconds();
      if (error_.empty()) session.projections.keep(key_, layout());
      previous_ = nullptr;
    }
    session.projections.trim(session.history.current(), spare_projections);
    job_.reset();
  }
  const ProjectionKey wanted = projection_key(session.edit());
  if (wanted == key_) return;
  job_.reset();
  is_stopped_ = false;
  key_.ranking = {};
  if (!may_start) return;
  // A layout by another likeness has nothing worth keeping.
  if (std::exchange(key_, wanted).likeness != wanted.likeness) publish(nullptr);
  error_.clear();
  if (SharedProjection kept = session.projections.find(key_)) {
    publish(std::move(kept));
  } else {
    previous_ = layout();
    start(session);
  }
}

void Projector::stop() {
  if (job_) job_->cancel();
}

void Projector::restart(Session& session) {
  if (std::exchange(is_stopped_, false)) start(session);
}

void Projector::start(Session& session) {
  const auto project = [this, data = session.model.shared_dataset(), ranks = session.model.ranking(key_.ranking),
                        likeness = key_.likeness, options = session.projections.options,
                        previous = previous_](Progress& progress) {
    const auto observer = [this](const Projection& frame) {
      publish(std::make_shared<const Projection>(frame));
      return true;
    };
    publish(std::make_shared<const Projection>(
        project_all_items(*data, *ranks, likeness, options, progress, observer, previous.get())));
  };
  job_.emplace(project, wake_);
}

SharedProjection Projector::layout() const {
  const std::lock_guard lock(mutex_);
  return layout_;
}

void Projector::publish(SharedProjection layout) {
  const std::lock_guard lock(mutex_);
  layout_ = std::move(layout);
}

}  // namespace rankscope

#include "app/ui/session/projector.h"

namespace rankscope {

void Projector::advance(Session& session, bool may_start) {
  constexpr std::size_t spare_projections = 6;
  if (job_ && job_->is_done()) {
    error_ = job_->error();
    seconds_ = job_->seconds();
    if (error_.empty()) session.projections.keep(ranking_, layout());
    session.projections.trim(session.history.current(), spare_projections);
    job_.reset();
  }
  if (session.edit().ranking == ranking_) return;
  job_.reset();
  ranking_ = {};
  if (!may_start) return;
  ranking_ = session.edit().ranking;
  if (SharedProjection kept = session.projections.find(ranking_)) {
    error_.clear();
    publish(std::move(kept));
  } else {
    start(session);
  }
}

void Projector::start(Session& session) {
  const auto project = [this, data = session.model.shared_dataset(), ranks = session.model.ranking(ranking_),
                        options = session.projections.options, previous = layout()](Progress& progress) {
    const auto observer = [this](const Projection& frame) {
      publish(std::make_shared<const Projection>(frame));
      return true;
    };
    publish(std::make_shared<const Projection>(
        project_all_items(*data, *ranks, options, progress, observer, previous.get())));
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

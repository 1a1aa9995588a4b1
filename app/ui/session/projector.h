#pragma once

#include <mutex>

#include "engine/core/job.h"
#include "engine/session/session.h"

namespace rankscope {

// Keeps the projection up with the view's ranking and likeness, in the background. Each layout moves on from the one
// before it.
class Projector {
 public:
  explicit Projector(std::function<void()> wake) : wake_(std::move(wake)) {}

  // Collects the work, drops it if it is stale, and starts new work if it `may_start`.
  void advance(Session& session, bool may_start);
  // Null at first, and then the layout so far.
  SharedProjection layout() const;
  const Job* job() const { return job_ ? &*job_ : nullptr; }
  // The layout so far stays on show, until the ranking or the likeness changes or until restart().
  void stop();
  bool is_stopped() const { return is_stopped_; }
  void restart(Session& session);
  // Of the last work that ended.
  const std::string& error() const { return error_; }
  double seconds() const { return seconds_; }

 private:
  void start(Session& session);
  void publish(SharedProjection layout);

  std::function<void()> wake_;
  ProjectionKey key_;
  SharedProjection previous_;  // what the work moves on from
  bool is_stopped_ = false;
  std::string error_;
  double seconds_ = 0;
  mutable std::mutex mutex_;  // for the layout
  SharedProjection layout_;
  std::optional<Job> job_;
};

}  // namespace rankscope

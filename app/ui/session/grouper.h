#pragma once

#include "app/ui/session/latest.h"
#include "engine/model/patterns.h"
#include "engine/session/session.h"

namespace rankscope {

// Finds the patterns of large data in the background. Meanwhile the window goes on showing the view before.
class Grouper {
 public:
  Grouper(ViewState first, const std::function<void()>& wake) : wake_(wake), shown_(std::move(first)), latest_(wake) {}

  const ViewState& shown() const { return shown_; }
  // The view's ranking must be ready.
  bool is_ready(Model& model, const ViewState& view) const;
  // Starts or collects the work for `wanted`. Returns the error of work that has failed; the session then has the shown
  // view again. With `may_wait`, the next frame computes whatever it needs.
  std::optional<std::string> advance(Session& session, const ViewState& wanted, bool may_wait);
  const Job* job() const { return latest_.job() != nullptr ? latest_.job() : latest_.running_job(); }
  double seconds() const { return seconds_; }

 private:
  std::function<void()> wake_;
  ViewState shown_;
  ViewState pending_;  // what the work is for
  Latest<Grouping, std::shared_ptr<const Patterns>> latest_;
  double seconds_ = 0;
};

}  // namespace rankscope

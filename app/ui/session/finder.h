#pragma once

#include "app/ui/session/latest.h"
#include "engine/findings/findings.h"
#include "engine/session/session.h"

namespace rankscope {

// Looks for findings in the background: first the quick ones, and then all.
class Finder {
 public:
  explicit Finder(const std::function<void()>& wake) : quick_(wake), complete_(wake) {}

  // Starts or collects the work for the session's view. Going to a finding's own view leaves the list as it is.
  void advance(Session& session);
  // Those that are known so far.
  std::span<const Finding> findings() const {
    return std::span(found_).first(std::min(found_.size(), usual_finding_count));
  }
  bool is_complete() const { return stage_ == Stage::done; }

  // That of the present stage. Null until it has started.
  const Job* job() const { return stage_ == Stage::quick ? quick_.job() : complete_.job(); }
  bool is_busy() const { return quick_.running_job() != nullptr || complete_.running_job() != nullptr; }
  // It stays stopped until the question changes, or until drop_work().
  void cancel();
  // Stops the present stage, which the next advance() starts again.
  void drop_work();

 private:
  enum class Stage { quick, slow, done };
  struct Complete {
    Findings findings;
    std::shared_ptr<const Patterns> patterns;  // if they were needed
  };

  void follow(const ViewState& view);
  void collect_quick(Session& session);
  void collect_complete(Session& session);

  ViewState basis_;
  ViewState last_seen_;  // the basis of the view at the last advance()
  Stage stage_ = Stage::quick;
  Findings found_;
  Latest<ViewState, Findings> quick_;
  Latest<ViewState, Complete> complete_;
};

}  // namespace rankscope

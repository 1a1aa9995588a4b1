#pragma once

#include "app/ui/session/latest.h"
#include "engine/session/session.h"

namespace rankscope {

// Ranks large data in the background. Meanwhile the window goes on showing the ranking before.
class Ranker {
 public:
  Ranker(RankingOptions first, const std::function<void()>& wake)
      : wake_(wake), shown_(std::move(first)), latest_(wake) {}

  const RankingOptions& shown() const { return shown_; }
  bool is_ready(const Model& model, const RankingOptions& ranking) const;
  // Starts or collects the work. Returns the error of work that has failed; the view then has the shown ranking again.
  // With `may_wait`, the next frame computes whatever it needs.
  std::optional<std::string> advance(Session& session, bool may_wait);
  const Job* job() const { return latest_.job() != nullptr ? latest_.job() : latest_.running_job(); }
  double seconds() const { return seconds_; }

 private:
  std::function<void()> wake_;
  RankingOptions shown_;
  Latest<RankingOptions, std::pair<Ranking, Summary>> latest_;
  double seconds_ = 0;
};

}  // namespace rankscope

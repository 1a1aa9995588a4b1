#include "app/ui/session/window_session.h"

#include "engine/findings/tour.h"
#include "engine/session/edits.h"
#include "engine/session/pattern_queries.h"

namespace rankscope {

WindowSession::WindowSession(Session opened, const std::function<void()>& wake)
    : Session(std::move(opened)),
      ranker(as_opened.view.ranking, wake),
      grouper(as_opened.view, wake),
      projector(wake),
      searcher(wake),
      finder(wake) {
  on_warning = nullptr;
  // There is no earlier view to show meanwhile.
  Progress unwatched;
  prepare_patterns(*this, as_opened.view, unwatched);
  collect_work(false);
}

const ViewState& WindowSession::view() const {
  const ViewState& ranked = with_ready_ranking();
  return is_presenting || grouper.is_ready(model, ranked) ? ranked : grouper.shown();
}

const ViewState& WindowSession::with_ready_ranking() const {
  const ViewState& wanted = history.current().view;
  // Slides must not be seen with the wrong ranking.
  if (is_presenting || ranker.is_ready(model, wanted.ranking)) return wanted;
  stand_in_ = wanted;
  stand_in_.ranking = ranker.shown();
  return stand_in_;
}

void WindowSession::collect_work(bool is_mid_gesture) {
  if (const auto error = ranker.advance(*this, is_presenting))
    error_ = "The ranking failed, and is as it was before: " + *error;
  if (const auto error = grouper.advance(*this, with_ready_ranking(), is_presenting))
    error_ = "The patterns could not be found, so the view is as it was before: " + *error;
  projector.advance(*this, !is_mid_gesture && edit().ranking == ranker.shown());
}

const Job* WindowSession::background_job() const {
  return ranker.job() != nullptr ? ranker.job() : grouper.job() != nullptr ? grouper.job() : projector.job();
}

std::map<std::string, double> WindowSession::stage_seconds() const {
  std::map<std::string, double> seconds = {{"Loading", loading_seconds},
                                           {"Ranking", ranker.seconds()},
                                           {"Patterns", grouper.seconds()},
                                           {"Projection", projector.seconds()}};
  std::erase_if(seconds, [](const auto& stage) { return stage.second == 0; });
  return seconds;
}

std::uint32_t WindowSession::last_used_snapshot_id() const {
  return std::max(last_snapshot_id_, thumbnails.empty() ? 0 : thumbnails.rbegin()->first);
}

void WindowSession::take_snapshot() {
  last_snapshot_id_ = history.edit().add_snapshot(suggest_snapshot_name(*this), last_used_snapshot_id());
}

void WindowSession::take_snapshots_of(std::span<const Finding> findings) {
  last_snapshot_id_ = add_tour(history.edit(), dataset(), findings, last_used_snapshot_id());
}

}  // namespace rankscope

#include "app/ui/session/window_session.h"

#include "engine/session/edits.h"

namespace rankscope {

WindowSession::WindowSession(Session opened, const std::function<void()>& wake)
    : Session(std::move(opened)), ranker(as_opened.view.ranking, wake), projector(wake), searcher(wake) {
  on_warning = nullptr;
  advance(0, false);
}

const ViewState& WindowSession::view() const {
  const ViewState& wanted = history.current().view;
  // Slides must not be seen with the wrong ranking.
  if (is_presenting || ranker.is_ready(model, wanted.ranking)) return wanted;
  stand_in_ = wanted;
  stand_in_.ranking = ranker.shown();
  return stand_in_;
}

void WindowSession::advance(double now, bool is_mid_gesture) {
  if (std::optional<std::string> error = ranker.advance(*this, is_presenting)) ranking_error_ = std::move(error);
  projector.advance(*this, !is_mid_gesture && edit().ranking == ranker.shown());
  playback.advance(*this, now);
}

std::map<std::string, double> WindowSession::stage_seconds() const {
  std::map<std::string, double> seconds = {
      {"Loading", loading_seconds}, {"Ranking", ranker.seconds()}, {"Projection", projector.seconds()}};
  std::erase_if(seconds, [](const auto& stage) { return stage.second == 0; });
  return seconds;
}

void WindowSession::take_snapshot() {
  last_snapshot_id_ = history.edit().add_snapshot(
      suggest_snapshot_name(*this), std::max(last_snapshot_id_, thumbnails.empty() ? 0 : thumbnails.rbegin()->first));
}

}  // namespace rankscope

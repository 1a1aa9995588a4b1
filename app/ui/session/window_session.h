#pragma once

#include "app/ui/session/finder.h"
#include "app/ui/session/grouper.h"
#include "app/ui/session/playback.h"
#include "app/ui/session/pointing.h"
#include "app/ui/session/projector.h"
#include "app/ui/session/ranker.h"
#include "app/ui/session/searcher.h"

namespace rankscope {

// A session with the parts that only a window needs. Panels edit the view; charts follow once all have had their turn.
class WindowSession final : public Session {
 public:
  WindowSession(Session opened, const std::function<void()>& wake);

  // While a ranking or patterns are computed in the background, this has those before them.
  const ViewState& view() const override;

  // Starts and collects background work. The projection waits until no gesture is in progress.
  void collect_work(bool is_mid_gesture);
  // The ranking, the patterns or else the projection, while one is being computed.
  const Job* background_job() const;
  // There once, after a ranking or the patterns have failed.
  std::optional<std::string> take_error() { return std::exchange(error_, std::nullopt); }
  // Of the last work of each kind.
  std::map<std::string, double> stage_seconds() const;

  void take_snapshot();
  void take_snapshots_of(std::span<const Finding> findings);

  const UndoableState as_opened = history.current();
  Ranker ranker;
  Grouper grouper;
  Projector projector;
  Searcher searcher;
  Finder finder;
  Playback playback;
  Pointing pointing;
  bool is_presenting = false;
  double loading_seconds = 0;
  // By snapshot id. They outlive their snapshots, which undo may bring back.
  std::map<std::uint32_t, std::shared_ptr<const Image>> thumbnails;

 private:
  const ViewState& with_ready_ranking() const;
  std::uint32_t last_used_snapshot_id() const;

  mutable ViewState stand_in_;
  std::optional<std::string> error_;
  std::uint32_t last_snapshot_id_ = 0;
};

}  // namespace rankscope

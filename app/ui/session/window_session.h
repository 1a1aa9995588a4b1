#pragma once

#include "app/ui/session/playback.h"
#include "engine/charts/control/host.h"
#include "engine/findings/findings.h"
#include "engine/model/worker.h"
#include "engine/session/session.h"

namespace rankscope {

using Errand = Worker::Errand;

// A session with the parts that only a window needs. Panels edit the view; charts follow once all have had their turn.
class WindowSession final : public Session {
 public:
  WindowSession(Session opened, Typesetter& type, const std::function<void()>& wake);

  // While a ranking or patterns are computed in the background, this has those before them.
  const ViewState& view() const override;

  // Starts and collects the work on the view and its projection. That waits until no gesture is in progress. Returns
  // what went wrong, if the view had to stay as it was.
  std::optional<std::string> collect_work(bool is_mid_gesture);
  // The view's or else the projection's, while it runs.
  const Job* background_job() const;

  // Null at first, and then the layout so far. Each moves on from the one before it.
  const SharedProjection& layout() const { return layout_; }
  // Until it is finished, has failed or has been stopped.
  bool awaits_projection() const;

  // Those that are known so far. Asking starts the search. Going to a finding's own view leaves the list as it is.
  std::span<const Finding> findings();

  void take_snapshot();
  void take_snapshots_of(std::span<const Finding> findings);

  const UndoableState as_opened = history.current();
  Worker worker;
  Host host;
  Playback playback;
  std::vector<glm::vec2> sketch_stroke_px;
  bool is_presenting = false;
  std::map<std::string, double> stage_seconds;  // of the last work of each kind
  // By snapshot id. They outlive their snapshots, which undo may bring back.
  std::map<std::uint32_t, std::shared_ptr<const Image>> thumbnails;

 private:
  const ViewState& wanted() const { return history.current().view; }
  bool has_ranking_for(const ViewState& view) const;
  bool is_ready(const ViewState& view) const;
  std::optional<std::string> prepare_view();
  void follow_projection(bool may_start);
  std::uint32_t last_used_snapshot_id() const;

  std::function<void()> wake_;
  ViewState prepared_ = as_opened.view;  // the last view that was ready
  ViewState preparing_;
  mutable ViewState stand_in_;
  ProjectionKey projected_;
  SharedProjection layout_;
  SharedProjection layout_before_;  // what the work moves on from
  ViewState findings_basis_;
  ViewState last_basis_;  // that of the view when findings were last asked for
  std::shared_ptr<const Findings> findings_;
  std::uint32_t last_snapshot_id_ = 0;
};

}  // namespace rankscope

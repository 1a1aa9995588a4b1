#pragma once

#include <map>

#include "app/ui/jobs.h"
#include "engine/state/history.h"

namespace rankscope {

// An open dataset and the user's work on it. Panels edit the view; charts follow once all panels have had their turn.
class Session {
 public:
  Session(const Opened& opened, OpenRequest request, ImportReport report, const ProjectionOptions& projection_options,
          std::function<void()> wake);

  const Dataset& dataset() const { return model.dataset(); }
  const ViewState& view() const { return history.current().view; }
  ViewState& edit() { return history.edit().view; }

  // Restarts the projection if the ranking has changed, and plays time on.
  void advance(double now);
  const ProjectionJob& projection() const { return *projection_; }

  bool is_playing() const { return last_played_.has_value(); }
  void toggle_play(double now);
  void move_step(int steps);
  // A range that would end before its start moves along.
  void go_to(StepIndex step);

  // "any", and then the attribute's values in order.
  const std::vector<std::string>& attribute_choices(std::uint32_t attribute);

  void take_snapshot();
  void restore_snapshot(std::uint32_t id);
  void delete_snapshot(std::uint32_t id);
  // Closes the table's line chart if it is open, and otherwise removes brushes, the lasso, highlights and marks.
  void clear_selection();

  Model model;
  History history;
  const OpenRequest request;
  const ImportReport report;

  // What the pointer is doing in this frame.
  struct StepPreview {
    std::vector<StepIndex> matching;
    StepIndex landing = 0;
  };
  std::optional<Hit> hovered;
  std::optional<StepPreview> preview;
  std::string advice;

  // By snapshot id. They outlive their snapshots, which undo may bring back.
  std::map<std::uint32_t, std::shared_ptr<const Image>> thumbnails;

 private:
  ProjectionOptions projection_options_;
  std::function<void()> wake_;
  RankingOptions projected_ranking_;
  std::unique_ptr<ProjectionJob> projection_;
  std::optional<double> last_played_;
  std::map<std::uint32_t, std::vector<std::string>> attribute_choices_;
  std::uint32_t last_snapshot_id_ = 0;
};

// "2016: 1–50"
std::string describe_brush(const Dataset& dataset, const ViewState& view, const Brush& brush);
std::string describe_filter(const Dataset& dataset, const AttributeFilter& filter);

}  // namespace rankscope

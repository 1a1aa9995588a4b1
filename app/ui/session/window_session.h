#pragma once

#include <map>

#include "app/ui/session/jobs.h"
#include "engine/analysis/scored_items.h"
#include "engine/charts/parts/tooltip.h"
#include "engine/state/history.h"

namespace rankscope {

// An open dataset and the user's work on it. Panels edit the view; charts follow once all panels have had their turn.
class WindowSession {
 public:
  WindowSession(const Opened& source, OpenRequest request, ImportReport report, const std::function<void()>& wake);

  const Dataset& dataset() const { return model.dataset(); }
  // What is shown. While a ranking is computed in the background, this has the one before it.
  const ViewState& view() const;
  ViewState& edit() { return history.edit().view; }

  // Starts and collects background work, and plays time on. The projection waits until no gesture is in progress.
  void advance(double now, bool is_mid_gesture);
  // The ranking or else the projection, while one is being computed.
  const Job* background_job() const;
  // Null at first, and then the layout so far.
  SharedProjection projection() const { return projecting_ ? projecting_->layout() : layout_; }
  const std::string& analysis_error() const { return analysis_error_; }

  // What to list the items by: their likeness to a sketch or an item, or without either, how unusual they are.
  struct Search {
    std::vector<double> sketch;
    std::optional<ItemIndex> example;

    bool operator==(const Search&) const = default;
  };
  // The best answers among the items that pass the filters, apart from the lasso. Null until they are known.
  const std::vector<ScoredItem>* search(const Search& wanted);
  const Job* search_job() const { return searching_.job(); }
  void stop_search() { searching_.forget(); }

  void pick(std::vector<ItemIndex> items, Combine combine);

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
  // The next or previous one from that which is shown, or from the ends.
  void turn_snapshot(int direction);
  // Highlights the shown item that is ranked next at this step, in place of the last one.
  void move_highlight(int direction);
  // Closes the table's line chart if it is open, and otherwise removes brushes, the lasso, highlights and marks.
  void clear_selection();

  Model model;
  History history;
  Projections projections;
  const Opened opened;
  const OpenRequest request;
  const ImportReport report;

  // What the pointer is doing in this frame.
  struct StepPreview {
    std::vector<StepIndex> matching;
    StepIndex landing = 0;
  };
  std::optional<Hit> hovered;
  std::optional<Tooltip> tooltip;  // in place of the hovered item's
  std::span<const ItemIndex> lit;  // the items of a hovered bar
  std::optional<StepPreview> preview;
  std::string advice;
  std::vector<glm::vec2> sketch_stroke_px;

  bool is_presenting = false;
  std::map<std::string, double> stage_seconds;  // of the last background work of each kind
  // By snapshot id. They outlive their snapshots, which undo may bring back.
  std::map<std::uint32_t, std::shared_ptr<const Image>> thumbnails;

 private:
  bool is_ready(const RankingOptions& ranking) const;
  void advance_ranking();
  void advance_projection(bool is_mid_gesture);

  std::function<void()> wake_;
  RankingOptions shown_ranking_;
  mutable ViewState stand_in_;
  Latest<RankingOptions, std::pair<Ranking, Summary>> ranking_;
  RankingOptions projected_ranking_;
  SharedProjection layout_;
  std::unique_ptr<ProjectionJob> projecting_;
  std::string analysis_error_;
  Latest<std::tuple<RankingOptions, Filters, Search>, std::vector<ScoredItem>> searching_;
  std::optional<double> last_played_;
  std::map<std::uint32_t, std::vector<std::string>> attribute_choices_;
  std::uint32_t last_snapshot_id_ = 0;
};

// "2016: 1–50"
std::string describe_brush(const Dataset& dataset, const ViewState& view, const Brush& brush);
std::string describe_filter(const Dataset& dataset, const AttributeFilter& filter);

}  // namespace rankscope

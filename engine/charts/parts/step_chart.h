#pragma once

#include "engine/charts/parts/axis_options.h"
#include "engine/charts/parts/chart.h"
#include "engine/charts/parts/edge_labels.h"
#include "engine/charts/parts/time_axis.h"
#include "engine/charts/parts/tooltip.h"
#include "engine/model/look/crowding.h"
#include "engine/model/look/pictures.h"
#include "engine/model/look/tracks.h"
#include "engine/model/shown_standings.h"

namespace rankscope {

// A chart with time along x, on which ranks can be brushed.
class StepChart : public Chart {
 public:
  // A layer for every chart with this axis goes into step_chart_overlays.cpp.
  void draw_overlays(Scene& scene, const Overlays& overlays) const final;

  const TimeAxis& time_axis() const { return time_; }
  // Its steps are then places of a timeline: a drag picks items, and the calendar's steps are not marked.
  bool is_aligned() const { return spec_.aligned != nullptr; }
  // Between this chart's steps and the calendar's. One that has no counterpart is dropped.
  Hit to_calendar(Hit hit) const;
  Hit from_calendar(Hit hit) const;

  // Where an entry is drawn; nothing if it is not. A chart without `tracks_` must override it.
  virtual std::optional<float> entry_y_px(EntryIndex entry) const;
  // Narrows `filters` by a drag: the ranks that it spans, at the step nearest to its start. A drag over no item
  // changes nothing.
  virtual void brush(glm::vec2 from_px, glm::vec2 to_px, ViewState& edited) const;
  Rect drag_rect(glm::vec2 from_px, glm::vec2 to_px) const;
  virtual std::optional<Rect> brush_rect(const Brush& brush) const;
  void draw_brush(Scene& scene, const Rect& rect) const;
  // How far a brush's rectangle reaches past the ranks in it.
  float brush_margin_px() const { return half_mark_px_ + 2; }
  // The step that a gesture at this place is meant for.
  virtual StepIndex step_at(float x_px) const;

 protected:
  using Chart::Chart;

  std::string doubt() const override;
  // Writes each item's score or rank at a step, if the chart has such an inspector and it is on.
  virtual void draw_inspector(Scene& /*scene*/, StepIndex /*step*/) const {}

  // Sets the plot and the time axis, leaving room for labels of these widths.
  void lay_out_plot(const Rect& room, float left_px, float right_px, bool ends_at_edges = false);
  // For a label column that should take at most `share` of the chart's width.
  EdgeLabels::Widths label_widths(float share, bool with_values) const;
  // The worst rank that a label may show.
  virtual std::uint32_t worst_labelled_rank() const { return summary_->worst_rank; }
  float rank_width_px() const;
  EdgeLabel edge_label(EntryIndex entry, glm::vec2 anchor_px) const;
  // Lays out that side's labels, as EdgeLabels does, with their scores if `widths` has room for those.
  void set_edge_labels(std::vector<EdgeLabel> wanted, EdgeLabels::Side side, const EdgeLabels::Widths& widths,
                       bool is_sparse, std::size_t in_view = 0);
  bool has_edge_label(ItemIndex item) const { return left_labels_.has(item) || right_labels_.has(item); }
  std::optional<Hit> pick_edge_label(glm::vec2 point_px) const;
  // Leaves the scene cut to the chart's bounds.
  void draw_edge_labels(Scene& scene) const;

  // The time axis, under the marks. Leaves the scene cut to the plot.
  void draw_background(Scene& scene, bool with_grid = true) const;
  void draw_brushes(Scene& scene) const;
  // The highlighted items and the focus.
  std::vector<ItemIndex> strong_items() const;

  // Where an entry is drawn, or infinitely far down.
  float depth_px(EntryIndex entry) const;
  // Of entries that descend.
  std::span<const EntryIndex> entries_from(std::span<const EntryIndex> entries, float y_px) const;
  std::span<const EntryIndex> entries_within(std::span<const EntryIndex> entries, float top_px, float bottom_px) const;
  struct Sampled {
    std::vector<EntryIndex> entries;  // the leaders first
    std::size_t in_view = 0;          // before sampling; 0 if that is not known
  };
  // Those of a selection's entries at a step that are in view and worth a label: see sample_for_labels(). A chart whose
  // labels do not lie ever lower in the order of the standings must find them in its own way.
  virtual Sampled sample_in_view(const std::shared_ptr<const Selection>& among, StepIndex step, float pitch_px) const;
  // The same for EdgeLabels, with the strong items' entries, which may be out of view.
  Sampled label_candidates(const std::shared_ptr<const Selection>& among, StepIndex step, bool is_sparse) const;
  // The shown entries of a step that a pointer at this height might mean, and the highlighted ones. In a crowd, where
  // thousands lie within its reach, only some of the nearest.
  std::vector<EntryIndex> entries_near(StepIndex step, float y_px) const;

  // With the brushes taken already.
  LabelSpace make_label_space() const;
  // A labelled tick beside the plot, unless it would touch one of the names there.
  void draw_y_tick(Scene& scene, const std::string& label, float y_px, EdgeLabels::Side side) const;
  // Ticks and grid lines for the tracks' scores.
  void draw_y_axis(Scene& scene, bool is_rank) const;
  // Names the item at the best of its places that is in view.
  bool draw_track_callout(Scene& scene, LabelSpace& space, ItemIndex item, bool must_fit,
                          std::optional<Color> ink = std::nullopt) const;
  // An item's points joined by straight lines, as a thin cased line.
  void draw_polyline(Scene& scene, ItemIndex item, Color color, float width_px = 1.9F) const;
  // The ranks that the item could hold at each step, if the view shows intervals. `plateau` is the share of a step's
  // width over which it stays level.
  void draw_interval_band(Scene& scene, ItemIndex item, Color color, float plateau = 0) const;
  // Keeps the names that would lie under the band away from it.
  void reserve_interval_band(LabelSpace& space, ItemIndex item) const;
  std::vector<Band> interval_bands(ItemIndex item, float plateau) const;
  // Draws the patterns' median ranks with their names, if they lie on this time axis and the picture speaks of
  // patterns. Returns whether it did.
  bool draw_medians(Scene& scene, Scene& text_layer, LabelSpace& space) const;
  const ItemColors* patterns_on_this_axis() const;
  // Puts the tracks' scores 0 and 1 at the top and the bottom of the plot, `padding_px` inside it when not zoomed.
  void place_scores(float padding_px);
  float step_width_px() const { return plot_.width() / (time_.last_visible() - time_.first_visible() + 1.0F); }
  float most_time_zoom() const;

  TimeAxis time_;
  std::shared_ptr<const TrackSet> tracks_;  // null in a chart that draws no tracks
  TrackPlacement placement_;
  EdgeLabels left_labels_;
  EdgeLabels right_labels_;
  const std::shared_ptr<const Pictures> pictures_ = pictures_of(model_, view().pictures);
  const bool has_log_ranks_ = has_log_ranks(model_, view());
  float half_mark_px_ = 0;  // half the height of an entry's mark

 private:
  // A sentence for the note; empty if there are none.
  std::string describe_bands() const;
  // Tints the steps of the range and of an answer.
  void draw_marked_steps(Scene& scene, const ViewState& current) const;
  void draw_cursor(Scene& scene, StepIndex step) const;
  // Pales what lies after this moment of a video, and names it.
  void draw_playhead(Scene& scene, double moment) const;
};

}  // namespace rankscope

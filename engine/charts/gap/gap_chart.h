#pragma once

#include "engine/charts/gap/gap_layout.h"
#include "engine/charts/parts/step_chart.h"

namespace rankscope {

// The rank, gap and score charts. gap_chart.cpp lays it out and draws the ribbons; gap_labels.cpp writes on it;
// gap_landmarks.cpp draws what measures it; gap_crowd.cpp stresses a few lines among thousands.
class GapChart final : public StepChart {
 public:
  GapChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  void draw_inspector(Scene& scene, StepIndex step) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  glm::vec2 most_zoom() const override;

  const GapLayout& layout() const { return layout_; }
  float ribbon_height_px() const { return ribbons_.height_px; }
  ScoreScale score_scale() const { return tracks_->axis.scale(); }
  // In the metric's unit, or a factor on a logarithmic scale. Nothing if the chart has no landmarks.
  std::optional<double> landmark_unit() const;

 private:
  static constexpr float crisp_line_px = 1.3F;
  static constexpr std::size_t most_crisp_lines = 40;  // more would merge, and are drawn as a haze instead

  std::uint32_t worst_labelled_rank() const override;
  // Scales and shifts the layout so that a focused item is the baseline and everything still fits.
  struct Recentring {
    double scale = 1;
    std::vector<double> shifts;  // by step
  };

  const GapOptions& options() const { return view().gap; }
  Recentring recentre(std::optional<ItemIndex> focus) const;
  void place_ribbons();
  std::span<const EntryIndex> drawn_standings(StepIndex step) const;
  std::span<const EntryIndex> visible_standings(StepIndex step) const {
    return entries_within(ranking_->standings(step), plot_.top, plot_.bottom);
  }
  // Zoomed so far that most links come from outside the plot.
  bool is_deep_in_long_list() const { return layout_.rows * ribbons_.height_px > 1.5F * plot_.height(); }
  void suit_shape_to_detail();
  // Ribbons that are thick enough to see, but too many to follow.
  bool is_tangle() const;
  // Pales the crowd, and draws a few lines over it.
  void stress_in_crowd(Scene& scene, Scene& text_layer, LabelSpace& space) const;
  void draw_named_tails(Scene& scene) const;
  // Where an item drops out for good, if its ribbon is too thin for that to show.
  std::vector<glm::vec2> find_dropouts() const;
  Strands strands_of(Paints paints) const;
  void draw_strong_ribbon(Scene& scene, ItemIndex item, Color color, bool is_outlined) const;
  // The shown items that may have a box in view, front to back.
  std::vector<ItemIndex> items_in_view() const;
  // Whether any of it lies within the rows that the top leaves.
  bool is_in_depth(ItemIndex item) const;
  std::string note() const;
  Legend legend() const;

  void label_edge(EdgeLabels::Side side, const EdgeLabels::Widths& widths);
  void draw_names_on_ribbons(Scene& scene, LabelSpace& space, ItemIndex item, Color fill) const;
  void draw_initials(Scene& scene, LabelSpace& space, ItemIndex item, Color fill) const;
  void name_crisp_ribbons(Scene& scene, LabelSpace& space) const;
  void draw_middle_labels(Scene& scene, LabelSpace& space) const;
  void draw_ribbon_text(Scene& scene, LabelSpace& space, ItemIndex item, Color fill) const;

  std::string describe_landmarks() const;
  void draw_gap_landmarks(Scene& scene) const;
  void draw_score_landmarks(Scene& scene, Scene& text_layer, LabelSpace& space) const;
  void draw_rank_ticks(Scene& scene, EdgeLabels::Side side) const;
  void draw_matches(Scene& scene, LabelSpace& space) const;

  GapLayout layout_;
  Ribbons ribbons_;
  bool ribbons_are_thin_ = false;  // under about a pixel
  bool shown_are_crisp_ = false;   // each shown item can be followed, because ribbons are thick or the items few
  bool crowd_is_grey_ = false;
};

}  // namespace rankscope

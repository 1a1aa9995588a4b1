#pragma once

#include "engine/charts/ensemble/deviation_strip.h"
#include "engine/charts/ensemble/elements_strip.h"
#include "engine/model/ensemble/bundles.h"

namespace rankscope {

// RankBrushers' ranking view (Han et al., 2019, section 4.2.2); without its layers, the plain density.
// ensemble_chart.cpp has the layout and hit tests, ensemble_paths.cpp what joins the steps, and ensemble_marks.cpp
// what stands at them.
class EnsembleChart : public StepChart {
 public:
  // `panel_name` heads it if it is a panel.
  EnsembleChart(Model& model, Typesetter& type, ChartSpec spec, const std::string& panel_name = "Density");

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  std::optional<Group> pick_group(glm::vec2 point_px) const override;
  void draw_group(Scene& scene, const Group& group) const override;
  glm::vec2 most_zoom() const override;
  StepIndex step_at(float x_px) const override;
  // The axis is continuous, so a brush is exactly the range that was dragged over.
  void brush(glm::vec2 from_px, glm::vec2 to_px, ViewState& edited) const override;
  std::optional<Rect> brush_rect(const Brush& brush) const override;

  // At every step if there is room, and otherwise at the current one and at others well apart.
  const std::vector<Distribution>& distributions() const { return distributions_; }
  const Intervals& intervals() const { return intervals_; }

 protected:
  // Gives the histograms of both one scale.
  void share_bar_scale(EnsembleChart& other);

 private:
  const EnsembleOptions& options() const { return view().ensemble; }
  bool is_difference() const { return view().comparison && view().compare_mode == CompareMode::difference; }
  bool is_tinted() const { return options().uncertainty && ranking_->is_ensemble && !is_difference(); }
  bool has_marks() const { return layers_.circles || layers_.histograms; }
  bool stresses_medians() const { return !has_marks() && !view().comparison && patterns_on_this_axis() != nullptr; }
  // In ranks, or in powers of ten.
  double axis_extent() const;
  float rank_y_px(double rank) const;
  double rank_at(float y_px) const;
  void choose_steps();
  void label_ends(const EdgeLabels::Widths& widths);
  std::string note() const;
  std::optional<Hit> pick_path(glm::vec2 point_px) const;

  Legend legend() const;
  Ramp density_ramp() const;
  float exponent_for(std::size_t items) const;
  Paints filtered_paints(const RankingOptions& ranking, const Filters& filters) const;
  Density density_of(Paints items, Ramp ramp) const;
  void draw_densities(Scene& scene) const;
  void draw_paths(Scene& scene) const;

  Color spread_color(EntryIndex entry) const;
  Color spread_color(const Distribution& distribution, const Distribution::Crowd& crowd) const;
  void draw_bars(Scene& scene) const;
  void draw_circles(Scene& scene, LabelSpace& space) const;
  void draw_counts(Scene& scene) const;
  void draw_circle(Scene& scene, glm::vec2 centre_px, Color fill, Color ring) const;
  void draw_crowd(Scene& scene, const Rect& rect, std::size_t count, Color fill) const;
  // Its path and circles. Unless it is hovered, draw_circles() must follow.
  void draw_item(Scene& scene, ItemIndex item, bool is_hovered) const;
  void draw_item_details(Scene& scene, ItemIndex item, bool names_it) const;
  std::string describe_interval(std::int64_t interval, StepIndex step) const;
  Group group_of(const Distribution& distribution, const Distribution::Bar& bar) const;
  Group group_of(const Distribution& distribution, const Distribution::Crowd& crowd) const;
  void draw_crowd_card(Scene& scene, const Group& group) const;

  EnsembleLayers layers_;  // those that are drawn
  TrackRequest request_{.quantity = TrackRequest::Quantity::mean_rank};
  Intervals intervals_;
  std::vector<Distribution> distributions_;
  std::uint32_t longest_bar_ = 0;
  std::optional<DeviationStrip> deviations_;
  std::optional<ElementsStrip> elements_;
};

}  // namespace rankscope

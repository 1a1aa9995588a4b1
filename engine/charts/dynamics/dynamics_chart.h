#pragma once

#include "engine/charts/dynamics/dynamics_words.h"
#include "engine/charts/parts/step_chart.h"

namespace rankscope {

// Four measures of change on one time axis, and under them how often each place changes hands. Each panel has words
// beside it. dynamics_chart.cpp lays them out and answers hit tests, and dynamics_drawing.cpp draws them.
class DynamicsChart final : public StepChart {
 public:
  struct Panel {
    PanelWords words;
    Rect text_room;
    Rect plot;
    double low = 0;
    double high = 1;
    bool shows_shares = false;

    float y_px(double value) const {
      return plot.bottom - plot.height() * static_cast<float>((value - low) / (high - low));
    }
  };
  enum Row { divergence, flux, turnover, agreement, places };

  DynamicsChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Group> pick_group(glm::vec2 point_px) const override;
  void draw_group(Scene& scene, const Group& group) const override;
  std::optional<float> entry_y_px(EntryIndex /*entry*/) const override { return std::nullopt; }
  glm::vec2 most_zoom() const override { return {most_time_zoom(), 1}; }

  const Panel& panel(Row row) const { return panels_[row]; }
  // Places count from 1. The axis is logarithmic for a long list.
  float place_x_px(double place) const;

 private:
  static constexpr float lane_px = 15;

  void set_ranges();
  void lay_out_panels(const Rect& room);
  bool has_log_places() const { return places_->size() > 40; }  // more would crowd the top places out
  Group step_group(StepIndex step) const;
  Group place_group(float x_px) const;

  void draw_words(Scene& scene, const Panel& panel) const;
  void draw_scale(Scene& scene, const Panel& panel) const;
  void draw_bars(Scene& scene, const Panel& panel, double StepChange::* measure,
                 std::span<const StepIndex> named) const;
  void draw_curve(Scene& scene, const Panel& panel, double StepChange::* measure, Color color) const;
  void draw_agreement(Scene& scene) const;
  void draw_places(Scene& scene) const;
  // When the item is in the list, in a stronger colour where it is higher.
  void draw_lane(Scene& scene, ItemIndex item, float top_px, Color color) const;
  void draw_lanes(Scene& scene) const;

  const std::shared_ptr<const Dynamics> dynamics_;
  const std::shared_ptr<const std::vector<PlaceChange>> places_;
  const std::vector<Upheaval> upheavals_;
  std::array<Panel, 5> panels_;
  std::size_t lanes_ = 0;  // for the last highlighted items, at the foot of the plot
};

}  // namespace rankscope

#pragma once

#include "engine/charts/ensemble/distribution.h"
#include "engine/charts/parts/step_chart.h"

namespace rankscope {

// Above each step, a bar for each metric: how much better than their mean rank it puts the shown items
// (Han et al., 2019, section 4.2.3).
class DeviationStrip {
 public:
  static constexpr float height_px = 74;

  DeviationStrip(Model& model, const ViewState& view, std::span<const Distribution> distributions, const Rect& area);

  void share_scale(DeviationStrip& other) { extent_ = other.extent_ = std::max(extent_, other.extent_); }
  void draw(Scene& scene, Typesetter& type, const Theme& theme) const;
  std::optional<Group> pick(glm::vec2 point_px) const;

 private:
  struct Bars {
    StepIndex step = 0;
    float left_px = 0;
    std::vector<double> deviations;
  };

  Rect bar_rect(const Bars& bars, std::size_t slot) const;

  const Dataset& dataset_;
  Rect area_;
  std::vector<std::string> names_;
  std::vector<Bars> steps_;
  double extent_ = 0;  // the deviation of a bar of full height
  double largest_ = 0;
  float pitch_px_ = 12;
};

}  // namespace rankscope

#pragma once

#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/charts/parts/page.h"

namespace rankscope {

// ViewState::comparison on the left, and on the right the current selection, which takes the gestures.
class SideBySideChart final : public EnsembleChart {
 public:
  SideBySideChart(Model& model, Typesetter& type, const ChartSpec& spec)
      : SideBySideChart(model, type, spec, Page(model, type, spec)) {}

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  std::optional<Group> pick_group(glm::vec2 point_px) const override;
  void draw_group(Scene& scene, const Group& group) const override;

 private:
  SideBySideChart(Model& model, Typesetter& type, const ChartSpec& spec, const Page& page);
  bool is_on_left(glm::vec2 point_px) const { return point_px.x < spec_.bounds.left; }

  Page page_;
  EnsembleChart other_;
};

}  // namespace rankscope

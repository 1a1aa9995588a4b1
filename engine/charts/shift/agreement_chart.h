#pragma once

#include "engine/charts/parts/chart.h"
#include "engine/model/change/agreement.h"

namespace rankscope {

// A cell for each pair of three or more metrics, with how alike they rank the items. A click opens that pair's shift.
class AgreementChart final : public Chart {
 public:
  AgreementChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  std::optional<Group> pick_group(glm::vec2 point_px) const override;
  void draw_group(Scene& scene, const Group& group) const override;

 private:
  const std::string& name_at(std::size_t place) const { return dataset_.metrics[metrics_[place].metric].name; }
  Rect cell_rect(std::size_t row, std::size_t column) const;
  Ramp ramp() const;
  void draw_names(Scene& scene) const;

  const std::vector<ActiveMetric> metrics_ = metrics_in_matrix(dataset_, view());
  std::shared_ptr<const std::vector<MetricAgreement>> pairs_;
  float names_left_px_ = 0;
  glm::vec2 cell_px_{};
};

}  // namespace rankscope

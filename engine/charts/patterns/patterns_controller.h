#pragma once

#include "engine/charts/control/controller.h"
#include "engine/charts/patterns/patterns_chart.h"

namespace rankscope {

// A click selects a pattern, and a double click splits it.
class PatternsController : public Controller {
 public:
  using Controller::Controller;

  void draw_overlay(Scene& overlay) override;
  // The chart, or for another view the part of it that is a grid of patterns. Null if it has none.
  virtual const PatternsChart* grid() const { return static_cast<const PatternsChart*>(chart_.get()); }

 private:
  void follow_pointer() override;
  ChartSpec wanted(ChartSpec spec) override;
  void study(const Scene& /*scene*/) override { spot_.reset(); }
  void click(const std::optional<Hit>& hit);

  std::optional<PatternsChart::Spot> spot_;
  std::optional<Filters> before_click_;
};

}  // namespace rankscope

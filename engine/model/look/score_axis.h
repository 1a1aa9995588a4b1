#pragma once

#include "engine/data/ranking.h"
#include "engine/state/chart_options.h"

namespace rankscope {

// Scales values to [0, 1], with 0 the best.
class ScoreAxis {
 public:
  struct Sample {
    StepIndex step;
    double value;
  };

  ScoreAxis() = default;
  // ScoreScale::automatic picks a logarithmic scale for values that span orders of magnitude, and if it may, a scale
  // for each step when the drift over time dwarfs the differences within a step.
  ScoreAxis(std::span<const Sample> samples, StepIndex steps, bool lower_is_better, ScoreScale scale,
            bool may_choose_per_step);

  ScoreScale scale() const { return scale_; }
  double share(double value, StepIndex step = 0) const;
  double value_at(double share, StepIndex step = 0) const;
  // The length of the axis: in the values' unit, or in powers of ten on a logarithmic scale.
  double extent(StepIndex step) const { return std::abs(range_at(step).worst - range_at(step).best); }
  // Round values between two shares.
  std::vector<double> ticks(double from_share, double to_share, double most, bool is_duration) const;

 private:
  struct Range {
    double best = 0;
    double worst = 0;
  };

  const Range& range_at(StepIndex step) const { return ranges_[scale_ == ScoreScale::per_step ? step : 0]; }
  double warp(double value) const;
  double unwarp(double warped) const;

  ScoreScale scale_ = ScoreScale::global;
  double linear_below_ = 0;  // above 0 when a logarithmic scale must pass through zero
  std::vector<Range> ranges_{1};
};

}  // namespace rankscope

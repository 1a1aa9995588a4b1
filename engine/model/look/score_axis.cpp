#include "engine/model/look/score_axis.h"

#include <algorithm>

#include "engine/style/numbers.h"

namespace rankscope {
namespace {

struct Extremes {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  void add(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  double width() const { return high > low ? high - low : 0; }
};

double median(std::vector<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

ScoreScale choose_scale(std::span<const ScoreAxis::Sample> samples, const Extremes& all,
                        const std::vector<Extremes>& by_step, bool lower_is_better, bool may_choose_per_step) {
  std::vector<double> values;
  for (std::size_t index = 0; index < samples.size(); index += 1 + samples.size() / 50'000)
    values.push_back(samples[index].value);
  // A linear scale would press half of the values into a fifteenth of the axis. Where lower is better, as with time
  // behind a leader, the differences are what matters.
  if (!lower_is_better && all.low >= 0 && median(values) - all.low < all.width() / 15) return ScoreScale::logarithmic;

  std::vector<double> widths;
  for (const Extremes& step : by_step) {
    if (step.width() > 0) widths.push_back(step.width());
  }
  const bool drifts = !widths.empty() && *std::max_element(widths.begin(), widths.end()) < all.width() / 4;
  return may_choose_per_step && drifts ? ScoreScale::per_step : ScoreScale::global;
}

}  // namespace

ScoreAxis::ScoreAxis(std::span<const Sample> samples, StepIndex steps, bool lower_is_better, ScoreScale scale,
                     bool may_choose_per_step) {
  if (samples.empty()) return;
  Extremes all;
  Extremes magnitudes;
  std::vector<Extremes> by_step(steps);
  for (const Sample& sample : samples) {
    all.add(sample.value);
    by_step[sample.step].add(sample.value);
    if (sample.value != 0) magnitudes.add(std::abs(sample.value));
  }
  scale_ = scale == ScoreScale::automatic ? choose_scale(samples, all, by_step, lower_is_better, may_choose_per_step)
                                          : scale;
  if (all.low <= 0)
    linear_below_ = std::isfinite(magnitudes.low) ? std::max(magnitudes.low, magnitudes.high * 1e-9) : 1;

  if (scale_ != ScoreScale::per_step) by_step = {all};
  ranges_.clear();
  for (const Extremes& step : by_step) {
    const Range range = step.low <= step.high ? Range{warp(step.low), warp(step.high)} : Range{};
    ranges_.push_back(lower_is_better ? range : Range{range.worst, range.best});
  }
}

double ScoreAxis::warp(double value) const {
  if (scale_ != ScoreScale::logarithmic) return value;
  return linear_below_ > 0 ? std::copysign(std::log10(1 + std::abs(value) / linear_below_), value) : std::log10(value);
}

double ScoreAxis::unwarp(double warped) const {
  if (scale_ != ScoreScale::logarithmic) return warped;
  return linear_below_ > 0 ? std::copysign((std::pow(10.0, std::abs(warped)) - 1) * linear_below_, warped)
                           : std::pow(10.0, warped);
}

double ScoreAxis::share(double value, StepIndex step) const {
  const Range& range = range_at(step);
  // Halves, because the difference of two finite doubles may overflow.
  return range.best == range.worst ? 0 : (warp(value) / 2 - range.best / 2) / (range.worst / 2 - range.best / 2);
}

double ScoreAxis::value_at(double share, StepIndex step) const {
  return unwarp(std::lerp(range_at(step).best, range_at(step).worst, share));
}

std::vector<double> ScoreAxis::ticks(double from_share, double to_share, double most, bool is_duration) const {
  const auto [low, high] = std::minmax({value_at(from_share), value_at(to_share)});
  const double positive_low = std::max(low, linear_below_);
  const double decades = std::log10(high / positive_low);
  if (scale_ != ScoreScale::logarithmic || !(decades > 1)) return round_ticks(low, high, most, is_duration);

  std::vector<double> ticks;
  const int stride = static_cast<int>(std::ceil(decades / std::max(1.0, most)));
  for (auto power = static_cast<int>(std::floor(std::log10(positive_low))); power <= std::log10(high);
       power += stride) {
    for (const double factor : {1, 2, 5}) {
      const double tick = factor * std::pow(10.0, power);
      if (tick >= low && tick <= high && (factor == 1 || most >= 3.5 * decades)) ticks.push_back(tick);
    }
  }
  return ticks;
}

}  // namespace rankscope

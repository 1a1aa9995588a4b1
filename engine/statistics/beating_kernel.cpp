#include "engine/statistics/beating_kernel.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/statistics/beating_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {

// A block beats all that lie below it by the margin of the two classes' largest errors, and none within that of their
// smallest. Both edges only move up, so just the few between them are compared one by one.
void add_wins_kernel(const ErrorClass& own, const ErrorClass& others, double critical, std::span<double> wins) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<double, ErrorClass::block> doubles;
  constexpr double slack = 1e-12;  // more than the rounding of a square root, so that the edges decide no close case
  const double widest = critical * std::sqrt(own.most_variance + others.most_variance) * (1 + slack);
  const double narrowest = critical * std::sqrt(own.least_variance + others.least_variance) * (1 - slack);
  const auto squared = hn::Set(doubles, critical * critical);
  const auto one = hn::Set(doubles, 1);
  const double* const scores = others.scores.data();
  const double* const variances = others.variances.data();
  // Past all that lie more than `margin` below `score`. Counting them spares a branch for each.
  const auto advance = [&](std::size_t& edge, double score, double margin) HWY_ATTR {
    for (std::size_t passed = ErrorClass::stride; passed == ErrorClass::stride; edge += passed) {
      passed = 0;
      for (std::size_t lane = 0; lane < ErrorClass::stride; lane += hn::Lanes(doubles)) {
        const auto lead = hn::Sub(hn::Set(doubles, score), hn::LoadU(doubles, scores + edge + lane));
        passed += hn::CountTrue(doubles, hn::Gt(lead, hn::Set(doubles, margin)));
      }
    }
  };
  std::size_t beaten = 0;
  std::size_t end = 0;
  for (std::size_t first = 0; first < own.size; first += ErrorClass::block) {
    const double lowest = own.scores[first];
    const double highest = own.scores[std::min(first + ErrorClass::block, own.size) - 1];
    advance(beaten, lowest, widest);
    advance(end, highest, narrowest);
    for (std::size_t lane = first; lane < first + ErrorClass::block; lane += hn::Lanes(doubles)) {
      const auto score = hn::LoadU(doubles, &own.scores[lane]);
      const auto variance = hn::LoadU(doubles, &own.variances[lane]);
      auto count = hn::Set(doubles, static_cast<double>(beaten));
      for (std::size_t other = beaten; other < end; ++other) {
        const auto lead = hn::Sub(score, hn::Set(doubles, scores[other]));
        const auto needed = hn::Mul(squared, hn::Add(variance, hn::Set(doubles, variances[other])));
        count = hn::Add(count, hn::IfThenElseZero(hn::Gt(hn::Mul(lead, hn::Abs(lead)), needed), one));
      }
      hn::StoreU(hn::Add(count, hn::LoadU(doubles, &wins[lane])), doubles, &wins[lane]);
    }
  }
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(add_wins_kernel);

void add_wins(const ErrorClass& own, const ErrorClass& others, double critical, std::span<double> wins) {
  HWY_DYNAMIC_DISPATCH(add_wins_kernel)(own, others, critical, wins);
}

}  // namespace rankscope
#endif

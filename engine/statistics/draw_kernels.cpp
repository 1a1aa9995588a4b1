#include "engine/statistics/draw_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/statistics/draw_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void weigh_terms_kernel(std::span<const ItemRun<double>> terms, std::span<const double> weights,
                        std::span<double> sums) {
  const hn::CappedTag<double, run_length> doubles;
  for (std::size_t run = 0; run < sums.size() / run_length; ++run) {
    const ItemRun<double>* const own = &terms[run * weights.size()];
    for (std::size_t lane = 0; lane < run_length; lane += hn::Lanes(doubles)) {
      auto sum = hn::Zero(doubles);
      for (std::size_t metric = 0; metric < weights.size(); ++metric)
        sum = hn::MulAdd(hn::Set(doubles, weights[metric]), hn::LoadU(doubles, &own[metric][lane]), sum);
      hn::StoreU(sum, doubles, &sums[run * run_length + lane]);
    }
  }
}

// Each number sinks through those that are kept. Four go together, so that each of those is loaded once for them all.
void keep_least_kernel(std::span<const ItemRun<std::int32_t>> more, std::span<ItemRun<std::int32_t>> least) {
  const hn::CappedTag<std::int32_t, run_length> numbers;
  using Vector = hn::Vec<decltype(numbers)>;
  const auto exchange = [](Vector& kept, Vector& sinking) HWY_ATTR {
    const Vector lesser = hn::Min(kept, sinking);
    sinking = hn::Max(kept, sinking);
    kept = lesser;
  };
  for (std::size_t lane = 0; lane < run_length; lane += hn::Lanes(numbers)) {
    const auto load = [&](std::size_t row) HWY_ATTR {
      return row < more.size() ? hn::LoadU(numbers, &more[row][lane]) : hn::Set(numbers, INT32_MAX);
    };
    for (std::size_t row = 0; row < more.size(); row += 4) {
      Vector first = load(row), second = load(row + 1), third = load(row + 2), fourth = load(row + 3);
      for (ItemRun<std::int32_t>& place : least) {
        Vector kept = hn::LoadU(numbers, &place[lane]);
        exchange(kept, first);
        exchange(kept, second);
        exchange(kept, third);
        exchange(kept, fourth);
        hn::StoreU(kept, numbers, &place[lane]);
      }
    }
  }
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(weigh_terms_kernel);
HWY_EXPORT(keep_least_kernel);

void weigh_terms(std::span<const ItemRun<double>> terms, std::span<const double> weights, std::span<double> sums) {
  HWY_DYNAMIC_DISPATCH(weigh_terms_kernel)(terms, weights, sums);
}

void keep_least(std::span<const ItemRun<std::int32_t>> more, std::span<ItemRun<std::int32_t>> least) {
  HWY_DYNAMIC_DISPATCH(keep_least_kernel)(more, least);
}

}  // namespace rankscope
#endif

#include "engine/analysis/grouping/centre_kernel.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/analysis/grouping/centre_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {

// Four rows at a time, because each sum waits for its own last addition.
void squared_to_centres_kernel(const Rows& rows, std::span<const std::uint32_t> which, const PackedCentres& centres,
                               std::span<float> squared) {
  namespace hn = hwy::HWY_NAMESPACE;
  using Floats = hn::CappedTag<float, PackedCentres::block>;
  using Vector = hn::Vec<Floats>;
  const Floats floats;
  const auto add = [&](float known, Vector centre, Vector& sum) HWY_ATTR {
    const Vector difference = hn::Sub(hn::Set(floats, known), centre);
    const Vector counted = hn::IfThenElseZero(hn::Eq(difference, difference), difference);
    sum = hn::MulAdd(counted, counted, sum);
  };
  for (std::size_t first = 0; first < which.size(); first += 4) {
    // The last row stands in for those past the end.
    const auto index = [&](std::size_t offset) { return std::min(first + offset, which.size() - 1); };
    const auto row = [&](std::size_t offset) { return rows[which[index(offset)]].data(); };
    const float *const row0 = row(0), *const row1 = row(1), *const row2 = row(2), *const row3 = row(3);
    for (std::size_t lane = 0; lane < centres.stride; lane += hn::Lanes(floats)) {
      Vector sum0 = hn::Zero(floats), sum1 = sum0, sum2 = sum0, sum3 = sum0;
      for (std::size_t column = 0; column < rows.width; ++column) {
        const Vector centre = hn::LoadU(floats, centres.values.data() + column * centres.stride + lane);
        add(row0[column], centre, sum0);
        add(row1[column], centre, sum1);
        add(row2[column], centre, sum2);
        add(row3[column], centre, sum3);
      }
      hn::StoreU(sum0, floats, &squared[index(0) * centres.stride + lane]);
      hn::StoreU(sum1, floats, &squared[index(1) * centres.stride + lane]);
      hn::StoreU(sum2, floats, &squared[index(2) * centres.stride + lane]);
      hn::StoreU(sum3, floats, &squared[index(3) * centres.stride + lane]);
    }
  }
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(squared_to_centres_kernel);

PackedCentres::PackedCentres(const Rows& centres)
    : stride((centres.count() + block - 1) / block * block), values(stride * centres.width) {
  for (std::size_t centre = 0; centre < centres.count(); ++centre) {
    for (std::size_t column = 0; column < centres.width; ++column)
      values[column * stride + centre] = centres[centre][column];
  }
}

void squared_to_centres(const Rows& rows, std::span<const std::uint32_t> which, const PackedCentres& centres,
                        std::span<float> squared) {
  HWY_DYNAMIC_DISPATCH(squared_to_centres_kernel)(rows, which, centres, squared);
}

}  // namespace rankscope
#endif

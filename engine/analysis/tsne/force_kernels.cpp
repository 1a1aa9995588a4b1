#include "engine/analysis/tsne/force_kernels.h"

#include <cstring>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/analysis/tsne/force_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

// These divide rather than use the reciprocal estimate, whose bits differ between makes of processor.
HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void repel_group_kernel(const PointGroup& group, bool repels_itself, std::span<const PointGroup* const> near,
                        std::span<const PointCloud* const> far, GroupRepulsion& result) {
  const hn::CappedTag<float, PointGroup::capacity> floats;
  using Vector = hn::Vec<decltype(floats)>;
  const Vector one = hn::Set(floats, 1);
  for (std::size_t first = 0; first < group.count; first += hn::Lanes(floats)) {
    const Vector x = hn::Load(floats, group.x + first);
    const Vector y = hn::Load(floats, group.y + first);
    Vector force_x = hn::Zero(floats);
    Vector force_y = hn::Zero(floats);
    Vector similarity = hn::Zero(floats);

    const auto add_point = [&](const PointGroup& source, std::size_t index, Vector weight) HWY_ATTR {
      const Vector dx = hn::Sub(x, hn::Set(floats, source.x[index]));
      const Vector dy = hn::Sub(y, hn::Set(floats, source.y[index]));
      const Vector q = hn::Div(weight, hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, one)));
      const Vector q2 = hn::Mul(q, q);
      similarity = hn::Add(similarity, q);
      force_x = hn::MulAdd(q2, dx, force_x);
      force_y = hn::MulAdd(q2, dy, force_y);
    };
    const Vector own_index = hn::Iota(floats, static_cast<float>(first));
    for (std::size_t index = 0; repels_itself && index < group.count; ++index) {
      add_point(group, index, hn::IfThenZeroElse(hn::Eq(own_index, hn::Set(floats, static_cast<float>(index))), one));
    }
    for (const PointGroup* source : near) {
      for (std::size_t index = 0; index < source->count; ++index) add_point(*source, index, one);
    }

    // Taylor's expansion to second order about the centre of a cloud with covariance C gives, for each of its points,
    //   q − q² tr C + 4 q³ rᵀCr,   and the force is −½ of its gradient:   q² [(1 − 2 q tr C + 12 q² rᵀCr) r − 4 q Cr].
    for (const PointCloud* cloud : far) {
      const Vector dx = hn::Sub(x, hn::Set(floats, cloud->centre.x));
      const Vector dy = hn::Sub(y, hn::Set(floats, cloud->centre.y));
      const Vector q = hn::Div(one, hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, one)));
      const Vector xx = hn::Set(floats, cloud->xx);
      const Vector xy = hn::Set(floats, cloud->xy);
      const Vector yy = hn::Set(floats, cloud->yy);
      const Vector four_q = hn::Mul(hn::Set(floats, 4), q);
      const Vector skew_x = hn::Mul(four_q, hn::MulAdd(xx, dx, hn::Mul(xy, dy)));  // 4 q Cr
      const Vector skew_y = hn::Mul(four_q, hn::MulAdd(xy, dx, hn::Mul(yy, dy)));
      const Vector along = hn::Mul(q, hn::MulAdd(skew_x, dx, hn::Mul(skew_y, dy)));  // 4 q² rᵀCr
      const Vector correction = hn::NegMulAdd(q, hn::Add(xx, yy), along);
      const Vector total_q = hn::Mul(hn::Set(floats, cloud->count), q);
      const Vector total_q2 = hn::Mul(total_q, q);
      const Vector stretch = hn::Add(hn::Add(one, along), hn::Add(correction, correction));
      similarity = hn::MulAdd(total_q, hn::Add(one, correction), similarity);
      force_x = hn::MulAdd(total_q2, hn::MulSub(stretch, dx, skew_x), force_x);
      force_y = hn::MulAdd(total_q2, hn::MulSub(stretch, dy, skew_y), force_y);
    }
    hn::Store(force_x, floats, result.x + first);
    hn::Store(force_y, floats, result.y + first);
    hn::Store(similarity, floats, result.similarity + first);
  }
}

void attract_rows_kernel(const Affinities& affinities, std::span<const glm::vec2> points, std::size_t begin,
                         std::size_t end, std::span<glm::vec2> attraction) {
  const hn::CappedTag<float, Affinities::row_multiple> floats;
  using Vector = hn::Vec<decltype(floats)>;
  const Vector one = hn::Set(floats, 1);
  std::vector<float> buffer;
  for (std::size_t row = begin; row < end; ++row) {
    const std::size_t length = affinities.row_begin[row + 1] - affinities.row_begin[row];
    const std::uint32_t* columns = affinities.columns.data() + affinities.row_begin[row];
    const float* weights = affinities.weights.data() + affinities.row_begin[row];

    // Plain 8-byte copies beat gather instructions, which many processors run in microcode.
    if (buffer.size() < 2 * length) buffer.resize(2 * length);
    float* others = buffer.data();
#pragma GCC unroll 8
    for (std::size_t at = 0; at < length; ++at) std::memcpy(others + 2 * at, &points[columns[at]], sizeof(glm::vec2));

    const Vector x = hn::Set(floats, points[row].x);
    const Vector y = hn::Set(floats, points[row].y);
    Vector force_x = hn::Zero(floats);
    Vector force_y = hn::Zero(floats);
    for (std::size_t at = 0; at < length; at += hn::Lanes(floats)) {
      Vector other_x;
      Vector other_y;
      hn::LoadInterleaved2(floats, others + 2 * at, other_x, other_y);
      const Vector dx = hn::Sub(x, other_x);
      const Vector dy = hn::Sub(y, other_y);
      const Vector pull = hn::Div(hn::LoadU(floats, weights + at), hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, one)));
      force_x = hn::MulAdd(pull, dx, force_x);
      force_y = hn::MulAdd(pull, dy, force_y);
    }
    attraction[row] = {hn::GetLane(hn::SumOfLanes(floats, force_x)), hn::GetLane(hn::SumOfLanes(floats, force_y))};
  }
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(repel_group_kernel);
HWY_EXPORT(attract_rows_kernel);

void repel_group(const PointGroup& group, std::span<const PointGroup* const> near,
                 std::span<const PointCloud* const> far, GroupRepulsion& result) {
  HWY_DYNAMIC_DISPATCH(repel_group_kernel)(group, true, near, far, result);
}

void repel_probes(const PointGroup& probes, std::span<const PointCloud* const> far, GroupRepulsion& result) {
  HWY_DYNAMIC_DISPATCH(repel_group_kernel)(probes, false, {}, far, result);
}

void attract_rows(const Affinities& affinities, std::span<const glm::vec2> points, std::size_t begin, std::size_t end,
                  std::span<glm::vec2> attraction) {
  HWY_DYNAMIC_DISPATCH(attract_rows_kernel)(affinities, points, begin, end, attraction);
}

}  // namespace rankscope
#endif

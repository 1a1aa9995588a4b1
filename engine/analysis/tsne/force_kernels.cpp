#include "engine/analysis/tsne/force_kernels.h"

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

// Only vectors of a fixed size, and of more than one lane, can be halved down to a point.
#undef RANKSCOPE_HALVES_VECTORS
#define RANKSCOPE_HALVES_VECTORS (HWY_TARGET != HWY_SCALAR && (HWY_ARCH_X86 || HWY_TARGET == HWY_NEON))

#if RANKSCOPE_HALVES_VECTORS
// The points of these links, with x and y in turn. Plain loads beat gather instructions, which many processors run in
// microcode.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> load_points(Tag tag, const glm::vec2* points, const std::uint32_t* links, std::uint32_t mask) {
  if constexpr (hn::MaxLanes(Tag()) == 2) {
    return hn::LoadU(tag, &points[*links & mask].x);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_points(half, points, links + hn::MaxLanes(half) / 2, mask),
                       load_points(half, points, links, mask));
  }
}

template <typename Tag>
HWY_INLINE glm::vec2 sum_of_points(Tag tag, hn::Vec<Tag> points) {
  if constexpr (hn::MaxLanes(Tag()) == 2) {
    glm::vec2 sum;
    hn::StoreU(points, tag, &sum.x);
    return sum;
  } else {
    const hn::Half<Tag> half;
    return sum_of_points(half, hn::Add(hn::LowerHalf(half, points), hn::UpperHalf(half, points)));
  }
}
#endif

void attract_rows_kernel(const Affinities& affinities, std::span<const glm::vec2> points, std::size_t begin,
                         std::span<glm::vec2> attraction) {
#if !RANKSCOPE_HALVES_VECTORS
  for (std::size_t row = begin; row < begin + attraction.size(); ++row) {
    glm::vec2 force(0);
    for (const std::uint32_t link : affinities.row(row)) {
      const glm::vec2 offset = points[row] - points[affinities.code.column_of(link)];
      force += affinities.code.weight_of(link) / (1 + offset.x * offset.x + offset.y * offset.y) * offset;
    }
    attraction[row - begin] = affinities.unit() * force;
  }
#else
  constexpr std::size_t links_ahead = 512;  // far enough for memory to answer in time
  // A link takes two lanes, for x and for y.
  const hn::CappedTag<float, 2 * Affinities::row_multiple> floats;
  const hn::RebindToUnsigned<decltype(floats)> words;
  const hn::RepartitionToWide<decltype(words)> pairs;
  const hn::Rebind<std::uint32_t, decltype(pairs)> links;
  const std::uint32_t mask = affinities.code.column_mask();
  const float unit = affinities.unit();
  for (std::size_t row = begin; row < begin + attraction.size(); ++row) {
    const auto own = hn::OddEven(hn::Set(floats, points[row].y), hn::Set(floats, points[row].x));
    auto force = hn::Zero(floats);
    const std::span<const std::uint32_t> all = affinities.row(row);
    for (std::size_t at = 0; at < all.size(); at += hn::Lanes(links)) {
      __builtin_prefetch(&all[at] + links_ahead);
      const auto offset = hn::Sub(own, load_points(floats, points.data(), &all[at], mask));
      const auto link = hn::DupEven(hn::BitCast(words, hn::PromoteTo(pairs, hn::LoadU(links, &all[at]))));
      const auto weight = hn::Add(hn::ShiftRight<LinkCode::weight_shift>(hn::And(link, hn::Set(words, ~mask))),
                                  hn::Set(words, LinkCode::least_weight_bits));
      const auto half_sum = hn::MulAdd(offset, offset, hn::Set(floats, 0.5F));
      force =
          hn::MulAdd(hn::Div(hn::BitCast(floats, weight), hn::Add(half_sum, hn::Shuffle2301(half_sum))), offset, force);
    }
    attraction[row - begin] = sum_of_points(floats, hn::Mul(force, hn::Set(floats, unit)));
  }
#endif
}

// Along one axis. Jacobs's rule: speed up while the gradient keeps its sign, and slow down when it turns.
template <typename Tag, typename Vector = hn::Vec<Tag>>
HWY_INLINE void accelerate_axis(Tag tag, const Descending& how, Vector pull, Vector push, Vector& gain,
                                Vector& velocity) {
  const Vector gradient =
      hn::MulSub(hn::Set(tag, how.attraction_factor), pull, hn::Mul(hn::Set(tag, how.repulsion_factor), push));
  gain = hn::IfThenElse(hn::Lt(hn::Mul(gradient, velocity), hn::Zero(tag)), hn::Add(gain, hn::Set(tag, 0.2F)),
                        hn::MulAdd(gain, hn::Set(tag, 0.8F), hn::Set(tag, 0.01F)));
  velocity = hn::MulSub(hn::Set(tag, how.momentum), velocity,
                        hn::Mul(hn::Mul(hn::Set(tag, how.learning_rate), gain), gradient));
}

void accelerate_kernel(const Descending& how, std::span<const glm::vec2> attraction, const glm::vec2* repulsion,
                       glm::vec2* gains, glm::vec2* velocities) {
  std::size_t at = 0;
  const auto take_whole_vectors = [&](auto tag) HWY_ATTR {
    for (; at + hn::Lanes(tag) <= attraction.size(); at += hn::Lanes(tag)) {
      hn::Vec<decltype(tag)> pull_x, pull_y, push_x, push_y, gain_x, gain_y, velocity_x, velocity_y;
      hn::LoadInterleaved2(tag, &attraction[at].x, pull_x, pull_y);
      hn::LoadInterleaved2(tag, &repulsion[at].x, push_x, push_y);
      hn::LoadInterleaved2(tag, &gains[at].x, gain_x, gain_y);
      hn::LoadInterleaved2(tag, &velocities[at].x, velocity_x, velocity_y);
      accelerate_axis(tag, how, pull_x, push_x, gain_x, velocity_x);
      accelerate_axis(tag, how, pull_y, push_y, gain_y, velocity_y);
      const auto speed = hn::Sqrt(hn::MulAdd(velocity_x, velocity_x, hn::Mul(velocity_y, velocity_y)));
      const auto share = hn::Div(hn::Set(tag, how.longest_step), hn::Max(speed, hn::Set(tag, how.longest_step)));
      hn::StoreInterleaved2(gain_x, gain_y, tag, &gains[at].x);
      hn::StoreInterleaved2(hn::Mul(velocity_x, share), hn::Mul(velocity_y, share), tag, &velocities[at].x);
    }
  };
  take_whole_vectors(hn::ScalableTag<float>());
  take_whole_vectors(hn::CappedTag<float, 1>());
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(repel_group_kernel);
HWY_EXPORT(attract_rows_kernel);
HWY_EXPORT(accelerate_kernel);

void repel_group(const PointGroup& group, std::span<const PointGroup* const> near,
                 std::span<const PointCloud* const> far, GroupRepulsion& result) {
  HWY_DYNAMIC_DISPATCH(repel_group_kernel)(group, true, near, far, result);
}

void repel_probes(const PointGroup& probes, std::span<const PointCloud* const> far, GroupRepulsion& result) {
  HWY_DYNAMIC_DISPATCH(repel_group_kernel)(probes, false, {}, far, result);
}

void attract_rows(const Affinities& affinities, std::span<const glm::vec2> points, std::size_t begin,
                  std::span<glm::vec2> attraction) {
  HWY_DYNAMIC_DISPATCH(attract_rows_kernel)(affinities, points, begin, attraction);
}

void accelerate(const Descending& how, std::span<const glm::vec2> attraction, const glm::vec2* repulsion,
                glm::vec2* gains, glm::vec2* velocities) {
  HWY_DYNAMIC_DISPATCH(accelerate_kernel)(how, attraction, repulsion, gains, velocities);
}

}  // namespace rankscope
#endif

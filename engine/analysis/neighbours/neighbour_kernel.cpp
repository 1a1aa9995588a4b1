#include "engine/analysis/neighbours/neighbours.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/analysis/neighbours/neighbour_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rankscope::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// A neighbour's bytes, read as one integer, are its order().
static_assert(std::endian::native == std::endian::little && sizeof(Neighbour) == sizeof(std::int64_t));

// In a sorted list that takes in `key`, each place gets the middle one of its own, the one before, and `key`. That
// needs no branch, and one that depended on the place would be mispredicted every time.
void insert_neighbour_kernel(std::span<Neighbour> nearest, Neighbour found) {
  const hn::CappedTag<std::int64_t, 8> keys;
  const std::size_t lanes = hn::Lanes(keys);
  const auto load = [&](std::size_t at)
                        HWY_ATTR { return hn::LoadU(keys, reinterpret_cast<const std::int64_t*>(&nearest[at])); };
  const auto key = hn::Set(keys, static_cast<std::int64_t>(found.order()));
  const std::size_t last = nearest.size() - lanes;
  auto is_listed = hn::Eq(load(last), key);
  for (std::size_t at = 0; at < last; at += lanes) is_listed = hn::Or(is_listed, hn::Eq(load(at), key));
  if (!hn::AllFalse(keys, is_listed)) return;

  const auto merged = [&](std::size_t at) HWY_ATTR { return hn::Min(load(at), hn::Max(load(at - 1), key)); };
  const auto store = [&](auto vector, std::size_t at)
                         HWY_ATTR { hn::StoreU(vector, keys, reinterpret_cast<std::int64_t*>(&nearest[at])); };
  const auto front = merged(1);  // before the others, which may overlap it
  for (std::size_t end = nearest.size(); end > lanes + 1; end -= lanes) store(merged(end - lanes), end - lanes);
  store(front, 1);
  nearest[0] = std::min(nearest[0], found);
}

}  // namespace rankscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(insert_neighbour_kernel);

void insert_neighbour(std::span<Neighbour> nearest, Neighbour found) {
  constexpr std::size_t widest_vector = 8;
  if (nearest.size() > widest_vector) return HWY_DYNAMIC_DISPATCH(insert_neighbour_kernel)(nearest, found);
  const auto place = std::lower_bound(nearest.begin(), nearest.end(), found);
  if (place == nearest.end() || !(found < *place)) return;
  std::shift_right(place, nearest.end(), 1);
  *place = found;
}

}  // namespace rankscope
#endif

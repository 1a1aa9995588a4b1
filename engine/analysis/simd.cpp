#include "engine/analysis/simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/analysis/simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

namespace rankscope::HWY_NAMESPACE {

std::int64_t compiled_target() { return HWY_TARGET; }

}  // namespace rankscope::HWY_NAMESPACE

#if HWY_ONCE
namespace rankscope {

HWY_EXPORT(compiled_target);

std::string simd_target_name() { return hwy::TargetName(HWY_DYNAMIC_DISPATCH(compiled_target)()); }

void for_each_simd_target(const std::function<void()>& visit) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } const restore;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    visit();
  }
}

}  // namespace rankscope
#endif

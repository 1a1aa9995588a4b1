#pragma once

namespace rankscope {

// With all that it calls compiled for AVX2, where the processor has that. Without FMA, the bytes are the same.
#ifdef __x86_64__
template <typename Work>
[[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(const Work& work) {
  work();
}
#endif

template <typename Work>
void run_with_widest_vectors(const Work& work) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return run_with_avx2(work);
#endif
  work();
}

}  // namespace rankscope

#include "engine/core/large_buffers.h"

#include <cstdint>

#include <sys/mman.h>

#include "engine/core/parallel.h"

namespace rankscope {

void map_pages([[maybe_unused]] void* begin, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t piece = std::size_t{1} << 21;  // a multiple of every page size
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(begin) % piece;
  if (bytes < lead + 2 * piece) return;
  const std::size_t pieces = (bytes - lead) / piece;
  // Where huge pages are on request only, this turns 512 page faults into one.
  madvise(static_cast<char*>(begin) + lead, pieces * piece, MADV_HUGEPAGE);
#pragma omp parallel for schedule(dynamic) num_threads(usable_threads(pieces >= 8))
  for (std::size_t index = 0; index < pieces; ++index) {
    // Only a hint: kernels before 5.14 refuse it, and then fault the pages in as usual.
    madvise(static_cast<char*>(begin) + lead + index * piece, piece, MADV_POPULATE_WRITE);
  }
#endif
}

}  // namespace rankscope

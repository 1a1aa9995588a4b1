#pragma once

#include "engine/render/cached_mark.h"
#include "engine/render/dot_pass.h"
#include "engine/render/pass_timers.h"
#include "engine/render/strand_pass.h"

namespace rankscope {

// What the two drawing paths share.
struct BulkPasses {
  PassTimers timers;
  Ladders ladders;
  TrackBuffers tracks;
  StrandPass strands{tracks, ladders};
  DensityPass density{ladders};
  DotPass dots{tracks, ladders};
};

// One way to get the items of a cached mark into its storage.
class BulkPath {
 public:
  BulkPath() = default;
  BulkPath(const BulkPath&) = delete;
  BulkPath& operator=(const BulkPath&) = delete;
  virtual ~BulkPath() = default;

  // Prepares the mark's surface, if it needs one.
  virtual std::unique_ptr<MarkJob> begin(CachedMark& cached) = 0;
};

inline Pass pass_of(const Mark& mark) {
  return std::holds_alternative<Strands>(mark) ? Pass::strands
         : std::holds_alternative<Dots>(mark)  ? Pass::dots
                                               : Pass::density;
}

}  // namespace rankscope

#pragma once

#include <deque>

#include "engine/render/cached_mark.h"

namespace rankscope {

// How fast the GPU gets through one kind of work, by its own clock. The readings arrive a frame or two late, and are
// never waited for.
class GpuPace {
 public:
  // Points of workload() for each second.
  double rate();

  template <typename Submit>
  void measure(double points, const Submit& submit) {
    GpuSpan span;
    submit();
    span.end();
    pending_.emplace_back(points, std::move(span));
  }

 private:
  double rate_ = 2e7;  // a guess at a slow integrated GPU
  std::deque<std::pair<double, GpuSpan>> pending_;
};

// A place in the stream of commands. Making one submits all that came before.
class Fence {
 public:
  Fence();

  bool is_passed() const { return is_passed_within(Seconds(0)); }
  // For files, and never for a frame.
  void wait() const;

 private:
  bool is_passed_within(Seconds patience) const;

  std::shared_ptr<std::remove_pointer_t<GLsync>> sync_;
};

}  // namespace rankscope

#pragma once

#include <array>
#include <deque>

#include "engine/render/context.h"
#include "engine/render/gl_objects.h"

namespace rankscope {

enum class Pass { strands, density, dots, shapes, layers };
inline constexpr std::array<std::string_view, 5> pass_names = {"strands", "density", "dots", "shapes", "layers"};
using PassMilliseconds = std::array<double, pass_names.size()>;

// The GPU's own clock, read around each pass. It costs nothing while it is off.
class PassTimers {
 public:
  void switch_on(bool is_on) {
    if (is_on && !is_on_) is_software_ = is_software_renderer();
    is_on_ = is_on;
  }

  template <typename Draw>
  void time(Pass pass, Draw draw) {
    if (!is_on_) return draw();
    catch_up();
    GpuSpan span;
    catch_up();
    draw();
    catch_up();
    span.end();
    catch_up();
    spans_.emplace_back(pass, std::move(span));
  }
  // The times of the passes that the GPU has finished since the last call. It does not wait.
  PassMilliseconds collect() {
    PassMilliseconds times{};
    for (; !spans_.empty() && spans_.front().second.is_known(); spans_.pop_front())
      times[static_cast<std::size_t>(spans_.front().first)] += 1000 * spans_.front().second.seconds();
    return times;
  }

 private:
  // A software driver does a part of the work at once and the rest much later, and stamps only the rest.
  void catch_up() const {
    if (is_software_) glFinish();
  }

  bool is_on_ = false;
  bool is_software_ = false;
  std::deque<std::pair<Pass, GpuSpan>> spans_;
};

}  // namespace rankscope

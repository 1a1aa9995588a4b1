#pragma once

#include <array>
#include <vector>

#include "engine/render/gl_objects.h"

namespace rankscope {

enum class Pass { strands, density, dots, shapes, layers };
inline constexpr std::array<std::string_view, 5> pass_names = {"strands", "density", "dots", "shapes", "layers"};
using PassMilliseconds = std::array<double, pass_names.size()>;

// The GPU's own clock, read around each pass. It costs nothing while it is off.
class PassTimers {
 public:
  void switch_on(bool is_on);

  template <typename Draw>
  void time(Pass pass, Draw draw) {
    if (!is_on_) return draw();
    GlHandle start = stamp();
    draw();
    spans_.push_back({pass, std::move(start), stamp()});
  }
  // Waits for the GPU, and returns the times since the last call.
  PassMilliseconds collect();

 private:
  struct Span {
    Pass pass;
    GlHandle start;
    GlHandle end;
  };

  GlHandle stamp() const;

  bool is_on_ = false;
  bool is_software_ = false;
  std::vector<Span> spans_;
};

}  // namespace rankscope

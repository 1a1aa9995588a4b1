#pragma once

#include "app/ui/platform/gui.h"
#include "app/ui/session/window_session.h"
#include "engine/render/canvas.h"

namespace rankscope {

// Draws the snapshots' pictures, a frame's worth at a time.
class ThumbnailPainter {
 public:
  ThumbnailPainter(Gui& gui, WindowSession& session) : gui_(gui), session_(session), canvas_(gui.renderer()) {}

  void update();
  bool is_busy() const { return painted_id_ || next() != nullptr; }

 private:
  const Snapshot* next() const;

  Gui& gui_;
  WindowSession& session_;
  Canvas canvas_;
  std::optional<std::uint32_t> painted_id_;
};

}  // namespace rankscope

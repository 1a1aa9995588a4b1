#pragma once

#include "app/ui/platform/gui.h"
#include "app/ui/session/window_session.h"
#include "engine/charts/control/live_view.h"
#include "engine/render/canvas.h"

namespace rankscope {

// Shows any view in a part of the window. It turns Dear ImGui's mouse into the view's pointer, and keeps the view's
// picture, which fades into the next.
class ViewPanel {
 public:
  // `beside` is as for a LiveView.
  ViewPanel(Gui& gui, WindowSession& session, const char* id, const ViewType* beside = nullptr)
      : gui_(gui), session_(session), id_(id), view_(session.host, beside), canvas_(gui.renderer()) {}

  // Takes over this part of the window, and lets the pointer act on the chart that is on the screen.
  void place(const Rect& area_px);
  // Brings the chart up to date with the view, or a step closer to it, within a frame's time.
  void update();
  // Returns whether there was a drag.
  bool cancel_drag();
  bool is_busy() const { return view_.is_moving() || !canvas_.is_complete() || fade_.is_running(gui_.now()); }

  Controller& controller() { return view_.controller(); }
  const Rect& area() const { return area_; }
  const Canvas& canvas() const { return canvas_; }
  const Scene& overlay() const { return overlay_; }

 private:
  void track_pointer();
  void show(Redraw redraw);

  Gui& gui_;
  WindowSession& session_;
  const char* id_;
  LiveView view_;
  Rect area_;
  Pointer pointer_;
  std::vector<glm::vec2> press_path_px_;
  bool press_is_double_ = false;
  Canvas canvas_;
  Scene overlay_;
  Surface previous_;
  Transition fade_;
};

// By the keys that are held, for a control that picks items.
Combine combine_by_keys();

}  // namespace rankscope

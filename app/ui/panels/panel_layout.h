#pragma once

#include "app/ui/platform/gui.h"

namespace rankscope {

// The sizes of the side panels. Each has a divider that resizes it, with a handle that folds it away. The sizes are the
// user's, whatever is open, and are kept in the state folder.
class PanelLayout {
 public:
  // A panel that is folded has an empty area.
  struct Areas {
    Rect projection;
    Rect options;
    Rect main;
    Rect details;
  };

  PanelLayout();

  // Shares out `body_px`, and draws and works the dividers.
  Areas arrange(Gui& gui, const Rect& body_px, bool has_side_projection);

 private:
  struct Pane {
    const char* name;
    float size_px = 0;  // 0 for one that follows the window's
    bool is_folded = false;
  };
  struct Divider {
    Rect rect;
    int axis = 0;         // along which it moves
    float direction = 1;  // in which moving it makes the pane larger
    float size_px = 0;    // the pane's now
    float most_px = 0;
  };

  void work_divider(Gui& gui, Pane& pane, const Divider& divider);
  void save() const;

  std::array<Pane, 3> panes_ = {{{"options"}, {"details"}, {"projection"}}};
  float size_at_press_px_ = 0;
};

}  // namespace rankscope

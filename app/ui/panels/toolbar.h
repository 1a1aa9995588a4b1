#pragma once

#include "app/ui/panels/panels.h"

namespace rankscope {

class Toolbar {
 public:
  void draw(Gui& gui, WindowSession& session, const Rect& area_px, Requests& requests);

 private:
  void draw_search(Gui& gui, WindowSession& session, float width_px, bool takes_focus);
  void draw_matches(Gui& gui, WindowSession& session, const Rect& box_px, bool is_submitted);

  std::string query_;
  std::vector<ItemIndex> matches_;
  int chosen_match_ = 0;
  bool matches_are_hovered_ = false;
};

}  // namespace rankscope

#pragma once

#include <set>

#include "engine/charts/control/view_editor.h"
#include "engine/charts/parts/chart.h"

namespace rankscope {

// What passes between a controller and whatever shows its view: a window, a notebook or a test.

// What the pointer does to a chart in one frame, in the chart's coordinates.
struct Pointer {
  glm::vec2 position_px{};
  std::vector<glm::vec2> drag_px;  // the path of a drag with the left button, from its start
  bool is_hovering = false;
  bool has_clicked = false;
  bool has_double_clicked = false;
  bool has_finished_drag = false;
  glm::vec2 pan_px{};
  float wheel = 0;  // in notches
  float wheel_sideways = 0;
  bool with_shift = false;
  bool with_control = false;

  // Shift adds to the picked items, and Ctrl takes from them.
  Combine combine() const { return with_shift ? Combine::add : with_control ? Combine::subtract : Combine::replace; }
};

// The keys whose meaning depends on the view.
enum class Key { zoom_in, zoom_out, page_up, page_down, escape };

enum class Cursor { arrow, hand, move, up_and_down };

// What the pointer is on in this frame. The part under it writes here, and the others read.
struct Pointing {
  struct StepPreview {
    std::vector<StepIndex> matching;
    StepIndex landing = 0;
  };

  std::optional<Hit> hovered;
  std::optional<Tooltip> tooltip;
  std::span<const ItemIndex> lit;  // the items of a hovered bar
  std::optional<StepPreview> preview;
  Cursor cursor = Cursor::arrow;
};

// The host keeps this up to date. All the views that it shows share it.
struct Host {
  ViewEditor& editor;
  Typesetter& type;
  double now = 0;                // in seconds
  bool is_pressed = false;       // a button is down, here or in any other control, so changes follow the hand at once
  bool is_playing = false;       // the step moves on by the clock
  bool is_user_new = false;      // nothing has been done to this data yet
  std::string projection_news;   // why there is no finished projection, if that needs saying
  Pointing pointing;             // emptied before each frame
  std::string advice;            // on the gestures that would work now
  std::set<std::string> learnt;  // the gestures that have been used, and need no more hints
};

}  // namespace rankscope

#pragma once

#include "engine/charts/control/edits.h"
#include "engine/charts/control/host.h"
#include "engine/charts/control/transition.h"

namespace rankscope {

struct ViewType;

// A new picture, and how it follows the one before.
struct Redraw {
  // A `move` is a frame of an animation, and lets a running fade go on.
  enum class Change { cut, fade, move };

  Scene scene;
  Change change = Change::fade;
};

// A view under the user's hand: the pointer and keys go in, and edits, pictures and an overlay come out. In each frame
// the host calls point() and press(), then update(), and then draw_overlay().
class Controller {
 public:
  Controller(Host& host, const ViewType& kind) : host_(host), kind_(kind) {}
  Controller(const Controller&) = delete;
  Controller& operator=(const Controller&) = delete;
  virtual ~Controller() = default;

  // Edits the view by what the pointer does to the chart that is on show.
  void point(const Pointer& pointer);
  // Returns whether the key means anything here.
  virtual bool press(Key /*key*/) { return false; }
  // Brings the chart up to date with `spec`, or a step closer to it. Nothing if the last picture still holds.
  std::optional<Redraw> update(const ChartSpec& spec);
  // What lies over that picture in this frame.
  virtual void draw_overlay(Scene& overlay) = 0;

  // Whether the next frame will differ even without input.
  bool is_moving() const { return is_moving_; }
  const ViewType& kind() const { return kind_; }
  // Once it has been updated.
  const Chart& chart() const { return *chart_; }

 protected:
  using Change = Redraw::Change;

  virtual void follow_pointer() = 0;
  // What the picture depends on now: `spec` without what only the overlay shows, and with the changes in progress.
  virtual ChartSpec wanted(ChartSpec spec) { return spec; }
  // By default a fade, unless the hand or the clock is making the change.
  virtual Change change_to(const ChartSpec& spec) const;
  // After a new chart has been drawn. Whatever refers to the old one must go.
  virtual void study(const Scene& /*scene*/) {}

  const ViewState& view() const { return host_.editor.view(); }
  ViewState& edit() { return host_.editor.edit(); }
  const Theme& theme() const { return theme_of(view().theme); }
  Pointing& pointing() { return host_.pointing; }
  // Every view then lights the item. It gets a tooltip, unless there is one already.
  void point_at(const Hit& hit);
  // The zoom after the wheel or a pan. `factors` are the magnification for each notch along x and y.
  void steer(Zoom& zoom, glm::dvec2 factors) const;
  // A line of advice at the foot of `room`.
  void advise(Scene& overlay, const Rect& room, const std::string& advice) const;

  Host& host_;
  const ViewType& kind_;
  Pointer pointer_;
  std::unique_ptr<Chart> chart_;
  std::optional<ChartSpec> shown_;  // as it was asked for: an aligned chart, or one of a pair, changes its own
  bool is_moving_ = false;
};

// About three presses show a quarter of an axis.
inline constexpr double zoom_per_key = 1.6;
inline double zoom_factor_of(Key key) { return key == Key::zoom_in ? zoom_per_key : 1 / zoom_per_key; }

template <typename Kind>
std::unique_ptr<Controller> control(Host& host, const ViewType& kind) {
  return std::make_unique<Kind>(host, kind);
}

}  // namespace rankscope

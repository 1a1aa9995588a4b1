#pragma once

#include "engine/charts/control/controller.h"

namespace rankscope {

// A place that shows any view, and hands the gestures there to that view's controller.
class LiveView {
 public:
  // With `beside`, it always shows that kind of view, as a panel beside the one that the state names.
  explicit LiveView(Host& host, const ViewType* beside = nullptr) : host_(host), beside_(beside) {}

  // That of the present view. A new one has no chart until update().
  Controller& controller();
  // `spec` gives the place, and the projection if there is one. Nothing if the last picture still holds.
  std::optional<Redraw> update(ChartSpec spec);
  bool is_moving() const { return controller_ && controller_->is_moving(); }

 private:
  Host& host_;
  const ViewType* beside_;
  std::unique_ptr<Controller> controller_;
};

}  // namespace rankscope

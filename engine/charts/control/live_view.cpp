#include "engine/charts/control/live_view.h"

#include "engine/charts/parts/orderless.h"
#include "engine/charts/registry.h"

namespace rankscope {

Controller& LiveView::controller() {
  const ViewType& kind = as_drawn(beside_ != nullptr ? *beside_ : type_of(host_.editor.view()), host_.editor.dataset());
  if (!controller_ || &controller_->kind() != &kind) controller_ = kind.make_controller(host_, kind);
  return *controller_;
}

std::optional<Redraw> LiveView::update(ChartSpec spec) {
  // A panel keeps the name of the main view, so that the two have the same patterns and colours.
  spec.view = host_.editor.view();
  spec.is_panel = beside_ != nullptr;
  spec.shares_legend = spec.is_panel && type_of(spec.view).has_item_legend;
  if (!controller().kind().needs_projection) spec.projection = nullptr;
  return controller().update(spec);
}

}  // namespace rankscope

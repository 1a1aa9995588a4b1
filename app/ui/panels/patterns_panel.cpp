#include "app/ui/panels/patterns_panel.h"

#include "engine/charts/overview/overview_chart.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/session/edits.h"

namespace rankscope {

void PatternsPanel::interact(const Pointer& pointer) {
  spot_ = grid_ != nullptr && pointer.is_hovering ? grid_->spot_at(pointer.position_px) : std::nullopt;
  if (!chart_ || !pointer.is_hovering) return;
  const std::optional<Hit> hit = chart_->pick(pointer.position_px);
  if (spot_ || hit) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (hit) {
    session_.pointing.hovered = hit;
  } else if (spot_) {
    session_.pointing.tooltip = spot_->tooltip;
  }
  // An undo or a key in this same frame may have changed what the numbers mean.
  if (grouping_in(chart_->spec().view) == grouping_in(session_.view()) &&
      session_.view().view == chart_->spec().view.view)
    click(pointer, hit);
}

void PatternsPanel::click(const Pointer& pointer, const std::optional<Hit>& hit) {
  ViewState& view = session_.edit();
  if (pointer.has_double_clicked && spot_ && before_click_) {
    view.filters = *before_click_;  // takes back the first click
    split_pattern(session_, spot_->panel->number);
  }
  if (pointer.has_double_clicked || pointer.has_clicked) before_click_.reset();
  if (!pointer.has_clicked) return;
  if (hit) {
    view.toggle_highlight(hit->item);
  } else if (!spot_) {
    view.filters.lasso.reset();
  } else if (const std::optional<AttributeFilter> wanted = spot_->filter) {
    std::erase_if(view.filters.where,
                  [&](const AttributeFilter& other) { return other.attribute == wanted->attribute; });
    view.filters.where.push_back(*wanted);
    view.filters.lasso.reset();

  } else {
    before_click_ = view.filters;
    pick_pattern(session_, spot_->panel->number, combine_by_keys());
  }
}

void PatternsPanel::update() {
  ChartSpec spec{.view = session_.view(),
                 .bounds = Rect::of_size(surface_.area().size()),
                 .scale = gui_.scale(),
                 .is_presenting = session_.is_presenting};
  // Without what does not change the picture.
  spec.view.step = 0;
  spec.view.projection_zoom = {};
  if (!chart_ || chart_->spec() != spec) {
    spot_.reset();
    chart_ = make_chart(session_.model, gui_.type(), spec);
    grid_ = pattern_grid_in(*chart_);
    surface_.show(gui_, *chart_, ImGui::IsAnyMouseDown() ? ChartSurface::Change::cut : ChartSurface::Change::fade);
  }
  surface_.refine();

  session_.pointing.advice = grid_ != nullptr
                                 ? "Click selects a pattern · Shift adds one · a double click splits it · Esc clears"
                                 : "Click highlights a row · the other views show every history";
  if (spot_) grid_->draw_pointed(surface_.overlay(), *spot_);
  if (spot_ && !spot_->item) session_.pointing.lit = grid_->pattern_of(*spot_->panel).members;
  if (session_.pointing.hovered) chart_->draw_hovered(surface_.overlay(), *session_.pointing.hovered);
}

void PatternsPanel::leave() {
  spot_.reset();
  grid_ = nullptr;
  chart_.reset();
}

}  // namespace rankscope

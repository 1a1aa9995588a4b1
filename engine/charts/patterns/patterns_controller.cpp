#include "engine/charts/patterns/patterns_controller.h"

#include "engine/charts/parts/view_patterns.h"

namespace rankscope {

void PatternsController::follow_pointer() {
  spot_ = grid() != nullptr && pointer_.is_hovering ? grid()->spot_at(pointer_.position_px) : std::nullopt;
  if (!pointer_.is_hovering) return;
  const std::optional<Hit> hit = chart_->pick(pointer_.position_px);
  if (spot_ || hit) pointing().cursor = Cursor::hand;
  if (hit) {
    point_at(*hit);
  } else if (spot_) {
    pointing().tooltip = spot_->tooltip;
  }
  // An undo in this same frame may have changed what the numbers mean.
  if (grouping_in(shown_->view) == grouping_in(view())) click(hit);
}

void PatternsController::click(const std::optional<Hit>& hit) {
  Filters& filters = edit().filters;
  if (pointer_.has_double_clicked && spot_ && before_click_) {
    filters = *before_click_;  // takes back the first click
    split_pattern(host_.editor, spot_->panel->number);
  }
  if (pointer_.has_double_clicked || pointer_.has_clicked) before_click_.reset();
  if (!pointer_.has_clicked) return;
  if (hit) {
    edit().toggle_highlight(hit->item);
  } else if (!spot_) {
    filters.lasso.reset();
  } else if (const std::optional<AttributeFilter> wanted = spot_->filter) {
    std::erase_if(filters.where, [&](const AttributeFilter& other) { return other.attribute == wanted->attribute; });
    filters.where.push_back(*wanted);
    filters.lasso.reset();
  } else {
    before_click_ = filters;
    pick_pattern(host_.editor, spot_->panel->number, pointer_.combine());
  }
}

ChartSpec PatternsController::wanted(ChartSpec spec) {
  spec.view.step = 0;
  spec.view.projection_zoom = {};
  return spec;
}

void PatternsController::draw_overlay(Scene& overlay) {
  host_.advice = grid() != nullptr ? "Click selects a pattern · Shift adds one · a double click splits it · Esc clears"
                                   : "Click highlights a row · the other views show every history";
  if (spot_) grid()->draw_pointed(overlay, *spot_);
  if (spot_ && !spot_->item) pointing().lit = grid()->pattern_of(*spot_->panel).members;
  chart_->draw_overlays(overlay, {view(), pointing().hovered});
}

}  // namespace rankscope

#include "engine/charts/control/picture_controller.h"

#include "engine/charts/parts/view_type.h"

namespace rankscope {

std::optional<Hit> PictureController::hit_under_pointer() const {
  // A group of one is that item.
  if (group_ && group_->items.size() == 1) return Hit{group_->items.front()};
  const std::optional<Hit> hit = chart_->pick(pointer_.position_px);
  const auto name = first_where(names_, [&](const auto& each) { return each.first.contains(pointer_.position_px); });
  return hit || group_ || !name ? hit : name->second;
}

void PictureController::follow_pointer() {
  if (!pointer_.is_hovering) return group_.reset();
  if (!group_ || !group_->rect.contains(pointer_.position_px)) group_ = chart_->pick_group(pointer_.position_px);
  const std::optional<Hit> hit = hit_under_pointer();
  if (hit || group_) pointing().cursor = Cursor::hand;
  if (group_) pointing().tooltip = group_->tooltip;
  if (hit) point_at(*hit);
  if (!pointer_.has_clicked) return;
  if (hit) {
    edit().toggle_highlight(hit->item);
  } else if (group_ && group_->on_click) {
    group_->on_click(edit());
  } else if (group_) {
    pick(host_.editor, group_->items, pointer_.combine());
  }
}

Controller::Change PictureController::change_to(const ChartSpec& spec) const {
  return shown_ && shown_->view == spec.view ? Change::move : Controller::change_to(spec);
}

void PictureController::study(const Scene& scene) {
  group_.reset();
  names_.clear();
  for (const Layer& layer : scene.layers) {
    for (const std::size_t index : indices(layer.marks.size())) {
      const auto& [item, step] = layer.subjects[index];
      if (const auto* const text = std::get_if<Text>(&layer.marks[index]); text != nullptr && item)
        names_.emplace_back(host_.type.bounds(*text).clipped(layer.clip), Hit{*item, step});
    }
  }
}

void PictureController::draw_overlay(Scene& overlay) {
  host_.advice =
      kind_.advice != nullptr ? kind_.advice : "This view is a picture: choose another above to brush and zoom";
  chart_->draw_overlays(overlay, {view(), pointing().hovered});
  if (!group_) return;
  chart_->draw_group(overlay, *group_);
  pointing().lit = group_->items;
}

}  // namespace rankscope

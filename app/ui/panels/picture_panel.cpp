#include "app/ui/panels/picture_panel.h"

#include "engine/charts/registry.h"
#include "engine/session/edits.h"

namespace rankscope {

void PicturePanel::interact(const Pointer& pointer) {
  if (!chart_ || !pointer.is_hovering) return group_.reset();
  if (!group_ || !group_->rect.contains(pointer.position_px)) group_ = chart_->pick_group(pointer.position_px);
  // A group of one is that item.
  const std::optional<Hit> hit =
      group_ && group_->items.size() == 1 ? Hit{group_->items.front()} : chart_->pick(pointer.position_px);
  if (hit || group_) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (hit) session_.pointing.hovered = hit;
  if (group_) session_.pointing.tooltip = group_->tooltip;
  if (!pointer.has_clicked) return;
  if (hit) {
    session_.edit().toggle_highlight(hit->item);
  } else if (group_) {
    pick(session_, group_->items, combine_by_keys());
  }
}

void PicturePanel::update() {
  const ChartSpec spec{.view = session_.view(),
                       .bounds = Rect::of_size(surface_.area().size()),
                       .scale = gui_.scale(),
                       .is_presenting = session_.is_presenting,
                       .projection = needs_projection(session_.view()) ? session_.projector.layout() : nullptr};
  if (!chart_ || chart_->spec() != spec) {
    using Change = ChartSurface::Change;
    const Change change = chart_ && chart_->spec().view == spec.view             ? Change::move
                          : ImGui::IsAnyMouseDown() || session_.playback.is_on() ? Change::cut
                                                                                 : Change::fade;
    group_.reset();
    chart_ = make_chart(session_.model, gui_.type(), spec);
    surface_.show(gui_, *chart_, change);
  }
  surface_.refine();

  const char* const advice = type_of(spec.view).advice;
  session_.pointing.advice =
      advice != nullptr ? advice : "This view is a picture: choose another above to brush and zoom";
  if (session_.pointing.hovered) chart_->draw_hovered(surface_.overlay(), *session_.pointing.hovered);
  if (!group_) return;
  chart_->draw_group(surface_.overlay(), *group_);
  session_.pointing.lit = group_->items;
}

void PicturePanel::leave() {
  group_.reset();
  chart_.reset();
}

}  // namespace rankscope

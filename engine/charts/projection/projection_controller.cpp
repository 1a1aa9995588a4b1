#include "engine/charts/projection/projection_controller.h"

#include "engine/style/numbers.h"

namespace rankscope {

bool ProjectionController::press(Key key) {
  if (key != Key::zoom_in && key != Key::zoom_out) return false;
  for (Span* const span : {&edit().projection_zoom.x, &edit().projection_zoom.y})
    *span = span->zoomed(zoom_factor_of(key), 0.5, ProjectionChart::most_magnified);
  return true;
}

void ProjectionController::follow_pointer() {
  constexpr double dots_zoom_per_notch = 1.3;  // gentler than for ranks, since both axes grow
  pointed_.reset();
  steer(edit().projection_zoom, glm::dvec2(dots_zoom_per_notch));
  if (pointer_.has_finished_drag) {
    pick(host_.editor, dots().lasso(pointer_.drag_px), pointer_.combine());
    host_.learnt.emplace("lasso");
  }
  if (!pointer_.is_hovering) return;
  pointed_ = dots().pick_label(pointer_.position_px);
  if (chart_->plot().contains(pointer_.position_px)) pointing().cursor = pointed_ ? Cursor::hand : Cursor::move;
  if (pointed_) {
    const std::string count = format_count(pointed_->members.size(), host_.editor.dataset().item_noun);
    pointing().tooltip = {pointed_->name, "Click to select its " + count};
  }
  const std::optional<Hit> hit = dots().pick(pointer_.position_px, pointer_.combine() == Combine::add);
  if (hit) point_at(*hit);
  click(hit);
}

void ProjectionController::click(const std::optional<Hit>& hit) {
  if (pointer_.has_clicked) {
    before_click_ = view().filters;
    if (hit || pointed_) {
      const std::span<const ItemIndex> group = hit ? dots().group_of(hit->item) : pointed_->members;
      pick(host_.editor, {group.begin(), group.end()}, pointer_.combine());
    } else if (pointer_.combine() == Combine::replace) {
      edit().filters.lasso.reset();
    }
  } else if (pointer_.has_double_clicked && !pointed_) {
    if (before_click_) edit().filters = *std::exchange(before_click_, std::nullopt);  // takes back the first click
    if (hit) return edit().toggle_highlight(hit->item);
    edit().projection_zoom = {};
  }
}

ChartSpec ProjectionController::wanted(ChartSpec spec) {
  constexpr float hint_height_px = 20;  // under a panel
  const ViewState& whole = view();
  spec.view = {.view = whole.view,
               .ranking = whole.ranking,
               .filters = whole.filters,
               .highlighted = whole.highlighted,
               .likeness = whole.likeness,
               .patterns = whole.patterns,
               .projection_zoom = whole.projection_zoom,
               .colors = whole.colors,
               .theme = whole.theme,
               .title = spec.is_panel ? "" : whole.title,
               .caption = spec.is_panel ? "" : whole.caption};
  if (spec.is_panel) spec.bounds.bottom -= hint_height_px;
  return spec;
}

Controller::Change ProjectionController::change_to(const ChartSpec& spec) const {
  const bool is_converging = spec.projection && spec.projection->clusters.empty();
  const bool is_zooming = shown_ && shown_->view.projection_zoom != spec.view.projection_zoom;
  return is_converging || is_zooming || host_.is_pressed ? Change::cut : Change::fade;
}

void ProjectionController::draw_overlay(Scene& overlay) {
  dots().draw_lit(overlay, pointed_ ? pointed_->members : pointing().lit);
  chart_->draw_overlays(overlay, {view(), pointing().hovered});
  if (!pointer_.has_finished_drag) dots().draw_lasso(overlay, pointer_.drag_px);
  if (!host_.projection_news.empty()) advise(overlay, chart_->plot(), host_.projection_news);
  if (!shown_->is_panel) {
    host_.advice = "Draw around dots to select them · the wheel zooms, and names appear · right drag pans";
    return;
  }
  if (pointer_.is_hovering)
    host_.advice = "Shift adds to the selection · Ctrl takes from it · a double click highlights one item";
  const Rect& bounds = shown_->bounds;
  const bool is_learnt = host_.learnt.contains("lasso");
  overlay.clip_to(Rect::of_size(overlay.size_px));
  overlay.add(Text{host_.type.fit("Draw around dots, or click one for its group", fonts::label, bounds.width() - 8),
                   {bounds.centre().x, bounds.bottom + 4},
                   is_learnt ? fonts::small : fonts::label,
                   is_learnt ? theme().muted : theme().accent,
                   Align::centre});
}

}  // namespace rankscope

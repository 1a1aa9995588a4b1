#include "engine/charts/control/step_controller.h"

#include "engine/charts/parts/view_type.h"

namespace rankscope {
namespace {

constexpr double zoom_per_notch = 1.35;  // about eight notches for a tenfold zoom
// Shorter than other changes, since the next notch is usually on its way.
constexpr double zoom_seconds = 0.18;
// A drag may start on the labels of the axes, just outside the plot.
constexpr glm::vec2 drag_reach_px(24, 16);
// Zooming in further would leave too few ranks to compare.
constexpr double fewest_ranks_in_view = 12;

// Both axes reach their limits together. Ctrl zooms time alone, and Shift the ranks alone.
glm::dvec2 zoom_factors(const Chart& chart, const Pointer& pointer) {
  if (pointer.with_control) return {zoom_per_notch, 1};
  if (pointer.with_shift) return {1, zoom_per_notch};
  const glm::dvec2 range(std::log(chart.most_zoom().x), std::log(chart.most_zoom().y));
  const double longest = std::max({range.x, range.y, 1e-6});
  return {std::pow(zoom_per_notch, range.x / longest), std::pow(zoom_per_notch, range.y / longest)};
}

}  // namespace

bool StepController::press(Key key) {
  if (key != Key::zoom_in && key != Key::zoom_out) return false;
  const double most = std::max(2.0, host_.editor.model.summary(view().ranking)->longest_list / fewest_ranks_in_view);
  edit().zoom.y = edit().zoom.y.zoomed(zoom_factor_of(key), 0, most);
  return true;
}

void StepController::follow_pointer() {
  steer(edit().zoom, zoom_factors(*chart_, pointer_));
  const std::vector<glm::vec2>& path = pointer_.drag_px;
  if (!path.empty() && chart_->plot().grown(drag_reach_px.x, drag_reach_px.y).contains(path.front())) drag();
  if (path.empty() || pointer_.has_finished_drag) gesture_.reset();
  if (!pointer_.is_hovering) return group_.reset();

  using Grip = BrushGesture::Grip;
  const BrushGesture resting = gesture_at(pointer_.position_px);
  if (resting.grip() == Grip::cross) {
    pointing().cursor = Cursor::hand;
    if (pointer_.has_clicked) resting.remove(edit());
    return group_.reset();
  }
  if (chart_->plot().contains(pointer_.position_px)) {
    pointing().cursor = resting.grip() == Grip::none   ? Cursor::move
                        : resting.grip() == Grip::body ? Cursor::hand
                                                       : Cursor::up_and_down;
  }
  const std::optional<Hit> hit = hover();
  if (hit) pointing().hovered = steps().to_calendar(*hit);
  if (hit && !group_) point_at(*pointing().hovered);
  if (!group_ || hit) return click(hit);
  if (!pointer_.has_clicked) return;
  if (group_->on_click) return group_->on_click(edit());
  pick(host_.editor, group_->items, pointer_.combine());
}

void StepController::drag() {
  host_.learnt.emplace("brush");
  if (!gesture_) gesture_ = gesture_at(pointer_.drag_px.front());
  if (brushes_rows() && !pointer_.has_finished_drag) return;
  const StepIndex step = gesture_->drag_to(steps(), pointer_.drag_px.back(), edit());
  // The panels beside the chart then speak of the step that was brushed, unless the step decides what is drawn.
  const StepUse use = kind_.step_use(view());
  const bool follows = use == StepUse::cursor || (use == StepUse::marks && pointer_.has_finished_drag);
  if (follows && !steps().is_aligned()) go_to(host_.editor, step);
}

std::optional<Hit> StepController::hover() {
  const glm::vec2 point = pointer_.position_px;
  if (is_moving_ && !pointer_.has_double_clicked) return std::nullopt;
  if (!group_ || !(group_->rect.contains(point) || group_->card.contains(point))) {
    group_ = chart_->pick_group(point);
    group_scene_ = {};
    if (group_) chart_->draw_group(group_scene_, *group_);
  }
  if (!group_) return chart_->pick(point);
  if (!group_->items.empty() || group_->on_click) pointing().cursor = Cursor::hand;
  if (group_->card.is_empty()) pointing().tooltip = group_->tooltip;
  for (const std::size_t row : indices(group_->rows.size())) {
    if (group_->rows[row].contains(point)) return Hit{group_->items[row], group_->step};
  }
  return std::nullopt;
}

void StepController::click(const std::optional<Hit>& hit) {
  if (pointer_.has_clicked) {
    clicked_item_ = hit ? std::optional(hit->item) : std::nullopt;
    if (hit) return edit().toggle_highlight(hit->item);
    edit().highlighted.clear();
  } else if (pointer_.has_double_clicked) {
    if (clicked_item_) return double_click(*clicked_item_);
    edit().zoom = {};
    edit().focus.reset();
  }
}

ChartSpec StepController::wanted(ChartSpec spec) {
  ViewState& drawn = spec.view;
  if (kind_.step_use(drawn) == StepUse::cursor) drawn.step = 0;
  drawn.sketch.clear();
  drawn.projection_zoom = {};
  drawn.range_start.reset();
  drawn.marked_steps.clear();
  drawn.table = {};

  const double now = host_.now;
  if (std::exchange(zoom_to_, drawn.zoom) != drawn.zoom && shown_) {
    zoom_from_ = shown_->view.zoom;
    // Started a little in the past, so that a turning wheel never holds it at rest.
    zooming_ = host_.is_pressed     ? Transition{}
               : spec.is_presenting ? Transition{now, slide_change_seconds}
                                    : Transition{now - zoom_seconds / 4, zoom_seconds};
  }
  was_moving_ = std::exchange(is_moving_, zooming_.is_running(now));
  if (is_moving_) drawn.zoom = zoom_between(zoom_from_, zoom_to_, zooming_.at(now));
  return spec;
}

Controller::Change StepController::change_to(const ChartSpec& spec) const {
  if (spec.is_presenting && (!shown_ || shown_->view.title != spec.view.title)) return Change::fade;
  const Change usual = Controller::change_to(spec);
  return usual == Change::fade && (is_moving_ || was_moving_) ? Change::move : usual;
}

void StepController::study(const Scene& /*scene*/) { group_.reset(); }

void StepController::draw_overlay(Scene& overlay) {
  const glm::vec2 point = pointer_.position_px;
  const bool points_at_plot = pointer_.is_hovering && chart_->plot().contains(point);
  Overlays overlays{.view = view(), .has_cursor = view().step + 1 < host_.editor.dataset().step_count()};
  if (const std::optional<Hit>& hit = pointing().hovered)
    overlays.hovered = pointer_.is_hovering ? steps().from_calendar(*hit) : Hit{hit->item};
  if (points_at_plot) overlays.inspected = steps().time_axis().nearest_step(point.x);
  chart_->draw_overlays(overlay, overlays);
  if (gesture_ && !pointer_.drag_px.empty()) gesture_->draw_drag(steps(), pointer_.drag_px.back(), overlay);
  if (pointer_.is_hovering) gesture_at(point).draw_handles(overlay, theme());

  const bool is_untouched = view().filters == Filters() && view().zoom == Zoom();
  host_.advice = kind_.advice != nullptr ? kind_.advice
                 : is_untouched          ? "Wheel zooms · right or middle drag pans · click highlights · Esc clears"
                                         : "";
  if (group_) draw_group(overlay);
  if (!shown_->is_presenting) draw_advice(overlay, points_at_plot);
}

void StepController::draw_group(Scene& overlay) {
  overlay.append(group_scene_);
  pointing().lit = group_->items;
  if (!group_->items.empty()) host_.advice = "Click selects these items · Shift adds them · Ctrl takes them away";
  for (const Rect& row : group_->rows) {
    if (row.contains(pointer_.position_px)) overlay.add(Box{row, theme().hover.faded(opacity::selection), 3});
  }
}

void StepController::draw_advice(Scene& overlay, bool points_at_plot) {
  const Rect& plot = chart_->plot();
  const std::string doubt = kind_.why_mute(host_.editor.model, view());
  if (!doubt.empty() && host_.editor.dataset().step_count() > 1 && !points_at_plot) {
    overlay.clip_to(plot);
    overlay.add(Box{plot, theme().page.faded(opacity::dimmed)});
    advise(overlay, plot, doubt);
  } else if (kind_.advice == nullptr && host_.is_user_new && !host_.learnt.contains("brush") && !pointing().hovered) {
    advise(overlay, plot, "Drag up or down at any step to brush a range of ranks");
  }
}

}  // namespace rankscope

#include "app/ui/panels/chart_panel.h"

#include "engine/charts/compose.h"
#include "engine/session/edits.h"

namespace rankscope {
namespace {

constexpr double zoom_per_notch = 1.35;
constexpr double zoom_seconds = 0.18;
constexpr double slide_change_seconds = 0.9;

// Both axes reach their limits together. Ctrl zooms time alone, and Shift the ranks alone.
glm::dvec2 zoom_factors(const Chart& chart) {
  if (ImGui::GetIO().KeyCtrl) return {zoom_per_notch, 1};
  if (ImGui::GetIO().KeyShift) return {1, zoom_per_notch};
  const glm::dvec2 range(std::log(chart.most_zoom().x), std::log(chart.most_zoom().y));
  const double longest = std::max({range.x, range.y, 1e-6});
  return {std::pow(zoom_per_notch, range.x / longest), std::pow(zoom_per_notch, range.y / longest)};
}

StepUse step_use_of(const ViewState& view) { return type_of(view).step_use(view); }

// Without what does not change the cached picture.
ViewState as_drawn(ViewState view) {
  if (step_use_of(view) == StepUse::cursor) view.step = 0;
  view.sketch.clear();
  view.projection_zoom = {};
  view.range_start.reset();
  view.marked_steps.clear();
  view.table = {};
  return view;
}

}  // namespace

void ChartPanel::interact(const Rect& area_px) {
  const Pointer& pointer = surface_.place(gui_, "main chart", area_px);
  if (!chart_) {
    if (!picture_.is_shown()) table_.interact(pointer);
    picture_.interact(pointer);
    patterns_.interact(pointer);
    return;
  }
  if (pointer.wheel != 0 || pointer.pan_px != glm::vec2(0)) {
    session_.edit().zoom = steer_zoom(session_.view().zoom, pointer, *chart_, zoom_factors(*chart_));
  }

  drag(pointer);
  if (!pointer.is_hovering) {
    group_.reset();
    return;
  }

  const BrushGesture resting(*chart_, session_.view(), pointer.position_px);
  using Grip = BrushGesture::Grip;
  if (resting.grip() == Grip::cross) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    group_.reset();
    if (pointer.has_clicked) resting.remove(session_.edit());
    return;
  }
  if (chart_->plot().contains(pointer.position_px)) {
    ImGui::SetMouseCursor(resting.grip() == Grip::none   ? ImGuiMouseCursor_ResizeAll
                          : resting.grip() == Grip::body ? ImGuiMouseCursor_Hand
                                                         : ImGuiMouseCursor_ResizeNS);
  }
  const std::optional<Hit> hit = hover(pointer);
  if (hit) session_.pointing.hovered = chart_->to_calendar(*hit);
  if (!group_ || hit) {
    click(pointer, hit);
  } else if (pointer.has_clicked) {
    click_group();
  }
}

void ChartPanel::click_group() {
  if (group_->on_click) return group_->on_click(session_.edit());
  pick(session_, group_->items, combine_by_keys());
}

void ChartPanel::drag(const Pointer& pointer) {
  const bool is_dragging = !pointer.drag_px.empty() && chart_->plot().grown(24, 16).contains(pointer.drag_px.front());
  if (is_dragging && type_of(session_.view()).drags_time) {
    go_to(session_, chart_->step_at(pointer.drag_px.back().x));
  } else if (is_dragging) {
    if (!gesture_) gesture_.emplace(*chart_, session_.view(), pointer.drag_px.front());
    // Rows would move under the pointer, so a drag over them takes effect at its end.
    if (!(type_of(session_.view()).brushes_rows || chart_->is_aligned()) || pointer.has_finished_drag) {
      const StepIndex step = gesture_->drag_to(*chart_, pointer.drag_px.back(), session_.edit());
      // The panels beside the chart then speak of the step that was brushed, unless the step decides what is drawn.
      const StepUse use = step_use_of(session_.view());
      const bool follows = use == StepUse::cursor || (use == StepUse::marks && pointer.has_finished_drag);
      if (follows && !chart_->is_aligned()) go_to(session_, step);
    }
    has_brushed_ = true;
  }
  if (pointer.drag_px.empty() || pointer.has_finished_drag) gesture_.reset();
}

std::optional<Hit> ChartPanel::hover(const Pointer& pointer) {
  const glm::vec2 point = pointer.position_px;
  if (is_moving_ && !pointer.has_double_clicked) return std::nullopt;
  if (!group_ || !(group_->rect.contains(point) || group_->card.contains(point))) {
    group_ = chart_->pick_group(point);
    group_scene_ = {};
    if (group_) chart_->draw_group(group_scene_, *group_);
  }
  if (!group_) return chart_->pick(point);
  if (!group_->items.empty() || group_->on_click) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (group_->card.is_empty()) session_.pointing.tooltip = group_->tooltip;
  for (std::size_t row = 0; row < group_->rows.size(); ++row) {
    if (group_->rows[row].contains(point)) return Hit{group_->items[row], group_->step};
  }
  return std::nullopt;
}

void ChartPanel::click(const Pointer& pointer, const std::optional<Hit>& hit) {
  ViewState& view = session_.edit();
  if (pointer.has_clicked) {
    clicked_item_ = hit ? std::optional(hit->item) : std::nullopt;
    if (hit) {
      view.toggle_highlight(hit->item);
    } else {
      view.highlighted.clear();
    }
  } else if (pointer.has_double_clicked && clicked_item_ && type_of(view).has_baseline) {
    view.toggle_highlight(*clicked_item_);  // takes back the first click
    view.focus = view.focus == clicked_item_ ? std::nullopt : clicked_item_;
  } else if (pointer.has_double_clicked && !clicked_item_) {
    view.zoom = {};
    view.focus.reset();
  }
}

ChartSpec ChartPanel::animated_spec() {
  const double now = gui_.now();
  ChartSpec spec{.view = as_drawn(session_.view()),
                 .bounds = Rect::of_size(surface_.area().size()),
                 .scale = gui_.scale(),
                 .is_presenting = session_.is_presenting};
  // What the hand is dragging follows it directly.
  const bool animates = chart_ && !ImGui::IsAnyMouseDown();
  if (chart_ && spec.view.gap.morph != target_.gap.morph) {
    morph_from_ = chart_->spec().view.gap.morph;
    morph_ =
        animates ? Transition{now, session_.is_presenting ? slide_change_seconds : transition_seconds} : Transition{};
  }
  if (chart_ && spec.view.zoom != target_.zoom) {
    zoom_from_ = chart_->spec().view.zoom;
    // Started a little in the past, so that a turning wheel never holds it at rest.
    zoom_ = !animates                ? Transition{}
            : session_.is_presenting ? Transition{now, slide_change_seconds}
                                     : Transition{now - zoom_seconds / 4, zoom_seconds};
  }
  if (chart_ && spec.view.focus != target_.focus) {
    focus_from_ = target_.focus;
    focus_ = {now, 1.5 * transition_seconds};
  }
  target_ = spec.view;

  if (morph_.is_running(now)) spec.view.gap.morph = std::lerp(morph_from_, target_.gap.morph, morph_.at(now));
  if (zoom_.is_running(now)) spec.view.zoom = zoom_between(zoom_from_, target_.zoom, zoom_.at(now));
  if (focus_.is_running(now)) spec.motion = {focus_from_, focus_.at(now)};
  return spec;
}

void ChartPanel::leave() {
  table_.leave();
  patterns_.leave();
  picture_.leave();
  chart_.reset();
  group_.reset();
  gesture_.reset();
  is_moving_ = false;
}

void ChartPanel::update() {
  const ViewType& kind = type_of(session_.view());
  if (!kind.is_table) table_.leave();
  if (!kind.is_pattern_grid) patterns_.leave();
  if (kind.make_step_chart || kind.is_table || kind.is_pattern_grid) picture_.leave();
  if (!kind.make_step_chart) {
    chart_.reset();
    group_.reset();
    gesture_.reset();
    morph_ = zoom_ = focus_ = {};
    if (kind.is_table) {
      table_.update();
    } else if (kind.is_pattern_grid) {
      patterns_.update();
    } else {
      picture_.update();
    }
    is_moving_ = table_.is_moving();
    return;
  }
  const double now = gui_.now();
  const bool was_moving = is_moving_;
  const ChartSpec spec = animated_spec();
  is_moving_ = morph_.is_running(now) || zoom_.is_running(now) || focus_.is_running(now);
  if (!chart_ || shown_spec_ != spec) {
    using Change = ChartSurface::Change;
    const bool is_new_slide = session_.is_presenting && (!chart_ || shown_spec_.view.title != spec.view.title);
    const Change change = is_new_slide                                           ? Change::fade
                          : ImGui::IsAnyMouseDown() || session_.playback.is_on() ? Change::cut
                          : is_moving_ || was_moving                             ? Change::move
                                                                                 : Change::fade;
    shown_spec_ = spec;
    group_.reset();
    chart_ = kind.make_step_chart(session_.model, gui_.type(), spec);
    surface_.show(gui_, *chart_, change);
  }
  surface_.refine();
  draw_overlay();
}

void ChartPanel::draw_overlay() {
  Scene& overlay = surface_.overlay();
  const Pointer& pointer = surface_.pointer();
  const ViewState& view = session_.view();
  const bool points_at_plot = pointer.is_hovering && chart_->plot().contains(pointer.position_px);
  const bool is_untouched = view.filters == Filters() && view.zoom == Zoom();
  const ViewType& kind = type_of(view);
  session_.pointing.advice = kind.advice != nullptr ? kind.advice
                             : is_untouched ? "Wheel zooms · right or middle drag pans · click highlights · Esc clears"
                                            : "";
  chart_->draw_marked_steps(overlay, view);
  if (view.step + 1 < session_.dataset().step_count()) chart_->draw_cursor(overlay, view.step);
  if (session_.pointing.hovered)
    chart_->draw_hovered(overlay, pointer.is_hovering ? chart_->from_calendar(*session_.pointing.hovered)
                                                      : Hit{session_.pointing.hovered->item});
  chart_->draw_inspector(overlay, points_at_plot         ? chart_->time_axis().nearest_step(pointer.position_px.x)
                                  : chart_->is_aligned() ? chart_->spec().view.step
                                                         : view.step);
  if (gesture_ && !pointer.drag_px.empty()) gesture_->draw_drag(*chart_, pointer.drag_px.back(), overlay);
  if (pointer.is_hovering) BrushGesture(*chart_, view, pointer.position_px).draw_handles(overlay, gui_.theme());
  if (group_) {
    overlay.append(group_scene_);
    session_.pointing.lit = group_->items;
    if (!group_->items.empty())
      session_.pointing.advice = "Click selects these items · Shift adds them · Ctrl takes them away";
    for (const Rect& row : group_->rows) {
      if (row.contains(pointer.position_px)) overlay.add(Box{row, gui_.theme().hover.faded(0.14F), 3});
    }
  }
  if (const std::string doubt = kind.why_mute(session_.model, view);
      !doubt.empty() && session_.dataset().step_count() > 1 && !session_.is_presenting && !points_at_plot) {
    overlay.clip_to(chart_->plot());
    overlay.add(Box{chart_->plot(), gui_.theme().page.faded(0.6F)});
    surface_.advise(gui_, chart_->plot(), doubt);
  } else if (kind.advice == nullptr && !has_brushed_ && !session_.history.can_undo() && !session_.is_presenting &&
             !session_.source->is_workspace && !session_.pointing.hovered)
    surface_.advise(gui_, chart_->plot(), "Drag up or down at any step to brush a range of ranks");
}

bool ChartPanel::is_busy() const { return is_moving_ || surface_.is_busy(gui_.now()); }

}  // namespace rankscope

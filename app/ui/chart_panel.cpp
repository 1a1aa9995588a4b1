#include "app/ui/chart_panel.h"

#include "engine/charts/compose.h"

namespace rankscope {
namespace {

constexpr double zoom_per_notch = 1.35;
constexpr double zoom_seconds = 0.18;

Span between(const Span& from, const Span& to, double share) {
  return {std::lerp(from.begin, to.begin, share), std::lerp(from.end, to.end, share)};
}

// Both axes reach their limits together. Ctrl zooms time alone, and Shift the ranks alone.
glm::dvec2 zoom_factors(const Chart& chart) {
  if (ImGui::GetIO().KeyCtrl) return {zoom_per_notch, 1};
  if (ImGui::GetIO().KeyShift) return {1, zoom_per_notch};
  const glm::dvec2 range(std::log(chart.most_zoom().x), std::log(chart.most_zoom().y));
  const double longest = std::max({range.x, range.y, 1e-6});
  return {std::pow(zoom_per_notch, range.x / longest), std::pow(zoom_per_notch, range.y / longest)};
}

bool depends_on_step(const ViewState& view) {
  return (view.view == View::heatmap && view.slope.row_order == RowOrder::rank) ||
         ((view.view == View::heatmap || view.view == View::colorslope) && view.filters.top > 0);
}

// Without what does not change the cached picture.
ViewState as_drawn(ViewState view) {
  if (!depends_on_step(view)) view.step = 0;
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
    table_.interact(pointer);
    return;
  }
  if (pointer.wheel != 0 || pointer.pan_px != glm::vec2(0)) {
    session_.edit().zoom = steer_zoom(session_.view().zoom, pointer, *chart_, zoom_factors(*chart_));
  }

  if (!pointer.drag_px.empty() && chart_->plot().grown(24, 16).contains(pointer.drag_px.front())) {
    if (!before_drag_) before_drag_ = session_.view();
    // The heatmap's rows would move under the pointer, so there the drag takes effect at its end.
    if (session_.view().view != View::heatmap || pointer.has_finished_drag) {
      session_.edit().filters = before_drag_->filters;
      chart_->brush(pointer.drag_px.front(), pointer.drag_px.back(), session_.edit());
      // The panels beside the chart then speak of the step that was brushed, unless the step decides what is drawn.
      if (!depends_on_step(session_.view()))
        session_.go_to(chart_->time_axis().nearest_step(pointer.drag_px.front().x));
    }
    has_brushed_ = true;
  }
  if (pointer.drag_px.empty() || pointer.has_finished_drag) before_drag_.reset();

  if (!pointer.is_hovering) return;
  const std::optional<Hit> hit =
      is_moving_ && !pointer.has_double_clicked ? std::nullopt : chart_->pick(pointer.position_px);
  if (hit) session_.hovered = hit;
  if (chart_->plot().contains(pointer.position_px)) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
  click(pointer, hit);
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
  } else if (pointer.has_double_clicked && clicked_item_ && view.view == View::gap) {
    view.toggle_highlight(*clicked_item_);  // takes back the first click
    view.focus = view.focus == clicked_item_ ? std::nullopt : clicked_item_;
  } else if (pointer.has_double_clicked && !clicked_item_) {
    view.zoom = {};
    view.focus.reset();
  }
}

ChartSpec ChartPanel::animated_spec() {
  const double now = gui_.now();
  ChartSpec spec{
      .view = as_drawn(session_.view()), .bounds = Rect::of_size(surface_.area().size()), .scale = gui_.scale()};
  // What the hand is dragging follows it directly.
  const bool animates = chart_ && !ImGui::IsAnyMouseDown();
  if (chart_ && spec.view.gap.morph != target_.gap.morph) {
    morph_from_ = chart_->spec().view.gap.morph;
    morph_ = animates ? Transition{now} : Transition{};
  }
  if (chart_ && spec.view.zoom != target_.zoom) {
    zoom_from_ = chart_->spec().view.zoom;
    // Started a little in the past, so that a turning wheel never holds it at rest.
    zoom_ = animates ? Transition{now - zoom_seconds / 4, zoom_seconds} : Transition{};
  }
  if (chart_ && spec.view.focus != target_.focus) {
    focus_from_ = target_.focus;
    focus_ = {now, 1.5 * transition_seconds};
  }
  target_ = spec.view;

  if (morph_.is_running(now)) spec.view.gap.morph = std::lerp(morph_from_, target_.gap.morph, morph_.at(now));
  if (zoom_.is_running(now)) {
    spec.view.zoom = {between(zoom_from_.x, target_.zoom.x, zoom_.at(now)),
                      between(zoom_from_.y, target_.zoom.y, zoom_.at(now))};
  }
  if (focus_.is_running(now)) spec.motion = {focus_from_, focus_.at(now)};
  return spec;
}

void ChartPanel::update() {
  if (session_.view().view == View::table) {
    chart_.reset();
    morph_ = zoom_ = focus_ = {};
    table_.update();
    is_moving_ = table_.is_moving();
    return;
  }
  table_.leave();
  const double now = gui_.now();
  const bool was_moving = is_moving_;
  ChartSpec spec = animated_spec();
  is_moving_ = morph_.is_running(now) || zoom_.is_running(now) || focus_.is_running(now);
  if (!chart_ || chart_->spec() != spec) {
    const bool is_direct = is_moving_ || was_moving || ImGui::IsAnyMouseDown() || session_.is_playing();
    const View kind = spec.view.view;
    chart_ = make_step_chart(kind, session_.model, gui_.type(), std::move(spec));
    surface_.show(gui_, *chart_, !is_direct);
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
  session_.advice = is_untouched ? "Wheel zooms · right or middle drag pans · click highlights · Esc clears" : "";
  chart_->draw_marked_steps(overlay, view);
  if (view.step + 1 < session_.dataset().step_count()) chart_->draw_cursor(overlay, view.step);
  if (session_.hovered)
    chart_->draw_hovered(overlay, pointer.is_hovering ? *session_.hovered : Hit{session_.hovered->item});
  chart_->draw_inspector(overlay, points_at_plot ? chart_->time_axis().nearest_step(pointer.position_px.x) : view.step);
  if (before_drag_ && !pointer.drag_px.empty())
    chart_->draw_brush(overlay, chart_->drag_rect(pointer.drag_px.front(), pointer.drag_px.back()));
  if (!has_brushed_ && !session_.history.can_undo())
    surface_.advise(gui_, chart_->plot(), "Drag up or down at any step to brush a range of ranks");
}

bool ChartPanel::is_busy() const { return is_moving_ || surface_.is_busy(gui_.now()); }

}  // namespace rankscope

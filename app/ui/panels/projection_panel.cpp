#include "app/ui/panels/projection_panel.h"

#include "engine/charts/registry.h"
#include "engine/session/edits.h"
#include "engine/style/numbers.h"

namespace rankscope {

namespace {

constexpr float advice_height_px = 20;

}  // namespace

void ProjectionPanel::interact(const Rect& area_px) {
  const Pointer& pointer = surface_.place(gui_, "projection", area_px);
  pointed_.reset();
  if (!chart_) return;
  if (pointer.wheel != 0 || pointer.pan_px != glm::vec2(0)) {
    session_.edit().projection_zoom = steer_zoom(session_.view().projection_zoom, pointer, *chart_, glm::dvec2(1.3));
  }
  if (pointer.has_finished_drag) {
    pick(session_, chart_->lasso(pointer.drag_px), combine_by_keys());
    has_lassoed_ = true;
  }
  if (!pointer.is_hovering) return;
  pointed_ = chart_->pick_label(pointer.position_px);
  if (chart_->plot().contains(pointer.position_px))
    ImGui::SetMouseCursor(pointed_ ? ImGuiMouseCursor_Hand : ImGuiMouseCursor_ResizeAll);
  const Combine combine = combine_by_keys();
  const std::optional<Hit> hit = chart_->pick(pointer.position_px, combine == Combine::add);
  if (hit) session_.pointing.hovered = hit;
  if (pointed_)
    session_.pointing.tooltip = {
        pointed_->name, "Click to select its " + format_count(pointed_->members.size(), session_.dataset().item_noun)};
  if (pointer.has_clicked) {
    before_click_ = session_.view().filters;
    if (hit || pointed_) {
      const std::span<const ItemIndex> group = hit ? chart_->group_of(hit->item) : pointed_->members;
      pick(session_, {group.begin(), group.end()}, combine);
    } else if (combine == Combine::replace) {
      session_.edit().filters.lasso.reset();
    }
  } else if (pointer.has_double_clicked && !pointed_) {
    if (before_click_)
      session_.edit().filters = *std::exchange(before_click_, std::nullopt);  // takes back the first click
    if (hit) session_.edit().toggle_highlight(hit->item);
    if (!hit) session_.edit().projection_zoom = {};
  }
}

ChartSpec ProjectionPanel::wanted_spec() const {
  const ViewState& view = session_.view();
  const bool is_main = type_of(view).is_projection;
  return {.view = {.view = view.view,
                   .ranking = view.ranking,
                   .filters = view.filters,
                   .highlighted = view.highlighted,
                   .likeness = view.likeness,
                   .patterns = view.patterns,
                   .projection_zoom = view.projection_zoom,
                   .colors = view.colors,
                   .theme = view.theme,
                   .title = is_main ? view.title : "",
                   .caption = is_main ? view.caption : ""},
          .bounds = Rect::of_size(surface_.area().size() - glm::vec2(0, is_main ? 0 : advice_height_px)),
          .scale = gui_.scale(),
          .is_panel = !is_main,
          .is_presenting = session_.is_presenting,
          .shares_legend = type_of(view).has_item_legend,
          .projection = session_.projector.layout()};
}

void ProjectionPanel::update() {
  const ViewState& view = session_.view();
  const ChartSpec spec = wanted_spec();
  if (!chart_ || chart_->spec() != spec) {
    const bool is_converging = spec.projection && spec.projection->clusters.empty();
    const bool is_direct = !chart_ || is_converging || chart_->spec().view.projection_zoom != view.projection_zoom ||
                           ImGui::IsAnyMouseDown();
    pointed_.reset();
    chart_ = std::make_unique<ProjectionChart>(session_.model, gui_.type(), spec);
    surface_.show(gui_, *chart_, is_direct ? ChartSurface::Change::cut : ChartSurface::Change::fade);
  }
  surface_.refine();

  chart_->draw_lit(surface_.overlay(), pointed_ ? pointed_->members : session_.pointing.lit);
  if (session_.pointing.hovered) chart_->draw_hovered(surface_.overlay(), *session_.pointing.hovered);
  const Pointer& pointer = surface_.pointer();
  if (!pointer.has_finished_drag) chart_->draw_lasso(surface_.overlay(), pointer.drag_px);
  const std::string& error = session_.projector.error();
  if (session_.projector.is_stopped()) {
    surface_.advise(gui_, chart_->plot(), "The projection was stopped");
  } else if (!spec.projection || !error.empty()) {
    surface_.advise(gui_, chart_->plot(), error.empty() ? "Comparing the histories…" : "No projection: " + error);
  }
  if (!spec.is_panel) {
    session_.pointing.advice = "Draw around dots to select them · the wheel zooms, and names appear · right drag pans";
    return;
  }
  if (pointer.is_hovering)
    session_.pointing.advice = "Shift adds to the selection · Ctrl takes from it · a double click highlights one item";
  surface_.overlay().clip_to(Rect::of_size(surface_.area().size()));
  surface_.overlay().add(
      Text{gui_.type().fit("Draw around dots, or click one for its group", fonts::label, spec.bounds.width() - 8),
           {spec.bounds.centre().x, spec.bounds.bottom + 4},
           has_lassoed_ ? fonts::small : fonts::label,
           has_lassoed_ ? gui_.theme().muted : gui_.theme().accent,
           Align::centre});
}

}  // namespace rankscope

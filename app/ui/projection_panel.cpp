#include "app/ui/projection_panel.h"

namespace rankscope {

namespace {

constexpr float advice_height_px = 20;

}  // namespace

void ProjectionPanel::interact(const Rect& area_px) {
  const Pointer& pointer = surface_.place(gui_, "projection", area_px);
  if (!chart_) return;
  if (pointer.wheel != 0 || pointer.pan_px != glm::vec2(0)) {
    session_.edit().projection_zoom = steer_zoom(session_.view().projection_zoom, pointer, *chart_, glm::dvec2(1.3));
  }
  if (pointer.has_finished_drag) {
    std::vector<ItemIndex> items = chart_->lasso(pointer.drag_px);
    has_lassoed_ |= !items.empty();
    session_.edit().filters.lasso = items.empty() ? std::nullopt : std::optional(std::move(items));
  }
  if (!pointer.is_hovering) return;
  if (chart_->plot().contains(pointer.position_px)) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
  const std::optional<Hit> hit = chart_->pick(pointer.position_px);
  if (hit) session_.hovered = hit;
  if (pointer.has_clicked && hit) session_.edit().toggle_highlight(hit->item);
  if (pointer.has_clicked && !hit) session_.edit().filters.lasso.reset();
  if (pointer.has_double_clicked && !hit) session_.edit().projection_zoom = {};
}

void ProjectionPanel::update() {
  const ViewState& view = session_.view();
  const ChartSpec spec{.view = {.view = view.view,
                                .ranking = view.ranking,
                                .filters = view.filters,
                                .highlighted = view.highlighted,
                                .projection_zoom = view.projection_zoom,
                                .colors = view.colors,
                                .theme = view.theme},
                       .bounds = Rect::of_size(surface_.area().size() - glm::vec2(0, advice_height_px)),
                       .scale = gui_.scale(),
                       .is_panel = true,
                       .projection = session_.projection().points()};
  if (!chart_ || chart_->spec() != spec) {
    const bool is_direct = !chart_ || chart_->spec().projection != spec.projection ||
                           chart_->spec().view.projection_zoom != view.projection_zoom || ImGui::IsAnyMouseDown();
    chart_ = std::make_unique<ProjectionChart>(session_.model, gui_.type(), spec);
    surface_.show(gui_, *chart_, !is_direct);
  }
  surface_.refine();

  if (session_.hovered) chart_->draw_hovered(surface_.overlay(), *session_.hovered);
  const Pointer& pointer = surface_.pointer();
  if (!pointer.has_finished_drag) chart_->draw_lasso(surface_.overlay(), pointer.drag_px);
  const Job& job = session_.projection().job();
  if (!spec.projection)
    surface_.advise(gui_, chart_->plot(), job.is_done() ? "No projection: " + job.error() : "Comparing the histories…");
  surface_.overlay().clip_to(Rect::of_size(surface_.area().size()));
  surface_.overlay().add(Text{"Draw around dots to select them",
                              {spec.bounds.centre().x, spec.bounds.bottom + 4},
                              has_lassoed_ ? fonts::small : fonts::label,
                              has_lassoed_ ? gui_.theme().muted : gui_.theme().accent,
                              Align::centre});
}

}  // namespace rankscope

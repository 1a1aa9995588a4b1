#include "app/ui/panels/table_panel.h"

#include "engine/model/table_rows.h"
#include "engine/session/edits.h"

namespace rankscope {
namespace {

constexpr double rows_per_notch = 3;
constexpr double scroll_half_life_seconds = 0.04;
constexpr double viz_rank_seconds = 1.0;
// Viz-Rank's stages, as shares of its time: the column widens, its cells fade, and the lines appear.
constexpr float widened_at = 0.35F;
constexpr float faded_at = 0.55F;

float stage(float progress, float from, float to) { return Transition{from, to - from}.at(progress); }

}  // namespace

void TablePanel::interact(const Pointer& pointer) {
  const bool is_changing_form = lines_progress_ > 0 && lines_progress_ < 1;
  if (is_changing_form) return;
  if (table_) interact_with_table(pointer);
  if (lines_) interact_with_lines(pointer);
}

void TablePanel::interact_with_table(const Pointer& pointer) {
  scroll(pointer);
  drag_cell(pointer);
  const std::optional<TableChart::Part> part =
      pointer.is_hovering ? table_->part_at(pointer.position_px) : std::nullopt;
  if (!part) return;
  if (part->kind != TableChart::Part::Kind::header) session_.pointing.hovered = Hit{part->cell.item};
  const bool can_drag = part->kind == TableChart::Part::Kind::cell && !session_.view().range_start;
  ImGui::SetMouseCursor(can_drag ? ImGuiMouseCursor_ResizeNS : ImGuiMouseCursor_Hand);
  if (pointer.has_clicked || pointer.has_double_clicked) click(*part);
}

void TablePanel::click(const TableChart::Part& part) {
  ViewState& view = session_.edit();
  if (part.kind == TableChart::Part::Kind::name) {
    view.toggle_highlight(part.cell.item);
  } else if (part.kind == TableChart::Part::Kind::cell) {
    view.table.lines = part.cell;
    view.table.lines_measure = part.cell.column == rank_column ? Measure::rank : view.table.lines_measure;
    view.table.asked_column = part.cell.column;
    has_used_cells_ = true;
  } else if (part.cell.column < 0) {
    keep_brushed_items(session_.model, session_.view().ranking, view.filters);
    view.ranking.metrics = default_ranking_options(session_.dataset()).metrics;
    view.table.first_row = 0;
  } else {
    keep_brushed_items(session_.model, session_.view().ranking, view.filters);
    // A second click turns the order round.
    ActiveMetric clicked = as_activated(session_.dataset(), view.ranking, part.cell.column);
    if (view.ranking.metrics == std::vector{clicked}) clicked.lower_is_better = !clicked.lower_is_better;
    view.ranking.metrics = {clicked};
    view.table.first_row = 0;
  }
}

void TablePanel::scroll(const Pointer& pointer) {
  const ImGuiIO& io = ImGui::GetIO();
  const TableOptions& options = session_.view().table;
  const double from_row = std::min(options.first_row, table_->last_first_row());
  const double from_column = std::min(options.first_column, table_->last_first_column());
  double row = from_row - (io.KeyShift ? 0 : pointer.wheel * rows_per_notch) -
               pointer.pan_px.y / table_->plot().height() * table_->rows_in_view();
  double column = from_column - (io.KeyShift ? pointer.wheel : 0) - (pointer.is_hovering ? io.MouseWheelH : 0);

  if (!pointer.drag_px.empty() || pointer.has_clicked) {
    const glm::vec2 start = pointer.drag_px.empty() ? pointer.position_px : pointer.drag_px.front();
    const auto share_along = [&](const Rect& track, int axis) {
      return (pointer.position_px[axis] - track.corner()[axis] - 12) / (track.size()[axis] - 24);
    };
    if (const Rect track = table_->row_scroll_track(); track.contains(start))
      row = std::round(share_along(track, 1) * table_->last_first_row());
    if (const Rect track = table_->column_scroll_track(); track.contains(start))
      column = share_along(track, 0) * table_->last_first_column();
  }
  if (row != from_row) session_.edit().table.first_row = std::clamp(row, 0.0, table_->last_first_row());
  if (column != from_column)
    session_.edit().table.first_column = std::lround(std::clamp<double>(column, 0, table_->last_first_column()));
}

void TablePanel::drag_cell(const Pointer& pointer) {
  if (pointer.drag_px.empty()) {
    cell_drag_.reset();
    return;
  }
  const ViewState& view = session_.view();
  const glm::vec2 start = pointer.drag_px.front();
  const std::optional<TableChart::Part> part = table_->part_at(start);
  if (!cell_drag_ && part && part->kind == TableChart::Part::Kind::cell && !view.range_start) {
    CellSeries series =
        cell_series(session_.dataset(), view.ranking, *session_.model.ranking(view.ranking), part->cell);
    if (std::all_of(series.values.begin(), series.values.end(), is_hole)) return;
    cell_drag_.emplace(part->cell, std::move(series), view.step, start.y + 20, surface_.area().height() - start.y + 40);
    has_used_cells_ = true;
  }
  if (!cell_drag_) return;
  ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
  cell_drag_->move(start.y - pointer.drag_px.back().y);
  session_.pointing.preview = {cell_drag_->matching_steps(), cell_drag_->landing_step()};
  if (!pointer.has_finished_drag) return;
  session_.edit().step = cell_drag_->landing_step();
  cell_drag_.reset();
}

void TablePanel::interact_with_lines(const Pointer& pointer) {
  if (!pointer.is_hovering) return;
  const std::optional<Hit> name = lines_->pick(pointer.position_px);
  const bool is_over_plot = lines_->plot().grown(8, 20).contains(pointer.position_px);
  if (name) session_.pointing.hovered = name;
  if (name || is_over_plot) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (!pointer.has_clicked && !pointer.has_double_clicked) return;
  if (name) {
    session_.edit().toggle_highlight(name->item);
  } else if (is_over_plot) {
    go_to(session_, lines_->time_axis().nearest_step(pointer.position_px.x));
    session_.edit().table.lines.reset();
  }
}

ChartSpec TablePanel::animated_spec() {
  const double now = gui_.now();
  // After a rest, the time since the last frame says nothing about this one.
  const double elapsed = is_moving_ ? now - last_update_ : 0.016;
  last_update_ = now;
  const ViewState& view = session_.view();
  ChartSpec spec{.view = view,
                 .bounds = Rect::of_size(surface_.area().size()),
                 .scale = gui_.scale(),
                 .is_presenting = session_.is_presenting};
  const bool is_new = !shown_spec_;

  if (view.table.lines) lines_cell_ = view.table.lines;
  const auto advance = static_cast<float>(is_new ? 1 : elapsed / viz_rank_seconds);
  lines_progress_ = std::clamp(lines_progress_ + (view.table.lines ? advance : -advance), 0.0F, 1.0F);
  spec.view.table.lines = lines_progress_ > faded_at ? lines_cell_ : std::nullopt;
  if (lines_progress_ > 0) {
    spec.motion.widened_column = lines_cell_->column;
    spec.motion.widening = stage(lines_progress_, 0, widened_at);
    spec.motion.cell_opacity = 1 - stage(lines_progress_, widened_at, faded_at);
    spec.motion.lines_shown = stage(lines_progress_, faded_at, 1);
  }

  const double wanted_row = view.table.first_row;
  first_row_ = std::lerp(wanted_row, first_row_,
                         is_new || ImGui::IsAnyMouseDown() ? 0 : std::exp2(-elapsed / scroll_half_life_seconds));
  if (std::abs(first_row_ - wanted_row) < 0.02) first_row_ = wanted_row;
  spec.view.table.first_row = first_row_;

  if (const auto rows = table_rows_of(session_.model, view); rows != rows_) {
    previous_rows_ = std::exchange(rows_, rows);
    const bool slides = table_ && previous_rows_ && previous_rows_->items != rows->items;
    // Time that keeps moving would restart a full slide before it got anywhere.
    slide_ = slides ? Transition{now, slide_.is_running(now) || session_.playback.is_on() ? transition_seconds / 2
                                                                                          : transition_seconds}
                    : Transition{};
  }
  if (slide_.is_running(now)) {
    spec.motion.previous_rows = previous_rows_;
    spec.motion.rows_progress = slide_.at(now);
  }
  is_moving_ = slide_.is_running(now) || first_row_ != wanted_row || lines_progress_ != (view.table.lines ? 1 : 0);
  return spec;
}

void TablePanel::update() {
  const ChartSpec spec = animated_spec();
  if (spec != shown_spec_) {
    const bool fades = !shown_spec_ || shown_spec_->view.theme != spec.view.theme ||
                       shown_spec_->view.title != spec.view.title ||
                       (lines_ && !is_moving_ && shown_spec_->motion == spec.motion);
    shown_spec_ = spec;
    table_ = spec.view.table.lines ? nullptr : std::make_unique<TableChart>(session_.model, gui_.type(), spec);
    lines_ = spec.view.table.lines ? std::make_unique<LinesChart>(session_.model, gui_.type(), spec) : nullptr;
    surface_.show(gui_, table_ ? static_cast<const Chart&>(*table_) : *lines_,
                  fades        ? ChartSurface::Change::fade
                  : is_moving_ ? ChartSurface::Change::move
                               : ChartSurface::Change::cut);
  }
  surface_.refine();
  if (lines_progress_ == 0 || lines_progress_ == 1) draw_overlay();
}

void TablePanel::leave() {
  table_.reset();
  lines_.reset();
  shown_spec_.reset();
  cell_drag_.reset();
  is_moving_ = false;
}

void TablePanel::draw_overlay() {
  Scene& overlay = surface_.overlay();
  const Pointer& pointer = surface_.pointer();
  if (lines_) {
    lines_->draw_marked_steps(overlay, session_.view());
    if (session_.pointing.hovered) lines_->draw_hovered(overlay, *session_.pointing.hovered);
    const bool is_over_plot = pointer.is_hovering && lines_->plot().grown(8, 20).contains(pointer.position_px);
    lines_->draw_inspector(
        overlay, is_over_plot ? lines_->time_axis().nearest_step(pointer.position_px.x) : session_.view().step);
    session_.pointing.advice =
        "Click the chart to see the table at that step · click a name to select it · Esc goes back";
    return;
  }

  session_.pointing.advice =
      session_.view().range_start
          ? "Click a header to rank by it, a name to select it, or a cell to see its chart"
          : "Drag a cell up or down to travel in time · click a cell for its chart, a header to rank, a name to select";
  if (cell_drag_) {
    table_->draw_drag(overlay, *cell_drag_);
    return;
  }
  if (session_.pointing.hovered) table_->draw_hovered(overlay, *session_.pointing.hovered);
  const std::optional<TableChart::Part> part =
      pointer.is_hovering ? table_->part_at(pointer.position_px) : std::nullopt;
  if (!part || part->kind != TableChart::Part::Kind::cell) return;
  table_->draw_grip(overlay, part->cell);
  if (has_used_cells_ || session_.view().range_start) return;
  // Just under the row, where the eye is.
  const Rect& plot = table_->plot();
  const float foot = table_->rect_of(*part)->bottom + 34;
  const float middle = std::clamp(pointer.position_px.x, plot.left + std::min(200.0F, plot.width() / 2),
                                  plot.right - std::min(200.0F, plot.width() / 2));
  surface_.advise(gui_, {middle - 200, plot.top, middle + 200, foot},
                  "Drag up or down to find when it had another value");
}

}  // namespace rankscope

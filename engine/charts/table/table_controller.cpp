#include "engine/charts/table/table_controller.h"

namespace rankscope {
namespace {

constexpr double rows_per_notch = 3;               // as in most lists
constexpr double rows_per_page = 15;               // fewer than the smallest window shows
constexpr double scroll_half_life_seconds = 0.04;  // short, so that the rows keep up with the wheel
constexpr float scroll_thumb_px = 24;              // its least length; its middle is what a drag holds
constexpr double viz_rank_seconds = 1.0;           // longer than other changes, since it has three stages
// Viz-Rank's stages, as shares of its time: the column widens, its cells fade, and the lines appear.
constexpr float widened_at = 0.35F;
constexpr float faded_at = 0.55F;

using PartKind = TableChart::Part::Kind;

float stage(float progress, float from, float to) { return eased((progress - from) / (to - from)); }

}  // namespace

bool TableController::press(Key key) {
  if (key == Key::escape) return std::exchange(edit().table.lines, std::nullopt).has_value();
  if (key != Key::page_up && key != Key::page_down) return false;
  const auto rows = static_cast<double>(table_rows_of(host_.editor.model, view())->items.size());
  edit().table.first_row = std::clamp(view().table.first_row + (key == Key::page_up ? -rows_per_page : rows_per_page),
                                      0.0, std::max(0.0, rows - rows_per_page));
  return true;
}

void TableController::follow_pointer() {
  if (is_changing_form()) return;
  if (table() != nullptr) return follow_over_table();
  if (pointer_.is_hovering) follow_over_lines();
}

std::optional<TableChart::Part> TableController::pointed_part() const {
  return pointer_.is_hovering ? table()->part_at(pointer_.position_px) : std::nullopt;
}

// With the labels of the steps.
bool TableController::points_at_lines() const {
  return pointer_.is_hovering && chart_->plot().grown(8, 20).contains(pointer_.position_px);
}

void TableController::follow_over_table() {
  scroll();
  drag_cell();
  const std::optional<TableChart::Part> part = pointed_part();
  if (!part) return;
  if (part->kind != PartKind::header) pointing().hovered = Hit{part->cell.item};
  pointing().cursor = part->kind == PartKind::cell && !view().range_start ? Cursor::up_and_down : Cursor::hand;
  if (pointer_.has_clicked || pointer_.has_double_clicked) click(*part);
}

void TableController::click(const TableChart::Part& part) {
  ViewState& edited = edit();
  if (part.kind == PartKind::name) return edited.toggle_highlight(part.cell.item);
  if (part.kind == PartKind::cell) {
    edited.table.lines = part.cell;
    if (part.cell.column == rank_column) edited.table.lines_measure = Measure::rank;
    edited.table.asked_column = part.cell.column;
    host_.learnt.emplace("cells");
    return;
  }
  keep_brushed_items(host_.editor.model, view().ranking, edited.filters);
  edited.table.first_row = 0;
  if (part.cell.column < 0) {
    edited.ranking.metrics = default_ranking_options(host_.editor.dataset()).metrics;
    return;
  }
  // A second click turns the order round.
  ActiveMetric clicked = as_activated(host_.editor.dataset(), edited.ranking, part.cell.column);
  if (edited.ranking.metrics == std::vector{clicked}) clicked.lower_is_better = !clicked.lower_is_better;
  edited.ranking.metrics = {clicked};
}

void TableController::scroll() {
  const TableChart& chart = *table();
  const double from_row = std::min(view().table.first_row, chart.last_first_row());
  const double from_column = std::min(view().table.first_column, chart.last_first_column());
  double row = from_row - (pointer_.with_shift ? 0 : pointer_.wheel * rows_per_notch) -
               pointer_.pan_px.y / chart.plot().height() * chart.rows_in_view();
  double column = from_column - (pointer_.with_shift ? pointer_.wheel : 0) - pointer_.wheel_sideways;
  if (!pointer_.drag_px.empty() || pointer_.has_clicked) {
    const glm::vec2 start = pointer_.drag_px.empty() ? pointer_.position_px : pointer_.drag_px.front();
    const auto share_along = [&](const Rect& track, int axis) {
      return (pointer_.position_px[axis] - track.corner()[axis] - scroll_thumb_px / 2) /
             (track.size()[axis] - scroll_thumb_px);
    };
    if (const Rect track = chart.row_scroll_track(); track.contains(start))
      row = std::round(share_along(track, 1) * chart.last_first_row());
    if (const Rect track = chart.column_scroll_track(); track.contains(start))
      column = share_along(track, 0) * chart.last_first_column();
  }
  if (row != from_row) edit().table.first_row = std::clamp(row, 0.0, chart.last_first_row());
  if (column != from_column)
    edit().table.first_column = std::lround(std::clamp<double>(column, 0, chart.last_first_column()));
}

void TableController::drag_cell() {
  if (pointer_.drag_px.empty()) return cell_drag_.reset();
  const glm::vec2 start = pointer_.drag_px.front();
  const std::optional<TableChart::Part> part = table()->part_at(start);
  if (!cell_drag_ && part && part->kind == PartKind::cell && !view().range_start) {
    Model& model = host_.editor.model;
    CellSeries series = cell_series(model.dataset(), view().ranking, *model.ranking(view().ranking), part->cell);
    if (std::ranges::all_of(series.values, is_hole)) return;
    // The pointer can leave the chart for the toolbar above it and the time slider below.
    cell_drag_.emplace(part->cell, std::move(series), view().step, start.y + 20,
                       shown_->bounds.height() - start.y + 40);
    host_.learnt.emplace("cells");
  }
  if (!cell_drag_) return;
  pointing().cursor = Cursor::up_and_down;
  cell_drag_->move(start.y - pointer_.drag_px.back().y);
  pointing().preview = {cell_drag_->matching_steps(), cell_drag_->landing_step()};
  if (pointer_.has_finished_drag) edit().step = std::exchange(cell_drag_, std::nullopt)->landing_step();
}

void TableController::follow_over_lines() {
  const std::optional<Hit> name = chart_->pick(pointer_.position_px);
  if (name) pointing().hovered = name;
  if (name || points_at_lines()) pointing().cursor = Cursor::hand;
  if (!pointer_.has_clicked && !pointer_.has_double_clicked) return;
  if (name) {
    edit().toggle_highlight(name->item);
  } else if (points_at_lines()) {
    go_to(host_.editor, lines()->time_axis().nearest_step(pointer_.position_px.x));
    edit().table.lines.reset();
  }
}

void TableController::change_form(ChartSpec& spec, double elapsed) {
  const std::optional<TableCell>& wanted_cell = view().table.lines;
  if (wanted_cell) lines_cell_ = wanted_cell;
  const auto advance = static_cast<float>(shown_ ? elapsed / viz_rank_seconds : 1);
  lines_progress_ = std::clamp(lines_progress_ + (wanted_cell ? advance : -advance), 0.0F, 1.0F);
  spec.view.table.lines = lines_progress_ > faded_at ? lines_cell_ : std::nullopt;
  if (lines_progress_ == 0) return;
  spec.motion.widened_column = lines_cell_->column;
  spec.motion.widening = stage(lines_progress_, 0, widened_at);
  spec.motion.cell_opacity = 1 - stage(lines_progress_, widened_at, faded_at);
  spec.motion.lines_shown = stage(lines_progress_, faded_at, 1);
}

void TableController::slide_rows(ChartSpec& spec) {
  const double now = host_.now;
  if (const auto rows = table_rows_of(host_.editor.model, view()); rows != rows_) {
    previous_rows_ = std::exchange(rows_, rows);
    // Time that keeps moving would restart a full slide before it got anywhere.
    const double seconds = slide_.is_running(now) || host_.is_playing ? transition_seconds / 2 : transition_seconds;
    slide_ = table() != nullptr && previous_rows_->items != rows->items ? Transition{now, seconds} : Transition{};
  }
  if (!slide_.is_running(now)) return;
  spec.motion.previous_rows = previous_rows_;
  spec.motion.rows_progress = slide_.at(now);
}

ChartSpec TableController::wanted(ChartSpec spec) {
  // After a rest, the time since the last frame says nothing about this one.
  const double elapsed = is_moving_ ? host_.now - last_update_ : 1.0 / 60;
  last_update_ = host_.now;
  change_form(spec, elapsed);
  slide_rows(spec);
  const double wanted_row = view().table.first_row;
  const double remaining = !shown_ || host_.is_pressed ? 0 : std::exp2(-elapsed / scroll_half_life_seconds);
  first_row_ = std::lerp(wanted_row, first_row_, remaining);
  if (std::abs(first_row_ - wanted_row) < 0.02) first_row_ = wanted_row;  // half a pixel
  spec.view.table.first_row = first_row_;
  is_moving_ =
      slide_.is_running(host_.now) || first_row_ != wanted_row || lines_progress_ != (view().table.lines ? 1 : 0);
  return spec;
}

Controller::Change TableController::change_to(const ChartSpec& spec) const {
  const bool fades = !shown_ || shown_->view.theme != spec.view.theme || shown_->view.title != spec.view.title ||
                     (lines() != nullptr && !is_moving_ && shown_->motion == spec.motion);
  return fades ? Change::fade : is_moving_ ? Change::move : Change::cut;
}

void TableController::draw_overlay(Scene& overlay) {
  if (is_changing_form()) return;
  if (table() != nullptr) return draw_over_table(overlay);
  Overlays overlays{view(), pointing().hovered};
  if (points_at_lines()) overlays.inspected = lines()->time_axis().nearest_step(pointer_.position_px.x);
  chart_->draw_overlays(overlay, overlays);
  host_.advice = "Click the chart to see the table at that step · click a name to select it · Esc goes back";
}

void TableController::draw_over_table(Scene& overlay) {
  host_.advice =
      view().range_start
          ? "Click a header to rank by it, a name to select it, or a cell to see its chart"
          : "Drag a cell up or down to travel in time · click a cell for its chart, a header to rank, a name to select";
  if (cell_drag_) return table()->draw_drag(overlay, *cell_drag_);
  chart_->draw_overlays(overlay, {view(), pointing().hovered});
  const std::optional<TableChart::Part> part = pointed_part();
  if (!part || part->kind != PartKind::cell) return;
  table()->draw_grip(overlay, part->cell);
  if (host_.learnt.contains("cells") || view().range_start) return;
  // Just under the row, where the eye is.
  constexpr float half_hint_px = 200;
  const Rect& plot = chart_->plot();
  const float margin = std::min(half_hint_px, plot.width() / 2);
  const float middle = std::clamp(pointer_.position_px.x, plot.left + margin, plot.right - margin);
  advise(overlay,
         {middle - half_hint_px, plot.top, middle + half_hint_px,
          table()->rect_of(*part)->bottom + 2 * spacing::note_line},
         "Drag up or down to find when it had another value");
}

}  // namespace rankscope

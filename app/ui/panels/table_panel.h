#pragma once

#include "app/ui/panels/chart_surface.h"
#include "app/ui/session/window_session.h"
#include "engine/charts/table/lines_chart.h"
#include "engine/charts/table/table_chart.h"

namespace rankscope {

// The table as the main chart: sorting, selecting, scrolling, Drag-Cell, and Viz-Rank's change into lines and back.
class TablePanel {
 public:
  TablePanel(Gui& gui, WindowSession& session, ChartSurface& surface)
      : gui_(gui), session_(session), surface_(surface) {}

  void interact(const Pointer& pointer);
  void update();
  // For when another chart takes the surface.
  void leave();

  bool is_moving() const { return is_moving_; }
  // One of these is on the screen, and the other null.
  const TableChart* table() const { return table_.get(); }
  const LinesChart* lines() const { return lines_.get(); }
  const std::optional<CellDrag>& cell_drag() const { return cell_drag_; }

 private:
  void interact_with_table(const Pointer& pointer);
  void interact_with_lines(const Pointer& pointer);
  void scroll(const Pointer& pointer);
  void drag_cell(const Pointer& pointer);
  void click(const TableChart::Part& part);
  ChartSpec animated_spec();
  void draw_overlay();

  Gui& gui_;
  WindowSession& session_;
  ChartSurface& surface_;
  std::unique_ptr<TableChart> table_;
  std::unique_ptr<LinesChart> lines_;
  std::optional<ChartSpec> shown_spec_;

  std::optional<CellDrag> cell_drag_;
  bool has_used_cells_ = false;

  std::shared_ptr<const TableRows> rows_;
  std::shared_ptr<const TableRows> previous_rows_;
  Transition slide_;
  double first_row_ = 0;                 // on its way to the view's
  std::optional<TableCell> lines_cell_;  // kept while the lines turn back into the table
  float lines_progress_ = 0;
  double last_update_ = 0;
  bool is_moving_ = false;
};

}  // namespace rankscope

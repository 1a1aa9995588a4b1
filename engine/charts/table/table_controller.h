#pragma once

#include "engine/charts/control/controller.h"
#include "engine/charts/table/lines_chart.h"
#include "engine/charts/table/table_chart.h"

namespace rankscope {

// Sorting, selecting, scrolling, Drag-Cell, and Viz-Rank's change into lines and back.
class TableController final : public Controller {
 public:
  using Controller::Controller;

  bool press(Key key) override;
  void draw_overlay(Scene& overlay) override;

  // One of these is on show, and the other null.
  const TableChart* table() const { return dynamic_cast<const TableChart*>(chart_.get()); }
  const LinesChart* lines() const { return dynamic_cast<const LinesChart*>(chart_.get()); }
  const std::optional<CellDrag>& cell_drag() const { return cell_drag_; }

 private:
  void follow_pointer() override;
  ChartSpec wanted(ChartSpec spec) override;
  Change change_to(const ChartSpec& spec) const override;
  bool is_changing_form() const { return lines_progress_ > 0 && lines_progress_ < 1; }
  std::optional<TableChart::Part> pointed_part() const;
  bool points_at_lines() const;
  void follow_over_table();
  void follow_over_lines();
  void scroll();
  void drag_cell();
  void click(const TableChart::Part& part);
  void change_form(ChartSpec& spec, double elapsed);
  void slide_rows(ChartSpec& spec);
  void draw_over_table(Scene& overlay);

  std::optional<CellDrag> cell_drag_;
  std::shared_ptr<const TableRows> rows_;
  std::shared_ptr<const TableRows> previous_rows_;
  Transition slide_;
  double first_row_ = 0;                 // on its way to the view's
  std::optional<TableCell> lines_cell_;  // kept while the lines turn back into the table
  float lines_progress_ = 0;
  double last_update_ = 0;
};

}  // namespace rankscope

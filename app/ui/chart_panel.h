#pragma once

#include "app/ui/chart_surface.h"
#include "app/ui/session.h"
#include "app/ui/table_panel.h"
#include "engine/charts/step_chart.h"

namespace rankscope {

// The main chart: hover, click, brush, zoom and pan. It lends its place to the table.
class ChartPanel {
 public:
  ChartPanel(Gui& gui, Session& session) : gui_(gui), session_(session), surface_(gui.renderer()) {}

  // Edits the view by what the pointer does to the chart that is on the screen.
  void interact(const Rect& area_px);
  // Brings the chart up to date with the view, or a step closer to it.
  void update();

  bool is_busy() const;
  // Whether the picture is the finished one of the current view.
  bool is_settled() const { return surface_.canvas().is_complete() && !is_moving_; }
  ChartSurface& surface() { return surface_; }
  const TablePanel& table() const { return table_; }
  // Unless the view is the table.
  const StepChart& chart() const { return *chart_; }

 private:
  void click(const Pointer& pointer, const std::optional<Hit>& hit);
  ChartSpec animated_spec();
  void draw_overlay();

  Gui& gui_;
  Session& session_;
  ChartSurface surface_;
  TablePanel table_{gui_, session_, surface_};
  std::unique_ptr<StepChart> chart_;

  ViewState target_;  // what the running transitions lead to
  float morph_from_ = 0;
  Zoom zoom_from_;
  std::optional<ItemIndex> focus_from_;
  Transition morph_;
  Transition zoom_;
  Transition focus_;
  bool is_moving_ = false;

  std::optional<ViewState> before_drag_;
  std::optional<ItemIndex> clicked_item_;
  bool has_brushed_ = false;
};

}  // namespace rankscope

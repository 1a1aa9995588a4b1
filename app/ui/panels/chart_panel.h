#pragma once

#include "app/ui/panels/brush_gesture.h"
#include "app/ui/panels/chart_surface.h"
#include "app/ui/panels/patterns_panel.h"
#include "app/ui/panels/picture_panel.h"
#include "app/ui/panels/table_panel.h"
#include "app/ui/session/window_session.h"
#include "engine/charts/parts/step_chart.h"

namespace rankscope {

// The main chart: hover, click, brush, zoom and pan. It lends its place to the table, the patterns and the views
// without a time axis.
class ChartPanel {
 public:
  ChartPanel(Gui& gui, WindowSession& session) : gui_(gui), session_(session), surface_(gui.renderer()) {}

  // Edits the view by what the pointer does to the chart that is on the screen.
  void interact(const Rect& area_px);
  // Brings the chart up to date with the view, or a step closer to it.
  void update();
  // While the projection has its place.
  void leave();

  bool is_busy() const;

  ChartSurface& surface() { return surface_; }
  const TablePanel& table() const { return table_; }
  const PatternsPanel& patterns() const { return patterns_; }
  const PicturePanel& picture() const { return picture_; }
  // Only for a view that makes a step chart.
  const StepChart& chart() const { return *chart_; }
  const std::optional<Group>& hovered_group() const { return group_; }

 private:
  void drag(const Pointer& pointer);
  std::optional<Hit> hover(const Pointer& pointer);
  void click_group();
  void click(const Pointer& pointer, const std::optional<Hit>& hit);
  ChartSpec animated_spec();
  void draw_overlay();

  Gui& gui_;
  WindowSession& session_;
  ChartSurface surface_;
  TablePanel table_{gui_, session_, surface_};
  PatternsPanel patterns_{gui_, session_, surface_};
  PicturePanel picture_{gui_, session_, surface_};
  std::unique_ptr<StepChart> chart_;
  ChartSpec shown_spec_;  // as it was asked for: an aligned chart, or one of a pair, changes its own

  ViewState target_;  // what the running transitions lead to
  float morph_from_ = 0;
  Zoom zoom_from_;
  std::optional<ItemIndex> focus_from_;
  Transition morph_;
  Transition zoom_;
  Transition focus_;
  bool is_moving_ = false;

  std::optional<BrushGesture> gesture_;
  std::optional<Group> group_;
  Scene group_scene_;
  std::optional<ItemIndex> clicked_item_;
  bool has_brushed_ = false;
};

}  // namespace rankscope

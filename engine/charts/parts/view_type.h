#pragma once

#include "engine/charts/parts/step_chart.h"
#include "engine/options/descriptor.h"

namespace rankscope {

// A name for --view that also sets some options, such as "rank" for a gap chart without gaps.
struct Preset {
  std::string_view name;  // may be the view's own
  void (*set)(ViewState&);
};

// What the current step changes in a chart.
enum class StepUse { cursor, marks, items };

// All that the rest of the program knows about one view. Each folder of charts defines its own, and registry.cpp lists
// them. Only the first three fields and one of the two makers must be given.
struct ViewType {
  std::string_view name;  // for --view and workspaces
  const char* title = "";
  const char* summary = "";
  char key = 0;  // one that has a key is on the toolbar; the others are offered by the export dialog

  // In the window, a step chart can be brushed, zoomed and pointed at. Any other can be pointed at and clicked,
  // unless a trait below gives it other gestures.
  std::function<std::unique_ptr<StepChart>(Model&, Typesetter&, const ChartSpec&)> make_step_chart;
  std::function<std::unique_ptr<Chart>(Model&, Typesetter&, const ChartSpec&)> make_chart;

  std::vector<Preset> presets;
  ViewOptions options;  // in the window's order; views may share one

  bool needs_projection = false;
  bool needs_patterns = false;
  bool is_projection = false;     // it has the projection's gestures, so the window needs none beside it
  bool is_pattern_grid = false;   // it has the patterns' gestures, and since it takes no brush, brushes regroup it
  bool is_table = false;          // it has the table's gestures and answers, and covers a range of steps
  bool has_baseline = false;      // a double click sets ViewState::focus
  bool has_item_legend = false;   // it explains the items' colours, so a projection beside it need not
  bool brushes_rows = false;      // a drag picks rows, which would move under the pointer, and not ranks
  bool drags_time = false;        // a drag moves the current step, since there are no ranks to brush
  bool compares_steps = false;    // it sets ViewState::range_start against the step, and either may come first
  bool shows_comparison = false;  // it draws ViewState::comparison
  const char* advice = nullptr;   // for the status bar, if its gestures are not the usual ones
  // Whether its items are coloured by pattern when no colouring has been chosen.
  bool (*prefers_pattern_colors)(Model&, const ViewState&) = nullptr;
  // Why it cannot say anything about this data, in a sentence; empty if it can. The toolbar asks at every frame.
  std::string (*why_mute)(Model&, const ViewState&) = [](Model&, const ViewState&) { return std::string(); };
  Zoom ViewState::* zoom = &ViewState::zoom;
  StepUse (*step_use)(const ViewState&) = [](const ViewState&) { return StepUse::cursor; };
  // The items that --find chooses among, if not all the shown ones. The window then has buttons for it.
  std::vector<ItemIndex> (*findable_items)(Model&, const ViewState&) = nullptr;

  // In a video through time: it lays itself out by the step, and would jump at each one.
  bool holds_step_in_video = false;
  void (*prepare_video)(ViewState&, const Dataset&) = nullptr;
  // Sets `to` a share of the way from `from`, for a view that moves between steps and slides in a way of its own.
  void (*move_between)(Model&, const ChartSpec& from, ChartSpec& to, float share) = nullptr;

  // Whether it follows ViewState::time_axis; see on_time_axis().
  bool can_align() const {
    return std::ranges::any_of(options, [](const ViewOption& option) { return option.spec.field == "time_axis"; });
  }
};

inline std::string why_no_time(Model& model, const ViewState& /*view*/) {
  return model.dataset().step_count() < 2 ? "The data has only one step." : "";
}

template <typename Kind>
std::unique_ptr<Kind> construct(Model& model, Typesetter& type, const ChartSpec& spec) {
  return std::make_unique<Kind>(model, type, spec);
}

}  // namespace rankscope

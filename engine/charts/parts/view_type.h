#pragma once

#include "engine/charts/control/picture_controller.h"
#include "engine/data/subset.h"
#include "engine/options/descriptor.h"

namespace rankscope {

// A name for --view that also sets some options, such as "rank" for a gap chart without gaps.
struct Preset {
  std::string_view name;  // may be the view's own
  void (*set)(ViewState&);
};

// What the current step changes in a chart.
enum class StepUse { cursor, marks, items };

// Which steps a view is about.
enum class TimeUse {
  step,       // the current one
  range,      // the same, or all from ViewState::range_start to it, which are then ranked as one
  two_steps,  // ViewState::range_start against the current one, and either may come first
  histories   // all of them alike, so that none is current
};

// Which ranks a view shows the intervals of.
enum class IntervalUse {
  none,
  highlights,  // the highlighted items', at every step
  leaders,     // those that could be first at each step, unless filters have chosen some items
  step,        // every item's, at the current step and those that its form goes back to
  always       // every item's at the current step, from the weights where the file gives no errors
};

using ChartMaker = std::function<std::unique_ptr<Chart>(Model&, Typesetter&, const ChartSpec&)>;

// All that the rest of the program knows about one view: how to make it, and what it depends on. Each folder of charts
// defines its own, and registry.cpp lists them. Only the first three fields and `make_chart` must be given.
struct ViewType {
  std::string_view name;  // for --view and workspaces
  const char* title = "";
  const char* summary = "";
  char key = 0;  // one that has a key is on the toolbar; the others are offered by the export dialog

  ChartMaker make_chart;
  std::unique_ptr<Controller> (*make_controller)(Host&, const ViewType&) = control<PictureController>;

  std::vector<Preset> presets;
  ViewOptions options;  // in the window's order; views may share one

  TimeUse time_use = TimeUse::step;
  IntervalUse interval_use = IntervalUse::none;
  bool needs_order = false;  // it would suggest one among steps that are conditions, and so is not drawn for those
  bool needs_steps = false;  // so a table without times is read with its rows or its columns as the steps
  bool needs_projection = false;
  bool needs_patterns = false;
  bool groups_brushed_items = false;     // it takes no brush itself, so one from elsewhere may change its patterns
  bool draws_hidden_highlights = false;  // over any selection, but only as deep as the top goes
  bool has_item_legend = false;          // it explains the items' colours, so a projection beside it need not
  bool shows_comparison = false;         // it draws ViewState::comparison
  bool lists_ranks = false;              // so the window puts answers about items beside it, and no second list
  bool is_for_crowds = false;            // crowded data opens on it
  const char* advice = nullptr;          // for the status bar, if its gestures are not the usual ones
  // Whether data opens on it, in place of the usual view or the one for crowds. The first in the registry wins.
  bool (*suits)(Model&, const ViewState&) = nullptr;
  // Whether a long list should keep a linear rank axis.
  bool (*prefers_even_ranks)(Model&, const ViewState&) = [](Model&, const ViewState&) { return false; };
  // Whether its items are coloured by pattern when no colouring has been chosen.
  bool (*prefers_pattern_colors)(Model&, const ViewState&) = nullptr;
  // Why it cannot say anything about this data, in a sentence; empty if it can. The toolbar asks at every frame.
  std::string (*why_mute)(Model&, const ViewState&) = [](Model&, const ViewState&) { return std::string(); };
  Zoom ViewState::* zoom = &ViewState::zoom;
  StepUse (*step_use)(const ViewState&) = [](const ViewState&) { return StepUse::cursor; };
  // The items that --find chooses among, if not all the shown ones. The window then has buttons for it.
  std::vector<ItemIndex> (*findable_items)(Model&, const ViewState&) = nullptr;

  // For a workspace of the shown part: adds what it shows besides the filtered items and the active metrics, and writes
  // into the view what it would otherwise choose from the data.
  void (*add_shown_data)(Model&, ViewState&, DataPart&) = nullptr;

  // In a video through time: it lays itself out by the step, and would jump at each one.
  bool holds_step_in_video = false;
  void (*prepare_video)(ViewState&, const Dataset&) = nullptr;
  // Sets `to` a share of the way from `from`, for a view that moves between steps and slides in a way of its own.
  void (*move_between)(Model&, const ChartSpec& from, ChartSpec& to, float share) = nullptr;

  bool has_option(std::string_view field) const {
    return contains(options, field, [](const ViewOption& option) { return option.spec.field; });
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

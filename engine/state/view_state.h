#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/data/likeness.h"
#include "engine/data/ranking.h"
#include "engine/state/chart_options.h"

namespace rankscope {

inline constexpr int shortest_picture_side = 64;
inline constexpr int longest_picture_side = 32'768;

enum class ThemeName { light, dark };
inline constexpr std::array<std::string_view, 2> theme_names = {"light", "dark"};

// A closed range of Ranking::brush_rank at one step.
struct Brush {
  StepIndex step = 0;
  double low = 1;
  double high = 1;

  bool operator==(const Brush&) const = default;
};

struct AttributeFilter {
  std::uint32_t attribute = 0;
  std::uint32_t code = 0;
  std::optional<StepIndex> step;

  bool operator==(const AttributeFilter&) const = default;
};

// Everything that chooses which items are shown. No filter changes a rank.
struct Filters {
  // Filters on the same attribute and step are alternatives; otherwise all must hold.
  std::vector<AttributeFilter> where;
  // At each step, the best so many of the items that pass `where`; 0 for all. Brushes and the lasso narrow that.
  std::uint32_t top = 0;
  std::vector<Brush> brushes;
  std::optional<std::vector<ItemIndex>> lasso;  // items that were picked one way or another, in any order

  bool operator==(const Filters&) const = default;
};

enum class CompareMode { side_by_side, difference };
inline constexpr std::array<std::string_view, 2> compare_mode_names = {"side-by-side", "difference"};

// Another selection, which the ensemble view sets against the current one.
struct Comparison {
  std::string name;
  RankingOptions ranking;
  Filters filters;

  bool operator==(const Comparison&) const = default;
};

// The visible part of one axis, as shares of its whole length.
struct Span {
  double begin = 0;
  double end = 1;

  double length() const { return end - begin; }
  // Keeps the point at `anchor` (a share of the visible part) still. Both stay within the axis.
  Span zoomed(double factor, double anchor, double most_magnified) const;
  Span panned(double visible_share) const;

  bool operator==(const Span&) const = default;
};

struct Zoom {
  Span x;
  Span y;

  bool operator==(const Zoom&) const = default;
};

Zoom zoom_between(const Zoom& from, const Zoom& to, double share);

// With a Dataset, this decides the picture. The window, the command line and the tests all work by editing one.
struct ViewState {
  std::string view = "gap";  // a name in the registry of views
  RankingOptions ranking;
  Filters filters;
  std::vector<ItemIndex> highlighted;
  std::optional<ItemIndex> focus;
  StepIndex step = 0;
  std::optional<StepIndex> range_start;  // the table covers the steps from this one to `step`, and a shift starts here
  std::vector<StepIndex> marked_steps;   // those of an answer, in order
  bool even_steps = false;               // ignore the real time between steps
  Alignment time_axis = Alignment::calendar;
  RankAxis rank_axis = RankAxis::automatic;
  Likeness likeness;
  PatternOptions patterns;
  Zoom zoom;
  Zoom projection_zoom;
  GapOptions gap;
  SlopeOptions slope;
  EnsembleOptions ensemble;
  std::optional<Comparison> comparison;
  CompareMode compare_mode = CompareMode::side_by_side;
  std::vector<double> sketch;  // levels at even intervals, to find similar items by
  TableOptions table;
  FlowOptions flow;
  ShiftOptions shift;
  double alpha = usual_alpha;
  IntervalOptions intervals;
  std::uint32_t within = 0;  // the last rank of the top that intervals, groups and spells speak of; 0 for their own
  std::string grouped_by;    // an attribute, or empty to choose from the data
  double first_row = 0;      // of the lists that scroll, apart from the table
  ColorOptions colors;
  PictureOptions pictures;
  ThemeName theme = ThemeName::light;
  std::string title;  // empty for the dataset's name
  std::string caption;

  bool is_highlighted(ItemIndex item) const;
  void toggle_highlight(ItemIndex item);
  // A step has one brush at most in the window: this replaces the one that is there.
  void set_brush(const Brush& brush);

  bool operator==(const ViewState&) const = default;
};

ViewState default_view_state(const Dataset& dataset);

// Whether they differ in more than looking around does, which changes the view, the step, the zoom and the theme.
bool differ_in_work(const ViewState& a, const ViewState& b);

}  // namespace rankscope

#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/data/step_range.h"

namespace rankscope {

// Each `_names` array follows its enum's order and gives the words of the command line and of workspaces.

enum class ScoreScale { automatic, global, per_step, logarithmic };
inline constexpr std::array<std::string_view, 4> score_scale_names = {"auto", "global", "per-step", "log"};

enum class RankAxis { linear, logarithmic, automatic };
inline constexpr std::array<std::string_view, 3> rank_axis_names = {"linear", "log", "auto"};

enum class HoleStyle { cut, dashed, bridged };
inline constexpr std::array<std::string_view, 3> hole_style_names = {"cut", "dashed", "bridged"};

// What is written beside every ribbon at the inspected step.
enum class Inspector { none, scores, ranks };
inline constexpr std::array<std::string_view, 3> inspector_names = {"none", "scores", "ranks"};

// The path of the focused item: level, or following its own score as in the gap chart paper's Figure 8.
enum class Baseline { flat, score };
inline constexpr std::array<std::string_view, 2> baseline_names = {"flat", "score"};

struct GapLabels {
  bool start = true;
  bool middle = false;
  bool end = true;
  bool names = true;      // on the ribbons, wherever they fit
  bool initials = false;  // in each box

  bool operator==(const GapLabels&) const = default;
};

// The shape defaults are those that the gap chart paper's readers preferred (Perin et al., 2016, section 3.2).
struct GapOptions {
  static constexpr float rank_chart = 0;
  static constexpr float gap_chart = 0.5F;
  static constexpr float score_chart = 1;

  float morph = gap_chart;
  std::optional<float> room;  // n of the definition: ribbons fill 1/n of the height
  ScoreScale scale = ScoreScale::automatic;
  float box_width = 0.45F;   // share of the distance between steps
  float curvature = 0.4F;    // 0 is a straight link, 1 the strongest S
  float link_end = 1;        // share of the box height
  float link_middle = 0.7F;  // share of the box height, at the inflection
  float shading = 0.3F;      // how much darker a ribbon's edges are
  GapLabels labels;
  HoleStyle holes = HoleStyle::cut;
  bool landmarks = true;
  std::optional<double> landmark_unit;  // in the metric's unit, or a factor on a logarithmic scale
  Inspector inspector = Inspector::none;
  Baseline baseline = Baseline::flat;

  bool operator==(const GapOptions&) const = default;
};

enum class Palette { safe, spectral };
inline constexpr std::array<std::string_view, 2> palette_names = {"safe", "spectral"};

enum class Measure { rank, value };
inline constexpr std::array<std::string_view, 2> measure_names = {"rank", "value"};

enum class RowOrder { rank, average, change, variability, peak, name, automatic };
inline constexpr std::array<std::string_view, 7> row_order_names = {"rank", "average", "change", "variability",
                                                                    "peak", "name",    "auto"};

// Colorslope and the heatmap share one colour scale.
struct SlopeOptions {
  Palette palette = Palette::safe;
  Measure measure = Measure::rank;
  std::optional<float> line_width_px;
  RowOrder row_order = RowOrder::automatic;

  bool operator==(const SlopeOptions&) const = default;
};

// The questions of the Colorslope paper's first experiment.
enum class FindTarget { riser, faller, variable, best, worst };
inline constexpr std::array<std::string_view, 5> find_target_names = {"riser", "faller", "variable", "best", "worst"};

// How the ensemble view joins the steps: the four encodings of the RankBrushers study (Han et al., 2019, section 5.1).
enum class Paths { density, lines, curves, bundles, none };
inline constexpr std::array<std::string_view, 5> paths_names = {"density", "lines", "curves", "bundles", "none"};

struct EnsembleLayers {
  bool histograms = true;
  bool circles = true;
  bool deviations = true;
  bool detail = true;  // the elements of the last highlighted item

  bool operator==(const EnsembleLayers&) const = default;
};
inline constexpr EnsembleLayers no_ensemble_layers{false, false, false, false};

struct EnsembleOptions {
  Paths paths = Paths::density;
  EnsembleLayers layers;
  int bands = 15;            // 0 gives a continuous ramp
  float smoothing_px = 6;    // the Gaussian's standard deviation
  bool uncertainty = false;  // the density's hue shows the mean spread

  bool operator==(const EnsembleOptions&) const = default;
};

// A metric's index, or one of the two below.
using TableColumn = std::int32_t;
inline constexpr TableColumn rank_column = -1;
inline constexpr TableColumn mean_rank_column = -2;

struct TableCell {
  ItemIndex item = 0;
  TableColumn column = rank_column;

  bool operator==(const TableCell&) const = default;
};

struct TableOptions {
  double first_row = 0;
  std::uint32_t first_column = 0;  // of those that scroll
  RangeRule range_rule = RangeRule::automatic;
  std::optional<TableCell> lines;  // the cell whose line chart has taken the table's place
  Measure lines_measure = Measure::value;
  std::optional<TableColumn> asked_column;  // what the answers are about; by default, what the table is ranked by
  bool bars = false;                        // a bar for the score, in place of the other columns

  bool operator==(const TableOptions&) const = default;
};

// Stands for the pattern that has about these members, whatever its number becomes.
struct PatternMark {
  std::uint32_t size = 0;
  std::vector<ItemIndex> sample;  // of the members

  bool operator==(const PatternMark&) const = default;
};

// A name that the user gave.
struct PatternName {
  std::string text;
  PatternMark mark;

  bool operator==(const PatternName&) const = default;
};

struct PatternOptions {
  std::uint32_t count = 0;                      // 0 to choose from the data
  std::vector<PatternMark> splits;              // in turn, each of these becomes two
  std::optional<std::vector<ItemIndex>> among;  // if set, no other item is grouped
  std::vector<PatternName> names;
  std::string breakdown;  // the attribute under each pattern, "none", or empty to choose from the data

  bool operator==(const PatternOptions&) const = default;
};

inline constexpr std::size_t most_tier_cuts = 60;

struct FlowOptions {
  std::vector<std::uint32_t> tiers;  // the last rank of each but the lowest; empty to suit the list's length
  std::uint32_t group = 0;           // the steps in each column of the picture; 0 to suit its width

  bool operator==(const FlowOptions&) const = default;
};

// Of rank-turbulence divergence. The larger α is, the more the top of the list counts.
inline constexpr double usual_alpha = 1.0 / 3;
inline constexpr double infinite_alpha = 1e300;  // it gives the same numbers as infinity, which JSON lacks

struct ShiftOptions {
  std::vector<std::uint32_t> between;  // two or more metrics, which are then compared in place of two steps
  bool is_reversed = false;            // from the later step, or the second metric, to the other

  bool operator==(const ShiftOptions&) const = default;
};

// Where the doubt about a rank comes from. `given` is errors where they are known and otherwise none, and `automatic`
// falls back on weights.
enum class IntervalKind { given, automatic, errors, weights, metrics, none };
inline constexpr std::array<std::string_view, 6> interval_kind_names = {"given",   "auto",    "errors",
                                                                        "weights", "metrics", "none"};
inline constexpr std::string_view errors_of_counts = "counts";

struct IntervalOptions {
  IntervalKind kind = IntervalKind::given;
  std::string errors;   // a metric, `errors_of_counts`, or empty for those that the file gives
  double level = 0.95;  // also of tests
  std::uint32_t draws = 1000;

  bool operator==(const IntervalOptions&) const = default;
};

// Colourings that need no column.
enum class ColorRule { item, zone, average, peak, none, pattern };
inline constexpr std::array<std::string_view, 6> color_rule_names = {"item", "zone", "average",
                                                                     "peak", "none", "pattern"};
inline std::string name_of(ColorRule rule) { return std::string(color_rule_names[static_cast<std::size_t>(rule)]); }

struct ColorOptions {
  std::string by;  // an attribute, a ColorRule's name, or empty to choose from the data
  std::uint32_t top_zone = 3;
  std::uint32_t bottom_zone = 3;
  bool is_rule = false;  // otherwise a column of the same name wins

  std::optional<std::uint32_t> column_in(const Dataset& dataset) const {
    const auto found = std::ranges::find(dataset.attributes, by, &Attribute::name);
    return is_rule || found == dataset.attributes.end() ? std::nullopt
                                                        : std::optional(found - dataset.attributes.begin());
  }
  void choose(ColorRule rule, const Dataset& dataset) {
    by = name_of(rule);
    is_rule = std::ranges::count(dataset.attributes, by, &Attribute::name) > 0;
  }

  bool operator==(const ColorOptions&) const = default;
};

// Each is empty, an attribute that holds image paths, or a folder of images named after the items or steps.
struct PictureOptions {
  std::string logos;
  std::string steps;
  std::string base_folder;  // besides the data's own, a folder that the paths in an attribute may lead into

  bool operator==(const PictureOptions&) const = default;
};

}  // namespace rankscope

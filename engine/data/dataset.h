#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace rankscope {

using ItemIndex = std::uint32_t;
using StepIndex = std::uint32_t;
// An entry is one item at one step. Only entries that exist are stored, because real rankings are mostly holes.
using EntryIndex = std::uint32_t;

inline constexpr double hole = std::numeric_limits<double>::quiet_NaN();
inline bool is_hole(double value) { return std::isnan(value); }
inline std::size_t count_known(std::span<const double> values) {
  return values.size() - std::ranges::count_if(values, is_hole);
}

struct Step {
  std::string label;
  double time = 0;           // strictly increasing, in any one unit: only the spacing matters
  bool is_squeezed = false;  // on a timeline: drawn closer to the step before than it is
};

// For given ranks such as "601-800", whose value is their first place: the last, by the step's label and the first.
using BandEnds = std::map<std::pair<std::string, double>, double>;

// Where a file gives a metric's standard errors. It goes by the metrics' names, so that it holds in a part of the data.
struct ErrorSource {
  std::string estimate;              // what they are errors of: the metric, or for given ranks, the score behind them
  std::vector<std::string> columns;  // the standard errors, or the lower and the upper 95% bound; empty for none

  bool operator==(const ErrorSource&) const = default;
};

struct Metric {
  std::string name;
  std::vector<double> values;  // by entry; finite or a hole
  bool lower_is_better = false;
  bool holds_ranks = false;  // the values are ranks as published (at least 1, lower is better)
  bool is_duration = false;  // the values are seconds
  BandEnds band_ends;
  ErrorSource errors;
  bool holds_errors = false;  // or bounds, of another metric
};

struct Attribute {
  static constexpr std::uint32_t missing = std::numeric_limits<std::uint32_t>::max();

  std::string name;
  std::vector<std::string> values;   // the distinct texts
  std::vector<std::uint32_t> codes;  // by entry: an index into `values`, or `missing`
  // Further (entry, code) pairs from repeated rows, such as the second team of a traded player.
  std::vector<std::pair<EntryIndex, std::uint32_t>> further_codes;
};

// One team's side of a played match. Without rounds, the two sides of a match may count at different steps.
struct MatchSide {
  ItemIndex team = 0;
  StepIndex step = 0;
  int goals = 0;
};

struct Match {
  MatchSide home;
  MatchSide away;

  // The team's own side and then its opponent's, if it played.
  std::pair<MatchSide, MatchSide> sides_for(ItemIndex team) const {
    return home.team == team ? std::pair(home, away) : std::pair(away, home);
  }
};

// What remains of items that a workspace has left out: enough to keep the others' ranks, and no name, value or
// history. A row is one such item at one step.
struct Withheld {
  std::vector<std::uint32_t> step_begin;  // step s has the rows [step_begin[s], step_begin[s + 1])
  // By metric, a number for each entry and then for each row. Within a step they are in the order of the values.
  std::vector<std::vector<double>> order_keys;

  bool empty() const { return step_begin.empty(); }
  std::size_t count_at(StepIndex step) const { return empty() ? 0 : step_begin[step + 1] - step_begin[step]; }
};

// Items × steps × metrics. Filled once, by the importer or the generator, and then shared as const.
struct Dataset {
  std::string name;                // for titles
  std::string item_noun = "item";  // "song", if the file says
  std::string step_noun;           // "stage", if the file says so and its steps follow one another
  std::vector<std::string> item_names;
  // By item, or empty. Pictures show these in place of names whose parts would run together; see label_of().
  std::vector<std::string> item_labels;
  std::vector<Step> steps;
  bool steps_are_conditions = false;  // such as data sets: their order means nothing

  // Entries are ordered by item and then step: item i owns [item_begin[i], item_begin[i + 1]).
  std::vector<EntryIndex> item_begin;
  std::vector<StepIndex> entry_step;

  std::vector<Metric> metrics;
  std::vector<Attribute> attributes;
  std::vector<std::uint32_t> default_metrics;  // indices of the metrics that are active at first; never empty

  // By entry, or empty. Equal values at a step are ordered by it, lowest first: a league stores its table order here.
  std::vector<std::uint32_t> tie_order;
  std::vector<Match> matches;

  Withheld withheld;

  // The logos and step pictures that a workspace carries: bytes, by the path that a column or a folder gives them.
  std::map<std::string, std::string> image_files;
  // Where the paths in a column start from: the folder of the file that was opened. It is never saved.
  std::string folder;

  // Derived by index_entries().
  std::vector<ItemIndex> entry_item;
  std::vector<EntryIndex> step_begin;
  std::vector<EntryIndex> entries_by_step;

  // Call once, after item_begin, entry_step and steps are final.
  void index_entries();

  ItemIndex item_count() const { return static_cast<ItemIndex>(item_names.size()); }
  StepIndex step_count() const { return static_cast<StepIndex>(steps.size()); }
  EntryIndex entry_count() const { return static_cast<EntryIndex>(entry_step.size()); }

  // For reading, such as "Circles – Post Malone". Options and output files use the name.
  const std::string& label_of(ItemIndex item) const { return (item_labels.empty() ? item_names : item_labels)[item]; }

  // In item order.
  std::span<const EntryIndex> entries_at(StepIndex step) const;
  std::optional<EntryIndex> find_entry(ItemIndex item, StepIndex step) const;

  std::vector<std::string> step_labels() const;
  std::vector<std::string> metric_names() const;
  std::vector<std::string> attribute_names() const;
  // What "all" stands for: the metrics that are not the errors of another.
  std::vector<std::uint32_t> measures() const;
};

// 0, 1, 2 and so on.
std::vector<ItemIndex> all_items(const Dataset& dataset);

}  // namespace rankscope

#pragma once

namespace rankscope {

// How much each piece of evidence counts in the reading of a file. For each weight, tests/import/corpus has a case that
// is misread without it.

// A table's reading scores the product of the factors that apply to it, and so 1 if nothing speaks against it.
struct LayoutFactors {
  // What the steps are.
  double no_steps = 0.3;  // the yardstick: steps that score less are worse than none
  double one_dated_header = 0.33;
  double counted_headers = 0.55;  // Position1, Position2
  double numbers_in_names = 0.2;  // 2P, 3P; Team 1, Team 2
  double bare_matrix = 0.6;
  double mixed_matrix = 0.4;  // whole numbers beside fractions
  double constant_time = 0.4;
  double trials_as_steps = 0.55;
  double words_as_steps = 0.4;
  double unnamed_sequence = 0.7;
  double rows_as_steps = 0.25;  // though no cell of theirs is one
  // What the items are.
  double times_as_items = 0.3;
  double numbers_as_items = 0.6;
  double names_as_steps = 0.7;
  double items_never_recur = 0.35;
  double items_alone = 0.5;  // each step has one
  // What is left over. Each factor applies in proportion.
  double repeated_rows = 0.2;
  double unused_step_headers = 0.3;
  double unused_numbers = 0.25;
  double unused_names = 0.2;
  double unused_metric = 0.1;  // that an option asks for
  // What a sheet is, beyond its reading.
  double sheet_of_two_steps = 0.6;
  double sheet_named_as_prose = 0.1;
  double later_sheet = 0.7;
};

// The column with the most points names the items.
struct ItemPoints {
  double tells_rows_apart = 2;  // in proportion
  double named_as_name = 1.2;
  double named_as_group = 0.3;  // "Country", "Team"
  double named_as_id = -0.7;
  double named_as_trial = -2;
  double blank = -2;           // in proportion
  double holds_no_names = -3;  // but links, times or the names of metrics
  double never_recurs = -1;
};

// The column with the most points is ranked by, and of equals the first.
struct MetricPoints {
  double overall_rank = 20;   // "Rank"
  double other_rank = 5;      // "Happiness rank", or places that another column agrees with
  double named_as_score = 6;  // "Total", "Points"
  double has_score_word = 3;  // "Ladder score"
  double total_series = 2;    // for each "Total" or "All" in the name of its rows
  double sum_of_others = 4;
  double sorts_the_rows = 3.5;
  double named_in_title = 3.2;
  double no_measure = -30;       // a code, a year, a coordinate or an error margin
  double same_for_all = -20;     // at each step
  double ranks_of_groups = -25;  // they start again within a step
  double derived = -7;           // a change, or an earlier rank
  double never_changes = -5;
  double circumstance = -4;  // an age, a count of sources, a price in local money
  double holes = -5;         // in proportion
};

// An item with `aggregate_points` or more describes the others, and is not one of them.
struct AggregatePoints {
  double named_as_whole = 3;  // "Total", "Average", "Sample size"
  double has_whole_word = 1;  // "Total sales"
  double dwarfs_the_rest = 2;
  double sum_of_others = 3;
  double among_countries = 1;    // without being one
  double has_region_word = 2;    // there: "South Asia", "High income"
  double holds_the_regions = 3;  // a country among its own states
  double count_among_shares = 3;
  double is_a_country = -3;  // among countries
  double has_given_rank = -2;
  double amid_a_crowd = -1;  // as the firm Total is
};

inline constexpr double aggregate_points = 3;
// Another table that reaches this share of the best score is asked about, and one that reaches the second is offered.
inline constexpr double close_call = 0.75;
inline constexpr double worth_offering = 0.4;

struct Weights {
  LayoutFactors layout;
  ItemPoints item;
  MetricPoints metric;
  AggregatePoints aggregate;
};

}  // namespace rankscope

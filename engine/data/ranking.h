#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "engine/core/item_set.h"
#include "engine/core/progress.h"
#include "engine/data/dataset.h"

namespace rankscope {

inline constexpr float least_weight = 0.001F;
inline constexpr float most_weight = 1000;

struct ActiveMetric {
  std::uint32_t metric = 0;
  bool lower_is_better = false;
  float weight = 1;  // in an ensemble's mean; above 0

  bool operator==(const ActiveMetric&) const = default;
};

// How several metrics become one score. docs/uncertainty.md has the formulas.
enum class CombineRule { rank, value, z, reciprocal };
inline constexpr std::array<std::string_view, 4> combine_rule_names = {"rank", "value", "z", "reciprocal"};

struct RankingOptions {
  std::vector<ActiveMetric> metrics;  // never empty
  // Stretch each metric's mid-ranks over the step's whole list before averaging, for lists of different lengths.
  bool percentiles = false;
  CombineRule combine = CombineRule::rank;

  // Whether several metrics give a score that is no mean rank.
  bool is_composite() const { return metrics.size() > 1 && combine != CombineRule::rank; }
  bool is_mean_rank() const { return metrics.size() > 1 && combine == CombineRule::rank; }
  // Whether the order of each metric's values would not be enough to rank by.
  bool needs_values() const { return is_composite() && combine != CombineRule::reciprocal; }

  bool operator==(const RankingOptions&) const = default;
};

ActiveMetric activate(const Dataset& dataset, std::uint32_t metric);
// With the direction that `options` gives it, if it is active there.
ActiveMetric as_activated(const Dataset& dataset, const RankingOptions& options, std::uint32_t metric);
// Whether its values are themselves the ranks.
bool keeps_given_ranks(const Dataset& dataset, const ActiveMetric& active);
RankingOptions default_ranking_options(const Dataset& dataset);
// What follows "ranked by": "Pts", "time (lowest first)" or "the mean rank in QS and THE".
std::string describe_ranking(const Dataset& dataset, const RankingOptions& options);

// For the head of a column of scores: the metric's name, "Mean rank" or "Score".
std::string name_of_score(const Dataset& dataset, const RankingOptions& options);

// The dataset ranked by its active metrics. docs/glossary.md defines the terms.
struct Ranking {
  bool is_ensemble = false;      // several metrics are active
  bool is_mean_rank = false;     // and their ranks are averaged
  bool lower_is_better = false;  // of `score`
  bool is_partial = false;       // the dataset withholds items, which count for the ranks but have no positions

  // By entry. An entry that lacks more than half of the active weight is unranked: its rank and position are 0 and the
  // rest are holes.
  std::vector<double> score;      // the metric's value, or what an ensemble's metrics combine to
  std::vector<double> mean_rank;  // the mid-rank, unless `is_mean_rank`
  std::vector<float> spread;
  std::vector<std::uint32_t> rank;
  std::vector<std::uint32_t> position;  // from 1

  // By active metric and then entry: its mid-rank, or a hole. Empty unless this is an ensemble.
  std::vector<std::vector<float>> elements;

  // By step: the number of ranked items, or the largest given rank if that is larger.
  std::vector<double> list_length;

  std::vector<EntryIndex> order_begin;
  std::vector<EntryIndex> order;
  std::vector<std::vector<std::uint32_t>> withheld_ranks;  // by step and rising, if `is_partial`

  bool is_ranked(EntryIndex entry) const { return position[entry] != 0; }
  // The first and the last step at which anything is ranked.
  std::pair<StepIndex, StepIndex> ranked_steps() const;
  // The ranked entries of a step, by position.
  std::span<const EntryIndex> standings(StepIndex step) const {
    return std::span(order).subspan(order_begin[step], order_begin[step + 1] - order_begin[step]);
  }
  // The position and the number of ranked items, as nearly as they are known for the whole list.
  std::uint32_t place_in_whole(EntryIndex entry) const { return is_partial ? rank[entry] : position[entry]; }
  std::size_t whole_count(StepIndex step) const {
    return is_partial ? static_cast<std::size_t>(list_length[step]) : standings(step).size();
  }
  // In [0, 1], 0 at the top.
  double level(EntryIndex entry, StepIndex step) const {
    return list_length[step] > 1 ? (mean_rank[entry] - 1) / (list_length[step] - 1) : 0;
  }
  // `slot` is a place in RankingOptions::metrics.
  double element(std::size_t slot, EntryIndex entry) const {
    return is_ensemble ? elements[slot][entry] : mean_rank[entry];
  }
  std::size_t element_count() const { return is_ensemble ? elements.size() : 1; }
  // What a brush tests: the rank, or an ensemble's mean rank.
  double brush_rank(EntryIndex entry) const { return is_mean_rank ? mean_rank[entry] : rank[entry]; }
  // The part of the standings whose brush_rank() is in [low, high].
  std::span<const EntryIndex> standings_between(StepIndex step, double low, double high) const;
};

// Throws Cancelled.
Ranking rank_dataset(const Dataset& dataset, const RankingOptions& options, Progress& progress);
Ranking rank_dataset(const Dataset& dataset, const RankingOptions& options);

// The item's entry at that step, if it has a rank there.
std::optional<EntryIndex> ranked_entry_at(const Dataset& dataset, const Ranking& ranking, ItemIndex item,
                                          std::int64_t step);

// The last place of the band, such as 601-800, whose first place is the entry's rank; or else that rank. A large tie
// at the foot of given ranks is an open band, such as 1001+.
std::uint32_t last_place_of(const Dataset& dataset, const RankingOptions& options, const Ranking& ranking,
                            EntryIndex entry);

}  // namespace rankscope

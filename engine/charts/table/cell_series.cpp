#include "engine/charts/table/cell_series.h"

#include <algorithm>
#include <numeric>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

constexpr float longest_rung_px = 18;

// The longest run of steps at which `holds`, with the `lead_in` steps before it.
template <typename Holds>
std::vector<StepIndex> longest_run(std::size_t steps, StepIndex lead_in, Holds holds) {
  StepIndex best_length = 0;
  StepIndex best_end = 0;
  StepIndex length = 0;
  for (StepIndex step = lead_in; step < steps; ++step) {
    length = holds(step) ? length + 1 : 0;
    if (length <= best_length) continue;
    best_length = length;
    best_end = step + 1;
  }
  std::vector<StepIndex> run(best_length > 0 ? best_length + lead_in : 0);
  std::iota(run.begin(), run.end(), best_end - run.size());
  return run;
}

template <typename Holds>
std::vector<StepIndex> steps_where(std::size_t steps, Holds holds) {
  std::vector<StepIndex> found;
  for (StepIndex step = 0; step < steps; ++step) {
    if (holds(step)) found.push_back(step);
  }
  return found;
}

StepIndex nearest_to(const std::vector<StepIndex>& steps, StepIndex wanted) {
  const auto distance = [&](StepIndex step) { return std::max(step, wanted) - std::min(step, wanted); };
  return std::ranges::min(steps, {}, distance);
}

}  // namespace

double cell_value(const Dataset& dataset, const Ranking& ranking, EntryIndex entry, TableColumn column) {
  if (column == mean_rank_column) return ranking.is_ensemble ? ranking.score[entry] : ranking.mean_rank[entry];
  if (column == rank_column) return ranking.is_ranked(entry) ? ranking.rank[entry] : hole;
  return dataset.metrics[column].values[entry];
}

std::string column_name(const Dataset& dataset, const RankingOptions& options, TableColumn column) {
  if (column == mean_rank_column) return options.is_composite() ? "Score" : "Mean rank";
  return column == rank_column ? "Rank" : dataset.metrics[column].name;
}

CellSeries cell_series(const Dataset& dataset, const RankingOptions& options, const Ranking& ranking, TableCell cell) {
  CellSeries series{std::vector(dataset.step_count(), hole),
                    cell.column < 0 || dataset.metrics[cell.column].holds_ranks};
  series.lower_is_better = cell.column < 0 || as_activated(dataset, options, cell.column).lower_is_better;
  for (EntryIndex entry = dataset.item_begin[cell.item]; entry < dataset.item_begin[cell.item + 1]; ++entry) {
    series.values[dataset.entry_step[entry]] = cell_value(dataset, ranking, entry, cell.column);
  }
  return series;
}

CellDrag::CellDrag(TableCell cell, CellSeries series, StepIndex current_step, float room_above_px, float room_below_px)
    : cell_(cell), series_(std::move(series)), current_step_(current_step) {
  const std::vector<double>& values = series_.values;
  const std::vector<StepIndex> present =
      steps_where(values.size(), [&](StepIndex step) { return !is_hole(values[step]); });
  ladder_ = sorted_distinct(picked(values, present));
  if (series_.is_rank) std::reverse(ladder_.begin(), ladder_.end());
  // A hole starts from the value nearest in time.
  rung_ = start_rung_ = std::ranges::find(ladder_, values[nearest_to(present, current_step)]) - ladder_.begin();
  px_per_rung_up_ = std::min(longest_rung_px, room_above_px / std::max<float>(1, ladder_.size() - 1 - start_rung_));
  px_per_rung_down_ = std::min(longest_rung_px, room_below_px / std::max<float>(1, start_rung_));
}

void CellDrag::move(float rise_px) {
  const float rung = static_cast<float>(start_rung_) + rise_px / (rise_px > 0 ? px_per_rung_up_ : px_per_rung_down_);
  rung_ = std::lround(std::clamp(rung, 0.0F, static_cast<float>(ladder_.size() - 1)));
}

std::vector<StepIndex> CellDrag::matching_steps() const {
  return steps_where(series_.values.size(), [&](StepIndex step) { return series_.values[step] == value(); });
}

StepIndex CellDrag::landing_step() const { return nearest_to(matching_steps(), current_step_); }

std::vector<StepIndex> longest_lead(const CellSeries& leader, const CellSeries& other) {
  return longest_run(leader.values.size(), 0, [&](StepIndex step) {
    return leader.lower_is_better ? leader.values[step] < other.values[step] : leader.values[step] > other.values[step];
  });
}

std::vector<StepIndex> level_steps(const CellSeries& one, const CellSeries& other) {
  return steps_where(one.values.size(), [&](StepIndex step) { return one.values[step] == other.values[step]; });
}

std::vector<StepIndex> longest_rise(const CellSeries& series) {
  const std::vector<double>& values = series.values;
  return longest_run(values.size(), 1, [&](StepIndex step) {
    return series.is_rank ? values[step] < values[step - 1] : values[step] > values[step - 1];
  });
}

std::vector<StepIndex> longest_unchanged(const CellSeries& series) {
  return longest_run(series.values.size(), 1,
                     [&](StepIndex step) { return series.values[step] == series.values[step - 1]; });
}

}  // namespace rankscope

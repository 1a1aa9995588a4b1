#pragma once

#include "engine/state/view_state.h"

namespace rankscope {

double cell_value(const Dataset& dataset, const Ranking& ranking, EntryIndex entry, TableColumn column);
std::string column_name(const Dataset& dataset, const RankingOptions& options, TableColumn column);

// One cell of the table through time.
struct CellSeries {
  std::vector<double> values;  // by step, with holes
  bool is_rank = false;        // then up means lower
  bool lower_is_better = false;
};

CellSeries cell_series(const Dataset& dataset, const RankingOptions& options, const Ranking& ranking, TableCell cell);

// À Table!'s Drag-Cell (Perin, Vuillemot and Fekete, 2014): the pointer runs through the values that a cell takes.
class CellDrag {
 public:
  // The pointer can reach every value within the room that it has above and below. The series must have a value.
  CellDrag(TableCell cell, CellSeries series, StepIndex current_step, float room_above_px, float room_below_px);

  // `rise_px` is how far the pointer is above where the drag began.
  void move(float rise_px);

  TableCell cell() const { return cell_; }
  const CellSeries& series() const { return series_; }
  double value() const { return ladder_[rung_]; }
  std::vector<StepIndex> matching_steps() const;
  // The matching step nearest to the current one; of two as near, the earlier.
  StepIndex landing_step() const;

 private:
  TableCell cell_;
  CellSeries series_;
  StepIndex current_step_;
  std::vector<double> ladder_;  // the distinct values, from the bottom up
  std::size_t start_rung_ = 0;
  std::size_t rung_ = 0;
  float px_per_rung_up_ = 1;
  float px_per_rung_down_ = 1;
};

// The answers that the paper's users mostly got wrong. A run is consecutive steps, so a hole ends it; of equally long
// runs the first is given, and none is an empty list.
std::vector<StepIndex> longest_lead(const CellSeries& leader, const CellSeries& other);
std::vector<StepIndex> level_steps(const CellSeries& one, const CellSeries& other);
std::vector<StepIndex> longest_rise(const CellSeries& series);
std::vector<StepIndex> longest_unchanged(const CellSeries& series);

}  // namespace rankscope

#pragma once

#include "engine/charts/parts/list_chart.h"
#include "engine/charts/parts/rank_scale.h"
#include "engine/model/certainty/intervals.h"
#include "engine/model/shown_standings.h"

namespace rankscope {

// The ranks that each item could have at one step. intervals_chart.cpp has the named rows, and intervals_map.cpp the
// whole list, which stands beside them when it is too long to name.
class IntervalsChart final : public ListChart {
 public:
  IntervalsChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  double last_first_row() const override;
  std::optional<double> row_on_map(glm::vec2 point_px) const override;

 private:
  RankRange range_of(EntryIndex entry) const { return (*intervals_)[ranking_->position[entry] - 1]; }
  Color color_for(const RankRange& range) const;
  Legend legend() const;
  void choose_rows();
  void lay_out_rows();
  std::string note() const;
  void draw_row(Scene& scene, std::size_t row) const;

  void lay_out_map(const Rect& room);
  void draw_map(Scene& scene) const;
  void draw_on_map(Scene& scene, EntryIndex entry, Color color) const;
  // The first of the shown entries at or below this height.
  std::size_t place_on_map(float y_px) const;

  const IntervalChoice choice_ = choose_intervals(model_, view(), true);
  ShownStandings shown_ = shown_standings_of(model_, view().ranking, selection_, view().step);
  std::shared_ptr<const StepIntervals> intervals_;  // null if there are none
  std::uint32_t top_ = 0;
  std::size_t first_row_ = 0;
  std::size_t window_rows_ = 0;   // that follow one another from there
  std::vector<EntryIndex> rows_;  // those, and the highlighted ones before and after them
  float name_left_px_ = 0;
  float words_left_px_ = 0;
  RankScale scale_;
  Rect map_;  // empty if there is none
  RankScale map_x_;
  RankScale map_y_;
};

}  // namespace rankscope

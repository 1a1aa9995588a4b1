#pragma once

#include "engine/charts/parts/chart.h"
#include "engine/charts/parts/time_axis.h"
#include "engine/model/certainty/intervals.h"
#include "engine/model/change/coverage.h"
#include "engine/model/leaders.h"

namespace rankscope {

// Who led and when: a row for each leader, with a bar wherever it was first, in the top 3 or in the top 10. Unlike
// lines, rows never cross, so it reads as well for ten thousand items as for ten.
class LeadersChart final : public Chart {
 public:
  LeadersChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;

  // From the top: those that came first in the order of time, and then the others.
  const std::vector<Leader>& rows() const { return rows_; }

 private:
  using Standings = std::vector<std::optional<Standing>>;  // by step

  void find_contenders();
  void draw_contention(Scene& scene, std::size_t row, ItemIndex item) const;
  void choose_rows(std::size_t room);
  std::size_t row_of(std::size_t index) const { return index + (other_leaders_ > 0 && index >= others_row_ ? 1 : 0); }
  Rect row_rect(std::size_t row) const;
  Color shade_of(Standing standing) const;
  Legend legend() const;
  std::string note() const;
  std::string figure_of(const Leader& leader) const;
  Standings standings_of(ItemIndex item) const;
  Standings standings_of_others() const;
  std::string figure_of_others() const;
  void draw_row(Scene& scene, std::size_t row, const std::string& name, const Font& font, const std::string& figure,
                const Standings& standings) const;

  const std::shared_ptr<const Leaders> leaders_;
  const std::shared_ptr<const Coverage> coverage_;
  const std::string step_noun_;
  const std::optional<IntervalKey> interval_key_;
  // By step: all that could be first, unless the intervals leave no doubt. Empty without intervals.
  std::vector<std::vector<ItemIndex>> contenders_;
  std::vector<Leader> rows_;
  // The leaders that have no row share one, which follows the others that came first.
  std::size_t other_leaders_ = 0;
  std::size_t others_row_ = 0;
  TimeAxis time_;
  Rect room_;
  float row_px_ = 0;
};

}  // namespace rankscope

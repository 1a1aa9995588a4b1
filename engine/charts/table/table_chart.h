#pragma once

#include "engine/charts/parts/chart.h"
#include "engine/charts/parts/rank_scale.h"
#include "engine/charts/parts/view_intervals.h"
#include "engine/charts/table/cell_series.h"
#include "engine/model/look/pictures.h"
#include "engine/model/table_rows.h"
#include "engine/style/numbers.h"

namespace rankscope {

// The ranking table of À Table! (Perin, Vuillemot and Fekete, 2014). Only the rows and columns in view are laid out.
// table_chart.cpp has the layout and hit tests, table_drawing.cpp the rows, table_bars.cpp the race,
// table_whiskers.cpp the intervals, and table_drag.cpp Drag-Cell's preview.
class TableChart final : public Chart {
 public:
  struct Part {
    enum class Kind { header, name, cell };

    Kind kind = Kind::cell;
    TableCell cell;  // a header has only the column, and a name only the item

    bool operator==(const Part&) const = default;
  };

  TableChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  std::optional<Hit> pick(glm::vec2 point_px) const override;

  const std::shared_ptr<const TableRows>& rows() const { return rows_; }
  std::optional<Part> part_at(glm::vec2 point_px) const;
  // Nothing if it is out of view.
  std::optional<Rect> rect_of(const Part& part) const;
  std::string format_cell(TableColumn column, double value) const;

  double rows_in_view() const { return plot_.height() / row_px_; }
  double last_first_row() const { return std::max(0.0, static_cast<double>(rows_->items.size()) - rows_in_view()); }
  std::uint32_t last_first_column() const { return last_first_column_; }
  // The tracks of the scroll bars; empty if everything fits.
  Rect row_scroll_track() const;
  Rect column_scroll_track() const;

  // Shows that a cell can be dragged.
  void draw_grip(Scene& scene, TableCell cell) const;
  // Where each row would go, the dragged row as it would be, and the cell's history.
  void draw_drag(Scene& scene, const CellDrag& drag) const;

 private:
  struct PlacedColumn {
    TableColumn column;
    float left_px;
    float right_px;
  };
  struct PlacedRow {
    ItemIndex item;
    float top_px;
    bool is_floating;  // pinned or sliding, so it needs a background of its own
  };

  // In magnitude, at any step.
  double largest_score() const;
  float natural_width_px(TableColumn column) const;
  void lay_out_columns(const Rect& room);
  Legend zone_legend() const;
  void lay_out_bars(const Rect& room);
  // Between the steps that the rows slide between.
  double moving_score(ItemIndex item) const;
  void place_rows();
  void widen_column();
  std::optional<Rect> row_rect(ItemIndex item) const;
  TableColumn score_column() const;
  bool is_active(TableColumn column) const { return column == score_column(); }

  void draw_header(Scene& scene) const;
  void draw_row(Scene& scene, const PlacedRow& row) const;
  void draw_figures(Scene& scene, ItemIndex item, StepIndex step, float y_px, Color color) const;
  void draw_change(Scene& scene, ItemIndex item, float y_px) const;
  void draw_form(Scene& scene, ItemIndex item, float y_px) const;
  void draw_bar(Scene& scene, ItemIndex item, float y_px) const;
  void draw_scroll_bars(Scene& scene) const;
  void draw_cell_history(Scene& scene, const CellDrag& drag, const Rect& cell) const;
  // The last few results, which only steps in an order have.
  bool has_form() const { return dataset_.step_count() > 1 && !dataset_.steps_are_conditions; }
  float form_width_px() const { return has_form() ? 74 : 0; }
  float whiskers_left_px() const { return form_left_px_ + form_width_px(); }
  float whisker_figures_px() const;
  float whiskers_width_px() const;
  RankRange range_of(ItemIndex item) const;
  void fit_whiskers();
  void draw_whisker(Scene& scene, ItemIndex item, float y_px) const;
  // Beyond its intervals, if there are any.
  bool has_moved_clearly(EntryIndex before, EntryIndex now) const;
  // In a video, the step that the moment is nearest to. Its label has a strip of its own, under the rows.
  StepIndex named_step() const;
  float race_label_px() const { return std::min(46.0F, spec_.bounds.height() / 11); }
  std::string note() const;

  const std::shared_ptr<const TableRows> rows_ = table_rows_of(model_, view());
  const double largest_score_ = view().ranking.is_composite() ? largest_score() : 0;
  const std::shared_ptr<const Pictures> pictures_ = pictures_of(model_, view().pictures);
  const std::optional<IntervalKey> interval_key_ = intervals_in(model_, view());
  const std::shared_ptr<const StepIntervals> intervals_ =
      interval_key_ ? intervals_at(model_, *interval_key_, view().step) : nullptr;
  RankScale whisker_scale_;
  float row_px_ = 24;
  double first_row_ = 0;
  std::uint32_t last_first_column_ = 0;
  std::uint32_t hidden_columns_ = 0;
  std::vector<PlacedColumn> columns_;  // the rank comes first
  std::vector<PlacedRow> placed_rows_;
  float change_left_px_ = 0;
  float name_left_px_ = 0;
  float form_left_px_ = 0;
  glm::dvec2 bar_scores_{};  // of an empty bar and of a full one
};

inline constexpr float table_header_px = 28;
inline constexpr float table_cell_padding_px = 9;
inline constexpr Font table_figures{12.5F, 400, true};
inline constexpr Font table_strong_figures{12.5F, 700, true};

}  // namespace rankscope

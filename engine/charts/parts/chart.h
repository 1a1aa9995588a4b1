#pragma once

#include <functional>

#include "engine/analysis/tsne/projection.h"
#include "engine/charts/parts/caption.h"
#include "engine/model/aligned_model.h"
#include "engine/model/look/item_paints.h"
#include "engine/model/model.h"
#include "engine/model/table_rows.h"
#include "engine/style/label_space.h"
#include "engine/style/marks.h"

namespace rankscope {

// The part of a change in progress that a ViewState cannot express.
struct Motion {
  std::optional<ItemIndex> previous_focus;
  float focus_progress = 1;
  std::shared_ptr<const TableRows> previous_rows;
  float rows_progress = 1;
  // The stages of the table's change into a line chart.
  std::optional<TableColumn> widened_column;
  float widening = 0;
  float cell_opacity = 1;
  float lines_shown = 1;
  std::optional<double> playhead;  // in a video, the moment that is shown: a step, or a fraction on to the next

  bool operator==(const Motion&) const = default;
};

// What a chart of aligned data needs to know of the calendar.
struct AlignedContext {
  std::shared_ptr<AlignedModel> data;
  std::shared_ptr<const ItemColors> colors;
  std::shared_ptr<const ItemColors> patterns;  // the colouring by pattern, whichever the items have
  std::string axis_title;
  StepIndex calendar_steps = 0;
  std::uint32_t longest_list = 0;
};

// All that decides how a chart looks, apart from the data.
struct ChartSpec {
  ViewState view;
  Rect bounds;
  float scale = 1;              // device pixels for each layout pixel, which decides how much detail there is room for
  bool is_panel = false;        // one of several: it is headed by its own name, and has no caption
  bool is_presenting = false;   // in a presentation or a tour, where the caption tells the story
  bool shares_legend = false;   // a chart beside this panel explains the items' colours
  SharedProjection projection;  // null until it is computed
  Motion motion;
  std::shared_ptr<const AlignedContext> aligned;  // set by on_time_axis()

  bool operator==(const ChartSpec&) const = default;
};

struct Hit {
  ItemIndex item = 0;
  std::optional<StepIndex> step;

  bool operator==(const Hit&) const = default;
};

struct Tooltip {
  std::string name;
  std::string attributes;
  std::vector<std::pair<std::string, std::string>> facts;
};

// A mark that stands for several items or for a metric, such as a bar.
struct Group {
  Rect rect;
  Tooltip tooltip;
  std::vector<ItemIndex> items;
  StepIndex step = 0;
  // If it opens: the card that lists its first items, which the pointer may move on to, and the rows there.
  Rect card;
  std::vector<Rect> rows;
  // What a click does, if not to select the items.
  std::function<void(ViewState&)> on_click;
};

// What is drawn over a chart's picture, and may change while that stays as it is.
struct Overlays {
  const ViewState& view;  // it may be newer than the one that the chart was made for
  std::optional<Hit> hovered;
  std::optional<StepIndex> inspected;  // if not the view's step
  bool has_cursor = false;             // at the view's step
};

Scene blank_scene(const ChartSpec& spec);

// One chart, laid out: it can draw itself into a Scene and say what lies under the pointer.
class Chart {
 public:
  Chart(const Chart&) = delete;
  Chart& operator=(const Chart&) = delete;
  virtual ~Chart() = default;

  const ChartSpec& spec() const { return spec_; }
  const Rect& plot() const { return plot_; }

  virtual void draw(Scene& scene) const = 0;
  virtual void draw_overlays(Scene& scene, const Overlays& overlays) const;
  // For a file or a video: the picture with its overlays.
  void draw_whole(Scene& scene) const;
  // Cheap to draw over a cached picture, for an item under the pointer in this or another chart.
  virtual void draw_hovered(Scene& /*scene*/, const Hit& /*hit*/) const {}
  // Never an item that the filters hide.
  virtual std::optional<Hit> pick(glm::vec2 /*point_px*/) const { return std::nullopt; }
  virtual std::optional<Group> pick_group(glm::vec2 /*point_px*/) const { return std::nullopt; }
  // Lights its items.
  virtual void draw_group(Scene& /*scene*/, const Group& /*group*/) const {}
  // The magnification along each axis past which there is nothing more to see.
  virtual glm::vec2 most_zoom() const { return {1, 1}; }

 protected:
  Chart(Model& model, Typesetter& type, ChartSpec spec);

  // Returns the room that the title, the note, the legend and the caption leave. It does not depend on the note, so
  // the plot stays still while that changes.
  Rect lay_out_frame(std::string_view panel_name, Legend legend);
  void draw_frame(Scene& scene, const std::string& note) const;
  // What the note goes on to say, if the picture would otherwise mislead.
  virtual std::string doubt() const { return ""; }
  // In the middle of the plot, for a chart that has nothing to show. It is left out if the filters are why.
  void draw_excuse(Scene& scene, const std::string& text) const;
  // For a chart that finds, once laid out, that it does not use the colours.
  void drop_legend() { legend_ = {}; }
  // Shrinks the plot by these margins, or by as much of them as leaves it some room.
  void set_plot(const Rect& room, float left, float top, float right, float bottom);
  // Pales what is drawn so far in the plot, so that what follows stands out.
  void draw_veil(Scene& scene, float opacity) const;
  // A dot with a name beside it, clear of the other labels and within the scene's current clip. One that `must_fit`
  // goes as far as it takes to find room.
  bool draw_callout(Scene& scene, LabelSpace& space, ItemIndex item, glm::vec2 anchor_px, bool must_fit,
                    std::optional<Color> ink = std::nullopt) const;
  // How many names the plot can carry inside it without hiding the chart.
  std::size_t callout_budget() const {
    return static_cast<std::size_t>(plot_.width() * plot_.height() / spacing::area_per_name);
  }

  // Room for every name of a few items, and for most names of many. No step, brush or lasso changes it.
  float widest_name_px(const Font& font) const;

  const Metric& first_metric() const { return dataset_.metrics[view().ranking.metrics.front().metric]; }
  // "Pts", or "the mean rank in 11 metrics"
  std::string ranked_by() const;
  // "by Pts", or "by time (lowest first)"
  std::string ranked_how() const;
  // " in 2013", or nothing for data of one step.
  std::string at_own_step() const;
  bool scores_are_ranks() const { return ranking_->is_ensemble ? ranking_->is_mean_rank : first_metric().holds_ranks; }
  bool scores_are_durations() const { return !ranking_->is_ensemble && first_metric().is_duration; }
  bool shows_no_item() const { return selection_->items.empty() && view().highlighted.empty() && !view().focus; }
  bool is_shown(ItemIndex item) const { return selection_->is_shown[item]; }
  Color color_of(ItemIndex item) const { return colors_->colors[item]; }
  // The accent, for an item that is otherwise grey.
  Color strong_color_of(ItemIndex item) const;
  // The shown items in their colours, worst first so that the best end up on top.
  Paints shown_paints() const;
  // They leave the items that brushes and the like choose among.
  Filters context_filters() const;
  // Those items in grey; empty if all of them are shown.
  Paints context_paints() const;
  const ViewState& view() const { return spec_.view; }

  Model& model_;
  Typesetter& type_;
  const ChartSpec spec_;
  const Dataset& dataset_;
  const Theme& theme_;
  const std::shared_ptr<const Ranking> ranking_;
  const std::shared_ptr<const Summary> summary_;
  const std::shared_ptr<const Selection> selection_;
  const std::shared_ptr<const ItemColors> colors_;
  Rect plot_;

 private:
  void draw_in_middle(Scene& scene, const std::string& text) const;

  std::string title_;
  Legend legend_;
  Rect inner_;
  Rect legend_room_;
  float title_room_px_ = 0;
  float note_top_px_ = 0;
  std::size_t note_lines_ = 1;
  Caption caption_;
};

}  // namespace rankscope

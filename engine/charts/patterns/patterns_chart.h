#pragma once

#include "engine/charts/parts/time_axis.h"
#include "engine/charts/parts/tooltip.h"
#include "engine/charts/patterns/pattern_axes.h"
#include "engine/model/patterns/breakdown.h"
#include "engine/model/patterns/pattern_titles.h"
#include "engine/options/descriptor.h"

namespace rankscope {

// A small chart for each pattern, all on the same axes. patterns_chart.cpp lays them out and answers hit tests,
// patterns_drawing.cpp draws them, and patterns_words.cpp says what they show.
class PatternsChart final : public Chart {
 public:
  struct Member {
    ItemIndex item = 0;
    Text text;
  };
  struct Share {
    std::size_t value = 0;  // a place in Breakdown::codes, or the one after for the rest
    Rect rect;
  };
  struct Panel {
    std::uint32_t number = 0;
    Rect rect;
    Rect plot;
    TimeAxis time;
    bool is_first_in_row = false;
    std::size_t selected = 0;  // the members that the filters show
    std::vector<Member> members;
    std::vector<Share> shares;
  };
  // What lies under the pointer.
  struct Spot {
    const Panel* panel = nullptr;
    std::optional<ItemIndex> item;
    std::optional<AttributeFilter> filter;
    Tooltip tooltip;
  };

  PatternsChart(Model& model, Typesetter& type, ChartSpec spec);

  void draw(Scene& scene) const override;
  // The item's own history, over its pattern.
  void draw_hovered(Scene& scene, const Hit& hit) const override;
  void draw_pointed(Scene& scene, const Spot& spot) const;
  std::optional<Hit> pick(glm::vec2 point_px) const override;
  std::optional<Spot> spot_at(glm::vec2 point_px) const;

  const Patterns& patterns() const { return *patterns_; }
  const Pattern& pattern_of(const Panel& panel) const { return patterns_->numbered(panel.number); }
  // By number, with pattern 0 last.
  const std::vector<Panel>& panels() const { return panels_; }

 private:
  // The heights of a panel's parts. In a small one, those that matter least are 0.
  struct Parts {
    Font title_font{13.5F, 700};
    std::size_t title_lines = 1;
    float count_px = 18;
    float count_width_px = 0;
    float facts_px = 16;
    float time_px = 24;
    std::size_t member_lines = 3;
    float shares_px = 20;

    float title_line_px() const { return std::round(1.25F * title_font.size_px); }
    float above_px() const { return title_line_px() * title_lines + count_px + facts_px + 12; }
    float below_px() const { return time_px + member_line_px * member_lines + shares_px; }
  };

  static constexpr float member_line_px = 15;
  static constexpr float badge_px = 23;  // the room of the number before a title

  std::string title_of(std::uint32_t number) const {
    return number > 0 ? titles_[number - 1] : cut_off_title(*patterns_, view().patterns.names);
  }
  Color color_of_pattern(const Panel& panel) const {
    return panel.number > 0 ? theme_.category(pattern_of(panel).color) : theme_.neutral;
  }
  bool holds(const Panel& panel, ItemIndex item) const { return patterns_->of_item(item) == &pattern_of(panel); }
  void lay_out_panels();
  void fit_parts(glm::vec2 panel_size);
  void place_members(Panel& panel) const;
  void place_shares(Panel& panel) const;
  Legend breakdown_legend() const;
  std::string value_name(std::size_t value) const;
  Color value_color(std::size_t value) const;
  std::string note() const;
  std::string axes_note() const;
  std::string describe_moves() const;
  // Between its clauses, if that takes no more lines.
  std::vector<std::string> break_title(const std::string& title, float room_px, std::size_t most_lines) const;
  std::string stability_of(const Pattern& pattern) const;
  std::string facts_of(const Pattern& pattern) const;
  Tooltip describe_pattern(const Panel& panel) const;
  glm::vec2 place_px(const Panel& panel, std::uint32_t step, float value) const;

  void draw_heading(Scene& scene, const Panel& panel) const;
  void draw_axes(Scene& scene, const Panel& panel) const;
  void draw_band(Scene& scene, const Panel& panel, std::span<const float> low, std::span<const float> high,
                 Color color) const;
  // Leaves out where a path is absent, but for the step on either side.
  void draw_curve(Scene& scene, const Panel& panel, std::span<const float> values, Color color, float width_px,
                  bool is_cased) const;
  void draw_history(Scene& scene, const Panel& panel, ItemIndex item, Color color, float width_px) const;
  void draw_history_name(Scene& scene, LabelSpace& space, const Panel& panel, ItemIndex item) const;
  void draw_founders(Scene& scene, const Panel& panel) const;
  void draw_cut_off_reason(Scene& scene, const Panel& panel) const;
  void draw_panel(Scene& scene, const Panel& panel) const;
  void draw_shares(Scene& scene, const Panel& panel) const;
  void draw_footer(Scene& scene) const;

  const std::shared_ptr<const Patterns> patterns_;
  const std::vector<std::string> titles_;
  const std::shared_ptr<const Breakdown> breakdown_;
  const PatternAxes axes_;
  Parts parts_;
  std::vector<Panel> panels_;
  Rect axes_note_room_;
  Rect breakdown_room_;
};

// Of every view that shows such a chart.
ViewOption breakdown_option();

}  // namespace rankscope

#include <fmt/format.h>
#include <glm/common.hpp>

#include "engine/charts/groups/groups_chart.h"
#include "engine/charts/parts/list_chart.h"
#include "engine/core/ranges.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

class GroupLinesChart final : public GroupsChart {
 public:
  GroupLinesChart(Model& model, Typesetter& type, const ChartSpec& spec) : GroupsChart(model, type, spec) {
    constexpr glm::vec2 least_panel_px(250, 200);
    constexpr std::size_t most_overlaid = 3;  // more bands than that make mud
    constexpr std::size_t most_panels = 12;
    set_plot(lay_out_frame("Groups", {}), 0, 0, 0, 0);
    const glm::ivec2 most_cells = glm::max(glm::ivec2(plot_.size() / least_panel_px), 1);
    drawn_ = choose_groups(
        std::clamp<std::size_t>(std::size_t{1} * most_cells.x * most_cells.y, most_overlaid, most_panels));
    if (drawn_.empty()) return;
    ranks_ = scale_for(drawn_, std::nullopt);
    for (const GroupHistory* const group : drawn_) {
      for (const GroupStanding& standing : group->standings)
        most_share_ = std::fmax(most_share_, standing.share_of_top());
    }
    most_share_ = std::ceil(most_share_ * 10 - 1e-9) / 10;
    if (drawn_.size() <= most_overlaid) {
      add_panel(drawn_, plot_, true);
      return;
    }
    const std::size_t rows = std::max<std::size_t>((drawn_.size() + most_cells.x - 1) / most_cells.x,
                                                   std::min<std::size_t>(most_cells.y, drawn_.size() > 8 ? 3 : 2));
    const std::size_t columns = (drawn_.size() + rows - 1) / rows;
    const glm::vec2 cell = plot_.size() / glm::vec2(columns, rows);
    for (const std::size_t index : indices(drawn_.size())) {
      const std::size_t row = index / columns;
      const glm::vec2 corner = plot_.corner() + cell * glm::vec2(index % columns, row);
      add_panel({drawn_[index]}, Rect::around(corner + cell / 2.0F, cell / 2.0F), false);
    }
  }

  void draw(Scene& scene) const override {
    for (const Panel& panel : panels_) draw_panel(scene, panel);
    const std::string caution = describe_changing_length(model_, view());
    draw_surroundings(scene, drawn_.size(), all_.size(),
                      fmt::format("Lines are median ranks, and bands hold the middle half of the members{}.{}",
                                  panels_.size() > 1 ? "; all panels have one scale" : "",
                                  caution.empty() ? "" : " " + as_sentence(caution)));
  }

  void draw_hovered(Scene& scene, const Hit& hit) const override {
    for (const Panel& panel : panels_) draw_member(scene, panel, hit.item, theme_.hover);
  }

  std::optional<Group> pick_group(glm::vec2 point_px) const override {
    const auto panel = std::ranges::find_if(panels_, [&](const Panel& each) {
      return Rect{each.ranks.left, each.ranks.top, each.ranks.right, each.shares.bottom}.contains(point_px);
    });
    if (panel == panels_.end()) return std::nullopt;
    const StepIndex step = panel->time.nearest_step(point_px.x);
    std::optional<Group> nearest;
    float least_px = std::numeric_limits<float>::infinity();
    for (const GroupHistory* const group : panel->groups) {
      const GroupStanding* const standing = standing_at(*group, step);
      if (standing == nullptr) continue;
      const glm::vec2 at(panel->time.x_px(step), point_px.y < panel->ranks.bottom
                                                     ? panel->scale.px(standing->median_rank)
                                                     : share_y_px(*panel, *standing));
      if (!(std::abs(at.y - point_px.y) < least_px)) continue;
      least_px = std::abs(at.y - point_px.y);
      nearest = describe(*group, *standing, Rect::around(at, glm::vec2(3)));
    }
    return nearest;
  }

  void draw_group(Scene& scene, const Group& group) const override {
    scene.clip_to(spec_.bounds);
    scene.add(dot_at(group.rect.centre(), theme_.page, 11));
    scene.add(dot_at(group.rect.centre(), theme_.hover, 8));
  }

 private:
  static constexpr float title_px = 22;

  struct Panel {
    std::vector<const GroupHistory*> groups;
    Rect ranks;
    Rect shares;
    TimeAxis time;
    RankScale scale;
    bool is_alone = false;  // it names its lines at their ends, and otherwise its one group in a title
  };

  void add_panel(std::vector<const GroupHistory*> groups, const Rect& room, bool is_alone) {
    float names_px = 0;
    for (const GroupHistory* const group : groups)
      names_px = std::max(names_px, type_.width_px(name_of(*group), fonts::strong_label) + spacing::value_gutter);
    const float left =
        room.left + std::max(type_.width_px(format_count(ranks_.worst), fonts::tick), 30.0F) + spacing::tick_gap;
    const float right =
        std::max(left + 8, room.right - (is_alone ? std::min(names_px, 0.3F * room.width()) : spacing::tick_gutter));
    const float top = room.top + title_px;
    const float bottom = std::max(top + 2 * title_px, room.bottom - time_axis_height_px - (is_alone ? 0 : 6));
    const float split = std::lerp(top, bottom, 0.68F);
    Panel panel{
        std::move(groups), {left, top, right, split}, {left, std::min(split + title_px, bottom - 4), right, bottom}};
    panel.time = TimeAxis(dataset_, {.even_steps = view().even_steps}, panel.shares, true);
    panel.scale = {ranks_.best, ranks_.worst, ranks_.is_logarithmic, top, split};
    panel.is_alone = is_alone;
    panels_.push_back(std::move(panel));
  }

  // In one panel, two groups must never look alike.
  Color line_color(const Panel& panel, const GroupHistory* group) const {
    const std::vector<Color> colors =
        mapped(panel.groups, [&](const GroupHistory* each) { return color_of_group(*each); });
    // The first four of the palette differ in hue, and later ones repeat those hues.
    const auto is_plain = [&](Color color) { return contains(std::span(theme_.categories).first(4), color); };
    const bool are_clear = std::ranges::all_of(colors, is_plain);
    const std::size_t index = std::ranges::find(panel.groups, group) - panel.groups.begin();
    return are_clear || colors.size() == 1 ? colors[index] : theme_.category(index);
  }

  float share_y_px(const Panel& panel, const GroupStanding& standing) const {
    return std::lerp(panel.shares.bottom, panel.shares.top,
                     static_cast<float>(std::fmax(0, standing.share_of_top()) / most_share_));
  }

  // Calls `visit` with each stretch of steps that follow one another.
  static void for_each_stretch(const GroupHistory& group,
                               const std::function<void(std::span<const GroupStanding>)>& visit) {
    const std::span<const GroupStanding> all = group.standings;
    for (std::size_t begin = 0, end = 0; begin < all.size(); begin = end) {
      for (end = begin + 1; end < all.size() && all[end].step == all[end - 1].step + 1;) ++end;
      visit(all.subspan(begin, end - begin));
    }
  }

  static Line line_through(std::vector<glm::vec2> points, Color color, float width_px) {
    if (points.size() == 1) return dot_at(points[0], color, 2 * width_px);
    return {std::move(points), color, width_px};
  }

  void draw_group_lines(Scene& scene, const Panel& panel, const GroupHistory& group, Color color, bool is_band) const {
    for_each_stretch(group, [&](std::span<const GroupStanding> stretch) {
      const auto points = [&](const auto& y_px) {
        return mapped(stretch, [&](const GroupStanding& at) { return glm::vec2(panel.time.x_px(at.step), y_px(at)); });
      };
      if (!is_band) {
        scene.add(
            line_through(points([&](const GroupStanding& at) { return panel.scale.px(at.median_rank); }), color, 2.4F));
        return scene.add(
            line_through(points([&](const GroupStanding& at) { return share_y_px(panel, at); }), color, 1.8F));
      }
      Band band{mapped(stretch,
                       [&](const GroupStanding& at) {
                         return Band::Cut{panel.time.x_px(at.step), panel.scale.px(at.better_quartile),
                                          panel.scale.px(at.worse_quartile)};
                       }),
                color.faded(0.17F)};
      if (stretch.size() == 1) {
        band.cuts.push_back(band.cuts[0]);
        band.cuts[0].x_px -= 2;
        band.cuts[1].x_px += 2;
      }
      scene.add(std::move(band));
    });
  }

  static bool has_member(const Panel& panel, ItemIndex item) {
    return std::ranges::any_of(panel.groups, [&](const GroupHistory* group) { return group->has(item); });
  }

  void draw_member(Scene& scene, const Panel& panel, ItemIndex item, Color color) const {
    if (!has_member(panel, item)) return;
    scene.clip_to(panel.ranks.grown(spacing::line_overhang, spacing::line_overhang));
    const About about(scene, {item});
    std::vector<glm::vec2> points;
    for (StepIndex step = 0; step <= dataset_.step_count(); ++step) {
      if (const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, item, step)) {
        points.emplace_back(panel.time.x_px(step), panel.scale.px(ranking_->rank[*entry]));
      } else if (!points.empty()) {
        scene.add(line_through(std::exchange(points, {}), color, 1.3F));
      }
    }
  }

  void draw_highlights(Scene& scene, const Panel& panel) const {
    LabelSpace space;
    for (const ItemIndex item : view().highlighted) {
      if (!has_member(panel, item)) continue;
      draw_member(scene, panel, item, theme_.ink);
      const EntryIndex best = summary_->items[item].best;
      const float y = std::min(panel.scale.px(ranking_->rank[best]), panel.ranks.bottom);
      draw_callout(scene, space, item, {panel.time.x_px(dataset_.entry_step[best]), y}, true);
    }
  }

  // Each line's name and last figure, at its end.
  void draw_end_labels(Scene& scene, const Panel& panel, bool is_of_shares) const {
    constexpr float pitch_px = 15;
    const auto y_of = [&](const GroupHistory* group) {
      return is_of_shares ? share_y_px(panel, group->standings.back())
                          : panel.scale.px(group->standings.back().median_rank);
    };
    std::vector<const GroupHistory*> groups = panel.groups;
    std::ranges::stable_sort(groups, {}, y_of);
    const Rect& plot = is_of_shares ? panel.shares : panel.ranks;
    if (plot.height() < pitch_px * static_cast<float>(groups.size() - 1)) return;
    const std::vector<float> ys = spread_labels(mapped(groups, y_of), pitch_px, plot.top, plot.bottom);
    for (const std::size_t index : indices(groups.size())) {
      const GroupStanding& last = groups[index]->standings.back();
      const bool is_current = last.step + 1 == dataset_.step_count() && last.top_size > 0;
      const std::string figure = is_of_shares ? format_share(last.share_of_top()) : format_group_rank(last.median_rank);
      const float left = plot.right + spacing::name_padding;
      scene.add(fitted_text(type_, name_of(*groups[index]) + (is_current ? "  " + figure : ""),
                            spec_.bounds.right - left - 2, {left, ys[index]}, fonts::strong_label,
                            theme_.legible(line_color(panel, groups[index]))));
    }
  }

  void draw_panel(Scene& scene, const Panel& panel) const {
    const Rect& shares = panel.shares;
    scene.clip_to(spec_.bounds);
    panel.scale.draw_along_y(scene, panel.ranks, theme_);
    panel.time.draw(scene, dataset_, shares.grown(spacing::tick_gutter - 2, 0), type_, theme_, false);
    scene.add(Box{horizontal_rule(shares.top, shares.left, shares.right), theme_.grid});
    scene.add(Box{horizontal_rule(shares.bottom, shares.left, shares.right), theme_.rule});
    scene.add(Text{format_share(most_share_),
                   {shares.left - spacing::tick_gap, shares.top},
                   fonts::tick,
                   theme_.muted,
                   Align::right});
    if (shares.height() > 2 * spacing::half_tick_line)
      scene.add(Text{"0", {shares.left - spacing::tick_gap, shares.bottom}, fonts::tick, theme_.muted, Align::right});
    const auto draw_title = [&](const std::string& text, const Rect& over, const Font& font, Color color) {
      scene.add(fitted_text(type_, text, over.width(), {over.left, over.top - title_px / 2 + 1}, font, color));
    };
    draw_title("Share of the top " + format_count(top_), shares, panel.is_alone ? fonts::strong_small : fonts::small,
               panel.is_alone ? theme_.ink : theme_.muted);
    if (panel.is_alone) {
      draw_title("Median rank", panel.ranks, fonts::strong_small, theme_.ink);
    } else {
      const GroupHistory& group = *panel.groups[0];
      draw_title(name_of(group) + " · " + format_count(group.members.size(), dataset_.item_noun), panel.ranks,
                 fonts::strong_label, theme_.ink);
    }
    for (const bool is_band : {true, false}) {
      for (const GroupHistory* const group : panel.groups)
        draw_group_lines(scene, panel, *group, line_color(panel, group), is_band);
    }
    if (const std::optional<float> x = panel.time.future_px(spec_.motion.playhead)) {
      for (const Rect& plot : {panel.ranks, shares}) {
        scene.add(Box{{*x, plot.top - 2, plot.right + 2, plot.bottom + 2}, theme_.page.faded(opacity::future)});
      }
    }
    if (panel.is_alone) {
      draw_end_labels(scene, panel, false);
      draw_end_labels(scene, panel, true);
    }
    draw_highlights(scene, panel);
  }

  std::vector<const GroupHistory*> drawn_;
  std::vector<Panel> panels_;
  RankScale ranks_;
  double most_share_ = 0.1;
};

}  // namespace

std::unique_ptr<Chart> make_group_lines(Model& model, Typesetter& type, const ChartSpec& spec) {
  return std::make_unique<GroupLinesChart>(model, type, spec);
}

}  // namespace rankscope

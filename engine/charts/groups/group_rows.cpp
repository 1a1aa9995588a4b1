#include <fmt/format.h>

#include "engine/charts/groups/groups_chart.h"
#include "engine/core/ranges.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

class GroupRowsChart final : public GroupsChart {
 public:
  GroupRowsChart(Model& model, Typesetter& type, const ChartSpec& spec) : GroupsChart(model, type, spec) {
    constexpr float least_row_px = 18;
    constexpr float tallest_row_px = 40;
    set_plot(lay_out_frame("Groups", {}), 0, 2 * heading_px, 0, 0);
    std::erase_if(all_, [&](const GroupHistory* group) { return standing_at(*group, view().step) == nullptr; });
    rows_ = choose_groups(std::max(1.0F, plot_.height() / least_row_px));
    if (rows_.empty()) return;
    std::ranges::stable_sort(rows_, {}, [&](const GroupHistory* group) { return standing_of(group).median_rank; });
    row_px_ = std::min(tallest_row_px, plot_.height() / static_cast<float>(rows_.size()));
    plot_.bottom = row_rect(rows_.size() - 1).bottom;
    float names_px = 0;
    for (const GroupHistory* const group : rows_) {
      names_px = std::max(names_px, type_.width_px(label_of(group), fonts::label));
      most_share_ = std::fmax(most_share_, standing_of(group).share_of_top());
    }
    scale_ = scale_for(rows_, view().step);
    scale_.from_px = plot_.left + std::min(names_px + spacing::tick_gutter, 0.3F * plot_.width());
    scale_.to_px = std::lerp(plot_.left, plot_.right, 0.72F);
  }

  void draw(Scene& scene) const override {
    scene.clip_to(spec_.bounds);
    const float shares_left = scale_.to_px + 2 * spacing::tick_gutter;
    for (std::size_t row = 1; row < rows_.size(); row += 2) scene.add(Box{row_rect(row), theme_.panel});
    if (!rows_.empty()) {
      const float y = plot_.top - 1.45F * heading_px;
      scene.add(fitted_text(type_, "Rank", scale_.to_px - scale_.from_px, {scale_.from_px, y}, fonts::strong_small,
                            theme_.ink));
      scene.add(fitted_text(type_, "Share of the top " + format_count(top_), plot_.right - shares_left,
                            {shares_left, y}, fonts::strong_small, theme_.ink));
      scale_.draw_along_x(scene, plot_, plot_.top - heading_px / 2, type_, theme_);
    }
    for (const std::size_t row : indices(rows_.size())) draw_row(scene, row, shares_left);
    draw_surroundings(scene, rows_.size(), all_.size(),
                      "Dots are median ranks" + at_own_step() + ", and bars hold the middle half of the members.");
  }

  void draw_hovered(Scene& scene, const Hit& hit) const override {
    scene.clip_to(plot_);
    for (const std::size_t row : indices(rows_.size())) draw_member(scene, row, hit.item, theme_.hover);
  }

  std::optional<Group> pick_group(glm::vec2 point_px) const override {
    if (rows_.empty() || !plot_.contains(point_px)) return std::nullopt;
    const auto row = std::min<std::size_t>((point_px.y - plot_.top) / row_px_, rows_.size() - 1);
    return describe(*rows_[row], standing_of(rows_[row]), row_rect(row));
  }

  void draw_group(Scene& scene, const Group& group) const override {
    scene.clip_to(plot_);
    scene.add(Box{group.rect, theme_.hover, 2, strokes::outline});
  }

 private:
  static constexpr float heading_px = 22;

  const GroupStanding& standing_of(const GroupHistory* group) const { return *standing_at(*group, view().step); }
  std::string label_of(const GroupHistory* group) const {
    return fmt::format("{} ({})", name_of(*group), format_count(standing_of(group).items));
  }
  Rect row_rect(std::size_t row) const {
    const float top = plot_.top + row_px_ * static_cast<float>(row);
    return {plot_.left, top, plot_.right, top + row_px_};
  }

  // Where it lies, if it belongs to that row.
  std::optional<glm::vec2> draw_member(Scene& scene, std::size_t row, ItemIndex item, Color color) const {
    const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, item, view().step);
    if (!entry || !rows_[row]->has(item)) return std::nullopt;
    const glm::vec2 at(std::min(scale_.px(ranking_->rank[*entry]), scale_.to_px + spacing::name_padding),
                       row_rect(row).centre().y);
    scene.add(Line{{at - glm::vec2(0, 0.4F * row_px_), at + glm::vec2(0, 0.4F * row_px_)}, color, 2});
    return at;
  }

  void draw_row(Scene& scene, std::size_t row, float shares_left_px) const {
    constexpr float figure_px = 44;
    const GroupStanding& standing = standing_of(rows_[row]);
    const Color color = color_of_group(*rows_[row]);
    const float y = row_rect(row).centre().y;
    const float half = std::min(0.3F * row_px_, 7.0F);
    scene.add(fitted_text(type_, label_of(rows_[row]), scale_.from_px - plot_.left - spacing::tick_gap, {plot_.left, y},
                          fonts::label, theme_.ink));
    scene.add(Box{{scale_.px(standing.better_quartile) - 1, y - half, scale_.px(standing.worse_quartile) + 1, y + half},
                  mix(color, theme_.page, 0.6F),
                  2});
    scene.add(dot_at({scale_.px(standing.median_rank), y}, color, 1.7F * half));
    LabelSpace space;
    for (const ItemIndex item : view().highlighted) {
      const std::optional<glm::vec2> at = draw_member(scene, row, item, theme_.ink);
      if (!at) continue;
      const About about(scene, {item, view().step});
      const bool is_left = at->x > (scale_.from_px + scale_.to_px) / 2;
      const Text name = fitted_text(type_, dataset_.label_of(item), (scale_.to_px - scale_.from_px) / 2 - 6,
                                    *at + glm::vec2(is_left ? -5 : 5, 0), fonts::strong_small, theme_.ink,
                                    is_left ? Align::right : Align::left, theme_.page);
      if (space.claim(type_.bounds(name))) scene.add(name);
    }
    if (!(standing.share_of_top() > 0) || plot_.right - shares_left_px < figure_px) return;
    const float end =
        std::lerp(shares_left_px, plot_.right - figure_px, static_cast<float>(standing.share_of_top() / most_share_));
    scene.add(Box{{shares_left_px, y - half, end, y + half}, color, 2});
    scene.add(Text{format_share(standing.share_of_top()), {end + spacing::tick_gap, y}, fonts::tick, theme_.ink});
  }

  std::vector<const GroupHistory*> rows_;
  float row_px_ = 1;
  RankScale scale_;
  double most_share_ = 0;
};

}  // namespace

std::unique_ptr<Chart> make_group_rows(Model& model, Typesetter& type, const ChartSpec& spec) {
  return std::make_unique<GroupRowsChart>(model, type, spec);
}

}  // namespace rankscope

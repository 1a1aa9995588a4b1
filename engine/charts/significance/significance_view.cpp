// Mean ranks, beside a cell for each pair. The usual diagram joins methods by bars, which would claim that being alike
// is transitive, and that the tests follow the order of the mean ranks. Neither is so.
#include <fmt/format.h>

#include "engine/charts/control/list_controller.h"
#include "engine/charts/parts/list_chart.h"
#include "engine/charts/parts/rank_scale.h"
#include "engine/charts/parts/view_type.h"
#include "engine/model/certainty/intervals.h"
#include "engine/model/certainty/significance.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

class SignificanceChart final : public ListChart {
 public:
  SignificanceChart(Model& model, Typesetter& type, const ChartSpec& spec) : ListChart(model, type, spec) {
    constexpr float tallest_row_px = 64;
    constexpr float widest_cell_px = 130;
    const Legend legend{.swatches = {{"the row is better", cell_color(1)},
                                     {"the row is worse", cell_color(-1)},
                                     {"cannot be told apart", cell_color(0)}}};
    set_plot(lay_out_frame("Significance", excuse_.empty() ? legend : Legend()), 0, 2 * heading_px, 0, 0);
    if (!excuse_.empty()) return;
    Progress unwatched;
    result_ = significance_of(model, view(), unwatched);
    const std::size_t most =
        std::min<std::size_t>(rows_that_fit(), std::max(2.0F, 0.45F * plot_.width() / least_row_px));
    places_ = first_with_wanted<std::uint32_t>(index_list(result_->items.size()), most, [&](std::uint32_t place) {
      return view().is_highlighted(result_->items[place]);
    });
    row_items_ = picked(result_->items, places_);
    spread_rows(tallest_row_px);
    name_left_px_ = plot_.left + type_.width_px(format_count(places_.back() + 1), fonts::tick) + spacing::tick_gutter;
    const auto count = static_cast<float>(places_.size());
    cell_px_ = std::min(widest_cell_px, 0.48F * plot_.width() / count);
    cells_left_px_ = plot_.right - count * cell_px_;
    const float dots_left = name_left_px_ + names_width_px(0.24F);
    const double worst = std::ceil(result_->friedman.mean_ranks[places_.back()]);
    scale_ = {1, result_->items.size() == places_.size() ? static_cast<double>(places_.size()) : worst, false,
              dots_left, std::max(dots_left + 1, cells_left_px_ - spacing::value_gutter)};
  }

  void draw(Scene& scene) const override {
    scene.clip_to(spec_.bounds);
    if (result_) {
      for (const std::size_t row : indices(places_.size())) draw_row_ground(scene, row);
      const Rect dots{scale_.from_px, plot_.top, scale_.to_px, plot_.bottom};
      draw_heading(scene, "Mean rank among them; 1 is best", dots);
      scale_.draw_along_x(scene, dots, plot_.top - heading_px / 2, type_, theme_);
      draw_heading(scene, has_figures() ? "Each pair, with its adjusted p" : "Each pair",
                   {cells_left_px_, plot_.top, plot_.right, plot_.bottom});
      draw_column_heads(scene);
      for (const std::size_t row : indices(places_.size())) draw_row(scene, row);
    }
    draw_frame(scene, note());
    if (!result_) draw_excuse(scene, as_sentence(excuse_));
  }

  std::optional<Group> pick_group(glm::vec2 point_px) const override {
    if (!result_ || !plot_.contains(point_px) || point_px.x < cells_left_px_) return std::nullopt;
    const auto index = [&](float offset_px, float size_px) {
      return std::min<std::size_t>(offset_px / size_px, places_.size() - 1);
    };
    const std::size_t row = index(point_px.y - plot_.top, row_px_);
    const std::size_t column = index(point_px.x - cells_left_px_, cell_px_);
    if (row == column) return std::nullopt;
    const auto spell = [](double p) { return is_hole(p) ? "all values are equal" : fmt::format("{:.2g}", p); };
    const int verdict = verdict_of(row, column);
    const Tooltip tooltip{dataset_.label_of(row_items_[row]) + " and " + dataset_.label_of(row_items_[column]),
                          verdict == 0 ? "They cannot be told apart"
                                       : dataset_.label_of(row_items_[verdict > 0 ? row : column]) + " is better",
                          {{"p", spell(pair_of(row, column).p)}, {"Adjusted", spell(pair_of(row, column).p_adjusted)}}};
    return Group{cell_rect(row, column), tooltip, {row_items_[row], row_items_[column]}};
  }

  std::optional<Hit> pick(glm::vec2 point_px) const override {
    return point_px.x < cells_left_px_ ? ListChart::pick(point_px) : std::nullopt;
  }

  void draw_group(Scene& scene, const Group& group) const override {
    scene.clip_to(plot_);
    scene.add(Box{group.rect, theme_.hover, 2, 2 * strokes::outline});
  }

 private:
  bool has_figures() const { return cell_px_ >= 46; }
  Color cell_color(int verdict) const {
    return verdict == 0 ? theme_.context : verdict > 0 ? theme_.rising() : theme_.falling();
  }
  const Significance::Pair& pair_of(std::size_t row, std::size_t column) const {
    return result_->pair(places_[std::min(row, column)], places_[std::max(row, column)]);
  }
  // 1 if the row is better, −1 if it is worse, and 0 if the test cannot say.
  int verdict_of(std::size_t row, std::size_t column) const {
    const Significance::Pair& pair = pair_of(row, column);
    return pair.is_told_apart(view().intervals.level) ? pair.direction * (row < column ? 1 : -1) : 0;
  }
  Rect cell_rect(std::size_t row, std::size_t column) const {
    const float left = cells_left_px_ + cell_px_ * static_cast<float>(column);
    return {left, row_rect(row).top, left + cell_px_, row_rect(row).bottom};
  }

  // The names if all of them fit, and otherwise the rows' numbers.
  void draw_column_heads(Scene& scene) const {
    const bool has_names = std::ranges::all_of(row_items_, [&](ItemIndex item) {
      return type_.width_px(dataset_.label_of(item), fonts::small) < cell_px_ - spacing::label_clearance;
    });
    LabelSpace space;
    for (const std::size_t column : indices(places_.size())) {
      const About about(scene, {row_items_[column]});
      const Text head{has_names ? dataset_.label_of(row_items_[column]) : format_count(places_[column] + 1),
                      {cell_rect(0, column).centre().x, plot_.top - heading_px / 2},
                      has_names ? fonts::small : fonts::small_figure,
                      theme_.muted,
                      Align::centre};
      if (space.claim(type_.bounds(head).grown(1, 0))) scene.add(head);
    }
  }

  void draw_row(Scene& scene, std::size_t row) const {
    const About about(scene, {row_items_[row]});
    const double mean_rank = result_->friedman.mean_ranks[places_[row]];
    const glm::vec2 at(scale_.px(mean_rank), row_rect(row).centre().y);
    scene.add(Text{format_count(places_[row] + 1),
                   {name_left_px_ - spacing::name_padding, at.y},
                   fonts::tick,
                   theme_.muted,
                   Align::right});
    draw_row_name(scene, row, name_left_px_, scale_.from_px - name_left_px_);
    const float dot_px = std::min(12.0F, 0.55F * row_px_);
    scene.add(dot_at(at, theme_.ink, dot_px));
    scene.add(Text{format_fixed(mean_rank, 2), {at.x + dot_px, at.y}, fonts::tick, theme_.ink});
    for (const std::size_t column : indices(places_.size())) {
      if (column == row) continue;
      const Color fill = cell_color(verdict_of(row, column));
      scene.add(Box{cell_rect(row, column).grown(-0.75F, -0.75F), fill, 2});
      const double p = pair_of(row, column).p_adjusted;
      if (!has_figures()) continue;
      scene.add(Text{is_hole(p)  ? "equal"
                     : p < 0.001 ? "<0.001"
                                 : fmt::format("{:.3f}", p),
                     cell_rect(row, column).centre(), fonts::tick, Theme::text_on(fill), Align::centre});
    }
  }

  std::string note() const {
    if (!result_) return fmt::format("Ranked {}.", ranked_how());
    const std::size_t count = result_->items.size();
    std::string note = fmt::format(
        "{}{} over {}, ranked {}.", places_.size() < count ? format_count(places_.size()) + " of " : "",
        format_count(count, dataset_.item_noun), format_count(result_->conditions, step_noun(dataset_)), ranked_how());
    // Before the rest, which a narrow chart may cut.
    if (!dataset_.steps_are_conditions) note += " The tests take the steps as independent, which times seldom are.";
    if (!is_hole(result_->friedman.p)) note += fmt::format(" Friedman: {}.", describe_p(result_->friedman.p));
    note += fmt::format(" Pairs: Wilcoxon signed-rank with Holm’s adjustment, at {}.",
                        format_level(1 - view().intervals.level));
    return result_->left_out > 0 ? fmt::format("{} Left out for gaps: {}.", note, format_count(result_->left_out))
                                 : note;
  }

  const std::string excuse_ = why_not_comparable(model_, view(), most_quickly_compared);
  std::shared_ptr<const Significance> result_;  // null if there is an excuse
  std::vector<std::uint32_t> places_;           // by row, in its items
  float name_left_px_ = 0;
  float cells_left_px_ = 0;
  float cell_px_ = 0;
  RankScale scale_;
};

std::string why_no_tests(Model& model, const ViewState& view) {
  return model.dataset().steps_are_conditions ? ""
         : model.dataset().step_count() < 2   ? why_no_time(model, view)
                                              : "It is for steps that are independent, such as data sets.";
}

bool has_comparable_conditions(Model& model, const ViewState& view) {
  return model.dataset().steps_are_conditions && why_not_comparable(model, view, most_quickly_compared).empty();
}

}  // namespace

ViewType significance_view() {
  return {.name = "significance",
          .title = "Tests",
          .summary = "Mean ranks over conditions, and which pairs cannot be told apart",
          .key = 'd',
          .make_chart = construct<SignificanceChart>,
          .make_controller = control<ListController>,
          .needs_steps = true,
          .advice = "Click highlights a name, or selects a pair · drag over rows selects them · Esc clears",
          .suits = has_comparable_conditions,
          .why_mute = why_no_tests,
          .holds_step_in_video = true};
}

}  // namespace rankscope

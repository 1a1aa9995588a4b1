#include "engine/charts/intervals/intervals_chart.h"

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/model/membership/group_standings.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {

IntervalsChart::IntervalsChart(Model& model, Typesetter& type, ChartSpec spec)
    : ListChart(model, type, std::move(spec)) {
  constexpr float rows_share = 0.6F;   // of the width, beside the map
  constexpr std::uint32_t podium = 3;  // the top of a list too short for a top ten to be a distinction
  row_step_ = view().step;
  const auto is_in_top = [&](EntryIndex entry) { return selection_->shows(dataset_, *ranking_, entry); };
  shown_.entries = {shown_.entries.begin(), std::ranges::partition_point(shown_.entries, is_in_top)};
  top_ = view().within > 0 ? view().within : summary_->longest_list >= 2 * usual_top ? usual_top : podium;
  if (choice_.key) intervals_ = intervals_at(model, *choice_.key, view().step);
  const Rect room = lay_out_frame("Intervals", intervals_ ? legend() : Legend());
  set_plot(room, 0, 2 * heading_px, 0, 0);
  if (!intervals_) return;
  if (shown_.entries.size() > rows_that_fit() && room.width() > spacing::roomy_width) {
    const float split = std::lerp(room.left, room.right, rows_share);
    lay_out_map({split + 2 * spacing::tick_gutter, plot_.top, plot_.right, plot_.bottom});
    plot_.right = split;
  }
  choose_rows();
  lay_out_rows();
}

void IntervalsChart::choose_rows() {
  const std::size_t most = std::min(rows_that_fit(), shown_.entries.size());
  const auto by_position = [&](EntryIndex entry) { return ranking_->position[entry]; };
  first_row_ = static_cast<std::size_t>(std::min(view().first_row, last_first_row()));
  std::vector<EntryIndex> marked;
  for (const ItemIndex item : view().highlighted) {
    const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, item, view().step);
    if (entry && marked.size() < most / 2) marked.push_back(*entry);
  }
  // The window gives up its last rows to the highlighted items that lie outside it, or at the list's foot its first.
  const std::size_t limit = rows_that_fit();
  const bool is_at_foot = first_row_ > 0 && first_row_ + most == shown_.entries.size();
  for (window_rows_ = most;; --window_rows_) {
    const auto window = shown_.entries.subspan(first_row_ + (is_at_foot ? most - window_rows_ : 0), window_rows_);
    rows_ = sorted_distinct(joined({marked, {window.begin(), window.end()}}));
    if (rows_.size() <= limit) break;
  }
  if (is_at_foot) first_row_ += most - window_rows_;
  std::ranges::sort(rows_, {}, by_position);
  row_items_ = picked(dataset_.entry_item, rows_);
}

void IntervalsChart::lay_out_rows() {
  constexpr float tallest_row_px = 34;
  constexpr double most_ranks_in_even_row = 12;  // for each row; beyond that the narrow intervals would vanish
  spread_rows(tallest_row_px);
  float words_px = 0;
  scale_ = {.best = std::numeric_limits<std::uint32_t>::max()};
  for (const EntryIndex entry : rows_) {
    const RankRange range = range_of(entry);
    const std::uint32_t rank = ranking_->rank[entry];
    scale_.best = std::min<double>(scale_.best, range.is_known() ? range.low : rank);
    scale_.worst = std::max<double>({scale_.worst, 1.0 * range.high, 1.0 * rank});
    words_px = std::max(words_px, type_.width_px(range.is_known() ? describe_range(range) : "not known", fonts::tick));
  }
  scale_.best = std::min(scale_.best, scale_.worst);
  scale_.is_logarithmic = view().rank_axis == RankAxis::automatic
                              ? scale_.worst > most_ranks_in_even_row * std::max<double>(rows_.size(), scale_.best)
                              : view().rank_axis == RankAxis::logarithmic;
  name_left_px_ = plot_.left + type_.width_px(format_count(scale_.worst), fonts::tick) + spacing::tick_gutter;
  words_left_px_ = name_left_px_ + names_width_px(0.32F);
  // In a narrow chart, the bars say it alone.
  scale_.from_px = words_left_px_ + (plot_.width() > 420 ? words_px + spacing::tick_gutter : 0);
  scale_.to_px = std::max(plot_.right - spacing::tick_gutter, scale_.from_px + 1);
}

double IntervalsChart::last_first_row() const {
  // Rows that are few leave the plot shorter, and then all of them fit.
  const std::size_t fitting = row_px_ > least_row_px ? std::max(rows_.size(), rows_that_fit()) : rows_that_fit();
  return static_cast<double>(shown_.entries.size() - std::min(fitting, shown_.entries.size()));
}

Color IntervalsChart::color_for(const RankRange& range) const {
  if (range.low == 1) return theme_.bottom_zone;
  if (range.high <= top_) return theme_.top_zone;
  return range.low <= top_ ? mix(theme_.top_zone, theme_.page, 0.55F) : theme_.neutral;
}

Legend IntervalsChart::legend() const {
  Legend legend{.swatches = {{"could be first", color_for({1, 1})}}};
  if (top_ > 1) {
    const std::string top = "the top " + format_count(top_);
    legend.swatches.push_back({"sure of " + top, color_for({2, top_})});
    legend.swatches.push_back({"could be in " + top, color_for({2, std::numeric_limits<std::uint32_t>::max()})});
  }
  legend.swatches.push_back({"lower", theme_.neutral});
  return legend;
}

std::string IntervalsChart::note() const {
  std::string note = fmt::format("Ranked {}{}.", ranked_how(), at_own_step());
  if (!intervals_ || shown_.entries.empty()) return note;
  std::size_t could_lead = 0;
  std::size_t are_in = 0;
  std::size_t could_be_in = 0;
  std::size_t unknown = 0;
  for (const EntryIndex entry : shown_.entries) {
    const RankRange range = range_of(entry);
    unknown += !range.is_known();
    could_lead += range.low == 1;
    are_in += range.is_known() && range.high <= top_;
    could_be_in += range.is_known() && range.low <= top_;
  }
  const bool is_whole = shown_.entries.size() == ranking_->whole_count(view().step);
  note += fmt::format(" Of {}{}, {} could be first", format_count(shown_.entries.size(), dataset_.item_noun),
                      is_whole ? "" : " shown", format_count(could_lead));
  if (top_ > 1) {
    note += fmt::format("; {} could be in the top {}, and {} {} sure of it", format_count(could_be_in),
                        format_count(top_), are_in == 0 ? "none" : format_count(are_in), are_in <= 1 ? "is" : "are");
  }
  note += fmt::format(". Bars are {}.", describe_basis(*choice_.key));
  return unknown > 0 ? fmt::format("{} Not known for {}.", note, format_count(unknown)) : note;
}

void IntervalsChart::draw_row(Scene& scene, std::size_t row) const {
  const EntryIndex entry = rows_[row];
  const RankRange range = range_of(entry);
  const float y = row_rect(row).centre().y;
  const About about(scene, {row_items_[row], view().step});
  scene.add(Text{format_count(ranking_->rank[entry]),
                 {name_left_px_ - spacing::name_padding, y},
                 fonts::tick,
                 theme_.muted,
                 Align::right});
  draw_row_name(scene, row, name_left_px_, words_left_px_ - name_left_px_);
  if (scale_.from_px > words_left_px_)
    scene.add(
        Text{range.is_known() ? describe_range(range) : "not known", {words_left_px_, y}, fonts::tick, theme_.muted});
  const float half = std::min(0.3F * row_px_, 6.0F);
  const glm::vec2 at(scale_.px(ranking_->rank[entry]), y);
  if (range.is_known()) {
    const float left = std::min(scale_.px(range.low - 0.5), at.x - half);
    scene.add(
        Box{{left, y - half, std::max(scale_.px(range.high + 0.5), at.x + half), y + half}, color_for(range), half});
    scene.add(dot_at(at, theme_.page, 1.7F * half));
  }
  scene.add(dot_at(at, theme_.ink, 1.15F * half));
}

void IntervalsChart::draw(Scene& scene) const {
  scene.clip_to(spec_.bounds);
  for (const std::size_t row : indices(rows_.size())) draw_row_ground(scene, row);
  if (!rows_.empty()) {
    const Rect bars{scale_.from_px, plot_.top, scale_.to_px, plot_.bottom};
    const bool is_part = window_rows_ < shown_.entries.size();
    draw_heading(
        scene, std::string("The ranks it could have") + (scale_.is_logarithmic ? ", on a logarithmic axis" : ""), bars);
    if (is_part) {
      draw_heading(scene,
                   fmt::format("Rows {} to {}", format_count(first_row_ + 1), format_count(first_row_ + window_rows_)),
                   {plot_.left, plot_.top, bars.left - spacing::tick_gap, plot_.bottom});
    }
    scale_.draw_along_x(scene, bars, plot_.top - heading_px / 2, type_, theme_);
    if (top_ >= scale_.best && top_ < scale_.worst)
      scene.add(Box{vertical_rule(scale_.px(top_ + 0.5), bars.top, bars.bottom), theme_.muted});
  }
  for (const std::size_t row : indices(rows_.size())) draw_row(scene, row);
  if (!map_.is_empty()) draw_map(scene);
  draw_frame(scene, note());
  if (!intervals_) {
    draw_excuse(scene, choice_.why_none.empty() ? "Intervals are turned off." : as_sentence(choice_.why_none));
  } else if (rows_.empty()) {
    draw_excuse(scene, fmt::format("No {} that is shown has a rank {}.", dataset_.item_noun,
                                   describe_step_time(dataset_, view().step)));
  }
}

}  // namespace rankscope

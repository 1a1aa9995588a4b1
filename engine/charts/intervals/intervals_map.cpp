#include <fmt/format.h>

#include "engine/charts/intervals/intervals_chart.h"
#include "engine/charts/parts/axis_options.h"
#include "engine/core/measures.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"

namespace rankscope {

void IntervalsChart::lay_out_map(const Rect& room) {
  double worst = 1;
  for (const EntryIndex entry : shown_.entries)
    worst = std::max<double>({worst, 1.0 * range_of(entry).high, 1.0 * ranking_->rank[entry]});
  map_ = room;
  map_.left += type_.width_px(format_count(worst), fonts::tick);
  map_.right -= spacing::tick_gutter;
  const bool is_logarithmic = has_log_ranks(model_, view());
  map_x_ = {1, worst, is_logarithmic, map_.left, map_.right};
  map_y_ = {1, 1.0 * ranking_->rank[shown_.entries.back()], is_logarithmic, map_.top, map_.bottom};
}

std::size_t IntervalsChart::place_on_map(float y_px) const {
  const auto is_above = [&](EntryIndex entry) { return map_y_.px(ranking_->rank[entry] + 0.5) <= y_px; };
  return std::ranges::partition_point(shown_.entries, is_above) - shown_.entries.begin();
}

void IntervalsChart::draw_on_map(Scene& scene, EntryIndex entry, Color color) const {
  const RankRange range = range_of(entry);
  const std::uint32_t rank = ranking_->rank[entry];
  if (rank > map_y_.worst) return;
  const float y = map_y_.px(rank);
  if (range.is_known()) scene.add(Line{{{map_x_.px(range.low - 0.5), y}, {map_x_.px(range.high + 0.5), y}}, color, 2});
  scene.add(dot_at({map_x_.px(rank), y}, color, 6));
}

// A bar for each item where they are a pixel apart. Where they are closer, a pixel's row has the typical interval of
// its items, inside a paler one that holds them all.
void IntervalsChart::draw_map(Scene& scene) const {
  draw_heading(scene,
               fmt::format("All {}, from the first down{}", format_count(shown_.entries.size()),
                           map_x_.is_logarithmic ? ", on log axes" : ""),
               map_);
  map_x_.draw_along_x(scene, map_, map_.top - heading_px / 2, type_, theme_);
  map_y_.draw_along_y(scene, map_, theme_);
  const auto rank_at = [&](std::size_t place) { return ranking_->rank[shown_.entries[place]]; };
  const float window_top = map_y_.px(rank_at(first_row_) - 0.5);
  const float window_bottom = map_y_.px(rank_at(first_row_ + window_rows_ - 1) + 0.5);
  scene.add(Box{{map_.left, window_top, map_.right, std::max(window_bottom, window_top + 2)},
                theme_.muted.faded(opacity::tint)});
  std::vector<double> lows;
  std::vector<double> highs;
  for (std::size_t begin = 0, end = 0; begin < shown_.entries.size(); begin = end) {
    const float top = map_y_.px(rank_at(begin) - 0.5);
    const double last_rank = std::max<double>(rank_at(begin), map_y_.rank_at(std::floor(top) + 1));
    lows.clear();
    highs.clear();
    for (; end < shown_.entries.size() && rank_at(end) <= last_rank; ++end) {
      const RankRange range = range_of(shown_.entries[end]);
      if (!range.is_known()) continue;
      lows.push_back(range.low);
      highs.push_back(range.high);
    }
    if (lows.empty()) continue;
    // A tie takes the room of all its places.
    const float bottom = map_y_.px(
        std::min(map_y_.worst, std::max<double>(rank_at(end - 1), rank_at(begin) + (end - begin - 1.0))) + 0.5);
    constexpr float tallest_px = 10;
    const bool is_single = end - begin == 1 && bottom - top > 4;
    const float half = std::min(tallest_px, bottom - top - 1) / 2;
    const Rect row = is_single ? Rect::around({0, map_y_.px(rank_at(begin))}, {0, half}) : Rect{0, top, 0, bottom};
    const auto add_bar = [&](double low, double high, float opacity) {
      const Color color = color_for({static_cast<std::uint32_t>(low), static_cast<std::uint32_t>(high)});
      scene.add(
          Box{{map_x_.px(low - 0.5), row.top, map_x_.px(high + 0.5), row.bottom}, mix(theme_.page, color, opacity)});
    };
    if (lows.size() > 1) add_bar(std::ranges::min(lows), std::ranges::max(highs), 0.45F);
    add_bar(lower_median(lows), lower_median(highs), 1);
  }
  const double last = map_y_.worst;
  scene.add(Line{{{map_x_.px(1), map_y_.px(1)}, {map_x_.px(last), map_y_.px(last)}}, theme_.ink, 0.8F});
  scene.clip_to(map_.grown(spacing::line_overhang, spacing::line_overhang));
  LabelSpace space;
  for (const ItemIndex item : view().highlighted) {
    const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, item, view().step);
    if (!entry || ranking_->rank[*entry] > last) continue;
    draw_on_map(scene, *entry, theme_.ink);
    draw_callout(scene, space, item, {map_x_.px(ranking_->rank[*entry]), map_y_.px(ranking_->rank[*entry])}, true);
  }
}

void IntervalsChart::draw_hovered(Scene& scene, const Hit& hit) const {
  ListChart::draw_hovered(scene, hit);
  const std::optional<EntryIndex> entry = ranked_entry_at(dataset_, *ranking_, hit.item, view().step);
  if (map_.is_empty() || !entry) return;
  scene.clip_to(map_.grown(spacing::line_overhang, spacing::line_overhang));
  draw_on_map(scene, *entry, theme_.hover);
}

std::optional<Hit> IntervalsChart::pick(glm::vec2 point_px) const {
  if (!map_.contains(point_px)) return ListChart::pick(point_px);
  const EntryIndex entry = shown_.entries[std::min(place_on_map(point_px.y), shown_.entries.size() - 1)];
  return Hit{dataset_.entry_item[entry], view().step};
}

std::optional<double> IntervalsChart::row_on_map(glm::vec2 point_px) const {
  if (!map_.contains(point_px)) return std::nullopt;
  return static_cast<double>(place_on_map(point_px.y)) - static_cast<double>(window_rows_) / 2;
}

}  // namespace rankscope

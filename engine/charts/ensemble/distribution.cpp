#include "engine/charts/ensemble/distribution.h"

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float circle_pitch_px = 2 * circle_radius_px + 1;
constexpr float bar_offset_px = 8;
constexpr float half_crowd_height_px = 8.5F;
constexpr std::size_t most_circles_in_interval = 40;  // more could not be pointed at one by one

}  // namespace

std::string format_crowd_size(std::size_t count) {
  return count < 1000 ? std::to_string(count) : fmt::format("{:.{}f}k", count / 1000.0, count < 9950 ? 1 : 0);
}

Intervals Intervals::growing(double least_ratio, double longest_list) {
  Intervals intervals{.ends = {1}};
  while (intervals.ends.back() < longest_list) {
    const double last = intervals.ends.back();
    const double unit = round_unit(std::max(1.0, last * (least_ratio - 1) / 2));
    intervals.ends.push_back(std::ceil(std::max(last + 1, last * least_ratio) / unit) * unit);
  }
  return intervals;
}

std::vector<std::size_t> Distribution::count_in_crowds(std::span<const ItemIndex> items) const {
  if (crowds.empty()) return {};
  std::vector<std::size_t> counts(crowds.size());
  for (const ItemIndex item : items) {
    const std::optional<std::uint32_t> place = shown->place_of(item);
    if (!place) continue;
    const auto crowd = std::ranges::partition_point(crowds, [&](const Crowd& own) { return own.places.end <= *place; });
    if (crowd != crowds.end() && crowd->places.begin <= *place) ++counts[crowd - crowds.begin()];
  }
  return counts;
}

std::uint32_t Distributor::fill_bars(std::span<Distribution> distributions) const {
  std::uint32_t longest = 1;
  float room_px = std::numeric_limits<float>::infinity();
  for (Distribution& own : distributions) {
    const auto count_up_to = [&](std::int64_t interval) {
      return own.shown->element_count([&](float element) { return intervals.of(element) <= interval; });
    };
    std::uint32_t before = count_up_to(first_interval - 1);
    for (std::int64_t interval = first_interval; interval <= last_interval; ++interval) {
      const std::uint32_t count = count_up_to(interval) - before;
      before += count;
      if (count > 0) own.bars.push_back({interval, count});
      longest = std::max(longest, count);
    }
    room_px = std::min(room_px, std::max(4.0F, own.right_px - own.x_px - bar_offset_px));
  }
  // With everything shown, every interval is equally full, which is not worth covering the density for.
  if (model.selection(view)->items.size() == model.dataset().item_count()) room_px = std::min(room_px, 12.0F);
  for (Distribution& own : distributions) {
    for (Distribution::Bar& bar : own.bars) {
      const float left = own.x_px + bar_offset_px;
      const float top = y_px(intervals.first_rank(bar.interval) - 0.5);
      const float bottom = y_px(std::min(intervals.last_rank(bar.interval), ranking.list_length[own.step]) + 0.5);
      bar.rect = {left, top + 1, left + std::max(2.0F, room_px * bar.elements / longest),
                  std::max(top + 3, bottom - 1)};
    }
  }
  return longest;
}

void Distributor::fill_circles(Distribution& distribution) const {
  const std::span<const EntryIndex> standings = ranking.standings(distribution.step);
  const auto end_of = [&](std::int64_t interval) {
    const auto is_within = [&](EntryIndex entry) { return intervals.of(ranking.mean_rank[entry]) <= interval; };
    return static_cast<std::uint32_t>(std::ranges::partition_point(standings, is_within) - standings.begin());
  };
  StepCensus::Places places{.end = end_of(first_interval - 1)};
  for (std::int64_t interval = first_interval; interval <= last_interval; ++interval) {
    places = {places.end, end_of(interval)};
    if (distribution.shown->item_count(places) > 0) place_interval(interval, places, distribution);
  }
}

// Each circle keeps its true height, and steps to the left until it is clear.
void Distributor::place_interval(std::int64_t interval, StepCensus::Places places, Distribution& distribution) const {
  const std::uint32_t items = distribution.shown->item_count(places);
  std::vector<Distribution::Circle>& circles = distribution.circles;
  const std::size_t before = circles.size();
  const auto is_clear = [&](glm::vec2 centre) {
    for (auto other = circles.rbegin(); other != circles.rend() && other->centre_px.y > centre.y - circle_pitch_px;
         ++other) {
      if (glm::distance(other->centre_px, centre) < circle_pitch_px - 0.01F) return false;
    }
    return distribution.crowds.empty() ||
           !distribution.crowds.back().rect.grown(circle_radius_px, circle_radius_px).contains(centre);
  };
  const auto place = [&](EntryIndex entry) {
    glm::vec2 centre(distribution.x_px, y_px(ranking.mean_rank[entry]));
    while (!is_clear(centre) && centre.x >= distribution.left_px + circle_radius_px) centre.x -= circle_pitch_px / 2;
    circles.push_back({entry, centre});
    return centre.x == distribution.x_px || centre.x >= distribution.left_px + circle_radius_px || items == 1;
  };
  if (items <= most_circles_in_interval && std::ranges::all_of(distribution.shown->entries(places), place)) return;

  circles.resize(before);
  const double median = ranking.mean_rank[distribution.shown->median_entry(places)];
  const float margin = half_crowd_height_px + circle_radius_px + 1;
  const float y = std::max(y_px(intervals.first_rank(interval) - 0.5) + margin,
                           std::min(y_px(median), y_px(intervals.last_rank(interval) + 0.5) - margin));
  const float width = std::max(2 * half_crowd_height_px, 7 + 6.0F * format_crowd_size(items).size());
  const float right = distribution.x_px + bar_offset_px - 1;
  distribution.crowds.push_back(
      {interval, places, items, {right - width, y - half_crowd_height_px, right, y + half_crowd_height_px}});
}

}  // namespace rankscope

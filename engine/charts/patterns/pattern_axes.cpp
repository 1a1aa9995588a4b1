#include "engine/charts/patterns/pattern_axes.h"

#include <fmt/format.h>

#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

// Absent is not a rank, so it has a row of its own under the last one.
float out_row_share(float height_px) { return std::min(0.2F, 13 / height_px); }

}  // namespace

PatternAxes::PatternAxes(const Dataset& dataset, const Patterns& patterns, bool values_are_durations)
    : match_(patterns.sequences->match()),
      heights_(patterns.sequences->heights()),
      are_durations_(values_are_durations) {
  if (match_ == MatchRule::shape || match_ == MatchRule::change) unit_ = -heights_.places();
  const Timeline& timeline = patterns.sequences->timeline();
  std::uint32_t first = timeline.length;
  std::uint32_t last = 0;
  double low = std::numeric_limits<double>::infinity();
  double high = -low;
  for (const Pattern& pattern : patterns.all) {
    // So few are drawn one by one.
    for (const ItemIndex item : pattern.founders.size() <= most_single_lines ? pattern.founders : Members()) {
      patterns.sequences->for_each_value(item, [&](std::uint32_t place, float value) {
        low = std::min(low, in_units(value));
        high = std::max(high, in_units(value));
        first = std::min(first, place);
        last = std::max(last, place);
      });
    }
    for (std::uint32_t place = 0; place < timeline.length; ++place) {
      const Bands& bands = pattern.bands;
      if (is_hole(bands.median[place])) continue;
      low = std::min({low, in_units(bands.outer_low[place]), in_units(bands.outer_high[place])});
      high = std::max({high, in_units(bands.outer_low[place]), in_units(bands.outer_high[place])});
      // A few items that return years later would otherwise take most of the width.
      if (match_ == MatchRule::path && bands.inner_high[place] == 0) continue;
      first = std::min(first, place);
      last = std::max(last, place);
    }
  }
  if (low <= high) {
    const double margin = high > low ? (high - low) / 25 : std::max(1.0, std::abs(high) / 2);
    low_ = low - margin;
    high_ = high + margin;
  }

  steps_.steps = steps_of_timeline(dataset, timeline);
  if (timeline.alignment == Alignment::calendar || first > last) return;
  const std::uint32_t margin = 1 + (last - first) / 8;
  first_place_ = first - std::min(first, margin);
  steps_.steps.resize(std::min(timeline.length, last + 1 + margin));
  steps_.steps.erase(steps_.steps.begin(), steps_.steps.begin() + first_place_);
  if (timeline.origin < first_place_ || timeline.origin - first_place_ >= steps_.step_count()) return;
  has_squeezed_ends_ = squeeze_empty_ends(steps_.steps, std::span(patterns.present).subspan(first_place_),
                                          timeline.origin - first_place_);
}

float PatternAxes::share_of(float value, float height_px) const {
  if (match_ != MatchRule::path)
    return static_cast<float>(std::clamp((high_ - in_units(value)) / (high_ - low_), 0.0, 1.0));
  const auto last = static_cast<float>(heights_.height_of(heights_.longest_list));
  const float ranks_share = 1 - out_row_share(height_px);
  if (value < last * 0.999F) return std::lerp(1.0F, ranks_share, value / last);
  return last < 1 ? ranks_share * std::min(1.0F, (1 - value) / (1 - last)) : 0;
}

std::vector<PatternAxes::Tick> PatternAxes::ticks(float height_px) const {
  std::vector<Tick> ticks;
  if (match_ == MatchRule::path) {
    ticks.push_back({"out", 1});
    for (const double rank : log_rank_ticks(1, heights_.longest_list, height_px / 34))
      ticks.push_back({format_count(rank), share_of(static_cast<float>(heights_.height_of(rank)), height_px)});
    return ticks;
  }
  const bool is_value = match_ == MatchRule::value;
  const std::vector<double> values =
      two_or_more_ticks(low_, high_, std::max(3.0F, height_px / 32), is_value && are_durations_);
  const std::vector<std::string> labels = format_values(values, is_value && are_durations_);
  for (std::size_t index = 0; index < values.size(); ++index) {
    const bool is_signed = !is_value && values[index] != 0;
    ticks.push_back({(is_signed && values[index] > 0 ? "+" : "") + labels[index],
                     static_cast<float>((high_ - values[index]) / (high_ - low_))});
  }
  // Where there is no room for all the ticks the earlier ones are drawn, and the base line matters most.
  std::ranges::stable_partition(ticks, [](const Tick& tick) { return tick.label == "0"; });
  return ticks;
}

std::string PatternAxes::describe(float value) const {
  if (is_hole(value)) return "unknown";
  if (match_ == MatchRule::value) return format_values(std::array<double, 1>{value}, are_durations_).front();
  if (match_ == MatchRule::path)
    return value > 0 ? "rank " + format_count(std::min(heights_.longest_list, heights_.rank_at(value))) : "out";
  const double amount = std::round(in_units(value));
  return fmt::format("{}{} places", amount > 0 ? "+" : "", format_count(amount));
}

std::string PatternAxes::title(const std::string& ranked_by, const std::string& ranked_how,
                               const std::string& item_noun) const {
  if (match_ == MatchRule::value) return ranked_by;
  if (match_ == MatchRule::path) return fmt::format("rank {}, on a logarithmic axis", ranked_how);
  return fmt::format("places {} each {}’s own {}, ranked {}", match_ == MatchRule::change ? "above or below" : "below",
                     item_noun, match_ == MatchRule::change ? "average" : "best", ranked_how);
}

}  // namespace rankscope

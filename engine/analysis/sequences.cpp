#include "engine/analysis/sequences.h"

#include <algorithm>

#include "engine/core/large_buffers.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

constexpr float unknown_value = std::numeric_limits<float>::quiet_NaN();

}  // namespace

HeightScale height_scale_of(const Ranking& ranking) { return {std::max(1.0, std::ranges::max(ranking.list_length))}; }

Sequences::Sequences(const Dataset& dataset, const Ranking& ranking, Likeness likeness, LevelScale scale)
    : dataset_(&dataset),
      match_(settle_match(dataset, ranking, likeness.match)),
      timeline_(make_timeline(dataset, ranking, likeness.align)),
      heights_(height_scale_of(ranking)),
      values_(large_vector(dataset.entry_count(), unknown_value)),
      last_step_(ranking.ranked_steps().second) {
  if (match_ == MatchRule::path) {
    fill_heights(ranking);
    for (StepIndex step = 0; step < dataset.step_count(); ++step) {
      if (ranking.standings(step).empty()) empty_steps_.push_back(step);
    }
  } else if (match_ == MatchRule::value) {
    constexpr double largest = std::numeric_limits<float>::max();
    for (const EntryIndex entry : ranking.order)
      values_[entry] = static_cast<float>(std::clamp(ranking.score[entry], -largest, largest));
  } else {
    fill_levels(ranking, scale);
  }
  if (ranking.order.empty()) return;
  range_ = {values_[ranking.order[0]], values_[ranking.order[0]]};
  // A comparison with a hole is false, which leaves the first argument.
  for (const float value : values_) range_ = {std::min(range_.first, value), std::max(range_.second, value)};
}

void Sequences::fill_heights(const Ranking& ranking) {
  for_each_chunk(dataset_->step_count(), 16, [&](std::size_t first_step, std::size_t end_step) {
    for (StepIndex step = first_step; step < end_step; ++step) {
      const std::span<const EntryIndex> standings = ranking.standings(step);
      for (std::size_t begin = 0, end = 0; begin < standings.size(); begin = end) {
        const double mean_rank = ranking.mean_rank[standings[begin]];
        while (end < standings.size() && ranking.mean_rank[standings[end]] == mean_rank) ++end;
        const double mid_rank = ranking.is_ensemble ? static_cast<double>(begin + 1 + end) / 2 : mean_rank;
        const auto height = static_cast<float>(heights_.height_of(mid_rank));
        for (const EntryIndex entry : standings.subspan(begin, end - begin)) values_[entry] = height;
      }
    }
  });
}

void Sequences::fill_levels(const Ranking& ranking, LevelScale scale) {
  for_each_chunk(dataset_->item_count(), 8192, [&](std::size_t first_item, std::size_t end_item) {
    std::vector<std::pair<EntryIndex, double>> levels;
    for (std::size_t item = first_item; item < end_item; ++item) {
      levels.clear();
      double lowest = std::numeric_limits<double>::infinity();
      for (EntryIndex entry = dataset_->item_begin[item]; entry < dataset_->item_begin[item + 1]; ++entry) {
        if (!ranking.is_ranked(entry)) continue;
        const double level = scale == LevelScale::own_list ? ranking.level(entry, dataset_->entry_step[entry])
                                                           : (ranking.rank[entry] - 1) / heights_.places();
        levels.emplace_back(entry, level);
        lowest = std::min(lowest, level);
      }
      if (levels.empty()) continue;
      // Summed as rises over the lowest, so that an item that never moves is exactly 0.
      double sum = 0;
      for (const auto& [entry, level] : levels) sum += level - lowest;
      const double mean_rise = match_ == MatchRule::change ? sum / static_cast<double>(levels.size()) : 0;
      for (const auto& [entry, level] : levels) values_[entry] = static_cast<float>(level - lowest - mean_rise);
    }
  });
}

std::vector<float> Sequences::compared(ItemIndex item) const {
  std::vector<float> sequence;
  if (match_ == MatchRule::path) {
    for_each_value(item, [&](std::uint32_t place, float height) {
      sequence.resize(timeline_.length);
      sequence[place] = height;
    });
  } else {
    sequence.reserve(dataset_->item_begin[item + 1] - dataset_->item_begin[item]);
    for_each_value(item, [&](std::uint32_t /*place*/, float value) { sequence.push_back(value); });
  }
  return sequence;
}

std::uint32_t Sequences::known_length(ItemIndex item) const {
  const std::optional<EntryIndex> last = dataset_->find_entry(item, last_step_);
  return last && !is_hole(values_[*last]) ? timeline_.place_of(item, last_step_) + 1 : timeline_.length;
}

void Sequences::put_on_timeline(ItemIndex item, std::span<float> row) const {
  const EntryIndex begin = dataset_->item_begin[item];
  // An item that fills the calendar is its own row, holes and all.
  if (match_ != MatchRule::path && timeline_.alignment == Alignment::calendar &&
      dataset_->item_begin[item + 1] - begin == row.size()) {
    std::copy_n(values_.begin() + begin, row.size(), row.begin());
    return;
  }
  const std::uint32_t zeros = match_ == MatchRule::path ? known_length(item) : 0;
  std::fill(row.begin(), row.begin() + zeros, 0.0F);
  std::fill(row.begin() + zeros, row.end(), unknown_value);
  for_each_gap(item, [&](std::size_t place) { row[place] = unknown_value; });
  for_each_value(item, [&](std::uint32_t place, float value) { row[place] = value; });
}

void Sequences::put_on_timeline(ItemIndex item, Places places, std::span<float> row) const {
  put_on_timeline(item, row);
  if (places == Places::all) return;
  for (std::size_t place = places == Places::odd ? 1 : 0; place < row.size(); place += 2) row[place] = unknown_value;
  if (match_ != MatchRule::shape && match_ != MatchRule::change) return;
  double sum = 0;
  double known = 0;
  float lowest = std::numeric_limits<float>::infinity();
  for (const float level : row) {
    if (is_hole(level)) continue;
    sum += level;
    ++known;
    lowest = std::min(lowest, level);
  }
  const float base = match_ == MatchRule::shape ? lowest : static_cast<float>(sum / std::max(1.0, known));
  for (float& level : row) level -= base;
}

}  // namespace rankscope

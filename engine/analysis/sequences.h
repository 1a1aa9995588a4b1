#pragma once

#include "engine/data/timeline.h"

namespace rankscope {

// The rank's height: 1 at the top, just above 0 at the bottom of the longest list, and 0 for an absent item.
struct HeightScale {
  double longest_list = 1;

  // How many places make up the levels from 0 to 1, under LevelScale::longest_list.
  double places() const { return std::max(1.0, longest_list - 1); }
  double height_of(double rank) const { return 1 - std::log(rank) / std::log(longest_list + 1); }
  double rank_at(double height) const { return std::pow(longest_list + 1, 1 - height); }
};

HeightScale height_scale_of(const Ranking& ranking);

// What MatchRule::shape and MatchRule::change divide a rank by. Only the longest list makes every move a move in rank.
enum class LevelScale { own_list, longest_list };
// Counting from 1.
enum class Places { all, odd, even };

// Each item's history as the numbers that a Likeness compares. The dataset must outlive it.
class Sequences {
 public:
  // With several metrics, MatchRule::value takes the mean rank.
  Sequences(const Dataset& dataset, const Ranking& ranking, Likeness likeness, LevelScale scale = LevelScale::own_list);

  MatchRule match() const { return match_; }  // never automatic
  const Timeline& timeline() const { return timeline_; }
  const HeightScale& heights() const { return heights_; }
  // A hole if the entry is unranked.
  float value_of(EntryIndex entry) const { return values_[entry]; }
  // The lowest and the highest value of any entry.
  std::pair<float, float> range() const { return range_; }

  // What DTW compares. Empty for an item that is never ranked.
  std::vector<float> compared(ItemIndex item) const;
  // What patterns group: a value for each place of the timeline, and a hole where it is unknown.
  void put_on_timeline(ItemIndex item, std::span<float> row) const;
  // The same as if the data had only these places. The others are holes, and leave no trace in a mean or a minimum.
  void put_on_timeline(ItemIndex item, Places places, std::span<float> row) const;
  // The places before this are known to a path. It is short of the timeline's end only for an unfinished life.
  std::uint32_t known_length(ItemIndex item) const;

  // Calls visit(place, value) for each step at which the item is ranked.
  template <typename Visit>
  void for_each_value(ItemIndex item, Visit visit) const {
    for (EntryIndex entry = dataset_->item_begin[item]; entry < dataset_->item_begin[item + 1]; ++entry) {
      if (!is_hole(values_[entry])) visit(timeline_.place_of(item, dataset_->entry_step[entry]), values_[entry]);
    }
  }

  // Calls visit(place) for each place of a path, before its known length, that is unknown as its step has no list.
  // Off the calendar that is only within the item's life, since it would not have been listed at any other time.
  template <typename Visit>
  void for_each_gap(ItemIndex item, Visit visit) const {
    const EntryIndex begin = dataset_->item_begin[item];
    const EntryIndex end = dataset_->item_begin[item + 1];
    for (const StepIndex step : empty_steps_) {
      const std::int64_t place = std::int64_t{step} + timeline_.shift[item];
      const bool is_in_life = begin < end && dataset_->entry_step[begin] < step && step < dataset_->entry_step[end - 1];
      if ((is_in_life || timeline_.alignment == Alignment::calendar) && place >= 0 && place < known_length(item))
        visit(place);
    }
  }

 private:
  void fill_heights(const Ranking& ranking);
  void fill_levels(const Ranking& ranking, LevelScale scale);

  const Dataset* dataset_;
  MatchRule match_;
  Timeline timeline_;
  HeightScale heights_;
  std::vector<float> values_;           // by entry
  StepIndex last_step_;                 // with a list
  std::vector<StepIndex> empty_steps_;  // of a path
  std::pair<float, float> range_;
};

}  // namespace rankscope

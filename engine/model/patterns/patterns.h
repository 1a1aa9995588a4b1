#pragma once

#include "engine/analysis/grouping/bands.h"
#include "engine/analysis/grouping/group_checks.h"
#include "engine/model/model.h"

namespace rankscope {

// All that patterns depend on, besides the data and Model::seed.
struct Grouping {
  RankingOptions ranking;
  Filters filters;  // they choose the items that are grouped
  Likeness likeness;
  std::uint32_t count = 0;
  std::vector<PatternMark> splits;

  bool operator==(const Grouping&) const = default;
};

// The lasso is left out: it selects among the patterns, as a click on one does.
Grouping grouping_of(const ViewState& view);

// A closed range of whole numbers, under its key in `patterns --json`.
struct ClaimRange {
  std::string_view key;
  std::int64_t low = 0;
  std::int64_t high = 0;
};

// A pattern whose stability is under this may well be an accident of which items there are.
inline constexpr double least_stable = 0.6;

struct Pattern {
  std::string name;  // made from its claims; pattern_titles() has the user's
  std::vector<ClaimRange> claims;
  Members members;
  Members founders;  // those that formed it: all but the cut-off lives that joined
  // A few each. The name and the claims are true of the first two, and not of the last.
  std::vector<ItemIndex> typical;     // the most central first
  std::vector<ItemIndex> notable;     // the most prominent first
  std::vector<ItemIndex> exceptions;  // likewise
  double true_share = 1;              // of the members, that its name is true of
  double stability = hole;
  std::uint32_t color = 0;  // a place in the palette, which splitting another pattern does not change
  // These are of the founders.
  std::vector<float> mean;  // by place of the timeline
  Bands bands;
  double usual_average_rank = 0;  // the median
};

struct Patterns {
  std::shared_ptr<const Sequences> sequences;
  std::vector<StepIndex> incomplete_steps;  // which the sequences leave out
  std::vector<Pattern> all;                 // in reading order, from pattern 1
  Pattern cut_off;                          // pattern 0. It has a name, members and notable ones, and nothing else.
  std::size_t item_count = 0;               // with pattern 0
  std::size_t unsplit_count = 0;            // of patterns
  std::vector<std::size_t> present;         // by place: how many founders are ranked there
  double explained = 0;
  HeldOut held_out;
  // By item. One in pattern 0, and one that was not grouped, has the number 0 and a hole.
  std::vector<std::uint8_t> number_of;
  std::vector<float> distance;

  const Pattern& numbered(std::uint32_t number) const { return number > 0 ? all[number - 1] : cut_off; }
  // Places in `all`. The small ones have the least room for a label, and so get first choice.
  std::vector<std::size_t> smallest_first() const;
  // Null if it was not grouped.
  const Pattern* of_item(ItemIndex item) const {
    return number_of[item] > 0 || std::ranges::binary_search(cut_off.members, item) ? &numbered(number_of[item])
                                                                                    : nullptr;
  }
  // The numbers of the patterns whose members are together exactly these items. Empty if there are no such.
  std::vector<std::uint32_t> numbers_with(std::span<const ItemIndex> items) const;
};

// Throws Cancelled.
std::shared_ptr<const Patterns> patterns_of(Model& model, const Grouping& grouping, Progress& progress);
std::shared_ptr<const Patterns> patterns_of(Model& model, const Grouping& grouping);
bool has_patterns(const Model& model, const Grouping& grouping);

}  // namespace rankscope

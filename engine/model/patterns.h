#pragma once

#include "engine/analysis/bands.h"
#include "engine/model/model.h"

namespace rankscope {

// All that patterns depend on, besides the data and Model::seed.
struct Grouping {
  RankingOptions ranking;
  Filters filters;  // they choose the items that are grouped
  Likeness likeness;
  std::uint32_t count = 0;
  std::vector<std::uint32_t> splits;

  bool operator==(const Grouping&) const = default;
};

// The lasso is left out: it selects among the patterns, as a click on one does.
Grouping grouping_of(const ViewState& view);

struct Pattern {
  std::string name;                // made from its numbers; pattern_titles() has the user's
  std::vector<ItemIndex> members;  // in item order
  std::vector<ItemIndex> typical;  // a few, the most central first
  std::vector<ItemIndex> notable;  // a few, the most prominent first
  std::vector<float> mean;         // by place of the timeline
  Bands bands;
  std::uint32_t color = 0;  // a place in the palette, which splitting another pattern does not change
  // Medians over the members. A life counts the steps with a rank.
  double usual_life = 0;
  double usual_best_rank = 0;
  double usual_average_rank = 0;
};

struct Patterns {
  std::shared_ptr<const Sequences> sequences;
  std::vector<Pattern> all;  // by falling size: pattern 1 comes first
  std::size_t item_count = 0;
  std::vector<std::size_t> present;  // by place: how many of the items are ranked there
  double explained = 0;
  // By item. One that was not grouped has the number 0 and a hole.
  std::vector<std::uint8_t> number_of;
  std::vector<float> distance;

  const Pattern* of_item(ItemIndex item) const { return number_of[item] > 0 ? &all[number_of[item] - 1] : nullptr; }
  // The numbers of the patterns whose members are together exactly these items. Empty if there are no such.
  std::vector<std::uint32_t> numbers_with(std::span<const ItemIndex> items) const;
};

// Throws Cancelled.
std::shared_ptr<const Patterns> patterns_of(Model& model, const Grouping& grouping, Progress& progress);
std::shared_ptr<const Patterns> patterns_of(Model& model, const Grouping& grouping);
bool has_patterns(const Model& model, const Grouping& grouping);
// Takes what another thread has computed.
void adopt_patterns(Model& model, const Grouping& grouping, const Patterns& patterns);

}  // namespace rankscope

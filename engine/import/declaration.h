#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/data/ranking.h"

namespace rankscope {

// What an export says of itself, where its cells alone would be read in another way. It is the header of a last, empty
// column: other programs then find every other column as it always was, and sorting or deleting rows cannot lose it.
struct Declaration {
  using Columns = std::vector<std::string>;

  std::vector<std::pair<std::string, float>> ranked_by;  // columns, with their weights
  bool percentiles = false;
  CombineRule combine = CombineRule::rank;
  bool has_conditions = false;  // as its steps
  Columns text;
  Columns numbers;
  // Of the numbers.
  Columns lowest_first;
  Columns ranks;
  Columns durations;
  std::map<std::string, BandEnds> band_ends;  // by column
  std::vector<Step> steps;                    // only if their labels do not give their order and spacing

  // Takes in that of a further file. The ranking stays only if both have the same.
  void add(const Declaration& other);
  // Gives a view of the dataset that was read its weights.
  void weigh(const Dataset& dataset, RankingOptions& ranking) const;
};

std::string header_of(const Declaration& declaration);
bool is_declaration(std::string_view header);
// Throws Error. `file` is for the message.
Declaration parse_declaration(std::string_view header, std::string_view file);

}  // namespace rankscope

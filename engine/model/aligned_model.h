#pragma once

#include "engine/data/timeline.h"
#include "engine/model/model.h"

namespace rankscope {

// The same items on the places of a timeline, for charts to draw as they would any data. Each entry keeps the rank and
// the position that it had at its own step, so many at one place may share them.
struct AlignedModel {
  // What the standings at a place are sorted by. It must be what the chart's height shows.
  enum class Order { position, mean_rank };

  Model model;
  RankingOptions ranking;
  Order order;
  Timeline timeline;
  bool has_squeezed_ends = false;  // the places that hardly any item reaches lie closer together
  std::vector<EntryIndex> source;  // by entry: the calendar's entry

  // Makes `model` ready to be asked for this ranking, which it could not work out from its own steps.
  void borrow_ranking(Model& calendar, const RankingOptions& options);
};

// Null if the alignment comes to the calendar.
std::shared_ptr<AlignedModel> aligned_model_of(Model& calendar, const RankingOptions& ranking, Alignment alignment,
                                               AlignedModel::Order order);

}  // namespace rankscope

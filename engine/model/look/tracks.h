#pragma once

#include <memory>

#include "engine/model/look/score_axis.h"
#include "engine/model/model.h"
#include "engine/scene/bulk_marks.h"

namespace rankscope {

struct TrackRequest {
  // With `mean_rank`, a point's position is its spread, as a share of TrackSet::usual_spreads.
  enum class Quantity { score, rank, mean_rank };

  Quantity quantity = Quantity::score;
  ScoreScale scale = ScoreScale::global;
  bool may_choose_per_step = false;
  // Positions past this are left out, except where a link must show an item leaving or returning. 0 keeps all.
  std::uint32_t depth = 0;
  // If not empty, the axis covers these items alone.
  std::vector<ItemIndex> fitted_items;
  // Above 1, positions are spaced by their logarithm, such that this one and the first stay where they were.
  std::uint32_t log_positions = 0;
  bool is_aligned = false;  // the ends of the standings need not be those of the quantity
  double reached_rank = 1;  // an axis of ranks goes at least this far

  bool operator==(const TrackRequest&) const = default;
};

// A ranking in the form that the GPU draws.
struct TrackSet {
  static constexpr std::uint32_t no_point = std::numeric_limits<std::uint32_t>::max();

  std::shared_ptr<const Tracks> tracks;
  ScoreAxis axis;
  std::vector<std::uint32_t> point_of_entry;
  glm::vec2 usual_spreads{0, 1};  // the range that holds all but the extreme 4%

  float spread_share(float spread) const {
    return std::clamp((spread - usual_spreads.x) / (usual_spreads.y - usual_spreads.x), 0.0F, 1.0F);
  }
  // Null for an entry that is unranked or too deep.
  const TrackPoint* point(EntryIndex entry) const {
    return point_of_entry[entry] == no_point ? nullptr : &tracks->points[point_of_entry[entry]];
  }
};

std::shared_ptr<const TrackSet> tracks_of(Model& model, const RankingOptions& options, const TrackRequest& request);

}  // namespace rankscope

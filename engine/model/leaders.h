#pragma once

#include "engine/model/model.h"

namespace rankscope {

// How near to the front an item is at a step.
enum class Standing : std::uint8_t { first, top_three, top_ten, listed };
inline constexpr std::array<std::uint32_t, 3> last_place_by_standing = {1, 3, 10};

struct Leader {
  ItemIndex item = 0;
  std::array<std::uint32_t, 3> steps{};  // by Standing: at that one or better
  StepIndex since = 0;                   // its first step at the best of those
};

// Who led and when. Places are the printed ranks, or where filters have chosen some items, places among those.
// Incomplete steps do not count.
struct Leaders {
  bool is_among_shown = false;
  std::vector<Leader> best_first;  // all that reached the top ten: by steps in first place, then in the top 3 and 10
  // By step and Standing: the worst rank that has it.
  std::vector<std::array<std::uint32_t, 3>> worst_ranks;
  std::vector<std::vector<ItemIndex>> first_by_step;

  Standing standing_of(std::uint32_t rank, StepIndex step) const {
    return static_cast<Standing>(std::ranges::lower_bound(worst_ranks[step], rank) - worst_ranks[step].begin());
  }
};

std::shared_ptr<const Leaders> leaders_of(Model& model, const RankingOptions& ranking, const Filters& filters);

}  // namespace rankscope

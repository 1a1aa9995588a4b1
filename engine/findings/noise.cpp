#include "engine/findings/noise.h"

#include <algorithm>

namespace rankscope {
namespace {

// Without it, second to first would count as much as 200th to 100th.
constexpr float depth_offset = 2;

}  // namespace

float depth_as_low(const Ranking& ranking, EntryIndex entry) {
  return std::log(static_cast<float>(ranking.rank[entry]) + depth_offset);
}

float depth_as_high(const Ranking& ranking, EntryIndex entry) {
  if (ranking.is_ensemble) return depth_as_low(ranking, entry);
  const double rank = ranking.rank[entry];
  return std::log(static_cast<float>(std::max(rank, 2 * ranking.mean_rank[entry] - rank)) + depth_offset);
}

double usual_move(const Dataset& dataset, const Ranking& ranking, std::size_t places, StepIndex lag) {
  constexpr std::size_t most_sampled_places = 200;
  const std::size_t stride = 1 + places / most_sampled_places;
  double sum = 0;
  double count = 0;
  for (StepIndex step = 0; step + lag < dataset.step_count(); ++step) {
    const std::span<const EntryIndex> standings = ranking.standings(step);
    for (std::size_t place = 0; place < std::min(places, standings.size()); place += stride) {
      const std::optional<EntryIndex> later = dataset.find_entry(dataset.entry_item[standings[place]], step + lag);
      if (!later || !ranking.is_ranked(*later)) continue;
      sum += std::abs(depth_as_low(ranking, *later) - depth_as_low(ranking, standings[place]));
      ++count;
    }
  }
  return count > 0 ? sum / count : 0;
}

bool has_lasting_change(const Dataset& dataset, const Ranking& ranking) {
  constexpr std::size_t leaders = 30;
  constexpr double least_ratio = 1.3;
  const StepIndex long_time = std::clamp(dataset.step_count() / 2, 2U, 10U);
  return usual_move(dataset, ranking, leaders, long_time) > least_ratio * usual_move(dataset, ranking, leaders, 1);
}

}  // namespace rankscope

#include "engine/model/look/crowding.h"

namespace rankscope {

bool is_crowded(Model& model, const RankingOptions& ranking, const Filters& filters) {
  constexpr std::size_t most_followed = 60;  // about as many names as fit beside a chart
  if (model.dataset().step_count() < 2 || (filters.top > 0 && filters.top <= most_followed / 2)) return false;
  const std::size_t items = model.selection(ranking, filters)->items.size();
  const std::size_t at_once = std::min<std::size_t>(items, model.summary(ranking)->longest_list);
  return at_once > most_followed || (items > most_followed && items > 3 * at_once);
}

}  // namespace rankscope

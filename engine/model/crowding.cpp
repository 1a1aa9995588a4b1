#include "engine/model/crowding.h"

namespace rankscope {

bool is_crowded(Model& model, const RankingOptions& ranking, const Filters& filters) {
  constexpr std::size_t most_followed = 60;
  if (model.dataset().step_count() < 2 || (filters.top > 0 && filters.top <= most_followed / 2)) return false;
  const std::size_t items = model.selection(ranking, filters)->items.size();
  const std::size_t at_once = std::min<std::size_t>(items, model.summary(ranking)->longest_list);
  return at_once > most_followed || (items > most_followed && items > 3 * at_once);
}

bool has_log_ranks(Model& model, const ViewState& view) {
  constexpr std::uint32_t shortest_log_list = 100;
  if (view.rank_axis != RankAxis::automatic) return view.rank_axis == RankAxis::logarithmic;
  const bool is_cut_short = view.filters.top > 0 && view.filters.top < shortest_log_list && view.filters.where.empty();
  return !is_cut_short && model.summary(view.ranking)->longest_list >= shortest_log_list;
}

}  // namespace rankscope

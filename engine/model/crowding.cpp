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
  constexpr std::uint32_t longest_race = 300;
  if (view.rank_axis != RankAxis::automatic) return view.rank_axis == RankAxis::logarithmic;
  const bool is_cut_short = view.filters.top > 0 && view.filters.top < shortest_log_list && view.filters.where.empty();
  const std::uint32_t longest = model.summary(view.ranking)->longest_list;
  // The gaps of a race are what its chart is for, and they have landmarks only between evenly spaced ranks.
  const bool is_race = view.view == "gap" && longest <= longest_race && view.ranking.metrics.size() == 1 &&
                       model.dataset().metrics[view.ranking.metrics[0].metric].is_duration;
  // Hardly any mean rank is near 1, so the upper half of a logarithmic axis would stay empty.
  const bool is_of_means =
      view.view == "ensemble" && view.ranking.metrics.size() > 1 && view.time_axis == Alignment::calendar;
  return !is_cut_short && !is_race && !is_of_means && longest >= shortest_log_list;
}

}  // namespace rankscope

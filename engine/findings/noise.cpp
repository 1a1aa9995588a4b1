#include "engine/findings/noise.h"

#include <algorithm>

#include "engine/core/random.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// Without it, second to first would count as much as 200th to 100th.
constexpr float depth_offset = 2;

// Short runs of steps from all over the data, so that both quick and slow change show.
std::vector<StepIndex> sample_of_steps(const Dataset& dataset) {
  constexpr std::size_t run = 4;
  constexpr std::size_t runs = 8;
  std::vector<StepIndex> steps(std::min<std::size_t>(dataset.step_count(), run * runs));
  for (std::size_t index = 0; index < steps.size(); ++index)
    steps[index] = index + index / run * (dataset.step_count() - steps.size()) / (runs - 1);
  return steps;
}

// Their mean change of depth. One that has left counts as just under the list.
double move_of_leaders(const Dataset& dataset, const Ranking& ranking, StepIndex from, StepIndex to) {
  constexpr std::size_t most_leaders = 30;  // the head of the list, which is what findings speak of
  const auto leaders = ranking.standings(from).first(std::min(most_leaders, ranking.standings(from).size()));
  double sum = 0;
  for (const EntryIndex entry : leaders) {
    const auto later = ranked_entry_at(dataset, ranking, dataset.entry_item[entry], to);
    sum += std::abs((later ? depth_as_low(ranking, *later) : std::log(ranking.list_length[to] + 1 + depth_offset)) -
                    depth_as_low(ranking, entry));
  }
  return leaders.empty() ? 0 : sum / static_cast<double>(leaders.size());
}

}  // namespace

float depth_as_low(const Ranking& ranking, EntryIndex entry) {
  return std::log(static_cast<float>(ranking.rank[entry]) + depth_offset);
}

float depth_as_high(const Ranking& ranking, EntryIndex entry) {
  if (ranking.is_mean_rank) return depth_as_low(ranking, entry);
  const double rank = ranking.rank[entry];
  return std::log(static_cast<float>(std::max(rank, 2 * ranking.mean_rank[entry] - rank)) + depth_offset);
}

double usual_move(const Dataset& dataset, const Ranking& ranking, std::size_t places, StepIndex lag) {
  constexpr std::size_t most_sampled_places = 200;  // a sample, so that a long list costs no more
  const std::size_t stride = 1 + places / most_sampled_places;
  double sum = 0;
  double count = 0;
  for (StepIndex step = 0; step + lag < dataset.step_count(); ++step) {
    const std::span<const EntryIndex> standings = ranking.standings(step);
    for (std::size_t place = 0; place < std::min(places, standings.size()); place += stride) {
      const std::optional<EntryIndex> later =
          ranked_entry_at(dataset, ranking, dataset.entry_item[standings[place]], step + lag);
      if (!later) continue;
      sum += std::abs(depth_as_low(ranking, *later) - depth_as_low(ranking, standings[place]));
      ++count;
    }
  }
  return count > 0 ? sum / count : 0;
}

double chance_allowed(const Ranking& ranking) {
  constexpr std::size_t most_tiny = 50;  // entries; so few could never reach the stricter level
  return ranking.order.size() <= most_tiny ? 0.02 : 0.001;
}

// Under shuffling, the correlation of n pairs has the mean 0 and the variance 1 / (n − 1).
bool do_ranks_persist(const Dataset& dataset, const Ranking& ranking) {
  constexpr std::size_t most_sampled = 300;  // steps, and items at each
  double deviations = 0;
  double counted = 0;
  for (StepIndex step = 0; step + 1 < dataset.step_count(); step += 1 + dataset.step_count() / most_sampled) {
    const std::span<const EntryIndex> standings = ranking.standings(step);
    std::vector<std::pair<double, double>> pairs;
    for (std::size_t place = 0; place < standings.size(); place += 1 + standings.size() / most_sampled) {
      if (const auto next = ranked_entry_at(dataset, ranking, dataset.entry_item[standings[place]], step + 1))
        pairs.emplace_back(ranking.rank[standings[place]], ranking.rank[*next]);
    }
    const auto count = static_cast<double>(pairs.size());
    double mean_now = 0;
    double mean_next = 0;
    for (const auto& [now, next] : pairs) {
      mean_now += now;
      mean_next += next;
    }
    double together = 0;
    double squares_now = 0;
    double squares_next = 0;
    for (const auto& [now, next] : pairs) {
      together += (now - mean_now / count) * (next - mean_next / count);
      squares_now += std::pow(now - mean_now / count, 2);
      squares_next += std::pow(next - mean_next / count, 2);
    }
    if (squares_now == 0 || squares_next == 0) continue;
    deviations += together * std::sqrt((count - 1) / (squares_now * squares_next));
    ++counted;
  }
  return counted > 0 && std::erfc(deviations / std::sqrt(2 * counted)) / 2 < chance_allowed(ranking);
}

bool has_lasting_change(const Dataset& dataset, const Ranking& ranking) {
  constexpr int shuffles = 500;  // with one better shuffle at most, a level of 0.4%
  constexpr int most_better_shuffles = 1;
  constexpr double least_ratio = 1.15;  // a difference may be certain and still too small to matter
  const std::vector<StepIndex> steps = sample_of_steps(dataset);
  if (steps.size() < 4) return false;
  std::vector<double> moves(steps.size() * steps.size());
  for (std::size_t pair = 0; pair < moves.size(); ++pair)
    moves[pair] = move_of_leaders(dataset, ranking, steps[pair / steps.size()], steps[pair % steps.size()]);
  std::vector<std::size_t> order = index_list<std::size_t>(steps.size());
  const auto travelled = [&] {
    double sum = 0;
    for (std::size_t at = 1; at < order.size(); ++at)
      sum += moves[order[at - 1] * order.size() + order[at]] + moves[order[at] * order.size() + order[at - 1]];
    return sum;
  };
  const double real = travelled();
  Random random(1);
  double sum = 0;
  int better = 0;
  for (int shuffle = 0; shuffle < shuffles; ++shuffle) {
    for (std::size_t at = order.size(); at > 1; --at) std::swap(order[at - 1], order[random.below(at)]);
    const double shuffled = travelled();
    sum += shuffled;
    better += shuffled < real * (1 - 1e-9);
  }
  return better <= most_better_shuffles && sum > least_ratio * shuffles * real;
}

}  // namespace rankscope

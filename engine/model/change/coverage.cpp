#include "engine/model/change/coverage.h"

#include <fmt/format.h>

#include "engine/core/measures.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

constexpr StepIndex longest_lapse = 3;  // steps, after which a list may take up its old footing again

using Sources = std::vector<bool>;  // by active metric: whether it covers a step

// A metric with a tenth of its longest list, or less, has only strays at that step.
std::vector<Sources> sources_by_step(const Dataset& dataset, const Ranking& ranking) {
  std::vector sources(dataset.step_count(), Sources(ranking.elements.size()));
  for (std::size_t slot = 0; slot < ranking.elements.size(); ++slot) {
    std::vector<std::size_t> counts(dataset.step_count());
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry)
      counts[dataset.entry_step[entry]] += !is_hole(ranking.elements[slot][entry]);
    const std::size_t most = std::ranges::max(counts);
    for (StepIndex step = 0; step < counts.size(); ++step) sources[step][slot] = 10 * counts[step] > most;
  }
  return sources;
}

// How many items usually enter or leave at a step.
double usual_traffic(const Dataset& dataset, const Ranking& ranking) {
  std::vector<std::size_t> kept(dataset.step_count());
  for (EntryIndex entry = 1; entry < dataset.entry_count(); ++entry) {
    kept[dataset.entry_step[entry]] += dataset.entry_item[entry - 1] == dataset.entry_item[entry] &&
                                       dataset.entry_step[entry - 1] + 1 == dataset.entry_step[entry] &&
                                       ranking.is_ranked(entry - 1) && ranking.is_ranked(entry);
  }
  std::vector<double> traffic;
  for (StepIndex step = 1; step < dataset.step_count(); ++step)
    traffic.push_back(
        static_cast<double>(ranking.standings(step - 1).size() + ranking.standings(step).size() - 2 * kept[step]));
  return traffic.empty() ? 0 : lower_median(std::move(traffic));
}

bool is_abrupt(std::size_t one_length, std::size_t other_length, double traffic) {
  // Lists wobble in length, so a change must be a clear share of one, and more than an item or two.
  constexpr double least_share = 0.15;
  constexpr double least_items = 3;
  constexpr double least_deviations = 4;  // arrivals and departures at random differ by about the root of their number
  const auto [shorter, longer] = std::minmax({static_cast<double>(one_length), static_cast<double>(other_length)});
  return longer - shorter >= std::max({least_items, least_share * longer, least_deviations * std::sqrt(traffic)});
}

// A list that grows or shrinks at its foot leaves the other ranks as they were.
bool shifts_ranks(const Dataset& dataset, const Ranking& ranking, StepIndex before, StepIndex step) {
  constexpr double most_log_shift = 0.18;  // a fifth
  const std::span<const EntryIndex> standings = ranking.standings(step);
  double sum = 0;
  double count = 0;
  for (std::size_t place = 0; place < standings.size(); place += 1 + standings.size() / 2000) {
    const auto earlier = ranked_entry_at(dataset, ranking, dataset.entry_item[standings[place]], before);
    if (!earlier) continue;
    sum += std::log(1.0 * ranking.rank[standings[place]] / ranking.rank[*earlier]);
    ++count;
  }
  return std::abs(sum) > most_log_shift * count;
}

// Where many items come and go anyway, as a race's finishers do, a short list is simply a small field.
std::vector<StepIndex> find_incomplete_steps(const Dataset& dataset, const Ranking& ranking, double traffic) {
  constexpr double most_traffic = 0.1;  // of the list
  const std::size_t most_steps = std::max(longest_lapse, dataset.step_count() / 20);
  std::vector<StepIndex> incomplete;
  std::vector<StepIndex> lapse;
  const auto end_lapse = [&] {
    if (lapse.size() <= most_steps) incomplete.insert(incomplete.end(), lapse.begin(), lapse.end());
    lapse.clear();
  };
  StepIndex full = ranking.ranked_steps().first;
  for (StepIndex step = full + 1; step < dataset.step_count(); ++step) {
    const std::size_t length = ranking.standings(step).size();
    const std::size_t full_length = ranking.standings(full).size();
    if (length == 0) continue;
    if (lapse.size() <= most_steps && length < full_length &&
        traffic <= most_traffic * static_cast<double>(full_length) && is_abrupt(length, full_length, traffic) &&
        shifts_ranks(dataset, ranking, full, step)) {
      lapse.push_back(step);
    } else {
      end_lapse();
      full = step;
    }
  }
  end_lapse();
  return incomplete;
}

Ranking without_steps(const Ranking& ranking, std::span<const StepIndex> steps) {
  Ranking rest = ranking;
  rest.order.clear();
  for (StepIndex step = 0; step < ranking.list_length.size(); ++step) {
    const std::span<const EntryIndex> standings = ranking.standings(step);
    if (std::ranges::binary_search(steps, step)) {
      rest.list_length[step] = 0;
      for (const EntryIndex entry : standings) {
        rest.rank[entry] = rest.position[entry] = 0;
        rest.score[entry] = rest.mean_rank[entry] = hole;
      }
    } else {
      rest.order.insert(rest.order.end(), standings.begin(), standings.end());
    }
    rest.order_begin[step + 1] = rest.order.size();
  }
  return rest;
}

Coverage find_coverage(const Dataset& dataset, const RankingOptions& options, const Ranking& ranking) {
  const std::vector<Sources> sources = sources_by_step(dataset, ranking);
  const double traffic = usual_traffic(dataset, ranking);
  const auto is_resized = [&](StepIndex one, StepIndex other) {
    return is_abrupt(ranking.standings(one).size(), ranking.standings(other).size(), traffic);
  };
  Coverage coverage{.footing = std::vector<std::uint32_t>(dataset.step_count()),
                    .incomplete_steps = find_incomplete_steps(dataset, ranking, traffic)};
  std::vector<StepIndex> list_since(dataset.step_count());
  std::map<std::pair<StepIndex, Sources>, std::uint32_t> footings;
  StepIndex before = ranking.ranked_steps().first;
  for (StepIndex step = before; step < dataset.step_count(); ++step) {
    if (ranking.standings(step).empty()) continue;
    CoverageChange change{step, before, is_resized(before, step)};
    list_since[step] = list_since[before];
    if (change.resizes_list && shifts_ranks(dataset, ranking, before, step)) {
      list_since[step] = step;
      for (StepIndex earlier = before - std::min(before, longest_lapse); earlier < before; ++earlier) {
        if (!ranking.standings(earlier).empty() && !is_resized(earlier, step)) list_since[step] = list_since[earlier];
      }
    }
    for (std::size_t slot = 0; slot < sources[step].size(); ++slot) {
      if (sources[step][slot] != sources[before][slot])
        (sources[step][slot] ? change.started : change.stopped).push_back(options.metrics[slot].metric);
    }
    if (change.resizes_list || sources[step] != sources[before]) coverage.changes.push_back(std::move(change));
    coverage.footing[step] = footings.try_emplace({list_since[step], sources[step]}, footings.size()).first->second;
    before = step;
  }
  const auto [first, last] = ranking.ranked_steps();
  const auto [shorter, longer] = std::minmax({ranking.standings(first).size(), ranking.standings(last).size()});
  coverage.ends_differ = 4 * shorter <= 3 * longer && is_abrupt(shorter, longer, std::max(traffic, 4.0));
  coverage.has_one_footing = footings.size() < 2;
  return coverage;
}

}  // namespace

std::shared_ptr<const Coverage> coverage_of(Model& model, const RankingOptions& options) {
  static constexpr Memo<RankingOptions, Coverage> memo{2};
  return model.memos().get(memo, options,
                           [&] { return find_coverage(model.dataset(), options, *model.ranking(options)); });
}

SummarisedRanking complete_steps_of(Model& model, const RankingOptions& options) {
  static constexpr Memo<RankingOptions, SummarisedRanking> memo;
  const auto coverage = coverage_of(model, options);
  if (coverage->incomplete_steps.empty()) return {model.ranking(options), model.summary(options)};
  return *model.memos().get(memo, options, [&] {
    const auto rest =
        std::make_shared<const Ranking>(without_steps(*model.ranking(options), coverage->incomplete_steps));
    return SummarisedRanking{rest, std::make_shared<const Summary>(summarise(model.dataset(), *rest))};
  });
}

std::string describe_incomplete_steps(Model& model, const RankingOptions& options) {
  const auto coverage = coverage_of(model, options);
  const std::vector<StepIndex>& steps = coverage->incomplete_steps;
  if (steps.empty()) return "";
  const Dataset& dataset = model.dataset();
  if (steps.size() > 1)
    return fmt::format(" This leaves out {} with incomplete lists.", format_count(steps.size(), step_noun(dataset)));
  return fmt::format(" This leaves out {}, which lists only {}.", name_step(dataset, steps[0]),
                     format_count(model.ranking(options)->whole_count(steps[0]), dataset.item_noun));
}

}  // namespace rankscope

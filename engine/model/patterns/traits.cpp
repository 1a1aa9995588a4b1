#include "engine/model/patterns/traits.h"

#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/style/eras.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

// Round numbers from 1 up to the first that reaches `top`. A long ladder has fewer rungs in each power of ten.
std::vector<double> ladder_to(double top) {
  const std::vector<double> factors = top <= 100    ? std::vector<double>{1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8}
                                      : top <= 1000 ? std::vector<double>{1, 1.5, 2, 2.5, 3, 4, 5}
                                      : top <= 1e4  ? std::vector<double>{1, 2, 3, 5}
                                                    : std::vector<double>{1, 2, 5};
  std::vector<double> rungs;
  for (std::int64_t power = 1;; power *= 10) {
    for (const double factor : factors) {
      if (power == 1 && factor != std::floor(factor)) continue;
      rungs.push_back(std::round(factor * static_cast<double>(power)));
      if (rungs.back() >= top) return rungs;
    }
  }
}

std::vector<double> ladder_below(double top) {
  std::vector<double> rungs = ladder_to(top);
  rungs.pop_back();
  return rungs;
}

// People speak of the top 3, 5, 10 and 20, and not of the top 4 or 120.
std::vector<double> rank_ladder(double top) {
  std::vector<double> rungs = ladder_to(top);
  const double last = rungs.back();
  std::erase_if(rungs, [&](double rung) {
    return rung != last && (rung == 2 || rung == 4 || rung == 6 || rung == 8 || rung == 12);
  });
  return rungs;
}

}  // namespace

Traits::Traits(Model& model, const RankingOptions& options, const Sequences& sequences)
    : dataset(model.dataset()),
      is_on_calendar(sequences.timeline().alignment == Alignment::calendar),
      options_(options),
      all_{model.ranking(options), model.summary(options)},
      complete_(complete_steps_of(model, options)),
      ranked_steps_(all_.ranking->ranked_steps()),
      last_complete_step_(complete_.ranking->ranked_steps().second),
      may_have_bands_(!all_.ranking->is_ensemble && keeps_given_ranks(dataset, options.metrics[0])) {
  values_are_durations = !all_.ranking->is_ensemble && dataset.metrics[options.metrics[0].metric].is_duration;
  std::vector<std::size_t> lives(dataset.step_count() + 1);  // by stay
  std::size_t whole = 0;
  for (const ItemIndex item : all_.summary->best_first) {
    if (is_cut_off(item)) continue;
    ++lives[all_.summary->items[item].steps];
    ++whole;
  }
  for (std::size_t stay = 0, passed = 0; 7 * passed < 6 * whole; passed += lives[stay++]) {
    long_stay = static_cast<double>(stay);
    if (2 * passed < whole) usual_stay = long_stay;
  }

  choose_scales(sequences);
  bins_.resize(dataset.item_count() * scales_.size());
  for_each_chunk(dataset.item_count(), 2048, [&](std::size_t begin, std::size_t end) {
    for (ItemIndex item = begin; item < end; ++item) {
      for (std::size_t index = 0; index < scales_.size() && all_.summary->items[item].steps > 0; ++index) {
        const std::vector<double>& ends = scales_[index].ends;
        const auto bin_of = [&](double value) -> std::uint8_t {
          return std::ranges::lower_bound(ends, value) - ends.begin();
        };
        const auto [least, most] = measure(scales_[index].trait, item);
        const std::uint8_t first = bin_of(least);
        bins_[item * scales_.size() + index] = {first, most == least ? first : bin_of(most)};
      }
    }
  });
}

// In the order in which a name speaks of them. What the grouping is about costs least.
void Traits::choose_scales(const Sequences& sequences) {
  using enum Trait;
  if (sequences.match() == MatchRule::value) {
    scales_ = {{mean_value, 0}, {change, 0.15}, {highest_value, 0.1}, {lowest_value, 0.12}, {best_rank, 0.2}};
  } else if (sequences.match() != MatchRule::path) {
    scales_ = {{change, -0.3}, {swing, 0.05}, {peak, 0.12}, {trough, 0.14}, {best_rank, 0.4}, {stay, 0}};
  } else if (is_on_calendar) {
    scales_ = {{change, 0},  {arrival, 0.1},   {worst_rank, 0.04}, {best_rank, 0.04},
               {peak, 0.06}, {departure, 0.1}, {stay, 0.15}};
  } else {
    scales_ = {{stay, -0.3}, {best_rank, -0.25}, {peak, 0.15}};
  }
  for (TraitScale& scale : scales_) scale.ends = ends_for(scale.trait);
  // Among moves, the stay only sets apart those that were listed once, and so had no chance to move.
  if (scales_.front().trait == change && scales_[1].trait == swing) scales_.back().ends = {1};
}

std::vector<double> Traits::ends_for(Trait trait) const {
  const double steps = ranked_steps_.second - ranked_steps_.first + 1;
  const double worst = std::max(1U, all_.summary->worst_rank);
  std::vector<double> ends;
  switch (trait) {
    case Trait::stay:
      ends = ladder_below(std::min(steps, 1e4));
      // The last bin is then for those that are always there.
      if (is_on_calendar && steps > 1 && ends.back() < steps - 1) ends.push_back(steps - 1);
      return ends;
    case Trait::best_rank:
    case Trait::worst_rank:
      ends = rank_ladder(worst);
      ends.pop_back();
      return ends;
    case Trait::swing:
      ends = rank_ladder(worst);
      ends.insert(ends.begin(), 0);
      return ends;
    case Trait::change:
      // Alike on both sides of 0, which has a bin of its own.
      ends = {-1, 0};
      for (const double rung : rank_ladder(worst)) {
        // "Over 1 place" says no more than the direction does.
        if (rung < worst && rung < std::max(2.0, worst / 100)) continue;
        ends.insert(ends.begin(), -rung - 1);
        ends.push_back(rung);
      }
      return ends;
    case Trait::mean_value:
      return value_ends();
    default:
      break;
  }
  if (!is_on_calendar) return ladder_below(std::min(steps, 1e4));
  for (const StepIndex step : era_ends(dataset)) ends.push_back(step);
  if (trait == Trait::arrival) ends.push_back(ranked_steps_.first);
  if (trait == Trait::departure && ranked_steps_.second > 0) ends.push_back(ranked_steps_.second - 1);
  std::erase_if(ends, [&](double end) { return end < ranked_steps_.first || end >= ranked_steps_.second; });
  return sorted_distinct(std::move(ends));
}

// Round numbers near evenly spaced quantiles.
std::vector<double> Traits::value_ends() const {
  constexpr std::size_t parts = 24;
  std::vector<double> means;
  for (std::size_t at = 0; at < all_.summary->best_first.size(); at += 1 + all_.summary->best_first.size() / 5000)
    means.push_back(measure(Trait::mean_value, all_.summary->best_first[at]).first);
  std::ranges::sort(means);
  std::vector<double> ends;
  for (std::size_t part = 1; part < parts && !means.empty(); ++part) {
    const auto quantile = [&](std::size_t index) { return means[index * (means.size() - 1) / parts]; };
    const double room = quantile(part + 1) - quantile(part - 1);
    if (!(room > 0) || !std::isfinite(room)) continue;
    const double unit = round_unit(room / 4, values_are_durations);
    const double end = std::round(quantile(part) / unit) * unit;
    if (std::isfinite(end) && (ends.empty() || end > ends.back() + unit / 4)) ends.push_back(end);
  }
  return ends;
}

bool Traits::is_cut_off(ItemIndex item) const {
  const ItemSummary& own = all_.summary->items[item];
  return !is_on_calendar && own.steps > 0 &&
         (dataset.entry_step[own.first] == ranked_steps_.first || dataset.entry_step[own.last] >= last_complete_step_);
}

// The first and the last of them.
template <typename Score>
std::pair<double, double> Traits::steps_of_lowest(const SummarisedRanking& steps, ItemIndex item, Score score) const {
  const ItemSummary& own = steps.summary->items[item];
  double lowest = unbounded;
  EntryIndex first = own.first;
  EntryIndex last = own.first;
  for (EntryIndex entry = own.first; entry <= own.last; ++entry) {
    if (!steps.ranking->is_ranked(entry) || score(entry) > lowest) continue;
    if (score(entry) < lowest) first = entry;
    lowest = score(entry);
    last = entry;
  }
  const double origin = is_on_calendar ? 0 : dataset.entry_step[own.first] - 1.0;
  return {dataset.entry_step[first] - origin, dataset.entry_step[last] - origin};
}

// The least and the most that it can be. A claim that an incomplete step could flatter must hold without it too.
std::pair<double, double> Traits::measure(Trait trait, ItemIndex item) const {
  using enum Trait;
  const std::pair printed = measure_in(all_, trait, item);
  const std::uint32_t complete_steps = complete_.summary->items[item].steps;
  if (complete_steps == 0 || complete_steps == all_.summary->items[item].steps ||
      !(trait == change || trait == swing || trait == best_rank || trait == peak))
    return printed;
  const std::pair complete = measure_in(complete_, trait, item);
  return {std::min(printed.first, complete.first), std::max(printed.second, complete.second)};
}

std::pair<double, double> Traits::measure_in(const SummarisedRanking& steps, Trait trait, ItemIndex item) const {
  const ItemSummary& own = steps.summary->items[item];
  const auto last_place = [&](EntryIndex entry) -> double {
    return last_place_of(dataset, options_, *steps.ranking, entry);
  };
  const auto rank = [&](EntryIndex entry) -> double { return steps.ranking->rank[entry]; };
  const auto exactly = [](double value) { return std::pair(value, value); };
  // The least and the greatest of the last places of its bands.
  const auto band_ends = [&] {
    std::pair ends(may_have_bands_ ? unbounded : rank(own.best), rank(own.worst));
    for (EntryIndex entry = own.first; entry <= own.last && may_have_bands_; ++entry) {
      if (steps.ranking->is_ranked(entry))
        ends = {std::min(ends.first, last_place(entry)), std::max(ends.second, last_place(entry))};
    }
    return ends;
  };
  if (is_cut_off(item)) {
    // More steps could only lengthen its stay and better its best rank.
    if (trait == Trait::stay) return {own.steps, unbounded};
    return {-unbounded, trait == Trait::best_rank ? band_ends().first : unbounded};
  }
  switch (trait) {
    case Trait::stay:
      return exactly(own.steps);
    case Trait::change:
      if (!may_have_bands_ || own.steps == 1) return exactly(own.change);
      return {rank(own.first) - last_place(own.last), last_place(own.first) - rank(own.last)};
    case Trait::swing:
      return {std::max(0.0, rank(own.worst) - band_ends().first), band_ends().second - rank(own.best)};
    case Trait::best_rank:
      return {rank(own.best), band_ends().first};
    case Trait::worst_rank:
      return exactly(own.steps == ranked_steps_.second - ranked_steps_.first + 1 ? band_ends().second : unbounded);
    case Trait::arrival:
      return exactly(dataset.entry_step[own.first]);
    case Trait::departure:
      return exactly(dataset.entry_step[own.last]);
    case Trait::peak:
      return steps_of_lowest(steps, item, rank);
    case Trait::trough:
      return steps_of_lowest(steps, item, [&](EntryIndex entry) { return -rank(entry); });
    case Trait::highest_value:
      return steps_of_lowest(steps, item, [&](EntryIndex entry) { return -steps.ranking->score[entry]; });
    case Trait::lowest_value:
      return steps_of_lowest(steps, item, [&](EntryIndex entry) { return steps.ranking->score[entry]; });
    case Trait::mean_value:
      break;
  }
  double mean = 0;
  for (EntryIndex entry = own.first; entry <= own.last; ++entry)
    mean += steps.ranking->is_ranked(entry) ? steps.ranking->score[entry] / own.steps : 0;
  return exactly(mean);
}

std::pair<std::int64_t, std::int64_t> Traits::range_of(Claim claim) const {
  const TraitScale& scale = scales_[claim.scale];
  const double most = scale.trait == Trait::stay ? dataset.step_count() : all_.summary->worst_rank;
  const double least = scale.trait == Trait::change ? -most : 1;
  return {claim.first > 0 ? scale.ends[claim.first - 1] + 1 : least,
          claim.last < scale.last_bin() ? scale.ends[claim.last] : most};
}

}  // namespace rankscope

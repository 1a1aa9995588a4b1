#include "engine/model/certainty/intervals.h"

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/data/step_scores.h"
#include "engine/model/certainty/standard_errors.h"
#include "engine/statistics/rank_draws.h"
#include "engine/statistics/rank_sets.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr Memo<std::tuple<IntervalKey, StepIndex>, StepIntervals> step_intervals_memo{most_marked_steps};
constexpr Memo<IntervalKey, std::vector<StepIntervals>> all_intervals_memo{2};

// Any thread may use it.
class IntervalFinder {
 public:
  IntervalFinder(Model& model, const IntervalKey& key, Progress& progress)
      : dataset_(model.dataset()), key_(key), ranking_(model.ranking(key.ranking, progress)), progress_(progress) {
    if (key.options.kind == IntervalKind::errors) return;
    const auto draw = key.options.kind == IntervalKind::weights ? perturb_weights : resample_metrics;
    draws_ = draw(weights_of(key.ranking), key.options.draws, key.seed);
  }

  StepIntervals at(StepIndex step) const {
    StepIntervals intervals = draws_.empty() ? from_errors(step) : from_draws(step);
    const std::span<const EntryIndex> standings = ranking_->standings(step);
    for (const std::size_t place : indices(standings.size())) {
      RankRange& range = intervals[place];
      const std::uint32_t rank = ranking_->rank[standings[place]];
      if (range.is_known()) range = {std::min(range.low, rank), std::max(range.high, rank)};
    }
    return intervals;
  }

 private:
  StepIntervals from_errors(StepIndex step) const {
    const auto [scores, errors] = StandardErrors(dataset_, key_.ranking, key_.options.errors).at(*ranking_, step);
    StepIntervals intervals = rank_sets(scores, errors, key_.options.level, progress_);
    if (ranking_->is_ensemble || !keeps_given_ranks(dataset_, key_.ranking.metrics[0])) return intervals;
    // Given ranks may have gaps and bands, so the places become the ranks that are given there.
    const std::span<const EntryIndex> standings = ranking_->standings(step);
    for (RankRange& range : intervals) {
      if (!range.is_known()) continue;
      const std::uint32_t last = last_place_of(dataset_, key_.ranking, *ranking_, standings[range.high - 1]);
      range = {ranking_->rank[standings[range.low - 1]], std::max(range.high, last)};
    }
    return intervals;
  }

  StepIntervals from_draws(StepIndex step) const {
    Terms terms = terms_at(dataset_, key_.ranking, step);
    StepIntervals intervals(ranking_->standings(step).size());
    // With one metric at this step, every draw would agree with the others.
    if (std::ranges::count_if(terms, [](const auto& own) { return count_known(own) > 0; }) < 2) return intervals;
    const auto ranked = filtered(index_list(terms.front().size()), [&](std::uint32_t index) {
      return std::ranges::any_of(terms, [&](const std::vector<double>& own) { return !is_hole(own[index]); });
    });
    const double sign = ranking_->lower_is_better ? 1 : -1;
    for (std::vector<double>& own : terms) own = mapped(ranked, [&](std::uint32_t index) { return sign * own[index]; });
    const std::vector<RankRange> ranges =
        rank_quantiles(terms, key_.ranking.combine == CombineRule::reciprocal, draws_, key_.options.level, progress_);
    const std::span<const EntryIndex> entries = dataset_.entries_at(step);
    for (const std::size_t at : indices(intervals.size()))
      intervals[ranking_->position[entries[ranked[at]]] - 1] = ranges[at];
    return intervals;
  }

  const Dataset& dataset_;
  const IntervalKey& key_;
  std::shared_ptr<const Ranking> ranking_;
  const Progress& progress_;
  WeightDraws draws_;
};

constexpr const char* interval_stage = "Finding intervals";

}  // namespace

IntervalChoice choose_intervals(const Model& model, const ViewState& view, bool are_needed) {
  IntervalOptions options = view.intervals;
  if (options.kind == IntervalKind::none) return {};
  if (options.kind == IntervalKind::given && are_needed) options.kind = IntervalKind::automatic;
  const bool has_several = view.ranking.metrics.size() > 1;
  if (options.kind != IntervalKind::weights && options.kind != IntervalKind::metrics) {
    const StandardErrors errors(model.dataset(), view.ranking, options.errors);
    if (errors.are_known()) return {IntervalKey{view.ranking, {IntervalKind::errors, options.errors, options.level}}};
    // Errors that were named are not passed over in silence.
    const bool insists = options.kind == IntervalKind::errors || !options.errors.empty();
    if (options.kind == IntervalKind::given && !insists) return {};
    if (insists) return {.why_none = errors.why_unknown()};
    if (!has_several)
      return {.why_none = errors.why_unknown() + ". Or rank by several --metrics, whose weights can then vary"};
    options.kind = IntervalKind::weights;
  }
  if (!has_several) {
    return {.why_none = fmt::format(
                "intervals from the {} need several active metrics, and there is one. Choose them with --metrics",
                interval_kind_names[static_cast<std::size_t>(options.kind)])};
  }
  options.errors.clear();
  return {IntervalKey{view.ranking, options, model.seed}};
}

std::shared_ptr<const StepIntervals> intervals_at(Model& model, const IntervalKey& key, StepIndex step,
                                                  Progress& progress) {
  if (const auto all = model.memos().peek(all_intervals_memo, key)) return {all, &(*all)[step]};
  return model.memos().get(step_intervals_memo, {key, step}, [&] {
    const IntervalFinder finder(model, key, progress);
    progress.begin(interval_stage, 0);
    return finder.at(step);
  });
}

std::shared_ptr<const std::vector<StepIntervals>> all_intervals(Model& model, const IntervalKey& key,
                                                                Progress& progress) {
  return model.memos().get(all_intervals_memo, key, [&] {
    const IntervalFinder finder(model, key, progress);
    std::vector<StepIntervals> all(model.dataset().step_count());
    progress.begin(interval_stage, all.size());
    // A few steps share out the work within each, and many are shared out whole.
    constexpr std::size_t fewest_shared = 8;
    for_each_chunk(all.size(), all.size() < fewest_shared ? all.size() : 1, [&](std::size_t begin, std::size_t end) {
      for (const std::size_t step : indices(begin, end)) {
        all[step] = finder.at(step);
        progress.advance();
      }
    });
    return all;
  });
}

std::shared_ptr<const StepIntervals> intervals_at(Model& model, const IntervalKey& key, StepIndex step) {
  Progress unwatched;
  return intervals_at(model, key, step, unwatched);
}

std::shared_ptr<const std::vector<StepIntervals>> all_intervals(Model& model, const IntervalKey& key) {
  Progress unwatched;
  return all_intervals(model, key, unwatched);
}

bool are_intervals_at_hand(const Model& model, const IntervalKey& key, std::optional<StepIndex> step) {
  // Each of these takes about 30 ms on two cores.
  constexpr std::size_t most_entries_with_errors = 30'000;
  constexpr std::size_t most_ranks_drawn = 3'000'000;
  const std::size_t entries = step ? model.dataset().entries_at(*step).size() : model.dataset().entry_count();
  const bool is_quick = key.options.kind == IntervalKind::errors ? entries <= most_entries_with_errors
                                                                 : entries * key.options.draws <= most_ranks_drawn;
  return is_quick || model.memos().has(all_intervals_memo, key) ||
         (step && model.memos().has(step_intervals_memo, std::tuple(key, *step)));
}

std::string describe_range(const RankRange& range) {
  return range.low == range.high ? ordinal(range.low) : ordinal(range.low) + " to " + ordinal(range.high);
}

std::string format_level(double level) { return fmt::format("{:.10g}%", 100 * level); }

std::string describe_basis(const IntervalKey& key) {
  const std::string level = format_level(key.options.level);
  if (key.options.kind == IntervalKind::errors) return fmt::format("simultaneous {} confidence intervals", level);
  return fmt::format("the middle {} of {} of {}", level, format_count(key.options.draws, "draw"),
                     key.options.kind == IntervalKind::weights ? "the weights within ±25%" : "the metrics");
}

}  // namespace rankscope

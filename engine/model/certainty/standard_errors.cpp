#include "engine/model/certainty/standard_errors.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/data/composite.h"

namespace rankscope {
namespace {

constexpr double errors_between_bounds = 3.92;  // of a 95% interval

const Metric* metric_named(const Dataset& dataset, const std::string& name) {
  const auto found = std::ranges::find(dataset.metrics, name, &Metric::name);
  return found != dataset.metrics.end() ? &*found : nullptr;
}

}  // namespace

// Negative if the cell that it comes from is.
double StandardErrors::Part::error_at(EntryIndex entry) const {
  if (columns.empty()) return std::copysign(std::sqrt(std::abs(estimate->values[entry])), estimate->values[entry]);
  if (columns.size() == 1) return columns[0]->values[entry];
  return columns[1]->values[entry] / errors_between_bounds - columns[0]->values[entry] / errors_between_bounds;
}

std::optional<StandardErrors::Part> StandardErrors::part_for(const Metric& metric, const std::string& named) const {
  const Metric* const behind = metric_named(dataset_, metric.errors.estimate);
  Part part{metric.holds_ranks ? behind : &metric};
  if (part.estimate == nullptr) return std::nullopt;
  if (named == errors_of_counts && metric_named(dataset_, named) == nullptr) return part;
  for (const std::string& column : named.empty() ? metric.errors.columns : std::vector{named})
    part.columns.push_back(metric_named(dataset_, column));
  return part.columns.empty() || contains(part.columns, nullptr) ? std::nullopt : std::optional(part);
}

StandardErrors::StandardErrors(const Dataset& dataset, const RankingOptions& options, const std::string& named)
    : dataset_(dataset), options_(options) {
  if (!dataset.withheld.empty()) {
    why_unknown_ = "this workspace holds only some of the items, and intervals from errors need the values of all";
    return;
  }
  if (options.metrics.size() > 1 && !options.needs_values()) {
    why_unknown_ =
        "a score that is made of ranks has no standard error. Choose one metric with --metrics, or give --combine "
        "value or z";
    return;
  }
  for (const ActiveMetric& active : options.metrics) {
    const Metric& metric = dataset.metrics[active.metric];
    const std::optional<Part> part = part_for(metric, named);
    if (!part || (metric.holds_ranks && options.is_composite())) {
      why_unknown_ =
          metric.holds_ranks
              ? fmt::format(
                    "\"{}\" holds ranks, which have no standard errors. Choose the score behind them with --metrics",
                    metric.name)
              : fmt::format(
                    "no standard errors are known for \"{}\". Name their column with --errors, or give --errors counts",
                    metric.name);
      return;
    }
    parts_.push_back(*part);
    // A column that is named has the errors of the whole score.
    if (!named.empty() && !part->columns.empty()) return;
  }
}

std::string StandardErrors::describe() const {
  const auto is_of_counts = [](const Part& part) { return part.columns.empty(); };
  const auto quoted = [&](std::size_t index) { return '"' + parts_[0].columns[index]->name + '"'; };
  if (parts_.size() > 1) {
    return fmt::format("the weighted mean of the metrics' standard errors{}, which holds however they are correlated",
                       is_of_counts(parts_[0]) ? " (the roots of the counts)" : "");
  }
  if (is_of_counts(parts_[0])) return "standard errors taken as the roots of the counts";
  if (parts_[0].columns.size() == 1) return "the standard errors in " + quoted(0);
  return fmt::format("standard errors taken from the 95% bounds in {} and {}", quoted(0), quoted(1));
}

std::vector<std::uint32_t> StandardErrors::columns() const {
  std::vector<std::uint32_t> used;
  for (const Part& part : parts_) {
    for (const Metric* const metric : joined({{part.estimate}, part.columns}))
      used.push_back(metric - dataset_.metrics.data());
  }
  return used;
}

void StandardErrors::check(const Ranking& ranking, StepIndex first, StepIndex last) const {
  for (const Part& part : parts_) {
    for (const EntryIndex entry : indices(dataset_.entry_count())) {
      if (!(part.error_at(entry) < 0)) continue;
      const StepIndex step = dataset_.entry_step[entry];
      if (step < first || step > last || !ranking.is_ranked(entry)) continue;
      const std::string fault =
          part.columns.empty() ? fmt::format("the count in \"{}\" is negative", part.estimate->name)
          : part.columns.size() == 1
              ? fmt::format("the standard error in \"{}\" is negative", part.columns[0]->name)
              : fmt::format("\"{}\" is above \"{}\"", part.columns[0]->name, part.columns[1]->name);
      throw Error(fmt::format("{} for \"{}\" at {}", fault, dataset_.item_names[dataset_.entry_item[entry]],
                              dataset_.steps[step].label));
    }
  }
}

// The errors of a sum are largest when all move together, and then they add up.
std::vector<double> StandardErrors::composite_errors(std::span<const EntryIndex> entries, StepIndex step) const {
  const std::vector<double> weights = weights_of(options_);
  const std::vector<double> units = mapped(parts_, [&](const Part& part) {
    if (options_.combine != CombineRule::z) return 1.0;
    return mean_and_deviation(picked(part.estimate->values, dataset_.entries_at(step))).deviation;
  });
  return mapped(entries, [&](EntryIndex entry) {
    double sum = 0;
    double present = 0;
    for (const std::size_t slot : indices(parts_.size())) {
      if (is_hole(parts_[slot].estimate->values[entry])) continue;
      const double error = parts_[slot].error_at(entry);
      sum += error < 0 ? hole : units[slot] > 0 ? weights[slot] * error / units[slot] : 0;
      present += weights[slot];
    }
    return sum / present;
  });
}

StandardErrors::Estimates StandardErrors::at(const Ranking& ranking, StepIndex step) const {
  const std::span<const EntryIndex> entries = ranking.standings(step);
  const bool is_behind = !ranking.is_ensemble && parts_[0].estimate != &dataset_.metrics[options_.metrics[0].metric];
  // Turning given ranks round turns the score behind them.
  const bool is_lowest_first =
      is_behind ? parts_[0].estimate->lower_is_better == ranking.lower_is_better : ranking.lower_is_better;
  Estimates estimates{picked(is_behind ? parts_[0].estimate->values : ranking.score, entries),
                      parts_.size() > 1 ? composite_errors(entries, step)
                                        : mapped(entries, [&](EntryIndex entry) { return parts_[0].error_at(entry); })};
  for (const std::size_t place : indices(entries.size())) {
    double& score = estimates.scores[place];
    double& error = estimates.errors[place];
    if (is_hole(score) || error < 0 || std::isinf(error)) error = hole;
    score = is_hole(score) ? 0 : is_lowest_first ? -score : score;
  }
  return estimates;
}

}  // namespace rankscope

#include "engine/import/records/metric_options.h"

#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/import/cells/text.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/records/metric_roles.h"

namespace rankscope::importing {
namespace {

using MetricList = std::vector<std::uint32_t>;

MetricList every_metric(const Dataset& dataset) {
  MetricList all(dataset.metrics.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

MetricList find_metrics(const Dataset& dataset, const std::vector<MetricOrigin>& origins,
                        const std::vector<std::string>& wanted, std::string_view option) {
  const std::vector<std::string> names = dataset.metric_names();
  MetricList found;
  for (const std::string& name : wanted) {
    MetricList matches;
    if (!find_name(names, name)) {
      if (name == "all") matches = every_metric(dataset);
      for (std::uint32_t metric = 0; metric < origins.size(); ++metric) {
        if (ascii_lower(origins[metric].column) == ascii_lower(name)) matches.push_back(metric);
      }
    }
    if (matches.empty()) matches.push_back(require_name(names, name, "column of numbers", option));
    std::ranges::copy_if(matches, std::back_inserter(found),
                         [&](std::uint32_t metric) { return std::ranges::count(found, metric) == 0; });
  }
  return found;
}

Hint rank_hint(const MetricOrigin& origin) {
  const Hint hint = names_rank(origin.column);
  return hint == Hint::none && names_any_value(origin.column) ? names_rank(origin.series) : hint;
}

// Each source's overall rank if all have one, or the one series that is the overall rank; otherwise every metric.
MetricList detect_default_metrics(const Dataset& dataset, const std::vector<MetricOrigin>& origins) {
  std::map<std::string, std::optional<std::uint32_t>> rank_of_series;
  for (std::uint32_t metric = 0; metric < origins.size(); ++metric) {
    std::optional<std::uint32_t>& rank = rank_of_series[origins[metric].series];
    if (rank || !dataset.metrics[metric].lower_is_better || rank_hint(origins[metric]) != Hint::strong) continue;
    if (names_any_value(origins[metric].column)) return {metric};
    rank = metric;
  }
  MetricList active = every_metric(dataset);
  std::erase_if(
      active, [&](std::uint32_t metric) { return rank_of_series[origins[metric].series].value_or(metric) != metric; });
  return active;
}

// The first entry whose value cannot be a rank.
std::optional<EntryIndex> find_non_rank(const Metric& metric) {
  const auto found = std::ranges::find_if(metric.values, [](double value) { return value < 1; });
  if (found == metric.values.end()) return std::nullopt;
  return found - metric.values.begin();
}

std::string describe_non_rank(const Dataset& dataset, const Metric& metric, EntryIndex entry) {
  return fmt::format("\"{}\" has {} for \"{}\" at {}, but ranks start at 1", metric.name, metric.values[entry],
                     dataset.item_names[dataset.entry_item[entry]], dataset.steps[dataset.entry_step[entry]].label);
}

// Returns false if the declaration does not know the column.
bool read_as_declared(Metric& metric, const std::string& column, const Declaration& declared) {
  const auto is_among = [&](const Declaration::Columns& list) { return std::ranges::count(list, column) > 0; };
  if (!is_among(declared.numbers)) return false;
  metric.lower_is_better = is_among(declared.lowest_first);
  metric.holds_ranks = is_among(declared.ranks) && !find_non_rank(metric);
  metric.is_duration = is_among(declared.durations);
  return true;
}

MetricList declared_metrics(const std::vector<MetricOrigin>& origins, const Context& context) {
  MetricList active;
  if (!context.report.declaration) return active;
  for (const auto& [column, weight] : context.report.declaration->ranked_by) {
    const std::size_t before = active.size();
    for (std::uint32_t metric = 0; metric < origins.size(); ++metric) {
      if (origins[metric].column == column) active.push_back(metric);
    }
    if (active.size() == before)
      context.warn(fmt::format("this export was ranked by \"{}\", which has no values here.", excerpt(column)));
  }
  return active;
}

void detect_ranks(Dataset& dataset, const std::vector<MetricOrigin>& origins, const Context& context) {
  for (std::size_t index = 0; index < origins.size(); ++index) {
    Metric& metric = dataset.metrics[index];
    if (context.report.declaration && read_as_declared(metric, origins[index].column, *context.report.declaration))
      continue;
    const Hint hint = metric.is_duration ? Hint::none : rank_hint(origins[index]);
    // "100+" and "10-20" may be amounts too, but in a ranking somebody is first.
    if (hint == Hint::none) metric.holds_ranks = metric.holds_ranks && std::ranges::count(metric.values, 1.0) > 0;
    if (hint == Hint::none && !metric.holds_ranks) continue;
    const std::optional<EntryIndex> non_rank = find_non_rank(metric);
    metric.holds_ranks = !non_rank;
    metric.lower_is_better = !non_rank || hint == Hint::strong;
    if (non_rank && hint == Hint::strong) {
      context.warn(describe_non_rank(dataset, metric, *non_rank) + ". Its values are ranked afresh, lowest first.");
    }
  }
}

// Whether nearly always, of two items at one step, the one with the higher value has the worse rank.
bool runs_against(const Dataset& dataset, const Metric& metric, const Metric& ranks) {
  std::vector<std::optional<EntryIndex>> earlier(dataset.step_count());
  std::size_t against = 0;
  std::size_t along = 0;
  for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
    if (is_hole(metric.values[entry]) || is_hole(ranks.values[entry])) continue;
    const EntryIndex other = std::exchange(earlier[dataset.entry_step[entry]], entry).value_or(entry);
    const double agreement =
        (metric.values[entry] - metric.values[other]) * (ranks.values[other] - ranks.values[entry]);
    against += agreement < 0;
    along += agreement > 0;
  }
  return against >= 5 && against >= 20 * along;
}

// The direction is left alone, since the highest times or the most fouls may be what is wanted.
void warn_of_direction(const Dataset& dataset, const Context& context) {
  const auto ranks = std::ranges::find(dataset.metrics, true, &Metric::holds_ranks);
  if (dataset.default_metrics.size() != 1 || ranks == dataset.metrics.end()) return;
  const Metric& metric = dataset.metrics[dataset.default_metrics[0]];
  if (metric.lower_is_better || !runs_against(dataset, metric, *ranks)) return;
  context.warn(
      fmt::format("the highest \"{}\" comes first, which is the reverse of \"{}\". To agree, add --lower-is-better.",
                  metric.name, ranks->name));
}

}  // namespace

void apply_metric_options(Dataset& dataset, const std::vector<MetricOrigin>& origins, const Context& context) {
  const ImportOptions& options = context.options;
  detect_ranks(dataset, origins, context);
  if (!options.metrics.empty()) {
    dataset.default_metrics = find_metrics(dataset, origins, options.metrics, "--metrics");
  } else if (MetricList declared = declared_metrics(origins, context); !declared.empty()) {
    dataset.default_metrics = std::move(declared);
  } else if (dataset.default_metrics.empty()) {
    dataset.default_metrics = without_helper_metrics(dataset, detect_default_metrics(dataset, origins), context);
  }
  for (const std::uint32_t index : options.ranks ? dataset.default_metrics : MetricList()) {
    Metric& metric = dataset.metrics[index];
    if (const std::optional<EntryIndex> entry = find_non_rank(metric)) {
      throw Error(
          fmt::format("--ranks: {}. Use --lower-is-better instead.", describe_non_rank(dataset, metric, *entry)));
    }
    metric.holds_ranks = metric.lower_is_better = true;
  }
  for (const std::uint32_t index : find_metrics(dataset, origins, options.lower_is_better, "--lower-is-better")) {
    dataset.metrics[index].lower_is_better = true;
  }
  if (!context.report.declaration) warn_of_direction(dataset, context);
}

}  // namespace rankscope::importing

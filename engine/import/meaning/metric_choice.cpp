#include <algorithm>
#include <ranges>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/meaning/evidence.h"
#include "engine/import/meaning/meaning.h"

namespace rankscope::importing {
namespace {

using MetricList = std::vector<std::uint32_t>;

template <typename Test>
MetricList metrics_where(const Dataset& dataset, Test test) {
  return filtered(index_list(dataset.metrics.size()), test);
}

MetricList find_metrics(const Assembly& assembly, const std::vector<std::string>& wanted, std::string_view option) {
  const std::vector<std::string> names = assembly.dataset.metric_names();
  MetricList found;
  for (const std::string& name : wanted) {
    MetricList matches =
        find_name(names, name) ? MetricList() : metrics_where(assembly.dataset, [&](std::uint32_t metric) {
          return (name == "all" && !assembly.dataset.metrics[metric].holds_errors) ||
                 (metric < assembly.origins.size() &&
                  ascii_lower(assembly.origins[metric].column) == ascii_lower(name));
        });
    if (matches.empty()) matches.push_back(require_name(names, name, "column of numbers", option));
    std::ranges::copy_if(matches, std::back_inserter(found),
                         [&](std::uint32_t metric) { return !contains(found, metric); });
  }
  return found;
}

// Empty if every value can be a rank.
std::string describe_non_rank(const Dataset& dataset, const Metric& metric) {
  const EntryIndex entry =
      std::ranges::find_if(metric.values, [](double value) { return value < 1; }) - metric.values.begin();
  if (entry == dataset.entry_count()) return "";
  return fmt::format("\"{}\" has {} for \"{}\" at {}, but ranks start at 1", metric.name, metric.values[entry],
                     dataset.item_names[dataset.entry_item[entry]], dataset.steps[dataset.entry_step[entry]].label);
}

// A rank of 0 or -1 means "not ranked", unless ranks are counted from 0: then it is as common as a rank of 1.
void read_as_ranks(const Dataset& dataset, Metric& metric, Hint hint, const Context& context) {
  const auto is_unranked = [](double value) { return value == 0 || value == -1; };
  const std::size_t zeros = std::ranges::count_if(metric.values, is_unranked);
  const std::size_t ones = std::ranges::count(metric.values, 1.0);
  const bool counts_from_zero = zeros * 10 >= ones * 9 && zeros * 9 <= ones * 10 && !context.options.ranks;
  if (zeros > 0 && !counts_from_zero && context.options.zeros != Zeros::value &&
      std::ranges::none_of(metric.values, [&](double value) { return value < 1 && !is_unranked(value); })) {
    std::ranges::replace_if(metric.values, is_unranked, hole);
    context.report.cells.leave_out_values("zeros that stand for no value", zeros);
  }
  metric.holds_ranks = describe_non_rank(dataset, metric).empty();
  metric.lower_is_better = metric.holds_ranks || hint == Hint::strong;
}

// The overall rank says which way a metric runs better than any name does.
void set_directions(Assembly& assembly, const std::vector<MetricVerdict>& verdicts, const Context& context) {
  Dataset& dataset = assembly.dataset;
  const auto overall = std::ranges::find(verdicts, Hint::strong, &MetricVerdict::as_rank);
  for (std::size_t index = 0; index < verdicts.size(); ++index) {
    Metric& metric = dataset.metrics[index];
    metric.holds_ranks = false;
    if (verdicts[index].as_rank != Hint::none) {
      read_as_ranks(dataset, metric, verdicts[index].as_rank, context);
      continue;
    }
    const int agreement =
        overall == verdicts.end() ? 0 : agreement_of(dataset, metric, dataset.metrics[overall - verdicts.begin()]);
    metric.lower_is_better |=
        agreement == 0 ? is_better_when_lower(metric, assembly.origins[index], dataset.name) : agreement > 0;
  }
}

// Returns the metrics that the export was ranked by.
MetricList read_as_declared(Assembly& assembly, const Declaration& declared, const Context& context) {
  for (std::size_t index = 0; index < assembly.origins.size(); ++index) {
    Metric& metric = assembly.dataset.metrics[index];
    const std::string& column = assembly.origins[index].column;
    if (!contains(declared.numbers, column)) continue;
    metric.lower_is_better = contains(declared.lowest_first, column);
    metric.holds_ranks = contains(declared.ranks, column) && describe_non_rank(assembly.dataset, metric).empty();
    metric.is_duration = contains(declared.durations, column);
    if (declared.band_ends.contains(column)) metric.band_ends = declared.band_ends.at(column);
  }
  MetricList active;
  for (const auto& ranked : declared.ranked_by) {
    const MetricList own = metrics_where(
        assembly.dataset, [&](std::uint32_t metric) { return assembly.origins[metric].column == ranked.first; });
    if (own.empty()) context.warn("this export was ranked by \"{}\", which has no values here.", excerpt(ranked.first));
    active.insert(active.end(), own.begin(), own.end());
  }
  return active;
}

// Several columns are one quantity if all hold ranks and none is the overall one, or if `generate` numbered them.
MetricList find_ensemble(const Assembly& assembly, const std::vector<MetricVerdict>& verdicts) {
  const MetricList measures = metrics_where(assembly.dataset, [&](std::uint32_t metric) {
    return verdicts[metric].is_measure && (verdicts[metric].as_rank == Hint::none || verdicts[metric].points >= 0);
  });
  const auto is_rank = [&](std::uint32_t metric) { return verdicts[metric].as_rank == Hint::weak; };
  const auto is_generated = [&](std::uint32_t metric) {
    return assembly.origins[metric].column == fmt::format("m{}", metric + 1);
  };
  return std::ranges::all_of(measures, is_rank) || std::ranges::all_of(measures, is_generated) ? measures
                                                                                               : MetricList();
}

// The best of each source. A column that several sources have is judged by its best showing, so that they agree.
MetricList find_best_metrics(const Assembly& assembly, const std::vector<MetricVerdict>& verdicts) {
  const std::vector<MetricOrigin>& origins = assembly.origins;
  const auto quantity_of = [&](std::uint32_t metric) {
    std::string_view series = origins[metric].series;
    take_prefix(series, origins[metric].source);
    return std::pair(origins[metric].column, std::string(series));
  };
  std::map<std::pair<std::string, std::string>, double> points;
  for (std::uint32_t metric = 0; metric < origins.size(); ++metric) {
    double& best = points.try_emplace(quantity_of(metric), verdicts[metric].points).first->second;
    best = std::max(best, verdicts[metric].points);
  }
  std::map<std::string, std::uint32_t> best_of_source;
  for (std::uint32_t metric = 0; metric < origins.size(); ++metric) {
    std::uint32_t& best = best_of_source.try_emplace(origins[metric].source, metric).first->second;
    if (points[quantity_of(metric)] > points[quantity_of(best)]) best = metric;
  }
  return metrics_where(assembly.dataset,
                       [&](std::uint32_t metric) { return best_of_source[origins[metric].source] == metric; });
}

// The median, over the items at both steps, of how far two metrics' values are apart as a share of the larger.
double gap_between(const Dataset& dataset, const Metric& first, StepIndex step, const Metric& second, StepIndex next) {
  std::vector<double> gaps;
  for (const EntryIndex entry : dataset.entries_at(step) | std::views::take(500)) {
    const std::optional<EntryIndex> later = dataset.find_entry(dataset.entry_item[entry], next);
    const double gap = later ? std::abs(first.values[entry] - second.values[*later]) /
                                   std::max(std::abs(first.values[entry]), std::abs(second.values[*later]))
                             : hole;
    if (!is_hole(gap)) gaps.push_back(gap);
  }
  std::ranges::sort(gaps);
  return gaps.size() < 2 ? 1 : gaps[gaps.size() / 2];
}

// Publishers rename their columns. Where a metric's steps end, it goes on in a column that begins there, if that is of
// its kind and has about the same values. Returns whether it then has the last step and nearly all others.
bool follow_renamed_column(const Assembly& assembly, const std::vector<MetricVerdict>& verdicts, std::uint32_t index,
                           Metric& whole, std::vector<std::string>& names) {
  const Dataset& dataset = assembly.dataset;
  const auto has_step = [&](const Metric& metric, StepIndex step) {
    return std::ranges::any_of(dataset.entries_at(step),
                               [&](EntryIndex entry) { return !is_hole(metric.values[entry]); });
  };
  const auto extend = [&](StepIndex from, StepIndex to) {
    if (has_step(whole, to) || !has_step(whole, from)) return;
    std::pair<double, std::uint32_t> best = {whole.holds_ranks ? 0.6 : 0.25, index};
    for (std::uint32_t other = 0; other < verdicts.size(); ++other) {
      const Metric& metric = dataset.metrics[other];
      if (verdicts[other].is_measure && metric.holds_ranks == whole.holds_ranks &&
          assembly.origins[other].series == assembly.origins[index].series && !has_step(metric, from)) {
        // Bounds are near the values too, and a likelier column wins over a slightly nearer one.
        best = std::min(
            best, {gap_between(dataset, whole, from, metric, to) - std::clamp(verdicts[other].points, 0.0, 5.0) / 100,
                   other});
      }
    }
    if (best.second == index) return;
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
      if (is_hole(whole.values[entry])) whole.values[entry] = dataset.metrics[best.second].values[entry];
    }
    names.push_back(dataset.metrics[best.second].name);
  };
  for (StepIndex step = 1; step < dataset.step_count(); ++step) extend(step - 1, step);
  for (StepIndex step = dataset.step_count() - 1; step > 0; --step) extend(step, step - 1);
  const auto lacking =
      std::ranges::count_if(indices(dataset.step_count()), [&](StepIndex step) { return !has_step(whole, step); });
  return has_step(whole, dataset.step_count() - 1) && lacking * 10 < dataset.step_count();
}

// The active metric gives way to one of the next best, if only that can be followed through all the steps.
void complete_active_metric(Assembly& assembly, const std::vector<MetricVerdict>& verdicts, bool is_given,
                            const Context& context) {
  Dataset& dataset = assembly.dataset;
  MetricList tried =
      metrics_where(dataset, [&](std::uint32_t metric) { return !is_given && verdicts[metric].points > 0; });
  std::ranges::stable_sort(tried, {}, [&](std::uint32_t metric) { return -verdicts[metric].points; });
  tried.resize(std::min<std::size_t>(tried.size(), 4));
  tried.insert(tried.begin(), dataset.default_metrics[0]);
  tried.push_back(tried[0]);
  for (const std::uint32_t& index : tried) {
    Metric whole = dataset.metrics[index];
    std::vector<std::string> names;
    if (!follow_renamed_column(assembly, verdicts, index, whole, names) && &index != &tried.back()) continue;
    if (!names.empty())
      context.note("{}: \"{}\" goes on under other headers: {}.", assembly.file, whole.name, list_names(names, 6));
    dataset.metrics[index] = std::move(whole);
    dataset.default_metrics = {index};
    return;
  }
}

void ask_about_direction(const Assembly& assembly, const Context& context) {
  const ImportOptions& options = context.options;
  if (options.ranks || !options.lower_is_better.empty() || !options.higher_is_better.empty()) return;
  context.ask(
      {fmt::format("{}: the values start at 1, 2, 3 at each step, and no header says what they are. Are they ranks?",
                   assembly.file),
       {{"Ranks, lowest first", context.with(&ImportOptions::ranks, true)},
        {"Points, highest first", context.with(&ImportOptions::higher_is_better, std::vector<std::string>{"all"})}}});
}

}  // namespace

void choose_metrics(Assembly& assembly, const Context& context) {
  const ImportOptions& options = context.options;
  Dataset& dataset = assembly.dataset;
  MetricList& active = dataset.default_metrics;
  // A league knows its metrics already.
  const std::vector<MetricVerdict> verdicts =
      active.empty() ? judge_metrics(assembly, context) : std::vector<MetricVerdict>();
  if (!context.report.declaration) {
    set_directions(assembly, verdicts, context);
  } else if (MetricList declared = read_as_declared(assembly, *context.report.declaration, context);
             !declared.empty()) {
    active = std::move(declared);
  }
  link_errors(assembly, verdicts, context);
  if (!options.metrics.empty()) active = find_metrics(assembly, options.metrics, "--metrics");
  const bool is_given = !active.empty();
  if (active.empty()) active = find_ensemble(assembly, verdicts);
  if (active.empty()) active = find_best_metrics(assembly, verdicts);
  if (active.size() == 1 && verdicts.size() > 1 && !context.report.declaration &&
      std::ranges::any_of(dataset.metrics[active[0]].values, is_hole))
    complete_active_metric(assembly, verdicts, is_given, context);
  if (!verdicts.empty() && verdicts[active[0]].may_be_ranks && !context.report.declaration)
    ask_about_direction(assembly, context);
  context.report.has_chosen_metric = !is_given && active.size() < dataset.measures().size();

  const MetricList helpers = metrics_where(dataset, [&](std::uint32_t metric) {
    return metric < verdicts.size() && !verdicts[metric].is_measure && !contains(active, metric);
  });
  if (!helpers.empty()) context.decide("no measures", list_names(picked(dataset.metric_names(), helpers), 10));
  for (const std::uint32_t index : options.ranks ? active : MetricList()) {
    read_as_ranks(dataset, dataset.metrics[index], Hint::strong, context);
    if (!dataset.metrics[index].holds_ranks)
      refuse("--ranks: {}. Use --lower-is-better instead.", describe_non_rank(dataset, dataset.metrics[index]));
  }
  for (const std::uint32_t index : find_metrics(assembly, options.lower_is_better, "--lower-is-better"))
    dataset.metrics[index].lower_is_better = true;
  for (const std::uint32_t index : find_metrics(assembly, options.higher_is_better, "--higher-is-better"))
    dataset.metrics[index].lower_is_better = dataset.metrics[index].holds_ranks = false;
}

}  // namespace rankscope::importing

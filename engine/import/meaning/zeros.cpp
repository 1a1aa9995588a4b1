#include <algorithm>

#include <fmt/format.h>

#include "engine/core/parallel_scans.h"
#include "engine/import/meaning/meaning.h"
#include "engine/import/parallel.h"

namespace rankscope::importing {
namespace {

// A jump to zero is implausible from this many of the item's usual changes away, and absurd from the second.
constexpr double implausible_jump = 5;
constexpr double absurd_jump = 20;
// A count with this mean is zero once in 22,000 times (Poisson).
constexpr double small_count = 10;

struct ZeroRun {
  EntryIndex begin = 0;
  EntryIndex end = 0;
  double neighbour = hole;  // the smaller of the values before and after it
  double change = hole;     // the item's usual one between other values, if it has enough of them
  double largest_change = 0;
  bool is_first = false;
  bool is_last = false;
};

struct ZeroEvidence {
  std::vector<ZeroRun> runs;
  double relative_change = 0;  // the mean of all items'
  bool are_whole = true;
  bool has_negatives = false;
  bool ever_falls = false;
  bool has_blanks = false;
  std::size_t small_values = 0;
  std::size_t judged_values = 0;
};

ZeroEvidence find_zero_runs(const Dataset& dataset, const std::vector<double>& values) {
  ZeroEvidence found;
  std::vector<char> kinds_at_step(dataset.step_count());  // 1 for blanks, plus 2 for numbers
  // Of the items without zeros, a sample says what the metric is like.
  const std::size_t stride = 1 + values.size() / 100'000;
  std::size_t all_changes = 0;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    const auto own = std::span(values).first(dataset.item_begin[item + 1]).subspan(dataset.item_begin[item]);
    if (item % stride != 0 && !contains(own, 0.0)) continue;
    found.judged_values += own.size();
    const std::size_t first_run = found.runs.size();
    double latest = hole;
    double changed = 0;
    double largest = 0;
    std::size_t changes = 0;
    bool is_in_run = false;
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
      const double value = values[entry];
      if (value == 0 && !std::exchange(is_in_run, true))
        found.runs.push_back({entry, entry, latest, hole, 0, is_hole(latest), true});
      if (value == 0) found.runs.back().end = entry + 1;
      kinds_at_step[dataset.entry_step[entry]] |= is_hole(value) ? 1 : 2;
      if (!(std::abs(value) > 0)) continue;
      found.small_values += value < small_count;
      if (std::exchange(is_in_run, false)) {
        found.runs.back().neighbour = std::fmin(latest, value);
        found.runs.back().is_last = false;
      }
      found.are_whole &= value == std::floor(value);
      found.has_negatives |= value < 0;
      // A value that is carried over says nothing of how far the item moves.
      if (const double before = std::exchange(latest, value); !is_hole(before) && before != value) {
        found.ever_falls |= value < before;
        found.relative_change += std::abs(value - before) / std::max(value, before);
        changed += std::abs(value - before);
        largest = std::max(largest, value - before);
        ++changes;
      }
    }
    for (ZeroRun& run : std::span(found.runs).subspan(first_run)) {
      run.change = changes >= 3 ? changed / changes : hole;
      run.largest_change = largest;
    }
    all_changes += changes;
  }
  found.has_blanks = contains(kinds_at_step, 3);
  found.relative_change /= static_cast<double>(all_changes);
  return found;
}

// Zeros are all holes if most of those beside other values are implausible. Otherwise only the absurd ones are.
std::vector<ZeroRun> find_false_runs(const Dataset& dataset, const Metric& metric, bool has_series,
                                     const Context& context) {
  if (count_equal(metric.values, 0.0) == 0) return {};
  const ZeroEvidence found = find_zero_runs(dataset, metric.values);
  if (context.options.zeros == Zeros::absent)
    return filtered(found.runs, [](const ZeroRun& run) { return run.is_first || run.is_last; });
  // A time behind the leader is zero for whoever leads. A column that has blanks, in rows of its own, needs no zeros
  // for them.
  const bool is_small_count =
      found.are_whole && found.small_values * 20 > found.judged_values && found.judged_values > 100;
  if (found.has_negatives || metric.is_duration || is_small_count || (found.has_blanks && !has_series)) return {};
  const auto jump_of = [&](const ZeroRun& run) {
    const bool starts_total = run.is_first && !found.ever_falls &&
                              (found.relative_change > 0.05 || run.neighbour < implausible_jump * run.largest_change);
    return found.are_whole && (run.neighbour < small_count || starts_total)
               ? 0
               : run.neighbour / (is_hole(run.change) ? found.relative_change * run.neighbour : run.change);
  };
  const auto judged = std::ranges::count_if(found.runs, [](const ZeroRun& run) { return !is_hole(run.neighbour); });
  const auto implausible = std::ranges::count_if(found.runs, [&](const ZeroRun& run) {
    // A measured amount is not exactly zero for long, before its start or after its end.
    const bool is_absence =
        !found.are_whole && found.ever_falls && run.is_first != run.is_last && run.end - run.begin >= 3;
    return is_absence || jump_of(run) >= implausible_jump;
  });
  if (implausible * 3 > judged * 2) return found.runs;
  return filtered(found.runs, [&](const ZeroRun& run) { return !is_hole(run.change) && jump_of(run) >= absurd_jump; });
}

// Such as -999 again and again, where no other value is negative. Returns how many there were.
std::size_t drop_missing_codes(Metric& metric) {
  const auto is_negative = [](double value) { return value < 0; };
  const auto first = std::ranges::find_if(metric.values, is_negative);
  const double code = first == metric.values.end() ? 0 : *first;
  if (code != -1 && code != -99 && code != -999 && code != -9999) return 0;
  const auto count = std::ranges::count(metric.values, code);
  // Among differences, zero is at least as common as -1.
  if (count < 3 || count < std::ranges::count_if(metric.values, is_negative) ||
      (code == -1 && contains(metric.values, 0.0)))
    return 0;
  std::ranges::replace(metric.values, code, hole);
  return count;
}

}  // namespace

void drop_false_zeros(Assembly& assembly, const Context& context) {
  Dataset& dataset = assembly.dataset;
  if (context.options.zeros == Zeros::value) return;
  const OtherReading every_number{"Rank every number", context.with(&ImportOptions::zeros, Zeros::value)};
  // Most metrics are positive throughout, which one quick pass shows.
  const auto is_positive = mapped(dataset.metrics, [](const Metric& metric) -> char {
    return count_indices(metric.values.size(),
                         [values = metric.values.data()](std::size_t at) { return values[at] <= 0; }) == 0;
  });
  for (const std::uint32_t metric : dataset.default_metrics) {
    if (is_positive[metric] != 0) continue;
    const std::size_t codes = drop_missing_codes(dataset.metrics[metric]);
    context.report.cells.leave_out_values("codes that stand for no value", codes);
    if (codes > 0)
      context.note("{}: the only negative value of \"{}\" is taken to mean no value ({}). To rank it, use {}",
                   assembly.file, dataset.metrics[metric].name, counted(codes, "cell"), context.offer(every_number));
  }
  const bool has_series =
      !assembly.origins.empty() && assembly.origins.front().series != assembly.origins.back().series;
  std::vector<std::vector<ZeroRun>> runs(dataset.metrics.size());
  run_in_parallel("Sorting", runs.size(), runs.size() * dataset.entry_count(), context.progress,
                  [&](std::size_t metric) {
                    if (is_positive[metric] == 0)
                      runs[metric] = find_false_runs(dataset, dataset.metrics[metric], has_series, context);
                  });
  std::size_t ranked = 0;
  std::size_t dropped = 0;
  EntryIndex example = 0;
  for (std::uint32_t metric = 0; metric < runs.size(); ++metric) {
    const bool is_active = contains(dataset.default_metrics, metric);
    for (const ZeroRun& run : runs[metric]) {
      const std::span<double> values =
          std::span(dataset.metrics[metric].values).subspan(run.begin, run.end - run.begin);
      const std::size_t zeros = std::ranges::count(values, 0.0);
      std::ranges::fill(values, hole);
      if (is_active && ranked == 0) example = run.begin;
      ranked += is_active ? zeros : 0;
      dropped += zeros;
    }
  }
  context.report.cells.leave_out_values("zeros that stand for no value", dropped);
  if (ranked > 0 && !context.options.zeros) {
    context.note(
        "{}: zeros that the other values make implausible are holes, such as that of \"{}\" at {} ({} in "
        "all). To rank them, use {}",
        assembly.file, excerpt(dataset.item_names[dataset.entry_item[example]]),
        excerpt(dataset.steps[dataset.entry_step[example]].label), fmt::group_digits(ranked),
        context.offer(every_number));
  }
}

}  // namespace rankscope::importing

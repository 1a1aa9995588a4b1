#include <algorithm>
#include <ranges>
#include <set>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"

namespace rankscope::importing {
namespace {

void ask_about_clashes(const Assembly& assembly, const std::vector<EntryIndex>& entries, const Context& context) {
  const Dataset& dataset = assembly.dataset;
  const EntryIndex example = std::ranges::max(entries, {}, [&](EntryIndex entry) { return dataset.entry_step[entry]; });
  const std::string& step = dataset.steps[dataset.entry_step[example]].label;
  const auto by = [&](Duplicates rule) { return context.with(&ImportOptions::duplicates, rule); };
  context.ask(
      {fmt::format("{}: \"{}\" has repeated rows at {}, each with a value of its own ({} in all). Which counts?",
                   assembly.file, excerpt(dataset.item_names[dataset.entry_item[example]]), excerpt(step),
                   counted(entries.size(), "such case")),
       {{"Their sum", by(Duplicates::sum)},
        {"Their mean", by(Duplicates::mean)},
        {"The first", by(Duplicates::first)},
        {"The last", by(Duplicates::last)}},
       step});
}

// One message for each cause, however many files and columns have it.
void give_cell_doubts(const Assembly& assembly, const Context& context) {
  std::set<std::string> ranked;
  for (const std::uint32_t metric : assembly.dataset.default_metrics) {
    if (metric < assembly.origins.size()) ranked.insert(fold_name(assembly.origins[metric].column));
  }
  std::map<CellDoubt::Cause, CellDoubt> by_cause;
  for (const CellDoubt& doubt : assembly.doubts) {
    if (!ranked.contains(fold_name(doubt.column))) continue;
    if (!doubt.question.choices.empty()) return context.ask(doubt.question);
    if (const auto [known, is_new] = by_cause.try_emplace(doubt.cause, doubt); !is_new)
      known->second.cells += doubt.cells;
  }
  for (const auto& [cause, doubt] : by_cause) {
    const std::string message = doubt.question.text + (doubt.cells > 0 ? counted(doubt.cells, "such cell") + "." : "");
    cause == CellDoubt::Cause::annotated ? context.note(message) : context.warn(message);
  }
}

// For each pair of sources, among the steps that both have.
void warn_of_unmatched_sources(const Assembly& assembly, const Context& context) {
  const Dataset& dataset = assembly.dataset;
  const auto steps_of = [&](std::uint32_t metric) {
    std::vector<bool> has_value(dataset.step_count());
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
      if (!is_hole(dataset.metrics[metric].values[entry])) has_value[dataset.entry_step[entry]] = true;
    }
    return has_value;
  };
  const std::uint32_t first = dataset.default_metrics[0];
  for (const std::uint32_t other : dataset.default_metrics) {
    if (assembly.origins[other].source == assembly.origins[first].source) continue;
    context.report.has_sources = true;
    const std::vector<bool> first_steps = steps_of(first);
    const std::vector<bool> other_steps = steps_of(other);
    std::array<std::size_t, 4> items = {};  // by whether the first has them, plus 2 if the other does
    for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
      unsigned owners = 0;
      for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
        if (!first_steps[dataset.entry_step[entry]] || !other_steps[dataset.entry_step[entry]]) continue;
        owners |= (is_hole(dataset.metrics[first].values[entry]) ? 0 : 1) |
                  (is_hole(dataset.metrics[other].values[entry]) ? 0 : 2);
      }
      ++items[owners];
    }
    const std::size_t fewer = items[3] + std::min(items[1], items[2]);
    if (items[3] * 10 >= fewer * 9) continue;
    context.report.has_unmatched_names = context.options.alias_files.empty();
    const std::string message =
        fmt::format("{} and {} share only {} of {}.", assembly.origins[first].source, assembly.origins[other].source,
                    fmt::group_digits(items[3]), counted(fewer, "name"));
    if (!context.report.has_unmatched_names) return context.note(message);
    return context.warn(message +
                        " If they spell an item differently, it is listed twice: \"rankscope aliases\" finds such "
                        "names, for --aliases.");
  }
}

}  // namespace

void convert_row_units(Records& records, const Context& context) {
  const auto units = std::ranges::find_if(records.attributes, [](const TextColumn& column) {
    return is_one_of(compact_name(column.name), "unit units uom einheit");
  });
  if (units == records.attributes.end() || context.options.units == Units::ignore) return;
  const RowGroups contests = contests_of(records);
  if (units->values.size() < 2 || count_pairs(*units, contests) == count_pairs(records.step, contests)) return;
  // A unit may be a department too.
  Metric& metric = records.metrics.size() == 1 ? records.metrics[0] : records.metrics.back();
  const auto is_known = [](const std::string& unit) { return find_unit(unit).has_value(); };
  if (!names_any_value(metric.name) && (records.metrics.size() > 1 || !std::ranges::all_of(units->values, is_known)))
    return;
  std::string target = units->values[0];
  if (all_convert(units->values, target)) {
    for (std::size_t record = 0; record < records.size(); ++record) {
      if (units->codes[record] != no_text)
        metric.values[record] = converted(metric.values[record], units->values[units->codes[record]], target);
    }
    recode(*units, [&](const std::string& /*unit*/) { return target; });
    return context.decide("units", fmt::format("{} is converted to {}", metric.name, target));
  }
  CellDoubt& doubt = records.doubts.emplace_back(doubt_of_units(metric.name, units->values, records.file, context));
  for (const std::string& unit : units->values | std::views::take(3)) {
    doubt.question.choices.push_back({fmt::format("Only the rows in {}", excerpt(unit)), context.options});
    doubt.question.choices.back().options.rows.emplace_back(units->name, unit);
  }
}

void raise_doubts(Assembly& assembly, const Context& context) {
  Dataset& dataset = assembly.dataset;
  give_cell_doubts(assembly, context);
  std::vector<EntryIndex> ranked;
  std::set<std::string> emptied;
  for (const Clash& clash : assembly.clashes) {
    Metric& metric = dataset.metrics[clash.column];
    if (is_hole(metric.values[clash.place]) || (metric.holds_ranks && !clash.values_differ)) continue;
    if (contains(dataset.default_metrics, clash.column)) {
      if (ranked.empty() || ranked.back() != clash.place) ranked.push_back(clash.place);
    } else if (clash.values_differ) {
      metric.values[clash.place] = hole;
      context.report.cells.leave_out_values("values in repeated rows", 1);
      emptied.insert(metric.name);
    }
  }
  if (!ranked.empty()) ask_about_clashes(assembly, ranked, context);
  if (!emptied.empty())
    context.decide("repeated rows", fmt::format("where they differ, there is a hole in {}",
                                                list_names(std::vector(emptied.begin(), emptied.end()), 6)));
}

void warn_of_unmatched_items(const Assembly& assembly, const Context& context) {
  const Dataset& dataset = assembly.dataset;
  if (dataset.default_metrics.size() > 1 && !assembly.origins.empty()) warn_of_unmatched_sources(assembly, context);
  if (dataset.step_count() > 1 && dataset.item_count() > 3 && dataset.entry_count() == dataset.item_count()) {
    context.warn(
        "{}: no item has a value at two steps, so there are no histories to show. Name the items' "
        "column with --item, or the steps' with --time.",
        assembly.file);
  }
}

}  // namespace rankscope::importing

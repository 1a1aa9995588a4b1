#include "engine/data/grouped.h"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

double value_of_group(std::vector<double> values, GroupRule rule) {
  std::erase_if(values, is_hole);
  if (values.empty()) return hole;
  if (rule == GroupRule::count) return static_cast<double>(values.size());
  std::ranges::sort(values);
  if (rule == GroupRule::median) return quantile_of_sorted(values, 0.5);
  const long double sum = std::accumulate(values.begin(), values.end(), 0.0L);
  const auto value = static_cast<double>(rule == GroupRule::sum ? sum : sum / values.size());
  return std::isfinite(value) ? value : hole;
}

Metric metric_of_groups(const Metric& metric, const std::vector<std::vector<EntryIndex>>& members, GroupRule rule) {
  constexpr std::array prefixes = {"median", "mean", "total", "count of"};
  const auto value = [&](const std::vector<EntryIndex>& own) {
    return value_of_group(picked(metric.values, own), rule);
  };
  return {.name = fmt::format("{} {}", prefixes[static_cast<std::size_t>(rule)], metric.name),
          .values = mapped(members, value),
          .lower_is_better = rule != GroupRule::count && (metric.lower_is_better || metric.holds_ranks),
          .is_duration = rule != GroupRule::count && metric.is_duration};
}

// Nothing if the members of a group differ in it.
std::optional<Attribute> attribute_of_groups(const Attribute& attribute,
                                             const std::vector<std::vector<EntryIndex>>& members) {
  Attribute shared{attribute.name, attribute.values};
  for (const std::vector<EntryIndex>& own : members) {
    const std::vector<std::uint32_t> codes = sorted_distinct(picked(attribute.codes, own));
    if (codes.size() > 1 && codes[1] != Attribute::missing) return std::nullopt;
    shared.codes.push_back(codes.front());
  }
  return shared;
}

}  // namespace

double quantile_of_sorted(std::span<const double> values, double share) {
  const double place = share * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)], place - static_cast<double>(below));
}

std::vector<std::uint32_t> group_codes(const Dataset& dataset, const Attribute& attribute) {
  std::vector<std::uint32_t> codes = attribute.codes;
  for (const std::size_t item : indices(dataset.item_count())) {
    const auto own = std::span(codes).first(dataset.item_begin[item + 1]).subspan(dataset.item_begin[item]);
    const auto first = std::ranges::find_if(own, [](std::uint32_t code) { return code != Attribute::missing; });
    std::uint32_t latest = first != own.end() ? *first : Attribute::missing;
    for (std::uint32_t& code : own) latest = code = code != Attribute::missing ? code : latest;
  }
  return codes;
}

Dataset dataset_of_groups(const Dataset& dataset, std::uint32_t attribute, GroupRule rule) {
  if (!dataset.withheld.empty())
    throw Error("--group-by: this workspace holds only some of the items, so its groups would not be whole");
  const Attribute& column = dataset.attributes[attribute];
  const std::vector<std::uint32_t> codes = group_codes(dataset, column);
  std::vector<std::vector<EntryIndex>> by_code(column.values.size());
  for (const EntryIndex entry : dataset.entries_by_step) {
    if (codes[entry] != Attribute::missing) by_code[codes[entry]].push_back(entry);
  }

  Dataset groups{.name = fmt::format("{}, by {}", dataset.name, column.name),
                 .item_noun = "group",
                 .step_noun = dataset.step_noun,
                 .steps = dataset.steps,
                 .steps_are_conditions = dataset.steps_are_conditions,
                 .item_begin = {0},
                 .folder = dataset.folder};
  std::vector<std::vector<EntryIndex>> members;  // by entry of `groups`
  for (const std::size_t code : indices(by_code.size())) {
    if (by_code[code].empty()) continue;
    for (const EntryIndex entry : by_code[code]) {
      if (members.size() == groups.item_begin.back() || groups.entry_step.back() != dataset.entry_step[entry]) {
        members.emplace_back();
        groups.entry_step.push_back(dataset.entry_step[entry]);
      }
      members.back().push_back(entry);
    }
    groups.item_names.push_back(column.values[code]);
    groups.item_begin.push_back(members.size());
  }
  if (members.empty()) throw Error(fmt::format("--group-by: no item has a value in \"{}\"", column.name));

  // The errors stay as they are placed, so that the view's metrics keep their indices, but are no group's own.
  for (const Metric& metric : dataset.metrics) {
    groups.metrics.push_back(metric_of_groups(metric, members, rule));
    groups.metrics.back().holds_errors = metric.holds_errors;
  }
  groups.default_metrics = dataset.default_metrics;
  for (const Attribute& other : dataset.attributes) {
    std::optional<Attribute> shared = &other != &column ? attribute_of_groups(other, members) : std::nullopt;
    if (shared) groups.attributes.push_back(std::move(*shared));
  }
  groups.index_entries();
  return groups;
}

}  // namespace rankscope

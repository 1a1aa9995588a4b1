#include <algorithm>
#include <map>

#include "engine/import/cells/label_order.h"
#include "engine/import/cells/moments.h"
#include "engine/import/layout/plan.h"
#include "engine/import/layout/step_names.h"

namespace rankscope::importing {
namespace {

struct NamedColumns {
  std::string metric;
  std::vector<std::pair<std::size_t, std::string>> steps;  // (column, label)
  Profile profile;  // pooled, since at a late stage of a race most cells may say "Abandoned"
};

std::vector<NamedColumns> group_by_metric(const Columns& columns, const ColumnList& free,
                                          const std::vector<std::optional<StepName>>& names, bool is_dated) {
  std::vector<NamedColumns> groups;
  std::map<std::string, std::size_t> group_of_metric;
  for (std::size_t index = 0; index < free.size(); ++index) {
    if (!names[index] || names[index]->is_dated != is_dated) continue;
    const auto [known, is_new] = group_of_metric.try_emplace(fold_name(names[index]->rest), groups.size());
    if (is_new) groups.push_back({.metric = names[index]->rest});
    groups[known->second].steps.emplace_back(free[index], names[index]->step);
    groups[known->second].profile += columns.profile(free[index]);
  }
  std::erase_if(groups, [](const NamedColumns& group) { return !group.profile.is_numeric(); });
  return groups;
}

// A lone "2020 est." beside plain years is a step of theirs, if they lack it. Other lone names are not steps at all.
void settle_lone_columns(std::vector<NamedColumns>& groups, bool is_dated) {
  const auto plain = std::ranges::find(groups, std::string(), &NamedColumns::metric);
  const auto is_lone = [&](const NamedColumns& group) {
    return group.steps.size() == 1 && !(is_dated && group.metric.empty());
  };
  for (const NamedColumns& group : groups) {
    const bool is_remark = group.metric.size() <= 12 && is_dated && plain != groups.end() && plain->steps.size() > 1;
    if (is_lone(group) && is_remark && !contains(std::views::values(plain->steps), group.steps[0].second))
      plain->steps.push_back(group.steps[0]);
  }
  std::erase_if(groups, is_lone);
}

// Years before 1000 or after 2200 look like counts, until they are seen in one run with the others.
void extend_years(std::vector<std::optional<StepName>>& names) {
  std::map<std::string, std::vector<StepName*>> by_metric;
  for (std::optional<StepName>& name : names) {
    if (name && parse_moment(name->step).value_or(Moment{.kind = MomentKind::date}).kind == MomentKind::number)
      by_metric[name->rest].push_back(&*name);
  }
  for (const auto& [metric, own] : by_metric) {
    if (std::ranges::none_of(own, &StepName::is_dated)) continue;
    const auto times = mapped(own, [](const StepName* name) { return parse_moment(name->step)->time; });
    if (!is_monotonic(times)) continue;
    const bool counts_from_one = times.front() <= 1 && times.back() <= static_cast<double>(times.size());
    const bool are_years = !counts_from_one && std::ranges::count_if(own, &StepName::is_dated) * 4 >= std::ssize(own);
    for (StepName* name : own) name->is_dated = are_years;
  }
}

}  // namespace

StepColumns find_step_columns(const Columns& columns, const ColumnList& free, const Context& context) {
  std::vector<std::optional<StepName>> names;
  for (const std::size_t column : free) {
    const std::string_view name = columns.name(column);
    names.push_back(split_step_levels(name, columns.table().groups[column]));
    if (!names.back())
      names.back() = split_step_name(columns.table().is_repeat[column] ? name.substr(0, name.rfind(" (")) : name);
  }
  extend_years(names);
  StepColumns result;
  std::vector<NamedColumns> groups;
  for (const bool is_dated : {true, false}) {
    groups = group_by_metric(columns, free, names, is_dated);
    settle_lone_columns(groups, is_dated);
    result.is_dated = is_dated;
    if (!groups.empty()) break;
  }
  check_limit(groups.size(), context.limits.metrics, columns.table().grid.file, "metrics");

  // A step that a metric has twice takes a second slot, and so counts as a duplicate later.
  std::map<std::pair<std::string, std::size_t>, std::size_t> slot_of_step;
  for (const NamedColumns& group : groups) {
    MetricColumns& metric = result.metrics.emplace_back(MetricColumns{.name = group.metric});
    std::map<std::string, std::size_t> uses;
    for (const auto& [column, step] : group.steps) {
      const auto [slot, is_new] = slot_of_step.try_emplace({step, uses[step]++}, result.steps.size());
      if (is_new) result.steps.push_back(step);
      check_limit(result.steps.size() * groups.size() * columns.table().row_count(), context.limits.values,
                  columns.table().grid.file, "values");
      metric.by_slot.resize(result.steps.size(), no_column);
      metric.by_slot[slot->second] = column;
      result.columns.push_back(column);
    }
  }
  for (MetricColumns& metric : result.metrics) metric.by_slot.resize(result.steps.size(), no_column);
  std::ranges::sort(result.columns);
  return result;
}

}  // namespace rankscope::importing

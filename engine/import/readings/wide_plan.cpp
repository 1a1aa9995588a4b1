#include <algorithm>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"
#include "engine/import/readings/plan_draft.h"

namespace rankscope::importing {
namespace {

// The name that the table gives to all its values, such as an indicator's.
std::string name_of_values(PlanDraft& draft) {
  for (const std::size_t column : draft.free.texts()) {
    const std::string_view name = draft.columns.name(column);
    const bool is_label =
        names_series(name) && !names_identifier(name) && !is_one_of(compact_name(name), "source unit");
    if (is_label && draft.columns.text(column).values.size() == 1) return draft.columns.text(column).values[0];
  }
  return "value";
}

bool is_distinct(const TextColumn& column) { return column.values.size() == column.codes.size(); }

// Whole numbers before fractions, or a data frame's index, label a row. They name it if no other row has them, and
// are its class otherwise. Returns false if the rows have only their numbers.
bool take_numeric_label(PlanDraft& draft) {
  const ColumnList undecided = draft.free.undecided();
  const ColumnList numbers = draft.free.metrics();
  if (undecided.empty()) return false;
  const std::size_t first = undecided[0];
  const auto is_whole = [&](std::size_t column) { return !draft.columns.profile(column).has_fractions(); };
  const bool has_fractions = !std::ranges::all_of(numbers, is_whole);
  const bool is_label = draft.table().has_header || has_fractions || !contains(numbers, first);
  if (!is_label || !is_whole(first)) return false;
  if (draft.table().has_header || is_distinct(draft.columns.text(first))) return true;
  draft.plan.attributes.push_back(first);
  draft.free.take(first);
  return false;
}

StepColumns every_column_as_step(const PlanDraft& draft) {
  const ColumnList numbers = draft.free.metrics();
  StepColumns steps = {.metrics = {{.by_slot = numbers}}, .columns = numbers};
  for (const std::size_t column : numbers) {
    steps.steps.push_back(draft.table().has_header ? draft.table().names[column]
                                                   : std::to_string(steps.steps.size() + 1));
  }
  return steps;
}

// A table with a column for each month may have a row for each item and year.
void take_year(PlanDraft& draft, const StepColumns& steps) {
  const ColumnList years = draft.plan.time.empty() ? draft.time_candidates : draft.plan.time;
  draft.plan.time.clear();
  const bool has_names = !draft.plan.key.item.empty() || !draft.free.texts().empty();
  if (years.size() != 1 || !has_names || !are_parts_of_year(steps.steps)) return;
  const Profile& profile = draft.columns.profile(years[0]);
  if (profile.years < profile.filled() || names_time(draft.columns.name(years[0])) != Hint::strong) return;
  draft.plan.time = years;
  draft.free.take(years);
}

void report_numbers_among_steps(PlanDraft& draft, const StepColumns& steps) {
  std::vector<std::string> unlike;
  for (const std::size_t column : draft.free.metrics()) {
    const std::string_view name = draft.columns.name(column);
    const bool is_among = column > steps.columns.front() && column < steps.columns.back();
    const bool follows = column > steps.columns.back() && steps.metrics.size() == 1 && !names_summary(name) &&
                         (!steps.is_dated || names_special_step(name));
    const bool leads = column + 1 == steps.columns.front() && names_special_step(name) && !names_summary(name);
    if ((is_among && !names_summary(name)) || follows || leads)
      unlike.push_back(fmt::format("\"{}\"", draft.table().names[column]));
  }
  if (unlike.empty()) return;
  draft.plan.warnings.push_back(fmt::format(
      "{}: numbers are not ranked in columns that are not named like the steps: {}. {}", draft.table().grid.file,
      list_names(unlike, 4), steps.is_dated ? "They are attributes." : "To make them steps, use --layout wide."));
}

}  // namespace

Plan plan_wide(PlanDraft draft, StepColumns steps, bool takes_all) {
  Plan& plan = draft.plan;
  plan.layout = Layout::wide;
  bool has_names = !plan.key.item.empty() || !draft.free.texts().empty() || !draft.free.identifiers().empty();
  if (takes_all) {
    has_names = has_names || take_numeric_label(draft);
    if (has_names && draft.free.texts().empty()) draft.take_item(draft.one_step());
    steps = every_column_as_step(draft);
  }
  if (steps.columns.empty()) draft.fail("no column holds numbers.");
  draft.free.take(steps.columns);
  take_year(draft, steps);
  if (has_names || (!takes_all && !draft.free.undecided().empty())) {
    const RowGroups years = draft.step_groups();
    draft.take_item(years);
    draft.take_rest_of_key(years, false);
  } else {
    plan.rows = {draft.table().row_count(), draft.table().row_count()};
  }
  report_numbers_among_steps(draft, steps);
  plan.metrics = std::move(steps.metrics);
  plan.slot_names = std::move(steps.steps);
  for (MetricColumns& metric : plan.metrics) {
    if (metric.name.empty()) metric.name = name_of_values(draft);
  }
  for (const std::size_t column : draft.free.attributes()) {
    // Statistics offices put a nameless column of flags after each step.
    const bool is_flags = draft.table().has_header && draft.table().is_unnamed[column] && column > steps.columns[0] &&
                          !draft.columns.profile(column).is_numeric();
    is_flags ? draft.leave_out(column, "flags") : plan.attributes.push_back(column);
  }
  return draft.finish();
}

}  // namespace rankscope::importing

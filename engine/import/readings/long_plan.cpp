#include <algorithm>

#include "engine/import/cells/moment_series.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/readings/plan_draft.h"

namespace rankscope::importing {
namespace {

// Where items have several rows and no name suggests a time, the step is a column that tells the rows apart: the one
// that looks most like a sequence.
void take_unnamed_time(PlanDraft& draft) {
  Columns& columns = draft.columns;
  const std::size_t rows = draft.table().row_count();
  const TextColumn& items = columns.text(draft.plan.key.item[0]);
  if (draft.file_names_step || items.values.size() * 3 > rows * 2) return;
  const bool has_other_numbers = draft.free.metrics().size() > 1;
  double best_strength = 0;
  for (const std::size_t column : draft.free.undecided()) {
    const Profile& profile = columns.profile(column);
    const std::string_view name = columns.name(column);
    const bool is_number = profile.is_numeric() && has_other_numbers;
    if ((!is_number && !profile.is_text()) || names_series(name) || names_rank(name) != Hint::none) continue;
    if (is_number && column > draft.plan.key.item[0] + 3 && !profile.is_count()) continue;
    const RowGroups steps = groups_of(columns.text(column));
    if (steps.count * 2 > rows || count_pairs(items, steps) < rows) continue;
    const double strength = sequence_strength(columns.text(column).values, name);
    const bool is_measured = is_number && !profile.is_count() && strength < 0.7;
    if (strength <= best_strength || is_measured || (strength <= 0.2 && names_list(name))) continue;
    best_strength = strength;
    draft.plan.time = {column};
    draft.plan.time_is_guessed = true;
    if (strength >= 0.7) break;  // each further column costs a pass over the rows
  }
  draft.free.take(draft.plan.time);
}

// Such as a season's last year. They are not metrics.
void leave_out_other_spellings(PlanDraft& draft, const RowGroups& steps) {
  for (const std::size_t column : draft.free.undecided()) {
    const Hint hint = names_time(draft.columns.name(column));
    const bool is_time = hint != Hint::none && draft.columns.profile(column).is_time();
    const bool is_shared = hint == Hint::strong && steps.count * 2 <= draft.table().row_count();
    if ((is_time || is_shared) && count_pairs(draft.columns.text(column), steps) == steps.count)
      draft.leave_out(column, "other spellings of the step");
  }
}

}  // namespace

Plan plan_long(PlanDraft draft) {
  Plan& plan = draft.plan;
  const Table& table = draft.table();
  ColumnList texts = draft.free.texts();
  texts.resize(std::min<std::size_t>(texts.size(), 100));
  draft.columns.read_texts(joined({texts, plan.key.item, plan.time}));

  if (draft.may_have_steps) draft.take_time();
  if (plan.time.empty() && draft.may_have_steps) {
    draft.take_item(draft.one_step());
    take_unnamed_time(draft);
  }
  const RowGroups steps = is_own_format(table) ? RowGroups() : draft.step_groups();  // its key is given
  draft.take_item(steps);
  if (!is_own_format(table)) leave_out_other_spellings(draft, steps);
  const ColumnList numbers = draft.free.metrics();
  if (numbers.empty())
    draft.fail("no column holds numbers to rank by. Choose one with --metrics, or check --delimiter.");
  for (const std::size_t column : numbers) plan.metrics.push_back({table.names[column], {column}});
  draft.free.take(numbers);
  draft.take_rest_of_key(
      steps, std::ranges::any_of(numbers, [&](std::size_t column) { return names_any_value(table.names[column]); }));
  plan.attributes = draft.free.attributes();
  // The parts of a name stay attributes, so that one can show only the girls' names.
  if (draft.context.options.item_columns.size() > 1) {
    plan.attributes.insert(plan.attributes.end(), plan.key.item.begin() + 1, plan.key.item.end());
  }
  return draft.finish();
}

}  // namespace rankscope::importing

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/label_order.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/time_columns.h"
#include "engine/import/readings/joined_names.h"
#include "engine/import/readings/plan_draft.h"

namespace rankscope::importing {
namespace {

bool counts_up(const Table& table) {
  std::vector<double> numbers;
  for (std::size_t row = 0; row < std::min<std::size_t>(table.row_count(), 100); ++row)
    numbers.push_back(parse_plain_number(table.cell(row, 0)).value_or(0));
  return numbers.size() > 2 && numbers[0] < numbers[1] && run_of(numbers) == Run::rising &&
         (has_even_gaps(numbers) || numbers[0] > 1e7);
}

// A matrix without a header has no column of steps, unless its first one counts up.
void take_first_column_as_time(PlanDraft& draft) {
  const ColumnList texts = draft.free.texts();
  if (texts.empty() && !draft.table().has_header && !counts_up(draft.table())) return;
  draft.plan.time = {texts.empty() ? 0 : texts[0]};
  draft.plan.time_is_guessed = true;
  draft.free.take(draft.plan.time);
}

// Any column with a number is an item, however many words it has, and even if it is called ID, as Idaho is.
ColumnList find_item_columns(PlanDraft& draft) {
  ColumnList items = draft.free.metrics();
  const std::size_t time = draft.plan.time.empty() ? 0 : draft.plan.time.back();
  const ColumnList metrics = items;
  for (const std::size_t column : draft.free.undecided()) {
    const bool is_index = names_row_number(draft.columns.name(column)) &&
                          is_one_of(draft.table().cell(0, column), "0 1") && column == time + 1;
    if (column > time && draft.columns.profile(column).is_numeric() && !is_index &&
        !std::ranges::binary_search(metrics, column))
      items.push_back(column);
  }
  for (const std::size_t column : draft.free.texts()) {
    const Profile& profile = draft.columns.profile(column);
    if (profile.numbers + profile.durations > profile.dated && !profile.is_time()) items.push_back(column);
  }
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
  std::erase_if(items, [&](std::size_t column) {
    const Profile& profile = draft.columns.profile(column);
    const bool is_time = names_time(draft.columns.name(column)) == Hint::strong &&
                         profile.whole_numbers == profile.numbers && column <= time + 3;
    if (is_time) draft.leave_out(column, "other spellings of the step");
    return is_time;
  });
  return items;
}

void report_unused_columns(const PlanDraft& draft, Plan& plan) {
  std::vector<std::string> names;
  for (const auto& [column, reason] : plan.left_out) {
    const bool is_chosen = draft.context.options.roles.contains(draft.table().names[column]);
    if (!is_chosen && !draft.table().is_unnamed[column] && reason != "row numbers")
      names.push_back(fmt::format("\"{}\"", draft.table().names[column]));
  }
  if (names.empty()) return;
  plan.notes.push_back(fmt::format("{}: columns that hold no item's values are left out: {}.", draft.table().grid.file,
                                   list_names(names, 6)));
}

}  // namespace

Plan plan_transposed(PlanDraft draft) {
  Plan& plan = draft.plan;
  const Table& table = draft.table();
  plan.layout = Layout::transposed;
  draft.take_time();
  if (plan.time.empty()) take_first_column_as_time(draft);
  const ColumnList items = find_item_columns(draft);
  if (items.empty()) draft.fail("no column holds numbers.");
  plan.key = {};
  plan.rows.entries = table.row_count();
  plan.rows.distinct = plan.time.empty() ? table.row_count() : draft.step_groups().count;
  if (!split_joined_names(table, items, draft.context, plan)) {
    for (const std::size_t column : items) plan.slot_names.push_back(table.names[column]);
    plan.metrics = {{"value", items}};
  }
  Plan finished = draft.finish();
  report_unused_columns(draft, finished);
  return finished;
}

}  // namespace rankscope::importing

#include "engine/import/layout/layout_choice.h"

#include <algorithm>

#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/row_key.h"
#include "engine/import/layout/step_columns.h"
#include "engine/import/layout/time_columns.h"

namespace rankscope::importing {
namespace {

bool has_no_repeats(const TextColumn& column) {
  return column.values.size() + std::ranges::count(column.codes, no_text) == column.codes.size();
}

ColumnList all_but(std::size_t column, ColumnList list) {
  std::erase(list, column);
  return list;
}

bool has_steps_as_rows(const LayoutEvidence& evidence, std::size_t time) {
  if (!evidence.given.key.item.empty()) return false;
  Columns& columns = evidence.columns;
  const TextColumn& steps = columns.text(time);
  const bool has_one_row_a_step = has_no_repeats(steps);
  const ColumnList texts = all_but(time, evidence.free.texts());
  const ColumnList numbers = all_but(time, evidence.free.metrics());
  const auto could_be_item = [&](std::size_t column) {
    const bool leads = column <= time + 1 && !has_one_row_a_step;
    return !columns.profile(column).is_time() && (names_item(columns.name(column)) != Hint::none || leads);
  };
  if (std::ranges::any_of(texts, could_be_item)) return false;
  if (has_one_row_a_step) return texts.empty() || numbers.size() > 1;
  if (const ColumnList date = find_split_date(columns, evidence.free.undecided()); !date.empty()) {
    return has_no_repeats(read_step_labels(columns, date));
  }
  // With steps that repeat and no names, the items are numbered, unless only the odd step was entered twice.
  return texts.empty() && steps.values.size() * 10 > steps.codes.size() * 9;
}

// A year of birth or of founding is a trait of the item: with it, no item has a second row.
bool is_trait(const LayoutEvidence& evidence, std::size_t time) {
  Columns& columns = evidence.columns;
  if (columns.text(time).values.size() == 1) return false;
  const ColumnList& given = evidence.given.key.item;
  const ColumnList texts = given.empty() ? all_but(time, evidence.free.texts()) : given;
  const RowGroups one_step = one_group(columns.table().row_count());
  return !texts.empty() && has_no_repeats(columns.text(choose_item_column(columns, texts, one_step)));
}

Layout layout_without_times(const LayoutEvidence& evidence, const StepColumns& steps, bool steps_are_most) {
  if (steps.is_dated && steps.steps.size() > 1) return Layout::wide;
  if (evidence.file_names_step) return Layout::long_rows;
  if (!steps.columns.empty() && steps_are_most) return Layout::wide;
  // Nothing but numbers beside a nameless index: the header has the only names there are.
  const std::string_view corner = evidence.columns.name(0);
  const bool is_indexed = names_row_number(corner) && !names_identifier(corner);
  return is_indexed && evidence.given.key.item.empty() && evidence.free.texts().empty() ? Layout::transposed
                                                                                        : Layout::long_rows;
}

}  // namespace

LayoutChoice detect_layout(const LayoutEvidence& evidence) {
  const Columns& columns = evidence.columns;
  if (!evidence.given.time.empty()) {
    return {has_steps_as_rows(evidence, evidence.given.time[0]) ? Layout::transposed : Layout::long_rows};
  }
  const std::size_t time = evidence.time_candidates.empty() ? no_column : evidence.time_candidates[0];
  // "TIME" may also be the corner above names, and mean the row of years beside it.
  if (time == 0 && columns.profile(time).is_time() && has_steps_as_rows(evidence, time)) return {Layout::transposed};

  const StepColumns steps = find_step_columns(columns, evidence.free.for_values(), evidence.context);
  const bool steps_are_most = steps.columns.size() * 2 >= evidence.free.metrics().size();
  if (steps.is_dated && steps.steps.size() > 1 && steps_are_most) return {Layout::wide};
  if (time != no_column) {
    if (has_steps_as_rows(evidence, time)) return {Layout::transposed};
    const bool is_named = names_time(columns.name(time)) == Hint::strong && !evidence.file_names_step;
    if (is_named || !is_trait(evidence, time)) return {Layout::long_rows};
  }
  return {layout_without_times(evidence, steps, steps_are_most), true};
}

}  // namespace rankscope::importing

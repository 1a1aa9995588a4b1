#include "engine/import/readings/plan_draft.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/data/league.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {

namespace {

// One column, or two such as "season,round".
ColumnList find_time_columns(const std::vector<std::string>& names, const std::string& wanted) {
  const std::size_t comma = wanted.find(',');
  if (comma != std::string::npos && !find_name(names, wanted)) {
    const std::optional<std::size_t> first = find_name(names, wanted.substr(0, comma));
    const std::optional<std::size_t> second = find_name(names, wanted.substr(comma + 1));
    if (first && second && first != second) return {*first, *second};
  }
  return {require_name(names, wanted, "column", "--time")};
}

std::vector<ColumnRole> roles_of(const Plan& plan, std::size_t column_count) {
  std::vector<ColumnRole> roles(column_count, ColumnRole::ignored);
  const auto assign = [&](const ColumnList& columns, ColumnRole role) {
    for (const std::size_t column : columns) {
      if (column != no_column) roles[column] = role;
    }
  };
  const ColumnRole value_role = plan.layout == Layout::wide         ? ColumnRole::step
                                : plan.layout == Layout::transposed ? ColumnRole::item_values
                                                                    : ColumnRole::metric;
  for (const MetricColumns& metric : plan.metrics) assign(metric.by_slot, value_role);
  assign(plan.attributes, ColumnRole::attribute);
  assign(plan.key.series, ColumnRole::metric_name);
  assign(plan.key.parts, ColumnRole::item);
  assign(plan.key.item, ColumnRole::item);
  assign(plan.time, ColumnRole::time);
  if (plan.tie_order) roles[*plan.tie_order] = ColumnRole::tie_order;
  return roles;
}

}  // namespace

PlanDraft::PlanDraft(Columns& table_columns, bool is_one_step, const Context& shared)
    : columns(table_columns), context(shared), free(columns, context.options), file_names_step(is_one_step) {
  const ImportOptions& options = context.options;
  for (const std::string& name : options.item_columns) {
    plan.key.item.push_back(require_name(table().names, name, "column", "--item"));
  }
  if (options.time_column) plan.time = find_time_columns(table().names, *options.time_column);
  if (is_own_format(table()) && options.layout.value_or(Layout::long_rows) == Layout::long_rows) {
    if (plan.key.item.empty()) plan.key.item = {0};
    if (plan.time.empty()) plan.time = {1};
    const std::size_t last = columns.size() - (is_declaration(table().names.back()) ? 2 : 1);
    const bool is_free = contains(free.undecided(), last);
    if (last > 2 && table().names[last] == tie_order_column && is_free && columns.profile(last).is_numeric()) {
      plan.tie_order = last;
      free.take(last);
    }
  }
  free.take(plan.key.item);
  free.take(plan.time);
  if (plan.time.empty()) time_candidates = find_time_candidates(columns, free.undecided());
}

RowGroups PlanDraft::step_groups() {
  if (plan.time.empty()) return one_step();
  return plan.time.size() == 1 ? groups_of(columns.text(plan.time[0]))
                               : groups_of(read_step_labels(columns, plan.time));
}

void PlanDraft::fail(std::string_view problem) const {
  throw UnfitLayout(fmt::format("{}: {} The columns are: {}", table().grid.file, problem, list_names(table().names)));
}

void PlanDraft::take_time() {
  if (!plan.time.empty() || time_candidates.empty()) return;
  plan.time = {time_candidates[0]};
  const ColumnList split_date = find_split_date(columns, free.undecided());
  const bool has_dates = std::ranges::any_of(time_candidates, [&](std::size_t column) {
    return columns.profile(column).dated > 0 && !contains(split_date, column);
  });
  ColumnList texts = plan.key.item.empty() ? free.texts() : plan.key.item;
  std::erase_if(texts, [&](std::size_t column) { return contains(time_candidates, column); });
  if (!split_date.empty() && !has_dates) {
    plan.time = split_date;
  } else if (time_candidates.size() > 1) {
    const RowGroups first_guess = groups_of(columns.text(plan.time[0]));
    const RowGroups items =
        texts.empty()
            ? one_step()
            : groups_of(columns.text(choose_item_column(columns, texts, first_guess, context.weights.item).column));
    plan.time = {choose_time_column(columns, time_candidates, items)};
  }
  free.take(plan.time);
}

void PlanDraft::take_item(const RowGroups& steps) {
  if (!plan.key.item.empty()) return;
  ColumnList candidates = free.texts();
  if (candidates.empty()) candidates = free.identifiers();
  if (candidates.empty()) {
    // Numbers serve as names under a header such as "item", or in the first place.
    const ColumnList undecided = free.undecided();
    candidates = filtered(undecided, [&](std::size_t column) {
      return names_item(columns.name(column)) != Hint::none ||
             (column == undecided[0] && columns.profile(column).is_count());
    });
  }
  if (candidates.empty()) fail("no column names the items. Choose one with --item, or use --layout transposed.");
  const ItemChoice choice = choose_item_column(columns, candidates, steps, context.weights.item);
  plan.key.item = {choice.column};
  plan.other_item = choice.runner_up;
  free.take(plan.key.item);
}

void PlanDraft::take_rest_of_key(const RowGroups& steps, bool values_are_anonymous) {
  if (is_own_format(table())) return;
  const ColumnList candidates = joined({free.texts(), free.identifiers()});
  plan.rows = explain_repeats(columns, candidates, steps, values_are_anonymous, context.options, plan.key);
  free.take(plan.key.series);
}

void PlanDraft::leave_out(std::size_t column, std::string_view reason) {
  plan.left_out[column] = reason;
  free.take(column);
}

Plan PlanDraft::finish() {
  plan.roles = roles_of(plan, columns.size());
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (plan.roles[column] == ColumnRole::ignored) plan.left_out.try_emplace(column, free.reason_to_leave_out(column));
  }
  return std::move(plan);
}

}  // namespace rankscope::importing

#include "engine/import/layout/plan.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/free_columns.h"
#include "engine/import/layout/layout_choice.h"
#include "engine/import/layout/row_key.h"
#include "engine/import/layout/step_columns.h"
#include "engine/import/layout/time_columns.h"

namespace rankscope::importing {
namespace {

class Planner {
 public:
  Planner(Columns& columns, bool file_names_step, const Context& context)
      : columns_(columns),
        table_(columns.table()),
        context_(context),
        options_(context.options),
        file_names_step_(file_names_step),
        free_(columns, context.options) {}

  Plan make_plan() {
    take_given_columns();
    if (plan_.time.empty()) time_candidates_ = find_time_candidates(columns_, free_.undecided());
    const LayoutChoice choice =
        options_.layout ? LayoutChoice{*options_.layout}
                        : detect_layout({columns_, free_, plan_, time_candidates_, file_names_step_, context_});
    plan_.layout = choice.layout;
    if (choice.times_are_traits) time_candidates_.clear();
    if (plan_.layout == Layout::wide) {
      plan_wide();
    } else if (plan_.layout == Layout::transposed) {
      plan_transposed();
    } else {
      plan_long();
    }
    return plan_;
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw Error(fmt::format("{}: {} The columns are: {}", table_.grid.file, problem, list_names(table_.names)));
  }

  void take_given_columns() {
    for (const std::string& name : options_.item_columns) {
      plan_.key.item.push_back(require_name(table_.names, name, "column", "--item"));
    }
    if (options_.time_column) plan_.time = {require_name(table_.names, *options_.time_column, "column", "--time")};
    if (is_own_format(table_) && options_.layout.value_or(Layout::long_rows) == Layout::long_rows) {
      if (plan_.key.item.empty()) plan_.key.item = {0};
      if (plan_.time.empty()) plan_.time = {1};
    }
    free_.take(plan_.key.item);
    free_.take(plan_.time);
  }

  RowGroups one_step() const { return one_group(table_.row_count()); }

  void take_item(const RowGroups& steps) {
    if (!plan_.key.item.empty()) return;
    ColumnList candidates = free_.texts();
    if (candidates.empty()) candidates = free_.identifiers();
    if (candidates.empty()) {
      // Numbers serve as names under a header such as "item", or in the first place.
      const ColumnList undecided = free_.undecided();
      std::ranges::copy_if(undecided, std::back_inserter(candidates), [&](std::size_t column) {
        const Profile& profile = columns_.profile(column);
        return names_item(columns_.name(column)) != Hint::none ||
               (column == undecided[0] && profile.is_mostly(profile.whole_numbers));
      });
    }
    if (candidates.empty()) fail("no column names the items. Choose one with --item, or use --layout transposed.");
    plan_.key.item = {choose_item_column(columns_, candidates, steps)};
    free_.take(plan_.key.item);
  }

  void take_rest_of_key(const RowGroups& steps, bool values_are_anonymous) {
    if (is_own_format(table_)) return;
    ColumnList candidates = free_.texts();
    for (const std::size_t column : free_.identifiers()) candidates.push_back(column);
    explain_repeats(columns_, candidates, steps, values_are_anonymous, options_, plan_.key);
    free_.take(plan_.key.series);
  }

  // The name that the table gives to all its values, such as an indicator's.
  std::string name_of_values() {
    for (const std::size_t column : free_.texts()) {
      const std::string_view name = columns_.name(column);
      const bool is_label =
          names_series(name) && !names_identifier(name) && !is_one_of(compact_name(name), "source unit");
      if (is_label && columns_.text(column).values.size() == 1) return columns_.text(column).values[0];
    }
    return "value";
  }

  void plan_wide() {
    StepColumns steps = find_step_columns(columns_, free_.for_values(), context_);
    const ColumnList numbers = free_.metrics();
    const auto is_left_out = [&](std::size_t column) { return !std::ranges::binary_search(steps.columns, column); };
    // Told that the table is wide, take every column of numbers unless the names say better.
    const bool takes_all =
        options_.layout && !steps.is_dated && steps.metrics.size() <= 1 && std::ranges::any_of(numbers, is_left_out);
    if (takes_all) {
      if (free_.texts().empty()) take_item(one_step());
      steps = {.metrics = {{.by_slot = free_.metrics()}}, .columns = free_.metrics()};
      for (const std::size_t column : steps.columns) steps.steps.push_back(table_.names[column]);
    }
    if (steps.columns.empty()) fail("no column holds numbers.");
    free_.take(steps.columns);
    take_item(one_step());
    take_rest_of_key(one_step(), false);
    for (const std::size_t column : steps.is_dated ? ColumnList() : free_.metrics()) {
      if (column < steps.columns[0] || steps.metrics.size() > 1 || names_total(columns_.name(column))) continue;
      context_.warn(fmt::format("{}: column \"{}\" is not numbered like the steps. To make it one, use --layout wide.",
                                table_.grid.file, table_.names[column]));
    }
    plan_.metrics = std::move(steps.metrics);
    plan_.slot_names = std::move(steps.steps);
    for (MetricColumns& metric : plan_.metrics) {
      if (metric.name.empty()) metric.name = name_of_values();
    }
    plan_.time.clear();
    plan_.attributes = free_.attributes();
    // Statistics offices put a nameless column of flags after each step.
    std::erase_if(plan_.attributes,
                  [&](std::size_t column) { return table_.is_unnamed[column] && column > steps.columns[0]; });
  }

  void take_time() {
    if (!plan_.time.empty() || time_candidates_.empty()) return;
    plan_.time = {time_candidates_[0]};
    const ColumnList split_date = find_split_date(columns_, free_.undecided());
    const bool has_dates = std::ranges::any_of(time_candidates_, [&](std::size_t column) {
      return columns_.profile(column).dated > 0 && std::ranges::count(split_date, column) == 0;
    });
    ColumnList texts = plan_.key.item.empty() ? free_.texts() : plan_.key.item;
    std::erase_if(texts, [&](std::size_t column) { return std::ranges::count(time_candidates_, column) > 0; });
    if (!split_date.empty() && !has_dates) {
      plan_.time = split_date;
    } else if (time_candidates_.size() > 1) {
      const RowGroups first_guess = groups_of(columns_.text(plan_.time[0]));
      const RowGroups items =
          texts.empty() ? one_step() : groups_of(columns_.text(choose_item_column(columns_, texts, first_guess)));
      plan_.time = {choose_time_column(columns_, time_candidates_, items)};
    }
    free_.take(plan_.time);
  }

  void plan_transposed() {
    take_time();
    if (plan_.time.empty()) plan_.time = {free_.texts().empty() ? 0 : free_.texts()[0]};
    free_.take(plan_.time);
    ColumnList items = free_.metrics();
    std::erase_if(items, [&](std::size_t column) { return names_time(columns_.name(column)) == Hint::strong; });
    if (items.size() > 2 && names_total(columns_.name(items.back()))) {
      context_.warn(fmt::format("{}: the column \"{}\" is left out.", table_.grid.file, table_.names[items.back()]));
      items.pop_back();
    }
    if (items.empty()) fail("no column holds numbers.");
    for (const std::size_t column : items) plan_.slot_names.push_back(table_.names[column]);
    plan_.metrics = {{"value", items}};
    plan_.key = {};
  }

  // Where items have several rows and no name suggests a time, a column that tells the rows apart is the step.
  void take_unnamed_time() {
    const RowGroups items = groups_of(columns_.text(plan_.key.item[0]));
    if (file_names_step_ || items.count * 3 > table_.row_count() * 2) return;
    const ColumnList numbers = free_.metrics();
    for (const std::size_t column : free_.undecided()) {
      const Profile& profile = columns_.profile(column);
      const bool is_count = profile.is_mostly(profile.whole_numbers) && numbers.size() > 1;
      if ((!is_count && !profile.is_text()) || names_series(columns_.name(column))) continue;
      const RowGroups steps = groups_of(columns_.text(column));
      if (steps.count * 2 > table_.row_count() || combine(items, steps).count < table_.row_count()) continue;
      plan_.time = {column};
      return free_.take(column);
    }
  }

  // Beside a column called Value, numbers that never change describe it: its decimals, its power of ten.
  ColumnList metrics_of_long_table() {
    ColumnList numbers = free_.metrics();
    const auto is_value = [&](std::size_t column) { return names_any_value(columns_.name(column)); };
    if (is_own_format(table_) || std::ranges::none_of(numbers, is_value)) return numbers;
    const ColumnList undecided = free_.undecided();
    std::erase_if(numbers, [&](std::size_t column) {
      if (is_value(column) || !std::ranges::binary_search(undecided, column)) return false;
      std::size_t row = 1;
      while (row < table_.row_count() && table_.cell(row, column) == table_.cell(0, column)) ++row;
      return row > 2 && row == table_.row_count();
    });
    return numbers;
  }

  RowGroups step_groups() {
    if (plan_.time.empty()) return one_step();
    return plan_.time.size() == 1 ? groups_of(columns_.text(plan_.time[0]))
                                  : groups_of(read_step_labels(columns_, plan_.time));
  }

  void plan_long() {
    ColumnList texts = free_.texts();
    texts.resize(std::min<std::size_t>(texts.size(), 100));
    for (const ColumnList& more : {plan_.key.item, plan_.time}) texts.insert(texts.end(), more.begin(), more.end());
    columns_.read_texts(texts);

    take_time();
    if (plan_.time.empty()) {
      take_item(one_step());
      take_unnamed_time();
    }
    const RowGroups steps = step_groups();
    take_item(steps);
    // Other spellings of the step, such as a season's last year, are not metrics.
    for (const std::size_t column : is_own_format(table_) ? ColumnList() : free_.undecided()) {
      const Hint hint = names_time(columns_.name(column));
      const bool is_time = hint != Hint::none && columns_.profile(column).is_time();
      const bool is_shared = hint == Hint::strong && steps.count * 2 <= table_.row_count();
      if ((is_time || is_shared) && count_pairs(columns_.text(column), steps) == steps.count) {
        free_.take(column);
      }
    }
    const ColumnList numbers = metrics_of_long_table();
    if (numbers.empty()) fail("no column holds numbers to rank by. Choose one with --metrics, or check --delimiter.");
    for (const std::size_t column : numbers) plan_.metrics.push_back({table_.names[column], {column}});
    free_.take(numbers);
    take_rest_of_key(steps, numbers.size() == 1 && names_any_value(table_.names[numbers[0]]));
    plan_.attributes = free_.attributes();
    // The parts of a name stay attributes, so that one can show only the girls' names.
    if (options_.item_columns.size() > 1) {
      plan_.attributes.insert(plan_.attributes.end(), plan_.key.item.begin() + 1, plan_.key.item.end());
    }
  }

  Columns& columns_;
  const Table& table_;
  const Context& context_;
  const ImportOptions& options_;
  bool file_names_step_;
  FreeColumns free_;
  ColumnList time_candidates_;
  Plan plan_;
};

}  // namespace

Plan plan_table(Columns& columns, bool file_names_step, const Context& context) {
  return Planner(columns, file_names_step, context).make_plan();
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
  assign(plan.key.item, ColumnRole::item);
  assign(plan.time, ColumnRole::time);
  return roles;
}

}  // namespace rankscope::importing

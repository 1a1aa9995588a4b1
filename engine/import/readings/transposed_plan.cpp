#include <algorithm>
#include <array>
#include <unordered_map>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/label_order.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/readings/plan_draft.h"

namespace rankscope::importing {
namespace {

struct NameParts {
  std::array<std::string_view, 2> text;
  bool is_marked = false;  // by more than a space or a hyphen, which names have too
};

std::vector<NameParts> ways_to_split(std::string_view name) {
  constexpr std::string_view marks = " _.:|/-,()[]'";
  constexpr std::size_t most_ways = 8;
  std::vector<NameParts> ways;
  const std::size_t first = name.find_first_not_of(marks);
  for (std::size_t at = name.find_first_of(marks, first); at != std::string_view::npos && ways.size() < most_ways;) {
    const std::size_t next = name.find_first_not_of(marks, at);
    if (next == std::string_view::npos) break;
    const std::string_view mark = name.substr(at, next - at);
    std::string_view second = name.substr(next);
    if (mark.find_first_of("(['") != std::string_view::npos)
      second = second.substr(0, second.find_last_not_of(")]'") + 1);
    ways.push_back({{name.substr(first, at - first), second}, mark != " " && mark != "-"});
    at = name.find_first_of(marks, next);
  }
  return ways;
}

// For each name, the split whose two parts both recur most. Empty if a name has no split at all.
std::vector<NameParts> split_where_parts_recur(const Table& table, const ColumnList& columns) {
  std::vector<std::vector<NameParts>> ways;
  for (const std::size_t column : columns) {
    const std::string_view name = table.names[column];
    const std::string_view group = table.groups[column];
    const bool has_levels = !group.empty() && name.size() > group.size() + 1;
    ways.push_back(has_levels ? std::vector{NameParts{{group, name.substr(group.size() + 1)}, true}}
                              : ways_to_split(name));
    if (ways.back().empty()) return {};
  }
  std::array<std::unordered_map<std::string_view, std::size_t>, 2> uses;
  for (const std::vector<NameParts>& own : ways) {
    for (const NameParts& parts : own) ++uses[0][parts.text[0]], ++uses[1][parts.text[1]];
  }
  const auto merit = [&](const NameParts& parts) {
    const std::size_t first = uses[0][parts.text[0]];
    const std::size_t second = uses[1][parts.text[1]];
    return std::tuple(std::min(first, second) > 1, parts.is_marked, std::min(first, second), first + second);
  };
  return mapped(ways, [&](const std::vector<NameParts>& own) { return std::ranges::max(own, {}, merit); });
}

TextColumn side_of(const std::vector<NameParts>& names, std::size_t side) {
  return coded_column(names, [&](const NameParts& parts) { return std::string(parts.text[side]); });
}

bool names_measures(const TextColumn& side) {
  const auto first = side.values | std::views::take(50);
  return std::ranges::count_if(first, names_measure) * 2 >= std::ssize(first);
}

// Which side names the metric, if the headers cross two sets of names.
std::optional<ColumnNaming> detect_naming(const std::array<TextColumn, 2>& sides, bool is_marked, bool has_levels,
                                          Plan& plan) {
  const std::array counts = {sides[0].values.size(), sides[1].values.size()};
  const std::size_t columns = sides[0].codes.size();
  const bool has_single_level = has_levels && std::ranges::min(counts) == 1;
  const bool is_crossed = std::ranges::min(counts) > 1 && columns >= 4 && counts[0] * counts[1] * 3 <= columns * 4;
  if (!has_single_level && !is_crossed) return std::nullopt;
  if (names_measures(sides[0]) != names_measures(sides[1]))
    return names_measures(sides[0]) ? ColumnNaming::metric_and_item : ColumnNaming::item_and_metric;
  if (!is_marked) return std::nullopt;  // North Dakota, South Carolina
  plan.naming_is_guessed = !has_single_level;
  // Metrics tend to be few, and to come first.
  return counts[0] < 2 * counts[1] ? ColumnNaming::metric_and_item : ColumnNaming::item_and_metric;
}

// Where the headers name a metric and an item, as Cases_North does, or as two header rows do: sets the plan's metrics
// and items, and returns true. Throws if --column-names asks for parts that the headers lack.
bool split_joined_names(const Table& table, const ColumnList& columns, const Context& context, Plan& plan) {
  const std::optional<ColumnNaming> given = context.options.column_names;
  if (given == ColumnNaming::item || (!given && !table.has_header)) return false;
  const std::vector<NameParts> names = split_where_parts_recur(table, columns);
  if (names.empty() && given)
    refuse("--column-names: not every header of {} has two parts. The columns are: {}", table.grid.file,
           list_names(table.names));
  if (names.empty()) return false;
  const std::array sides = {side_of(names, 0), side_of(names, 1)};
  const bool has_levels = !table.groups[columns[0]].empty();
  const bool pairs_are_distinct = combine(groups_of(sides[0]), groups_of(sides[1])).count == columns.size();
  if (!pairs_are_distinct && given) refuse("--column-names: two headers of {} have the same parts.", table.grid.file);
  if (!pairs_are_distinct) return false;
  const std::optional<ColumnNaming> naming =
      given ? given : detect_naming(sides, std::ranges::all_of(names, &NameParts::is_marked), has_levels, plan);
  if (!naming) return false;

  const TextColumn& metrics = sides[naming == ColumnNaming::item_and_metric];
  const TextColumn& items = sides[naming == ColumnNaming::metric_and_item];
  check_limit(metrics.values.size(), context.limits.metrics, table.grid.file, "metrics");
  check_limit(metrics.values.size() * items.values.size() * table.row_count(), context.limits.values, table.grid.file,
              "values");
  plan.slot_names = items.values;
  for (const std::string& name : metrics.values)
    plan.metrics.push_back({name, ColumnList(items.values.size(), no_column)});
  for (std::size_t index = 0; index < columns.size(); ++index)
    plan.metrics[metrics.codes[index]].by_slot[items.codes[index]] = columns[index];
  return true;
}

bool counts_up(const Table& table) {
  const auto numbers = mapped(indices(std::min<std::size_t>(table.row_count(), 100)),
                              [&](std::size_t row) { return parse_plain_number(table.cell(row, 0)).value_or(0); });
  return numbers.size() > 2 && numbers[0] < numbers[1] && std::ranges::is_sorted(numbers) &&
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
  for (const std::size_t column : draft.free.undecided()) {
    const bool is_index = names_row_number(draft.columns.name(column)) &&
                          is_one_of(draft.table().cell(0, column), "0 1") && column == time + 1;
    if (column > time && draft.columns.profile(column).is_numeric() && !is_index) items.push_back(column);
  }
  for (const std::size_t column : draft.free.texts()) {
    const Profile& profile = draft.columns.profile(column);
    if (profile.numbers + profile.durations > profile.dated && !profile.is_time()) items.push_back(column);
  }
  items = sorted_distinct(std::move(items));
  std::erase_if(items, [&](std::size_t column) {
    const Profile& profile = draft.columns.profile(column);
    const bool is_time =
        names_time(draft.columns.name(column)) == Hint::strong && !profile.has_fractions() && column <= time + 3;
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
    plan.slot_names = picked(table.names, items);
    plan.metrics = {{"value", items}};
  }
  Plan finished = draft.finish();
  report_unused_columns(draft, finished);
  return finished;
}

}  // namespace rankscope::importing

#include "engine/charts/control/edits.h"

#include <fmt/format.h>

#include "engine/analysis/grouping/groups.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/model/patterns/pattern_marks.h"
#include "engine/model/patterns/pattern_titles.h"
#include "engine/style/numbers.h"

namespace rankscope {

void pick(ViewEditor& editor, std::vector<ItemIndex> items, Combine combine) {
  pick_items(editor.dataset(), *editor.model.ranking(editor.view().ranking), std::move(items), combine,
             editor.edit().filters);
}

void keep_brushed_items(Model& model, const RankingOptions& brushed_under, Filters& filters) {
  if (filters.brushes.empty()) return;
  filters.lasso = model.selection(brushed_under, filters)->items;
  filters.brushes.clear();
}

void forget_named_errors(const RankingOptions& named_under, ViewState& view) {
  const bool has_same_metrics =
      std::ranges::equal(named_under.metrics, view.ranking.metrics, {}, &ActiveMetric::metric, &ActiveMetric::metric);
  if (!has_same_metrics) view.intervals.errors.clear();
}

std::vector<ItemIndex> listed_items(ViewEditor& editor) {
  ViewState view = editor.view();
  const ViewType& kind = type_of(view);
  if (view.filters.top == 0 || kind.time_use == TimeUse::histories) return editor.model.selection(view)->items;
  if (kind.time_use != TimeUse::range) view.range_start.reset();
  std::vector<ItemIndex> items = table_rows_of(editor.model, view)->items;
  std::ranges::sort(items);
  return items;
}

void keep_listed_items(ViewEditor& editor) {
  editor.edit().filters = {.where = editor.view().filters.where, .lasso = listed_items(editor)};
}

void reveal_item(ViewEditor& editor, ItemIndex item) {
  const ViewState shown = editor.view();
  ViewState& view = editor.edit();
  if (!view.is_highlighted(item)) view.highlighted.push_back(item);
  view.zoom = {};
  if (editor.model.summary(shown.ranking)->items[item].steps == 0) return;
  const ViewType& kind = type_of(view);
  Filters& filters = view.filters;
  const auto passes = [&](const Filters& some) { return editor.model.selection(shown.ranking, some)->is_shown[item]; };
  if (!kind.draws_hidden_highlights) {
    if (!passes({filters.where})) filters.where.clear();
    if (!passes({.brushes = filters.brushes})) keep_brushed_items(editor.model, shown.ranking, filters);
    if (filters.lasso && !passes({.lasso = filters.lasso}))
      filters.lasso->insert(std::ranges::upper_bound(*filters.lasso, item), item);
  }
  const bool lists_one_step = kind.step_use(view) == StepUse::items;
  if (lists_one_step ? std::ranges::count(listed_items(editor), item) == 0 : !passes({filters.where, filters.top}))
    filters.top = 0;
}

void clear_selection(ViewEditor& editor) {
  editor.edit().marked_steps.clear();
  editor.edit().filters.brushes.clear();
  editor.edit().filters.lasso.reset();
  editor.edit().highlighted.clear();
  editor.edit().focus.reset();
}

void move_highlight(ViewEditor& editor, int direction) {
  ViewState at_step = editor.view();
  if (type_of(at_step).time_use != TimeUse::range) at_step.range_start.reset();
  const auto rows = table_rows_of(editor.model, at_step);
  if (rows->items.empty()) return;
  std::vector<ItemIndex>& highlighted = editor.edit().highlighted;
  const std::ptrdiff_t row = highlighted.empty() ? -1 : rows->row_of[highlighted.back()];
  const ItemIndex item =
      rows->items[row < 0 ? 0 : std::clamp<std::ptrdiff_t>(row + direction, 0, std::ssize(rows->items) - 1)];
  if (!highlighted.empty()) highlighted.pop_back();
  std::erase(highlighted, item);
  highlighted.push_back(item);
}

std::optional<std::uint32_t> picked_pattern(ViewEditor& editor) {
  const ViewState& view = editor.view();
  if (!view.filters.lasso || !needs_patterns(editor.model, view)) return std::nullopt;
  const std::vector<std::uint32_t> numbers = patterns_in(editor.model, view)->numbers_with(*view.filters.lasso);
  return numbers.size() == 1 ? std::optional(numbers[0]) : std::nullopt;
}

void pick_pattern(ViewEditor& editor, std::uint32_t number, Combine combine) {
  if (combine == Combine::replace && picked_pattern(editor) == number) return editor.edit().filters.lasso.reset();
  pick(editor, patterns_in(editor.model, editor.view())->numbered(number).members, combine);
}

bool split_pattern(ViewEditor& editor, std::uint32_t number) {
  const auto patterns = patterns_in(editor.model, editor.view());
  if (patterns->all.size() >= most_groups || patterns->numbered(number).founders.size() < 2) return false;
  // From what is shown: a second click while the first is still worked on means a pattern as it was before.
  std::vector<PatternMark> splits = editor.view().patterns.splits;
  splits.push_back(mark_of(patterns->numbered(number).founders));
  editor.edit().patterns.splits = std::move(splits);
  return true;
}

void group_shown_items(ViewEditor& editor) {
  editor.edit().patterns.among = editor.model.selection(editor.view())->items;
  editor.edit().filters.lasso.reset();
}

void go_to(ViewEditor& editor, StepIndex step) {
  editor.edit().step = step;
  if (editor.view().range_start > step) editor.edit().range_start = step;
}

void move_step(ViewEditor& editor, int steps) {
  go_to(editor,
        std::clamp<std::int64_t>(std::int64_t{editor.view().step} + steps, 0, editor.dataset().step_count() - 1));
}

std::optional<std::string> picked_name(ViewEditor& editor) {
  const std::optional<std::uint32_t> number = picked_pattern(editor);
  if (!number) return std::nullopt;
  const auto patterns = patterns_in(editor.model, editor.view());
  const std::vector<PatternName>& names = editor.view().patterns.names;
  return *number == 0 ? cut_off_title(*patterns, names) : pattern_titles(*patterns, names)[*number - 1];
}

std::string suggest_snapshot_name(ViewEditor& editor) {
  const ViewState& view = editor.view();
  const Filters& filters = view.filters;
  std::string count = format_count(listed_items(editor).size(), editor.dataset().item_noun);
  if (!filters.brushes.empty()) return count + ", " + describe_brush(editor.dataset(), view, filters.brushes.back());
  if (filters.lasso) return picked_name(editor).value_or(count + ", picked");
  if (!filters.where.empty()) return count + ", " + describe_filter(editor.dataset(), filters.where.back());
  return view.highlighted.empty() ? count : editor.dataset().label_of(view.highlighted.back());
}

std::string name_of_selection(const Dataset& dataset, const ViewState& view) {
  const Filters& filters = view.filters;
  std::vector<std::string> parts =
      mapped(filters.where, [&](const AttributeFilter& filter) { return describe_filter(dataset, filter); });
  if (filters.top > 0) parts.push_back("top " + format_count(filters.top));
  for (const Brush& brush : filters.brushes) parts.push_back(describe_brush(dataset, view, brush));
  if (filters.lasso) parts.push_back(format_count(filters.lasso->size(), "picked " + dataset.item_noun));
  return parts.empty() ? "All items" : fmt::format("{}", fmt::join(parts, ", "));
}

std::string describe_brush(const Dataset& dataset, const ViewState& view, const Brush& brush) {
  const std::string range = brush.low == brush.high ? format_count(brush.low)
                                                    : fmt::format("{}–{}", format_count(std::floor(brush.low)),
                                                                  format_count(std::ceil(brush.high)));
  return fmt::format("{}: {}{}", dataset.steps[brush.step].label, view.ranking.is_mean_rank() ? "mean rank " : "",
                     range);
}

std::string describe_filter(const Dataset& dataset, const AttributeFilter& filter) {
  const Attribute& attribute = dataset.attributes[filter.attribute];
  return fmt::format("{}: {}{}", attribute.name, attribute.values[filter.code],
                     filter.step ? " " + describe_when(dataset.steps[*filter.step].label) : "");
}

}  // namespace rankscope

#include "engine/session/edits.h"

#include <fmt/format.h>

#include "engine/analysis/groups.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/model/pattern_marks.h"
#include "engine/model/pattern_titles.h"
#include "engine/style/numbers.h"

namespace rankscope {

void pick(Session& session, std::vector<ItemIndex> items, Combine combine) {
  pick_items(session.dataset(), *session.model.ranking(session.view().ranking), std::move(items), combine,
             session.edit().filters);
}

void keep_brushed_items(Model& model, const RankingOptions& brushed_under, Filters& filters) {
  if (filters.brushes.empty()) return;
  filters.lasso = model.selection(brushed_under, filters)->items;
  filters.brushes.clear();
}

std::vector<ItemIndex> listed_items(Session& session) {
  ViewState view = session.view();
  const ViewType& kind = type_of(view);
  if (view.filters.top == 0 || kind.is_pattern_grid || kind.is_projection) return session.model.selection(view)->items;
  if (!kind.is_table) view.range_start.reset();
  std::vector<ItemIndex> items = table_rows_of(session.model, view)->items;
  std::ranges::sort(items);
  return items;
}

void keep_listed_items(Session& session) {
  session.edit().filters = {.where = session.view().filters.where, .lasso = listed_items(session)};
}

void reveal_item(Session& session, ItemIndex item) {
  const ViewState shown = session.view();
  ViewState& view = session.edit();
  if (!view.is_highlighted(item)) view.highlighted.push_back(item);
  view.zoom = {};
  if (session.model.summary(shown.ranking)->items[item].steps == 0) return;
  const ViewType& kind = type_of(view);
  Filters& filters = view.filters;
  const auto passes = [&](const Filters& some) { return session.model.selection(shown.ranking, some)->is_shown[item]; };
  // A chart of lines draws a highlighted one over any selection, but only as deep as the top goes.
  if (!kind.make_step_chart || kind.brushes_rows) {
    if (!passes({filters.where})) filters.where.clear();
    if (!passes({.brushes = filters.brushes})) keep_brushed_items(session.model, shown.ranking, filters);
    if (filters.lasso && !passes({.lasso = filters.lasso}))
      filters.lasso->insert(std::ranges::upper_bound(*filters.lasso, item), item);
  }
  const bool lists_one_step = kind.is_table || kind.step_use(view) == StepUse::items;
  if (lists_one_step ? std::ranges::count(listed_items(session), item) == 0 : !passes({filters.where, filters.top}))
    filters.top = 0;
}

void clear_selection(Session& session) {
  if (type_of(session.view()).is_table && std::exchange(session.edit().table.lines, std::nullopt)) return;
  session.edit().marked_steps.clear();
  session.edit().filters.brushes.clear();
  session.edit().filters.lasso.reset();
  session.edit().highlighted.clear();
  session.edit().focus.reset();
}

void move_highlight(Session& session, int direction) {
  ViewState at_step = session.view();
  if (!type_of(at_step).is_table) at_step.range_start.reset();
  const auto rows = table_rows_of(session.model, at_step);
  if (rows->items.empty()) return;
  std::vector<ItemIndex>& highlighted = session.edit().highlighted;
  const std::ptrdiff_t row = highlighted.empty() ? -1 : rows->row_of[highlighted.back()];
  const ItemIndex item =
      rows->items[row < 0 ? 0 : std::clamp<std::ptrdiff_t>(row + direction, 0, std::ssize(rows->items) - 1)];
  if (!highlighted.empty()) highlighted.pop_back();
  std::erase(highlighted, item);
  highlighted.push_back(item);
}

std::optional<std::uint32_t> picked_pattern(Session& session) {
  const ViewState& view = session.view();
  if (!view.filters.lasso || !needs_patterns(session.model, view)) return std::nullopt;
  const std::vector<std::uint32_t> numbers = patterns_in(session.model, view)->numbers_with(*view.filters.lasso);
  return numbers.size() == 1 ? std::optional(numbers[0]) : std::nullopt;
}

void pick_pattern(Session& session, std::uint32_t number, Combine combine) {
  if (combine == Combine::replace && picked_pattern(session) == number) return session.edit().filters.lasso.reset();
  pick(session, patterns_in(session.model, session.view())->numbered(number).members, combine);
}

bool split_pattern(Session& session, std::uint32_t number) {
  const auto patterns = patterns_in(session.model, session.view());
  if (patterns->all.size() >= most_groups || patterns->numbered(number).founders.size() < 2) return false;
  // From what is shown: a second click while the first is still worked on means a pattern as it was before.
  std::vector<PatternMark> splits = session.view().patterns.splits;
  splits.push_back(mark_of(patterns->numbered(number).founders));
  session.edit().patterns.splits = std::move(splits);
  return true;
}

void group_shown_items(Session& session) {
  session.edit().patterns.among = session.model.selection(session.view())->items;
  session.edit().filters.lasso.reset();
}

void go_to(Session& session, StepIndex step) {
  session.edit().step = step;
  if (session.view().range_start > step) session.edit().range_start = step;
}

void move_step(Session& session, int steps) {
  go_to(session,
        std::clamp<std::int64_t>(std::int64_t{session.view().step} + steps, 0, session.dataset().step_count() - 1));
}

std::optional<std::string> picked_name(Session& session) {
  const std::optional<std::uint32_t> number = picked_pattern(session);
  if (!number) return std::nullopt;
  const auto patterns = patterns_in(session.model, session.view());
  const std::vector<PatternName>& names = session.view().patterns.names;
  return *number == 0 ? cut_off_title(*patterns, names) : pattern_titles(*patterns, names)[*number - 1];
}

std::string suggest_snapshot_name(Session& session) {
  const ViewState& view = session.view();
  const Filters& filters = view.filters;
  std::string count = format_count(listed_items(session).size(), session.dataset().item_noun);
  if (!filters.brushes.empty()) return count + ", " + describe_brush(session.dataset(), view, filters.brushes.back());
  if (filters.lasso) return picked_name(session).value_or(count + ", picked");
  if (!filters.where.empty()) return count + ", " + describe_filter(session.dataset(), filters.where.back());
  return view.highlighted.empty() ? count : session.dataset().label_of(view.highlighted.back());
}

void restore_snapshot(Session& session, std::uint32_t id) {
  for (const Snapshot& snapshot : session.snapshots()) {
    if (snapshot.id == id) session.edit() = snapshot.view;
  }
}

void delete_snapshot(Session& session, std::uint32_t id) {
  std::erase_if(session.history.edit().snapshots, [&](const Snapshot& snapshot) { return snapshot.id == id; });
}

void turn_snapshot(Session& session, int direction) {
  const std::vector<Snapshot>& snapshots = session.snapshots();
  if (snapshots.empty()) return;
  const std::ptrdiff_t count = std::ssize(snapshots);
  const std::ptrdiff_t shown =
      std::ranges::find(snapshots, session.history.current().view, &Snapshot::view) - snapshots.begin();
  session.edit() = snapshots[shown == count && direction > 0 ? 0 : (shown + direction + count) % count].view;
}

std::string describe_brush(const Dataset& dataset, const ViewState& view, const Brush& brush) {
  const std::string range = brush.low == brush.high ? format_count(brush.low)
                                                    : fmt::format("{}–{}", format_count(std::floor(brush.low)),
                                                                  format_count(std::ceil(brush.high)));
  return fmt::format("{}: {}{}", dataset.steps[brush.step].label, view.ranking.metrics.size() > 1 ? "mean rank " : "",
                     range);
}

std::string describe_filter(const Dataset& dataset, const AttributeFilter& filter) {
  const Attribute& attribute = dataset.attributes[filter.attribute];
  return fmt::format("{}: {}{}", attribute.name, attribute.values[filter.code],
                     filter.step ? " " + describe_when(dataset.steps[*filter.step].label) : "");
}

}  // namespace rankscope

#include "engine/findings/story_view.h"

#include "engine/model/look/item_colors.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

struct Depth {
  std::uint32_t highest = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t lowest = 1;  // these two are positions
  std::uint32_t top = 1;     // the Filters::top that reaches it, which counts only the items that pass `where`
};

Depth depth_reached(const Field& field, const std::vector<ItemIndex>& items, StepIndex first, StepIndex last) {
  const auto counted = field.model.selection(field.basis.ranking, {field.basis.filters.where});
  Depth depth;
  for (const ItemIndex item : items) {
    for (EntryIndex entry = field.dataset.item_begin[item]; entry < field.dataset.item_begin[item + 1]; ++entry) {
      if (field.step(entry) < first || field.step(entry) > last || !field.ranking->is_ranked(entry)) continue;
      const auto above = field.ranking->standings(field.step(entry)).first(field.ranking->position[entry]);
      const auto is_counted = [&](EntryIndex other) { return counted->is_shown[field.item(other)]; };
      depth.highest = std::min<std::uint32_t>(depth.highest, above.size());
      depth.lowest = std::max<std::uint32_t>(depth.lowest, above.size());
      if (above.size() > depth.top)
        depth.top = std::max<std::uint32_t>(depth.top, std::ranges::count_if(above, is_counted));
    }
  }
  return depth;
}

void limit_depth(const Field& field, const Depth& depth, ViewState& view) {
  const double unit = depth.top <= 50 ? 5 : round_unit(depth.top / 10.0);
  auto top = static_cast<std::uint32_t>(std::max(10.0, std::ceil(depth.top / unit) * unit));
  if (top >= field.summary->longest_list || field.summary->longest_list <= 24) top = 0;
  // A deeper list must not bring in items that the sentence does not speak of.
  const std::uint32_t asked = field.basis.filters.top;
  if (asked > 0 && depth.top <= asked) {
    top = top == 0 ? asked : std::min(top, asked);
  } else if (asked > 0) {
    view.filters.lasso = field.selection->items;
  }
  view.filters.top = top;
}

// A story that spans a long list needs a logarithmic axis, which would flatten one that stays in its tail.
void suit_rank_axis(const Field& field, const Depth& depth, ViewState& view) {
  constexpr std::uint32_t most_plain_rows = 60;  // as many lines as can be followed
  constexpr std::uint32_t least_log_ratio = 6;   // of the ranks; over less, a logarithmic axis gains little
  view.rank_axis = RankAxis::linear;
  if (depth.lowest <= most_plain_rows) return;
  if (depth.lowest / least_log_ratio >= depth.highest) {
    view.rank_axis = RankAxis::logarithmic;
    return;
  }
  const double rows = std::ranges::max(field.model.selection(view)->last_position);
  const double margin = std::max(5.0, 0.15 * (depth.lowest - depth.highest));
  view.zoom.y = {std::max(0.0, (depth.highest - 1 - margin) / rows), std::min(1.0, (depth.lowest + margin) / rows)};
}

// With some time before and after, and the whole of it where little would be cut.
Span span_around(const Field& field, StepIndex first, StepIndex last) {
  const Dataset& dataset = field.dataset;
  const StepIndex end = dataset.step_count() - 1;
  const StepIndex margin = std::max(4U, (last - first) / 4);
  first -= std::min(first, margin);
  last = std::min(end, last + margin);
  if (end < 45 || 4 * (last - first) > 3 * end) return {};
  const auto share = [&](StepIndex step) {
    if (field.basis.even_steps) return step / static_cast<double>(end);
    return (dataset.steps[step].time - dataset.steps[0].time) / (dataset.steps[end].time - dataset.steps[0].time);
  };
  return {share(first), share(last)};
}

ViewState view_of_story(const Field& field, const std::vector<ItemIndex>& items, StepIndex first, StepIndex last) {
  ViewState view = field.basis;
  view.highlighted = items;
  view.step = last;
  view.zoom.x = span_around(field, first, last);
  view.gap.morph = GapOptions::rank_chart;  // the sentences are about ranks

  // Only the story is in colour, unless the data has colours of its own, or two items must be told apart.
  const ColorRule rule = items.size() > 1 ? ColorRule::item : ColorRule::none;
  if (std::ranges::none_of(field.dataset.attributes, holds_colors)) view.colors.by = name_of(rule);
  const Depth depth = depth_reached(field, items, first, last);
  limit_depth(field, depth, view);
  suit_rank_axis(field, depth, view);
  if (items.size() > 1) view.filters.lasso = items;  // which leaves the others grey
  return view;
}

}  // namespace

ViewState view_of_moments(const Field& field, const std::vector<ItemIndex>& items,
                          const std::vector<StepIndex>& marked) {
  ViewState view = view_of_story(field, items, marked.front(), marked.back());
  if (marked != std::vector<StepIndex>{0, field.dataset.step_count() - 1}) view.marked_steps = marked;
  return view;
}

ViewState view_of_life(const Field& field, ItemIndex item, const std::vector<StepIndex>& marked) {
  const ItemSummary& own = field.summary->items[item];
  ViewState view = view_of_story(field, {item}, field.step(own.first), field.step(own.last));
  view.marked_steps = marked;
  view.gap.holes = HoleStyle::dashed;  // or a brief early visit would be missed
  return view;
}

}  // namespace rankscope

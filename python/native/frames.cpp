#include "python/native/frames.h"

#include <numeric>

#include "engine/session/change_queries.h"
#include "engine/session/pattern_queries.h"
#include "engine/session/queries.h"

namespace rankscope::python {
namespace {

using Whole = std::int64_t;

// `field` is a member of a row, or a function of one.
template <typename Value, typename Rows, typename Field>
std::vector<Value> column_of(const Rows& rows, Field field) {
  std::vector<Value> values;
  values.reserve(rows.size());
  for (const auto& row : rows) values.push_back(std::invoke(field, row));
  return values;
}

double rank_or_hole(std::uint32_t rank) { return rank > 0 ? rank : hole; }

}  // namespace

Frame shown_frame(Session& session, Progress& progress) {
  Frame frame;
  frame.add("item", Items{shown_items(session, progress)->items});
  return frame;
}

Frame table_frame(Session& session, Progress& progress) {
  Labels steps;
  Items items;
  std::vector<Whole> positions;
  std::vector<Whole> ranks;
  std::vector<double> values;
  std::vector<float> spreads;
  for_each_table_row(session, progress, [&](const TableRow& row) {
    steps.add(row.step, false);
    positions.push_back(row.position);
    ranks.push_back(row.rank);
    items.indices.push_back(row.item_index);
    values.push_back(row.value);
    if (row.spread) spreads.push_back(*row.spread);
  });
  Frame frame;
  frame.add("step", std::move(steps));
  frame.add("position", std::move(positions));
  frame.add("rank", std::move(ranks));
  frame.add("item", std::move(items));
  frame.add("value", std::move(values));
  if (session.view().ranking.metrics.size() > 1) frame.add("spread", std::move(spreads));
  return frame;
}

Frame patterns_frame(Session& session, Progress& progress) {
  const ShownPatterns shown = patterns_of_shown(session, progress);
  const auto number_of = [&](ItemIndex item) { return static_cast<std::int32_t>(shown.patterns->number_of[item]); };
  Frame frame{.json = patterns_json(session.dataset(), shown)};
  frame.add("item", Items{shown.items});
  frame.add("pattern", column_of<Whole>(shown.items, number_of));
  frame.add("name", Labels{shown.titles, column_of<std::int32_t>(shown.items, [&](auto item) {
                             return shown.patterns->of_item(item) != nullptr ? number_of(item) : -1;
                           })});
  frame.add("distance", column_of<float>(shown.items, [&](ItemIndex item) { return shown.patterns->distance[item]; }));
  return frame;
}

Frame projection_frame(Session& session, Progress& progress) {
  const Compared compared = compare_shown(session, progress);
  const SharedProjection projection = project_compared(session, compared, progress);
  Frame frame;
  frame.add("item", Items{compared.items});
  frame.add("x", column_of<float>(projection->points, [](glm::vec2 point) { return point.x; }));
  frame.add("y", column_of<float>(projection->points, [](glm::vec2 point) { return point.y; }));
  frame.add("cluster", column_of<Whole>(projection->clusters, std::identity()));
  return frame;
}

Frame flow_frame(Session& session, Progress& progress) {
  const std::vector<FlowRow> rows = flow_of_shown(session, progress);
  Labels steps;
  Labels from;
  Labels to;
  for (const FlowRow& row : rows) {
    steps.add(session.dataset().steps[row.step].label, false);
    from.add(row.from);
    to.add(row.to);
  }
  Frame frame;
  frame.add("step", std::move(steps));
  frame.add("from", std::move(from));
  frame.add("to", std::move(to));
  frame.add("count", column_of<Whole>(rows, &FlowRow::count));
  return frame;
}

Frame dynamics_frame(Session& session, Progress& progress) {
  const std::shared_ptr<const Dynamics> rows = dynamics_of_shown(session, progress);
  Labels steps;
  for (std::size_t step = 0; step < rows->size(); ++step) steps.add(session.dataset().steps[step].label, false);
  const auto since_step_before = [&](auto field) {
    Counts counts{column_of<double>(*rows, field)};
    if (!counts.values.empty()) counts.values.front() = hole;
    return counts;
  };
  Frame frame;
  frame.add("step", std::move(steps));
  frame.add("items", column_of<Whole>(*rows, &StepChange::items));
  frame.add("entered", since_step_before(&StepChange::entered));
  frame.add("left", since_step_before(&StepChange::left));
  frame.add("flux", column_of<double>(*rows, &StepChange::flux));
  frame.add("turnover", column_of<double>(*rows, &StepChange::turnover));
  frame.add("kendall", column_of<double>(*rows, &StepChange::kendall));
  frame.add("rbo", column_of<double>(*rows, &StepChange::rbo));
  frame.add("divergence", column_of<double>(*rows, &StepChange::divergence));
  return frame;
}

Frame places_frame(Session& session, Progress& progress) {
  const auto places = place_changes_of_shown(session, progress);
  const StepIndex steps = session.dataset().step_count();
  std::vector<Whole> positions(places->size());
  std::iota(positions.begin(), positions.end(), 1);
  Frame frame;
  frame.add("position", std::move(positions));
  frame.add("change", column_of<double>(*places, [&](const PlaceChange& place) { return place.change(steps); }));
  frame.add("diversity", column_of<double>(*places, [&](const PlaceChange& place) { return place.diversity(steps); }));
  return frame;
}

Frame shift_frame(Session& session, Progress& progress) {
  const ShownShift shown = shift_of_shown(session, progress);
  const std::vector<ShiftRow>& rows = shown.shift->rows;
  Frame frame{.json = shift_json(session.dataset(), shown)};
  frame.add("item", Items{column_of<ItemIndex>(rows, &ShiftRow::item)});
  frame.add("rank_from", Counts{column_of<double>(rows, [](const auto& row) { return rank_or_hole(row.from.rank); })});
  frame.add("rank_to", Counts{column_of<double>(rows, [](const auto& row) { return rank_or_hole(row.to.rank); })});
  frame.add("contribution", column_of<double>(rows, &ShiftRow::contribution));
  return frame;
}

Frame scores_frame(const std::vector<ScoredItem>& scored, const char* score_name) {
  Frame frame;
  frame.add("item", Items{column_of<ItemIndex>(scored, &ScoredItem::item)});
  frame.add(score_name, column_of<float>(scored, &ScoredItem::value));
  return frame;
}

}  // namespace rankscope::python

#include "engine/session/queries.h"

#include <fmt/format.h>

#include "engine/analysis/outliers.h"
#include "engine/analysis/similarity.h"
#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/model/table_rows.h"
#include "engine/session/edits.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

std::vector<ScoredItem> as_dataset_items(std::vector<ScoredItem> scored, const std::vector<ItemIndex>& items) {
  for (ScoredItem& each : scored) each.item = items[each.item];
  return scored;
}

}  // namespace

std::shared_ptr<const Selection> shown_items(Session& session, Progress& progress) {
  session.model.ranking(session.view().ranking, progress);
  progress.begin("", 0);
  std::shared_ptr<const Selection> selection = session.model.selection(session.view());
  if (selection->items.empty()) session.warn("no item passes the filters");
  return selection;
}

std::vector<std::string> chosen_names(Session& session) {
  const ViewState& view = session.view();
  const bool is_drawn = view.filters.lasso || !view.filters.brushes.empty();
  const bool is_by_filters = is_drawn || (view.highlighted.empty() && view.filters != Filters());
  const std::vector<ItemIndex> items = is_by_filters ? listed_items(session) : view.highlighted;
  std::vector<std::string> names(items.size());
  std::ranges::transform(items, names.begin(), [&](ItemIndex item) { return session.dataset().item_names[item]; });
  return names;
}

void for_each_table_row(Session& session, Progress& progress, const std::function<void(const TableRow&)>& visit) {
  shown_items(session, progress);
  bool wants_all = false;
  for (const GivenOptions& given : session.applied) {
    if (!values_given(given, "at").empty()) wants_all = asks_for_all_steps(given);
  }
  ViewState view = session.view();
  const StepIndex last = view.step;
  for (view.step = wants_all ? 0 : last; view.step <= last; ++view.step) {
    progress.throw_if_cancelled();
    const auto table = table_rows_of(session.model, view);
    const Ranking& ranking = *table->ranking;
    for (const ItemIndex item : table->items) {
      const std::optional<EntryIndex> entry = table->ranked_entry(item, table->step);
      if (!entry) break;
      visit({table->dataset->steps[table->step].label, ranking.position[*entry], ranking.rank[*entry],
             session.dataset().item_names[item], ranking.score[*entry],
             ranking.is_ensemble ? std::optional(ranking.spread[*entry]) : std::nullopt, item});
    }
  }
}

void require_one_metric_for_values(const ViewState& view) {
  if (view.likeness.match != MatchRule::value || view.ranking.metrics.size() == 1) return;
  throw Error(
      fmt::format("--match value compares the values of one metric, but {} are active. Choose one with --metrics",
                  view.ranking.metrics.size()));
}

Likeness checked_likeness(const Session& session) {
  require_one_metric_for_values(session.view());
  return session.view().likeness;
}

Compared compare_shown(Session& session, Progress& progress) {
  // In a fork, so that a ranking that only this needs is gone before the long work starts.
  Session own = session.fork();
  own.on_warning = session.on_warning;
  std::vector<ItemIndex> items = shown_items(own, progress)->items;
  if (const std::size_t all = own.dataset().item_count(); own.view().filters == Filters() && items.size() < all) {
    own.warn(
        fmt::format("{} of {} items cannot be compared: no value under the active metrics", all - items.size(), all));
    items = all_items(own.dataset());
  }
  Trajectories trajectories =
      make_trajectories(own.dataset(), *own.model.ranking(own.view().ranking), items, checked_likeness(session));
  const DtwWindow window = trajectories.window_or_usual(session.projections.options.window);
  return {std::move(items), std::move(trajectories), window};
}

SharedProjection project_compared(Session& session, const Compared& compared, Progress& progress) {
  SharedProjection kept = session.projections.find(projection_key(session.view().ranking, checked_likeness(session)));
  if (kept && compared.items.size() == session.dataset().item_count()) return kept;
  return std::make_shared<const Projection>(project(compared.trajectories, session.projections.options, progress));
}

std::vector<ScoredItem> search_items(const Dataset& dataset, const Ranking& ranking, std::vector<ItemIndex> items,
                                     const Search& search, Likeness likeness, DtwWindow window, Progress& progress) {
  if (search.example) {
    std::erase(items, *search.example);
    items.push_back(*search.example);
  }
  const Sequences sequences(dataset, ranking, likeness);
  const Trajectories trajectories = make_trajectories(sequences, items);
  window = trajectories.window_or_usual(window);
  return as_dataset_items(
      search.example           ? nearest_to_item(trajectories, items.size() - 1, search.count, window, progress)
      : !search.sketch.empty() ? nearest_to_sketch(trajectories, search.sketch, search.count, window, progress,
                                                   sketch_scale_of(sequences, ranking))
                               : find_outliers(trajectories, search.count, window, progress),
      items);
}

void require_one_example(const SearchRequest& request) {
  if (request.to.has_value() != request.sketch.empty()) throw UsageError("give one of --to and --sketch");
}

std::vector<ScoredItem> find_similar(Session& session, const SearchRequest& request, Progress& progress) {
  require_one_example(request);
  const Dataset& dataset = session.dataset();
  const auto shown = shown_items(session, progress);
  Search search{.sketch = request.sketch, .count = request.count};
  if (request.to) {
    search.example = require_name(dataset.item_names, *request.to, "item", "--to");
    if (!session.model.selection(session.view().ranking, {})->is_shown[*search.example]) {
      throw Error(fmt::format("--to: \"{}\" has no value under the active metrics. Choose others with --metrics",
                              dataset.item_names[*search.example]));
    }
  }
  return search_items(dataset, *session.model.ranking(session.view().ranking), shown->items, search,
                      checked_likeness(session), session.projections.options.window, progress);
}

std::vector<ScoredItem> find_unusual(Session& session, std::uint32_t count, Progress& progress) {
  const Compared compared = compare_shown(session, progress);
  return as_dataset_items(find_outliers(compared.trajectories, count, compared.window, progress), compared.items);
}

}  // namespace rankscope

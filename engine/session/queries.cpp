#include "engine/session/queries.h"

#include <fmt/format.h>

#include "engine/analysis/neighbours/outliers.h"
#include "engine/analysis/neighbours/similarity.h"
#include "engine/charts/control/edits.h"
#include "engine/core/error.h"
#include "engine/data/timeline.h"
#include "engine/model/certainty/intervals.h"

namespace rankscope {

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
  return picked(session.dataset().item_names, is_by_filters ? listed_items(session) : view.highlighted);
}

void require_two_steps(const Dataset& dataset, std::string_view advice) {
  if (dataset.step_count() < 2)
    throw Error(fmt::format("the data has only one step, \"{}\", {}", dataset.steps.front().label, advice));
}

void require_order(const Dataset& dataset, std::string_view what) {
  if (!dataset.steps_are_conditions) return;
  throw Error(
      fmt::format("the steps, such as \"{}\", are conditions and have no order, so there are no {}. `significance` "
                  "compares the items over them. If they do follow one another, give --steps-are times",
                  dataset.steps.front().label, what));
}

void require_intervals_if_asked(const Session& session) {
  if (const std::string why = choose_intervals(session.model, session.view()).why_none; !why.empty()) throw Error(why);
}

std::string describe_distance(Session& session) {
  const ViewState& view = session.view();
  const auto ranking = session.model.ranking(view.ranking);
  return fmt::format(
      "dynamic time warping of their histories (matched by {})",
      match_rule_names[static_cast<std::size_t>(settle_match(session.dataset(), *ranking, view.likeness.match))]);
}

void require_one_metric_for_values(const ViewState& view) {
  if (view.likeness.match != MatchRule::value || view.ranking.metrics.size() == 1) return;
  throw Error(
      fmt::format("--match value compares the values of one metric, but {} are active. Choose one with --metrics",
                  view.ranking.metrics.size()));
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
  require_one_metric_for_values(own.view());
  Trajectories trajectories =
      make_trajectories(own.dataset(), *own.model.ranking(own.view().ranking), items, own.view().likeness);
  const DtwWindow window = trajectories.window_or_usual(session.projections.options.window);
  return {std::move(items), std::move(trajectories), window};
}

std::vector<ScoredItem> search_items(Model& model, const ViewState& view, const Search& search, DtwWindow window,
                                     Progress& progress) {
  const auto ranking = model.ranking(view.ranking, progress);
  std::vector<ItemIndex> items = model.selection(view)->items;
  if (search.example) {
    std::erase(items, *search.example);
    items.push_back(*search.example);
  }
  const Sequences sequences(model.dataset(), *ranking, view.likeness);
  const Trajectories trajectories = make_trajectories(sequences, items);
  window = trajectories.window_or_usual(window);
  std::vector<ScoredItem> found =
      search.example           ? nearest_to_item(trajectories, items.size() - 1, search.count, window, progress)
      : !search.sketch.empty() ? nearest_to_sketch(trajectories, search.sketch, search.count, window, progress,
                                                   sketch_scale_of(sequences, *ranking))
                               : find_outliers(trajectories, search.count, window, progress);
  for (ScoredItem& each : found) each.item = items[each.item];
  return found;
}

}  // namespace rankscope

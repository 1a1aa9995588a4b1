#pragma once

#include "engine/analysis/dtw/dtw.h"
#include "engine/analysis/neighbours/scored_items.h"
#include "engine/session/session.h"

namespace rankscope {

// What questions and other work share about the items that a session's view shows. Each throws Error or Cancelled.

// Warns if there is none.
std::shared_ptr<const Selection> shown_items(Session& session, Progress& progress);

// What the user has singled out: the items within the brushes and the lasso, or else the highlighted ones, or else
// those that the other filters list. Without any of these, none.
std::vector<std::string> chosen_names(Session& session);

// `advice` follows the cause and a comma.
void require_two_steps(const Dataset& dataset, std::string_view advice);
// Throws if the steps are conditions. `what` would need their order, as in "patterns".
void require_order(const Dataset& dataset, std::string_view what);
// Throws if the view asks for intervals that cannot be had.
void require_intervals_if_asked(const Session& session);
// For a method: what the session's histories are compared by.
std::string describe_distance(Session& session);
// Throws if values are to be compared and several metrics are active.
void require_one_metric_for_values(const ViewState& view);

// Items and their trajectories, indexed alike.
struct Compared {
  std::vector<ItemIndex> items;
  Trajectories trajectories;
  DtwWindow window;
};

// Without filters even unranked items keep their places, with a warning: a .npy file has nothing but the order to name
// them by.
Compared compare_shown(Session& session, Progress& progress);

// What to list items by: their likeness to a sketch or an example, or without either, how unusual they are.
struct Search {
  std::vector<double> sketch;
  std::optional<ItemIndex> example;  // it need not pass the filters, which choose among the answers
  std::uint32_t count = 10;

  bool operator==(const Search&) const = default;
};

// The best of the view's shown items. Each answer's `item` is an index into the dataset.
std::vector<ScoredItem> search_items(Model& model, const ViewState& view, const Search& search, DtwWindow window,
                                     Progress& progress);

}  // namespace rankscope

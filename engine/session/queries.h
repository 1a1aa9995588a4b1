#pragma once

#include "engine/analysis/dtw.h"
#include "engine/analysis/scored_items.h"
#include "engine/session/session.h"

namespace rankscope {

// Questions about the items that a session's view shows. Each throws Error or Cancelled.

// Warns if there is none.
std::shared_ptr<const Selection> shown_items(Session& session, Progress& progress);

// What the user has singled out: the items within the brushes and the lasso, or else the highlighted ones, or else
// those that the other filters list. Without any of these, none.
std::vector<std::string> chosen_names(Session& session);

struct TableRow {
  const std::string& step;
  std::uint32_t position;
  std::uint32_t rank;
  const std::string& item;
  double value;
  std::optional<float> spread;  // if several metrics are active
  ItemIndex item_index;
};

// At the view's step or range; or, if the last --at was "all", at every step.
void for_each_table_row(Session& session, Progress& progress, const std::function<void(const TableRow&)>& visit);

// Throws Error if values are to be compared and several metrics are active.
void require_one_metric_for_values(const ViewState& view);
// The view's. It throws as that does.
Likeness checked_likeness(const Session& session);

// Items and their trajectories, indexed alike.
struct Compared {
  std::vector<ItemIndex> items;
  Trajectories trajectories;
  DtwWindow window;
};

// Without filters even unranked items keep their places, with a warning: a .npy file has nothing but the order to name
// them by.
Compared compare_shown(Session& session, Progress& progress);
// Indexed like the compared items. If they are all the items, a projection that the session keeps is given again.
SharedProjection project_compared(Session& session, const Compared& compared, Progress& progress);

// What to list items by: their likeness to a sketch or an example, or without either, how unusual they are.
struct Search {
  std::vector<double> sketch;
  std::optional<ItemIndex> example;  // it need not pass the filters, which choose among the answers
  std::uint32_t count = 10;

  bool operator==(const Search&) const = default;
};

// The best of `items`. Each answer's `item` is an index into the dataset. It needs no session, so any thread may run
// it.
std::vector<ScoredItem> search_items(const Dataset& dataset, const Ranking& ranking, std::vector<ItemIndex> items,
                                     const Search& search, Likeness likeness, DtwWindow window, Progress& progress);

// A search as users word it.
struct SearchRequest {
  std::optional<std::string> to;
  std::vector<double> sketch;
  std::uint32_t count = 10;
};

// Throws UsageError unless it has one of `to` and `sketch`.
void require_one_example(const SearchRequest& request);
std::vector<ScoredItem> find_similar(Session& session, const SearchRequest& request, Progress& progress);
std::vector<ScoredItem> find_unusual(Session& session, std::uint32_t count, Progress& progress);

}  // namespace rankscope

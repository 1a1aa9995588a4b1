#pragma once

#include "app/ui/session/latest.h"
#include "engine/session/queries.h"

namespace rankscope {

// Looks for similar or unusual items in the background.
class Searcher {
 public:
  explicit Searcher(const std::function<void()>& wake) : latest_(wake) {}

  // The best answers among the items that pass the filters, apart from the lasso. Null until they are known.
  const std::vector<ScoredItem>* answers(Session& session, const Search& search);

  // Null until the search has started.
  const Job* job() const { return latest_.job(); }
  bool is_busy() const { return latest_.running_job() != nullptr; }
  // It stays stopped until the question changes, or until forget().
  void cancel() { latest_.cancel(); }
  void forget() { latest_.forget(); }

 private:
  Latest<std::tuple<RankingOptions, Likeness, Filters, Search>, std::vector<ScoredItem>> latest_;
};

}  // namespace rankscope

#include "app/ui/session/searcher.h"

namespace rankscope {

const std::vector<ScoredItem>* Searcher::answers(Session& session, const Search& search) {
  Filters filters = session.view().filters;
  filters.lasso.reset();
  const RankingOptions& options = session.view().ranking;
  const Likeness likeness = session.view().likeness;
  return latest_.get({options, likeness, filters, search},
                     [search, likeness, data = session.model.shared_dataset(), ranking = session.model.ranking(options),
                      shown = session.model.selection(options, filters),
                      window = session.projections.options.window](Progress& progress) {
                       return search_items(*data, *ranking, shown->items, search, likeness, window, progress);
                     });
}

}  // namespace rankscope

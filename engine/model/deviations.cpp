#include "engine/model/deviations.h"

namespace rankscope {

std::shared_ptr<const std::vector<double>> deviations_of(Model& model, const ViewState& view) {
  static constexpr Memo<std::tuple<RankingOptions, Filters, StepIndex>, std::vector<double>> memo;
  return model.memos().get(memo, {view.ranking, view.filters, view.step}, [&] {
    return metric_deviations(model.dataset(), *model.ranking(view.ranking), view.step, model.selection(view)->is_shown);
  });
}

}  // namespace rankscope

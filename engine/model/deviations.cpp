#include "engine/model/deviations.h"

namespace rankscope {

std::shared_ptr<const std::vector<double>> deviations_of(Model& model, const ViewState& view, StepIndex step) {
  static constexpr Memo<StepIndex, std::vector<double>> memo{most_marked_steps};
  const auto selection = model.selection(view);
  return model.memos_of(selection).get(memo, step, [&] {
    return metric_deviations(model.dataset(), *model.ranking(view.ranking), step, selection->is_shown);
  });
}

}  // namespace rankscope

#include "engine/model/change/agreement.h"

#include "engine/core/ranges.h"
#include "engine/model/change/lists.h"
#include "engine/model/change/shift.h"

namespace rankscope {

std::vector<ActiveMetric> metrics_in_matrix(const Dataset& dataset, const ViewState& view) {
  std::vector<ActiveMetric> metrics =
      mapped(view.shift.between, [&](std::uint32_t metric) { return as_activated(dataset, view.ranking, metric); });
  if (metrics.empty() && dataset.step_count() == 1) metrics = view.ranking.metrics;
  if (metrics.size() < 3) metrics.clear();
  return metrics;
}

std::shared_ptr<const std::vector<MetricAgreement>> agreement_of_metrics(Model& model, const ViewState& view,
                                                                         const std::vector<ActiveMetric>& metrics,
                                                                         const Filters& filters, Progress& progress) {
  using Key = std::tuple<std::vector<ActiveMetric>, Filters, StepIndex, double>;
  static constexpr Memo<Key, std::vector<MetricAgreement>> memo{2};
  const Filters shared = filters_for_other_rankings(model, view.ranking, filters);
  return model.memos().get(memo, {metrics, shared, view.step, view.alpha}, [&] {
    // In a copy, so that these rankings do not push the view's own out.
    Model scratch_model(model);
    const std::vector<RankedList> lists = mapped(metrics, [&](const ActiveMetric& active) {
      const RankingOptions alone{{{active.metric, active.lower_is_better}}};
      scratch_model.ranking(alone, progress);
      return Lists(scratch_model, alone, shared).at(view.step);
    });
    std::vector<std::uint32_t> scratch(model.dataset().item_count(), ListPair::unlisted);
    std::vector<MetricAgreement> pairs;
    for (std::uint32_t first = 0; first < lists.size(); ++first) {
      for (std::uint32_t second = first + 1; second < lists.size(); ++second) {
        progress.throw_if_cancelled();
        const ListPair pair(lists[first], lists[second], scratch);
        pairs.push_back({first, second, pair.common(), pair.kendall(), pair.rbo(), pair.divergence(view.alpha)});
      }
    }
    return pairs;
  });
}

}  // namespace rankscope

#include "app/ui/session/ranker.h"

namespace rankscope {
namespace {

// Ranking so many values takes about a frame.
constexpr std::size_t most_values_ranked_at_once = 100'000;

bool differ_in_weights_alone(RankingOptions a, const RankingOptions& b) {
  for (std::size_t slot = 0; slot < std::min(a.metrics.size(), b.metrics.size()); ++slot)
    a.metrics[slot].weight = b.metrics[slot].weight;
  return a == b;
}

}  // namespace

bool Ranker::is_ready(const Model& model, const RankingOptions& ranking) const {
  return ranking == shown_ || model.has_ranking(ranking) ||
         ranking.metrics.size() * model.dataset().entry_count() <= most_values_ranked_at_once;
}

std::optional<std::string> Ranker::advance(Session& session, bool may_wait) {
  const RankingOptions& wanted = session.edit().ranking;
  if (may_wait || is_ready(session.model, wanted)) {
    shown_ = wanted;
    latest_.forget();
    return std::nullopt;
  }
  // A slider that keeps moving would otherwise cancel every ranking before it could be shown.
  const RankingOptions next =
      latest_.key() && differ_in_weights_alone(*latest_.key(), wanted) ? *latest_.key() : wanted;
  auto* const done = latest_.get(next, [next, data = session.model.shared_dataset()](Progress& progress) {
    Ranking ranking = rank_dataset(*data, next, progress);
    Summary summary = summarise(*data, ranking);
    return std::pair(std::move(ranking), std::move(summary));
  });

  std::optional<std::string> error;
  if (const Job* const job = latest_.job(); done != nullptr) {
    session.model.adopt(next, std::move(done->first), std::move(done->second));
    shown_ = next;
    seconds_ = job->seconds();
  } else if (job != nullptr && job->is_done() && !job->error().empty()) {
    error = job->error();
    session.edit().ranking = shown_;
  } else {
    return std::nullopt;  // it asks for another frame when it is done
  }
  latest_.forget();
  wake_();
  return error;
}

}  // namespace rankscope

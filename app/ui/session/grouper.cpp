#include "app/ui/session/grouper.h"

#include "engine/charts/parts/view_patterns.h"

namespace rankscope {
namespace {

// Grouping so many takes a frame or two.
constexpr std::size_t most_entries_grouped_at_once = 5000;

bool differ_in_ranking_alone(Grouping a, const Grouping& b) {
  return std::exchange(a.ranking, b.ranking) != b.ranking && a == b;
}

}  // namespace

bool Grouper::is_ready(Model& model, const ViewState& view) const {
  return model.dataset().entry_count() <= most_entries_grouped_at_once || !needs_patterns(model, view) ||
         has_patterns(model, grouping_in(view));
}

std::optional<std::string> Grouper::advance(Session& session, const ViewState& wanted, bool may_wait) {
  if (may_wait || is_ready(session.model, wanted)) {
    if (shown_ != wanted) shown_ = wanted;
    latest_.forget();
    return std::nullopt;
  }
  // A weight's slider that keeps moving would otherwise cancel all work before it could be shown.
  if (!latest_.key() || !differ_in_ranking_alone(*latest_.key(), grouping_in(wanted))) pending_ = wanted;
  const Grouping grouping = grouping_in(pending_);
  const auto* const done = latest_.get(grouping, [grouping, model = session.model](Progress& progress) {
    Model own = model;
    return patterns_of(own, grouping, progress);
  });

  std::optional<std::string> error;
  if (const Job* const job = latest_.job(); done != nullptr) {
    adopt_patterns(session.model, grouping, **done);
    shown_ = pending_;
    seconds_ = job->seconds();
  } else if (job != nullptr && job->is_done() && !job->error().empty()) {
    error = job->error();
    session.edit() = shown_;
  } else {
    return std::nullopt;  // it asks for another frame when it is done
  }
  latest_.forget();
  wake_();
  return error;
}

}  // namespace rankscope

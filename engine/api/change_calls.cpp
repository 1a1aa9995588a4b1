#include "engine/api/call.h"
#include "engine/api/state.h"
#include "engine/session/change_queries.h"

namespace rankscope {
namespace {

std::optional<std::uint32_t> known_count(std::uint32_t count, bool is_known) {
  return is_known ? std::optional(count) : std::nullopt;
}

}  // namespace

std::vector<Rankings::TierMove> Rankings::flow(const Options& options, const Watcher& watcher) const {
  std::vector<TierMove> moves;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    const std::vector<FlowRow> rows = flow_of_shown(session, progress);
    moves.reserve(rows.size());
    for (const FlowRow& row : rows)
      moves.push_back({session.dataset().steps[row.step].label, row.from, row.to, row.count});
  });
  return moves;
}

std::vector<Rankings::StepDynamics> Rankings::dynamics(const Options& options, const Watcher& watcher) const {
  std::vector<StepDynamics> rows;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    const auto changes = dynamics_of_shown(session, progress);
    rows.reserve(changes->size());
    for (const StepChange& change : *changes) {
      rows.push_back({session.dataset().steps[rows.size()].label, change.items,
                      known_count(change.entered, !rows.empty()), known_count(change.left, !rows.empty()), change.flux,
                      change.turnover, change.kendall, change.rbo, change.divergence});
    }
  });
  return rows;
}

std::vector<Rankings::PositionDynamics> Rankings::dynamics_by_position(const Options& options,
                                                                       const Watcher& watcher) const {
  std::vector<PositionDynamics> rows;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    const auto places = place_changes_of_shown(session, progress);
    const StepIndex step_count = session.dataset().step_count();
    rows.reserve(places->size());
    for (const PlaceChange& place : *places)
      rows.push_back(
          {static_cast<std::uint32_t>(rows.size() + 1), place.change(step_count), place.diversity(step_count)});
  });
  return rows;
}

Rankings::ListShift Rankings::shift(const Options& options, const Watcher& watcher) const {
  ListShift result;
  Call(for_shift(options), watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    const auto [key, found] = shift_of_shown(session, progress);
    const Dataset& dataset = session.dataset();
    result = {key.name_of(dataset, key.from), key.name_of(dataset, key.to), found->divergence, found->rbo,
              found->kendall};
    result.contributions.reserve(found->rows.size());
    for (const ShiftRow& row : found->rows) {
      result.contributions.push_back({dataset.item_names[row.item], known_count(row.from.rank, row.from.rank > 0),
                                      known_count(row.to.rank, row.to.rank > 0), row.contribution});
    }
  });
  return result;
}

}  // namespace rankscope

#include "engine/model/change/flow.h"

#include "engine/questions/question.h"

namespace rankscope {
namespace {

Frame answer_flow(Session& session, Progress& progress) {
  const Dataset& dataset = session.dataset();
  require_two_steps(dataset, "so nothing can move between tiers");
  require_order(dataset, "moves from one to the next");
  shown_items(session, progress);
  const ViewState& view = session.view();
  const Tiers tiers = tiers_of(session.model, view);
  const auto flow = flow_of(session.model, {view.ranking, view.filters, tiers, Periods(dataset.step_count())});
  std::vector<TierChange> moves;
  for (StepIndex step = 1; step < dataset.step_count(); ++step) {
    progress.throw_if_cancelled();
    for (std::uint32_t from = 0; from <= tiers.out(); ++from) {
      for (std::uint32_t to = 0; to <= tiers.out(); ++to) {
        if (flow->count({step, from, to}) > 0) moves.push_back({step, from, to});
      }
    }
  }
  Frame frame{.method = "their moves between tiers of rank were counted from each step to the next"};
  frame.add("step", moves, [&](const TierChange& move) { return dataset.steps[move.period].label; });
  frame.add("from", moves, [&](const TierChange& move) { return tiers.name(move.from); });
  frame.add("to", moves, [&](const TierChange& move) { return tiers.name(move.to); });
  frame.add("count", moves, [&](const TierChange& move) { return flow->count(move); });
  return frame;
}

}  // namespace

Question flow_question() {
  return {.name = "flow",
          .summary = "Count the items that move between tiers of rank at each step",
          .result = "The columns are step, from, to and count.",
          .examples = "rankscope flow results.csv --tiers 10,50",
          .answering = answer_flow,
          .takes = {"tiers"}};
}

}  // namespace rankscope

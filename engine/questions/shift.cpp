#include "engine/model/change/shift.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/questions/question.h"

namespace rankscope {
namespace {

Frame answer_shift(Session& session, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  if (!compared_metrics(dataset, view)) {
    require_two_steps(dataset, "so there are no two to compare. --between A,B compares two metrics");
    if (!view.range_start)
      throw UsageError("say what to compare: --from STEP for two steps, or --between A,B for two metrics");
  }
  shown_items(session, progress);
  const ShiftKey key = shift_key(session.model, view, view.filters);
  const auto shift = shift_of(session.model, key);
  if (!shift->rows.empty() && is_hole(shift->divergence)) {
    session.warn(fmt::format("no shown item has a rank in \"{}\", so the divergence is undefined",
                             key.name_of(dataset, shift->left == 0 ? key.from : key.to)));
  }
  Frame frame{.summary = {{"from", key.name_of(dataset, key.from)},
                          {"to", key.name_of(dataset, key.to)},
                          {"alpha", key.alpha < infinite_alpha ? Json(key.alpha) : Json("inf")},
                          {"divergence", shift->divergence},
                          {"rbo", shift->rbo},
                          {"kendall", shift->kendall},
                          {"common", shift->common},
                          {"entered", shift->entered},
                          {"left", shift->left}}};
  frame.add_items("item", session.model.shared_dataset(), shift->rows, &ShiftRow::item);
  frame.add("rank_from", shift->rows, [](const ShiftRow& row) { return unless_zero(row.from.rank); });
  frame.add("rank_to", shift->rows, [](const ShiftRow& row) { return unless_zero(row.to.rank); });
  frame.add("contribution", shift->rows, &ShiftRow::contribution);
  return frame;
}

}  // namespace

Question shift_question() {
  return {.name = "shift",
          .summary = "List the items that make two steps, or two metrics, differ",
          .result =
              "The columns are item, rank_from, rank_to and contribution. The JSON, which is a data frame's `attrs`, "
              "measures the whole difference.",
          .examples =
              "rankscope shift results.csv --from 1968 --at 2018\nrankscope shift results.csv --between QS,THE --json",
          .answering = answer_shift,
          .takes = {"at", "from", "range-rule", "alpha", "between", "reverse"},
          .implies = {{"view", "shift"}}};  // in which --from may name a later step than --at
}

}  // namespace rankscope

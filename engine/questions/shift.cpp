#include "engine/model/change/shift.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/model/change/agreement.h"
#include "engine/questions/question.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

Frame answer_agreement(Session& session, const std::vector<ActiveMetric>& metrics, Progress& progress) {
  const Dataset& dataset = session.dataset();
  shown_items(session, progress);
  const auto agreement = agreement_of_metrics(session.model, session.view(), metrics, session.view().filters, progress);
  const std::vector<std::string> names =
      mapped(metrics, [&](const ActiveMetric& active) { return dataset.metrics[active.metric].name; });
  const auto matrix_of = [&](double MetricAgreement::* measure) {
    std::vector<std::vector<double>> matrix(names.size(), std::vector<double>(names.size(), hole));
    for (const MetricAgreement& pair : *agreement)
      matrix[pair.first][pair.second] = matrix[pair.second][pair.first] = pair.*measure;
    for (const std::size_t own : indices(names.size()))
      matrix[own][own] = measure == &MetricAgreement::divergence ? 0 : 1;
    return matrix;
  };
  Frame frame{.summary = {{"metrics", names},
                          {"kendall", matrix_of(&MetricAgreement::kendall)},
                          {"rbo", matrix_of(&MetricAgreement::rbo)},
                          {"divergence", matrix_of(&MetricAgreement::divergence)}},
              .rows_key = "pairs",
              .method = fmt::format("the lists of {} metrics {}, each ranked alone, were compared in pairs by {}",
                                    names.size(), describe_step_time(dataset, session.view().step), list_measures)};
  frame.add("a", *agreement, [&](const MetricAgreement& pair) { return names[pair.first]; });
  frame.add("b", *agreement, [&](const MetricAgreement& pair) { return names[pair.second]; });
  frame.add("common", *agreement, &MetricAgreement::common);
  frame.add("kendall", *agreement, &MetricAgreement::kendall);
  frame.add("rbo", *agreement, &MetricAgreement::rbo);
  frame.add("divergence", *agreement, &MetricAgreement::divergence);
  return frame;
}

Frame answer_shift(Session& session, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  std::vector<ActiveMetric> many = metrics_in_matrix(dataset, view);
  if (many.empty() && view.shift.between.empty() && !view.range_start) many = view.ranking.metrics;
  if (many.size() > 2) return answer_agreement(session, many, progress);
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
                          {"left", shift->left}},
              .rows_key = "",
              .method = fmt::format("the lists of {} and {} were compared by {}", key.name_of(dataset, key.from),
                                    key.name_of(dataset, key.to), list_measures)};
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
              "measures the whole difference. For three or more metrics, a row is a pair: a, b, common, kendall, rbo "
              "and divergence.",
          .examples =
              "rankscope shift results.csv --from 1968 --at 2018\nrankscope shift results.csv --between QS,THE --json",
          .answering = answer_shift,
          .takes = {"at", "from", "range-rule", "alpha", "between", "reverse"},
          .implies = {{"view", "shift"}}};  // in which --from may name a later step than --at
}

}  // namespace rankscope

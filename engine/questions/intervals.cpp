#include "engine/model/certainty/intervals.h"

#include <numeric>

#include "engine/core/task_pool.h"
#include "engine/model/certainty/standard_errors.h"
#include "engine/model/change/lists.h"
#include "engine/questions/question.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

enum class Doubt { errors, weights, metrics };
constexpr std::array<std::string_view, 3> doubt_names = {"errors", "weights", "metrics"};

struct IntervalsRequest {
  std::optional<Doubt> by;
};

IntervalKey require_interval_key(const Session& session, std::optional<Doubt> by) {
  constexpr std::array kinds = {IntervalKind::errors, IntervalKind::weights, IntervalKind::metrics};
  ViewState view = session.view();
  if (view.intervals.kind == IntervalKind::none) view.intervals.kind = IntervalKind::automatic;
  if (by) view.intervals.kind = kinds[static_cast<std::size_t>(*by)];
  const IntervalChoice choice = choose_intervals(session.model, view, true);
  if (!choice.key) throw Error(choice.why_none);
  return *choice.key;
}

std::string describe_interval_method(const Dataset& dataset, const IntervalKey& key) {
  const IntervalOptions& options = key.options;
  if (options.kind == IntervalKind::errors) {
    return fmt::format(
        "simultaneous {} confidence sets for the ranks at each step (Mogstad, Romano, Shaikh and Wilhelm, 2024) "
        "were computed with Holm's critical value from {}, taking the items' estimates as independent and normal",
        format_level(options.level), StandardErrors(dataset, key.ranking, options.errors).describe());
  }
  return fmt::format("{} in each of {} (seed {}), and each interval holds the middle {} of the ranks that resulted",
                     options.kind == IntervalKind::weights
                         ? "every weight was multiplied by a uniform factor from 0.75 to 1.25"
                         : "the metrics were drawn with replacement",
                     format_count(options.draws, "draw"), key.seed, format_level(options.level));
}

struct IntervalRow {
  StepIndex step = 0;
  ItemIndex item = 0;
  std::uint32_t rank = 0;
  RankRange range;
};

// A step's entries lie far apart in memory, so all cores share the waiting for them.
std::vector<IntervalRow> list_rows(Session& session, const IntervalKey& key, StepIndex first, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const Lists lists(session.model, session.view().ranking, session.view().filters);
  const Ranking& ranking = lists.ranking();
  const auto steps = indices(first, session.view().step + 1);
  const auto intervals =
      mapped(steps, [&](StepIndex step) { return intervals_at(session.model, key, step, progress); });
  std::vector<std::vector<IntervalRow>> rows(intervals.size());
  for_each_chunk(rows.size(), 1, [&](std::size_t index, std::size_t /*end*/) {
    const auto step = static_cast<StepIndex>(first + index);
    rows[index] = mapped(lists.entries_at(step), [&](EntryIndex entry) {
      return IntervalRow{step, dataset.entry_item[entry], ranking.rank[entry],
                         (*intervals[index])[ranking.position[entry] - 1]};
    });
  });
  std::vector<IntervalRow> all;
  all.reserve(std::transform_reduce(rows.begin(), rows.end(), std::size_t{0}, std::plus(), std::ranges::size));
  for (const std::vector<IntervalRow>& own : rows) all.insert(all.end(), own.begin(), own.end());
  return all;
}

Frame answer_intervals(Session& session, const IntervalsRequest& request, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  const IntervalKey key = require_interval_key(session, request.by);
  shown_items(session, progress);
  const bool is_all = session.wishes.lists_every_step;
  const StepIndex first = is_all ? 0 : view.step;
  if (key.options.kind == IntervalKind::errors)
    StandardErrors(dataset, key.ranking, key.options.errors)
        .check(*session.model.ranking(key.ranking), first, view.step);
  if (is_all) all_intervals(session.model, key, progress);
  const std::vector<IntervalRow> rows = list_rows(session, key, first, progress);
  if (const auto unknown = std::ranges::count(rows, RankRange(), &IntervalRow::range); unknown > 0) {
    session.warn(fmt::format("{} of {} have no interval: {}", format_count(unknown), format_count(rows.size(), "row"),
                             key.options.kind == IntervalKind::errors ? "their standard error is missing"
                                                                      : "only one metric has values at their step"));
  }

  Frame frame{.summary = {{"settings", {{"by", interval_kind_names[static_cast<std::size_t>(key.options.kind)]}}}},
              .method = describe_interval_method(dataset, key)};
  frame.add("step", rows, [&](const IntervalRow& row) -> std::string_view { return dataset.steps[row.step].label; });
  frame.add_items("item", session.model.shared_dataset(), rows, &IntervalRow::item);
  frame.add("rank", rows, &IntervalRow::rank);
  frame.add("low", rows, [](const IntervalRow& row) { return unless_zero(row.range.low); });
  frame.add("high", rows, [](const IntervalRow& row) { return unless_zero(row.range.high); });
  return frame;
}

}  // namespace

Question intervals_question() {
  const Descriptor<IntervalsRequest> by = {
      {.name = "by",
       .help = "Where the doubt comes from: errors if they are known, or else weights",
       .choices = doubt_names},
      member<&IntervalsRequest::by>};
  return {.name = "intervals",
          .summary = "Give the best and the worst rank that each item could have",
          .result = "The columns are step, item, rank, low and high.",
          .examples =
              "rankscope intervals results.csv --errors se --at all\n"
              "rankscope intervals results.csv --metrics all --combine z --by weights",
          .answering = {answer_intervals, {by}},
          .takes = {"at", "level", "draws"}};
}

}  // namespace rankscope

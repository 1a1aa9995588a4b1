#include "engine/model/certainty/significance.h"

#include "engine/questions/question.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

Frame answer_significance(Session& session, Progress& progress) {
  constexpr std::size_t most_items = 3000;  // which have four and a half million pairs
  const Dataset& dataset = session.dataset();
  require_two_steps(dataset,
                    "so there is nothing to compare the items over. If the rows are the conditions, read it with "
                    "--layout transposed, and if the columns are, with --layout wide");
  shown_items(session, progress);
  if (const std::string why = why_not_comparable(session.model, session.view(), most_items); !why.empty())
    throw Error(why);
  const auto result = significance_of(session.model, session.view(), progress);
  const std::string steps = format_count(result->conditions, step_noun(dataset));
  if (result->left_out > 0)
    session.warn(fmt::format("left out for lacking a value at some of the {}: {}", steps,
                             format_count(result->left_out, dataset.item_noun)));
  if (!dataset.steps_are_conditions)
    session.warn(
        "the tests take the steps as independent. If one carries over to the next, as years do, the p-values are too "
        "small");

  Frame frame{.rows_key = "pairs",
              .method = fmt::format(
                  "{} of them were compared over {} by the Friedman test, corrected for ties, and each pair by the "
                  "two-sided Wilcoxon signed-rank test with Holm's adjustment",
                  format_count(result->items.size()), steps)};
  Json::object_t mean_ranks;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
  for (std::uint32_t place = 0; place < result->items.size(); ++place) {
    mean_ranks.emplace_back(dataset.item_names[result->items[place]], result->friedman.mean_ranks[place]);
    for (std::uint32_t later = place + 1; later < result->items.size(); ++later) pairs.emplace_back(place, later);
  }
  frame.summary = {{"mean_ranks", mean_ranks},
                   {"friedman", {{"statistic", result->friedman.statistic}, {"p", result->friedman.p}}},
                   {"conditions", result->conditions}};
  frame.add_items("a", session.model.shared_dataset(), pairs,
                  [&](const auto& pair) { return result->items[pair.first]; });
  frame.add_items("b", session.model.shared_dataset(), pairs,
                  [&](const auto& pair) { return result->items[pair.second]; });
  frame.add("p", result->pairs, &Significance::Pair::p);
  frame.add("p_adjusted", result->pairs, &Significance::Pair::p_adjusted);
  return frame;
}

}  // namespace

Question significance_question() {
  return {.name = "significance",
          .summary = "Test which items differ over conditions, such as methods over data sets",
          .result =
              "The columns are a, b, p and p_adjusted, and a has the better mean rank. The JSON, which is a data "
              "frame's `attrs`, adds the mean ranks and the Friedman test.",
          .examples = "rankscope significance accuracies.csv --json",
          .answering = answer_significance,
          .implies = {{"view", "significance"}}};  // for which a table without times is read as conditions
}

}  // namespace rankscope

#include "engine/analysis/neighbours/outliers.h"

#include "engine/questions/question.h"

namespace rankscope {
namespace {

struct OutliersRequest {
  std::uint32_t count = 10;
};

Frame answer_outliers(Session& session, const OutliersRequest& request, Progress& progress) {
  const Compared compared = compare_shown(session, progress);
  const std::vector<ScoredItem> unusual =
      find_outliers(compared.trajectories, request.count, compared.window, progress);
  Frame frame{.method = "each was scored by its mean distance from its nearest neighbours under " +
                        describe_distance(session)};
  frame.add_items("item", session.model.shared_dataset(), unusual,
                  [&](const ScoredItem& each) { return compared.items[each.item]; });
  frame.add("score", unusual, &ScoredItem::value);
  return frame;
}

}  // namespace

Question outliers_question() {
  return {.name = "outliers",
          .summary = "List the items that move least like any others",
          .result = "The columns are item and score. The most unusual comes first.",
          .examples = "rankscope outliers results.csv --count 5",
          .answering = {answer_outliers, {count_option<OutliersRequest>()}},
          .takes = {"window"}};
}

}  // namespace rankscope

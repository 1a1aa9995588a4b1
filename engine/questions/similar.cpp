#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/questions/question.h"

namespace rankscope {
namespace {

struct SimilarRequest {
  std::optional<std::string> to;
  std::vector<double> sketch;
  std::uint32_t count = 10;
};

void require_one_example(const SimilarRequest& request) {
  if (request.to.has_value() != request.sketch.empty()) throw UsageError("give one of --to and --sketch");
}

Frame answer_similar(Session& session, const SimilarRequest& request, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  shown_items(session, progress);
  Search search{.sketch = request.sketch, .count = request.count};
  if (request.to) {
    search.example = require_name(dataset.item_names, *request.to, "item", "--to");
    if (!session.model.selection(view.ranking, {})->is_shown[*search.example]) {
      throw Error(fmt::format("--to: \"{}\" has no value under the active metrics. Choose others with --metrics",
                              dataset.item_names[*search.example]));
    }
  }
  require_one_metric_for_values(view);
  const std::vector<ScoredItem> nearest =
      search_items(session.model, view, search, session.projections.options.window, progress);
  Frame frame{.method = fmt::format("those nearest to {} were found by {}", request.to.value_or("a sketch"),
                                    describe_distance(session))};
  frame.add_items("item", session.model.shared_dataset(), nearest, &ScoredItem::item);
  frame.add("distance", nearest, &ScoredItem::value);
  return frame;
}

}  // namespace

Question similar_question() {
  const Descriptors<SimilarRequest> options = {
      {{.name = "to", .form = "ITEM", .help = "Find the items that are like this one"}, member<&SimilarRequest::to>},
      {{.name = "sketch", .form = "L,L,...", .help = "Or like these levels, from 0 (the top) to 1", .bounds = {0, 1}},
       member<&SimilarRequest::sketch>},
      count_option<SimilarRequest>()};
  return {.name = "similar",
          .summary = "List the items that move most like an item or a sketch",
          .result = "The columns are item and distance. The nearest comes first.",
          .examples = "rankscope similar results.csv --sketch 0.9,0.1,0.9 --count 5",
          .answering = {answer_similar, options, require_one_example},
          .takes = {"window"}};
}

}  // namespace rankscope

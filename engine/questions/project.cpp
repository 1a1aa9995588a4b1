#include <fmt/format.h>

#include "engine/analysis/dtw/pooled_shapes.h"
#include "engine/questions/question.h"

namespace rankscope {
namespace {

Frame answer_project(Session& session, Progress& progress) {
  const Compared compared = compare_shown(session, progress);
  SharedProjection layout = session.projections.find(projection_key(session.view()));
  // One that the session keeps is of all the items.
  if (!layout || compared.items.size() < session.dataset().item_count())
    layout = std::make_shared<const Projection>(project(compared.trajectories, session.projections.options, progress));
  Frame frame{.method = "they were laid out by t-SNE (van der Maaten and Hinton, 2008) on their distances under " +
                        describe_distance(session)};
  if (const std::size_t run = run_to_pool(compared.trajectories, compared.window); run > 1)
    frame.method += fmt::format(", taken between the means of runs of {} steps", run);
  frame.add_items("item", session.model.shared_dataset(), compared.items);
  frame.add("x", layout->points, [](glm::vec2 point) { return point.x; });
  frame.add("y", layout->points, [](glm::vec2 point) { return point.y; });
  frame.add("cluster", layout->clusters, std::identity());
  return frame;
}

}  // namespace

Question project_question() {
  return {.name = "project",
          .summary = "Lay the items out with t-SNE, so that like histories lie together",
          .result = "The columns are item, x, y and cluster.",
          .examples = "rankscope project results.csv --out projection.csv",
          .answering = answer_project,
          .takes = {"window", "perplexity"}};
}

}  // namespace rankscope

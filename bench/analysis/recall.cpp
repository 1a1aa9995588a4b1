// recall DATA.csv LAYOUT.csv [MATCH]. LAYOUT.csv is what `rankscope project DATA.csv --match MATCH` wrote, and MATCH is
// `shape` unless given. For a fixed sample of the items, prints the share of their 10 nearest by DTW, among all items,
// that are among their 10 nearest in the layout. An item that ties with the tenth nearest counts as one of them.
// With --search in place of the layout, it prints the share of the true neighbours that the projection's search finds.

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <limits>
#include <numeric>
#include <queue>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "engine/analysis/dtw/dtw.h"
#include "engine/analysis/dtw/pooled_shapes.h"
#include "engine/analysis/neighbours/quick_neighbours.h"
#include "engine/analysis/tsne/nested_samples.h"
#include "engine/analysis/tsne/projection.h"
#include "engine/core/random.h"
#include "engine/core/task_pool.h"
#include "engine/import/import.h"

namespace rankscope {
namespace {

constexpr std::size_t neighbour_count = 10;
constexpr std::size_t sample_size = 3000;

// The items of the lowest scores offered so far.
class LowestScores {
 public:
  void offer(float score, std::size_t item) {
    if (score >= limit_) return;
    kept_.emplace(score, item);
    if (kept_.size() > neighbour_count) kept_.pop();
    if (kept_.size() == neighbour_count) limit_ = kept_.top().first;
  }
  float limit() const { return limit_; }
  std::vector<std::size_t> take_items() {
    std::vector<std::size_t> items(kept_.size());
    for (std::size_t& item : items) {
      item = kept_.top().second;
      kept_.pop();
    }
    return items;
  }

 private:
  std::priority_queue<std::pair<float, std::size_t>> kept_;
  float limit_ = std::numeric_limits<float>::infinity();
};

Trajectories read_trajectories(const std::string& path, std::string_view match) {
  const auto name = std::ranges::find(match_rule_names, match);
  if (name == match_rule_names.end()) throw std::runtime_error("MATCH is auto, shape, path, change or value");
  ImportReport report;
  Progress progress;
  const Dataset dataset = import_files({path}, {}, report, progress);
  return make_trajectories(dataset, rank_dataset(dataset, default_ranking_options(dataset)), all_items(dataset),
                           {static_cast<MatchRule>(name - match_rule_names.begin())});
}

// Rows are item,x,y,cluster. They are read from the right, since a name may hold commas.
std::vector<glm::vec2> read_layout(const std::string& path) {
  std::ifstream file(path);
  std::string line;
  if (!std::getline(file, line)) throw std::runtime_error("cannot read " + path);
  const auto take_last_cell = [&] {
    const std::size_t comma = line.rfind(',');
    if (comma == std::string::npos) throw std::runtime_error(path + " is not a projection");
    const std::string cell = line.substr(comma + 1);
    line.resize(comma);
    return cell.empty() ? std::numeric_limits<float>::quiet_NaN() : std::stof(cell);
  };
  std::vector<glm::vec2> points;
  while (std::getline(file, line)) {
    take_last_cell();
    const float y = take_last_cell();
    points.emplace_back(take_last_cell(), y);
  }
  return points;
}

std::vector<std::size_t> sample_of(std::vector<std::size_t> items) {
  Random random(1);
  const std::size_t count = std::min(sample_size, items.size());
  for (std::size_t at = 0; at < count; ++at) std::swap(items[at], items[at + random.below(items.size() - at)]);
  items.resize(count);
  return items;
}

struct Judged {
  const Trajectories& trajectories;
  std::span<const glm::vec2> points;
  std::span<const std::size_t> placed_items;

  // `squared` is the item's distance to each shape.
  std::size_t count_kept_neighbours(std::size_t item, std::span<const float> squared) const {
    LowestScores by_dtw;
    LowestScores in_layout;
    for (const std::size_t other : placed_items) {
      if (other == item) continue;
      by_dtw.offer(squared[trajectories.shape_of[other]], other);
      const glm::vec2 offset = points[other] - points[item];
      in_layout.offer(glm::dot(offset, offset), other);
    }
    return std::ranges::count_if(in_layout.take_items(), [&](std::size_t other) {
      return squared[trajectories.shape_of[other]] <= by_dtw.limit();
    });
  }
};

double recall(const Trajectories& trajectories, std::span<const glm::vec2> points) {
  if (points.size() != trajectories.size()) throw std::runtime_error("the layout has other items than the data");
  std::vector<std::size_t> placed(points.size());
  std::iota(placed.begin(), placed.end(), 0);
  std::erase_if(placed, [&](std::size_t item) { return trajectories.shape_of[item] == no_shape; });
  if (placed.size() <= neighbour_count) throw std::runtime_error("there are too few items");

  const Judged judged{trajectories, points, placed};
  const std::vector<Levels> shapes = trajectories.shapes();
  const std::vector<std::size_t> sample = sample_of(placed);
  std::atomic<std::size_t> kept = 0;
  for_each_chunk(sample.size(), 16, [&](std::size_t begin, std::size_t end) {
    std::vector<Levels> queries(end - begin);
    for (std::size_t at = begin; at < end; ++at) queries[at - begin] = trajectories.of_item(sample[at]);
    std::vector<float> squared(queries.size() * shapes.size());
    squared_dtw(queries, shapes, trajectories.usual_window, squared);
    for (std::size_t at = begin; at < end; ++at)
      kept += judged.count_kept_neighbours(sample[at], std::span(squared).subspan((at - begin) * shapes.size()));
  });
  return static_cast<double>(kept) / static_cast<double>(sample.size() * neighbour_count);
}

// The last search that `project` makes under its default options.
NeighbourGraph searched_neighbours(Trajectories& trajectories) {
  Progress progress;
  const bool is_large = trajectories.shape_count() > ProjectionSizes().most_at_once;
  if (is_large) {
    const NestedSamples samples(trajectories, trajectories.usual_window, 1, progress);
    trajectories = select_shapes(trajectories, samples.of_size(trajectories.shape_count()));
  }
  const DtwWindow window = trajectories.usual_window;
  const Trajectories pooled = pool_shapes(trajectories, window, run_to_pool(trajectories, window));
  return is_large ? quick_neighbours(pooled.shapes(), 30, pooled.usual_window,
                                     QuickEffort::for_sample(pooled, pooled.shape_count()), progress)
                  : find_neighbours(pooled, 90, pooled.usual_window, progress);
}

double share_of_true_neighbours(Trajectories trajectories) {
  constexpr std::size_t judged_shapes = 100;  // of long shapes, each takes a sixth of a second
  const NeighbourGraph graph = searched_neighbours(trajectories);
  const std::vector<Levels> shapes = trajectories.shapes();
  const std::size_t count = std::min(shapes.size(), shapes[0].live().size() > 1000 ? judged_shapes : sample_size);
  std::atomic<std::size_t> found = 0;
  for_each_chunk(count, 1, [&](std::size_t at, std::size_t /*end*/) {
    const std::size_t shape = at * shapes.size() / count;
    std::vector<float> squared(shapes.size());
    squared_dtw(std::span(shapes).subspan(shape, 1), shapes, trajectories.usual_window, squared);
    std::vector<float> sorted = squared;  // the shape itself comes first
    std::ranges::nth_element(sorted, sorted.begin() + graph.per_shape);
    found += std::ranges::count_if(graph.of(shape),
                                   [&](Neighbour each) { return squared[each.shape] <= sorted[graph.per_shape]; });
  });
  return static_cast<double>(found) / static_cast<double>(count * graph.per_shape);
}

}  // namespace
}  // namespace rankscope

int main(int argc, char** argv) try {
  using namespace rankscope;
  if (argc != 3 && argc != 4) throw std::runtime_error("usage: recall DATA.csv LAYOUT.csv|--search [MATCH]");
  const Trajectories trajectories = read_trajectories(argv[1], argc == 4 ? argv[3] : "shape");
  const bool judges_search = argv[2] == std::string_view("--search");
  std::cout << (judges_search ? share_of_true_neighbours(trajectories) : recall(trajectories, read_layout(argv[2])))
            << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

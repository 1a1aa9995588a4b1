// For bench/peers: tsne_alone ITEMS FOLDER. Prints the seconds from known neighbours to a finished layout of generated
// data, and leaves the neighbours, the first layout and the last one in the folder as raw arrays.

#include <chrono>
#include <iostream>
#include <numeric>

#include "engine/analysis/tsne/start_layout.h"
#include "engine/analysis/tsne/tsne.h"
#include "engine/core/output_file.h"
#include "engine/data/synthetic.h"

int main(int argc, char** argv) try {
  using namespace rankscope;
  if (argc != 3) throw std::runtime_error("usage: tsne_alone ITEMS FOLDER");
  const auto save = [&](const char* name, const auto& array) {
    OutputFile file(std::filesystem::path(argv[2]) / name);
    file.write({reinterpret_cast<const char*>(array.data()), array.size() * sizeof(array[0])});
    file.commit();
  };
  const Dataset dataset = generate_dataset({.items = static_cast<std::uint32_t>(std::stoul(argv[1])), .steps = 10});
  std::vector<ItemIndex> items(dataset.item_count());
  std::iota(items.begin(), items.end(), 0);
  const Trajectories trajectories =
      make_trajectories(dataset, rank_dataset(dataset, default_ranking_options(dataset)), items, {MatchRule::shape});
  Progress progress;
  const NeighbourGraph graph = find_neighbours(trajectories, 90, {}, progress);
  const std::vector<glm::vec2> first = fresh_layout(trajectories, 1);

  const auto start = std::chrono::steady_clock::now();
  TsneSolver solver(make_affinities(graph, 30, progress), first);
  TaskPool::with_helpers([&](TaskPool& pool) {
    while (!solver.finished()) solver.step(pool);
  });
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';
  save("neighbours", graph.neighbours);
  save("start", first);
  save("points", solver.points());
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

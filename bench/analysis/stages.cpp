// For bench/peers: stages DATA.csv WORK, where WORK is distances, project or outliers. For each stage from the
// file to the answer, prints its name, its seconds and its threads' summed seconds, with tabs between them. Under
// OMP_WAIT_POLICY=passive, a thread that has nothing to do adds nothing to that sum.

#include <chrono>
#include <ctime>
#include <iostream>

#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/neighbours/outliers.h"
#include "engine/analysis/tsne/projection.h"
#include "engine/import/import.h"

namespace rankscope {
namespace {

struct Clocks {
  double wall = std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
  double busy = static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
};

template <typename Work>
auto timed(const char* stage, Work work) {
  const Clocks start;
  auto result = work();
  const Clocks end;
  std::cout << stage << '\t' << end.wall - start.wall << '\t' << end.busy - start.busy << '\n';
  return result;
}

void run_stages(const std::string& path, std::string_view work) {
  ImportReport report;
  Progress progress;
  const Dataset dataset = timed("Reading", [&] { return import_files({path}, {}, report, progress); });
  const Ranking ranking = timed("Ranking", [&] { return rank_dataset(dataset, default_ranking_options(dataset)); });
  const Trajectories shapes =
      timed("Histories", [&] { return make_trajectories(dataset, ranking, all_items(dataset), {}); });
  const DtwWindow window = shapes.usual_window;
  if (work == "distances") {
    timed("DTW matrix", [&] { return all_distances(shapes, window, progress); });
  } else if (work == "outliers") {
    timed("Outliers", [&] { return find_outliers(shapes, 10, window, progress); });
  } else {
    timed("Projection", [&] { return project(shapes, {}, progress); });
  }
}

}  // namespace
}  // namespace rankscope

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: stages DATA.csv distances|project|outliers");
  rankscope::run_stages(argv[1], argv[2]);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

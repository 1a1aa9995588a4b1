// A neighbour's neighbour is likely to be a neighbour: the idea of NN-descent. Each shape in turn measures the shapes
// that most of its nearest neighbours list, until that stops turning up nearer ones.

#include <algorithm>
#include <numeric>
#include <utility>

#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/dtw/outlines.h"
#include "engine/analysis/neighbours/neighbours.h"
#include "engine/analysis/prefetch.h"
#include "engine/core/large_buffers.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// Tuned for a recall of about 98% on real data.
constexpr std::size_t candidates_per_turn = 128;
constexpr std::size_t voters = 20;
constexpr std::size_t least_gain = 4;       // a shape whose turn finds fewer nearer neighbours takes no more turns
constexpr std::size_t shortest_list = 90;   // shorter lists cast too few votes, so these are searched for and then cut
constexpr std::size_t starting_orders = 3;  // one alone leaves shapes stuck among the wrong neighbours
constexpr std::size_t starting_reach = 64;  // a short list must still look far enough to get started

constexpr std::size_t usual_rounds = 4;  // for the progress bar: by then most shapes have settled
constexpr std::size_t most_rounds = 40;  // only a guard, since the rounds end once the lists have settled
// Shapes take turns in waves. A wave reads the graph as the last one left it, so threads cannot affect the result.
constexpr std::size_t waves_per_round = 16;
constexpr std::size_t least_turns_per_task = 16;
constexpr std::size_t most_tasks = 128;

class Descent {
 public:
  Descent(const Trajectories& trajectories, std::size_t count, DtwWindow window, Progress& progress, TaskPool& pool)
      : shapes_(trajectories.shapes()),
        window_(window),
        progress_(progress),
        crew_(pool),
        graph_{shapes_.size(), count, large_vector(shapes_.size() * count, no_neighbour)},
        limits_(shapes_.size(), no_neighbour),
        measured_(shapes_.size()),
        is_settled_(shapes_.size(), 0) {}

  // Measures each shape against the `reach` that follow it in a circular order.
  void meet_followers(std::span<const ShapeIndex> order, std::size_t reach) {
    std::vector<std::size_t> place(order.size());
    for (std::size_t at = 0; at < order.size(); ++at) place[order[at]] = at;
    run_round([&](ShapeIndex shape, std::span<std::uint8_t> tally) {
      std::vector<ShapeIndex> followers;
      for (std::size_t ahead = 1; ahead <= reach; ++ahead) {
        const ShapeIndex follower = order[(place[shape] + ahead) % order.size()];
        if (tally[follower] != barred) followers.push_back(follower);
      }
      return followers;
    });
    std::ranges::fill(is_settled_, 0);
  }

  void meet_neighbours_of_neighbours() {
    run_round([&](ShapeIndex shape, std::span<std::uint8_t> tally) { return elect(shape, tally); });
  }

  bool is_settled() const { return std::ranges::count(is_settled_, 0) == 0; }

  NeighbourGraph nearest(std::size_t count) const { return graph_.cut_to(count); }

 private:
  static constexpr std::uint8_t barred = 255;

  // `tally` is by shape: `barred` for those already measured and otherwise 0, and must be left so.
  using Proposer = std::function<std::vector<ShapeIndex>(ShapeIndex, std::span<std::uint8_t> tally)>;
  struct Turn {
    ShapeIndex shape;
    std::vector<Neighbour> found;
  };

  std::vector<ShapeIndex> elect(ShapeIndex shape, std::span<std::uint8_t> tally) const {
    const std::span<const Neighbour> electors = graph_.of(shape).first(voters);
    for (const Neighbour& elector : electors) prefetch(graph_.of(elector.shape));
    std::vector<ShapeIndex> named(electors.size() * graph_.per_shape + 1);
    std::size_t named_count = 0;
    for (const Neighbour& elector : electors) {
      for (const Neighbour& vote : graph_.of(elector.shape)) {
        const std::uint8_t votes = tally[vote.shape];
        named[named_count] = vote.shape;
        named_count += static_cast<std::size_t>(votes == 0);
        tally[vote.shape] = votes + static_cast<int>(votes != barred);
      }
    }
    named.resize(named_count);

    // A counting sort by falling votes. Equals stay in the order of their nearest voter.
    std::vector<std::size_t> place(voters + 2, 0);
    for (const ShapeIndex each : named) ++place[voters - tally[each] + 1];
    std::partial_sum(place.begin(), place.end(), place.begin());
    std::vector<ShapeIndex> elected(named_count);
    for (const ShapeIndex each : named) elected[place[voters - std::exchange(tally[each], 0)]++] = each;
    elected.resize(std::min(named_count, candidates_per_turn));
    return elected;
  }

  void take_turn(Turn& turn, const Proposer& propose, std::span<std::uint8_t> tally) {
    const auto mark_measured = [&](std::uint8_t mark) {
      tally[turn.shape] = mark;
      for (const ShapeIndex other : measured_[turn.shape]) tally[other] = mark;
      for (const Neighbour& known : graph_.of(turn.shape)) {
        if (known.shape != no_shape) tally[known.shape] = mark;
      }
    };
    mark_measured(barred);
    std::vector<ShapeIndex> candidates = propose(turn.shape, tally);
    mark_measured(0);

    std::ranges::sort(candidates);  // and so by length
    std::vector<ShapeIndex>& measured = measured_[turn.shape];
    measured.reserve(measured.size() + candidates.size());  // doubling would waste a quarter of the search's memory
    measured.insert(measured.end(), candidates.begin(), candidates.end());
    std::vector<Levels> targets = picked(shapes_, candidates);
    for (const Levels target : targets) prefetch(target.live());
    std::vector<float> squared(candidates.size());
    squared_dtw({&shapes_[turn.shape], 1}, targets, window_, squared, progress_);

    std::size_t gain = 0;
    turn.found.resize(candidates.size());
    for (std::size_t index = 0; index < candidates.size(); ++index) {
      turn.found[index] = {candidates[index], squared[index]};
      gain += static_cast<std::size_t>(turn.found[index] < limits_[turn.shape]);
    }
    is_settled_[turn.shape] = static_cast<std::uint8_t>(gain < least_gain);
  }

  void record(ShapeIndex shape, Neighbour found) {
    if (!(found < limits_[shape])) return;
    insert_neighbour(graph_.of(shape), found);
    limits_[shape] = graph_.of(shape).back();
  }

  // A distance serves both of its shapes. This writes only the lists of the shapes [begin, end), so it needs no lock.
  void record_range(std::span<const Turn> turns, std::size_t begin, std::size_t end) {
    std::vector<std::pair<ShapeIndex, Neighbour>> nearer;
    for (const Turn& turn : turns) {
      if (turn.shape >= begin && turn.shape < end) {
        for (const Neighbour& found : turn.found) record(turn.shape, found);
      }
      auto found = std::ranges::lower_bound(turn.found, begin, {}, &Neighbour::shape);
      for (; found != turn.found.end() && found->shape < end; ++found) {
        const Neighbour back{turn.shape, found->squared_distance};
        if (back < limits_[found->shape]) nearer.emplace_back(found->shape, back);
      }
    }
    constexpr std::size_t ahead = 4;  // far enough for memory to answer in time
    for (std::size_t index = 0; index < nearer.size(); ++index) {
      if (index + ahead < nearer.size()) prefetch(graph_.of(nearer[index + ahead].first));
      record(nearer[index].first, nearer[index].second);
    }
  }

  void run_round(const Proposer& propose) {
    for (std::size_t wave = 0; wave < waves_per_round; ++wave) {
      std::vector<Turn> turns;
      for (ShapeIndex shape = wave; shape < shapes_.size(); shape += waves_per_round) {
        if (is_settled_[shape] == 0) turns.push_back({shape});
      }
      // Each task clears a tally as long as the data, so there must not be ever more of them.
      const std::size_t turns_per_task = std::max(least_turns_per_task, chunk_count(turns.size(), most_tasks));
      crew_.for_each(chunk_count(turns.size(), turns_per_task), [&](std::size_t task) {
        std::vector<std::uint8_t> tally(shapes_.size(), 0);
        for (std::size_t at = task * turns_per_task; at < std::min(turns.size(), (task + 1) * turns_per_task); ++at) {
          progress_.throw_if_cancelled();
          take_turn(turns[at], propose, tally);
        }
      });
      const std::size_t ranges =
          4 * crew_.thread_count();  // a list gets its finds in one order, whichever range it is in
      crew_.for_each(ranges, [&](std::size_t range) {
        record_range(turns, shapes_.size() * range / ranges, shapes_.size() * (range + 1) / ranges);
      });
      if (progress_.done() < progress_.total()) progress_.advance();
    }
  }

  std::vector<Levels> shapes_;
  DtwWindow window_;
  Progress& progress_;
  TaskPool& crew_;
  NeighbourGraph graph_;
  std::vector<Neighbour> limits_;  // each shape's farthest neighbour, packed together to stay in the cache
  std::vector<std::vector<ShapeIndex>> measured_;  // in each shape's own turns
  std::vector<std::uint8_t> is_settled_;
};

}  // namespace

NeighbourGraph descend_to_neighbours(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                     Progress& progress) {
  const std::size_t list_length = std::max(count, shortest_list);
  // Meeting this many on each side fills every list in the first round.
  const std::size_t first_reach = std::max(starting_reach, chunk_count(list_length, 2));
  if (trajectories.shape_count() <= 2 * first_reach) return exact_neighbours(trajectories, count, window, progress);

  progress.begin(distances_stage, (starting_orders + usual_rounds) * waves_per_round);
  const std::vector<Outline> outlines = make_outlines(trajectories);
  NeighbourGraph graph;
  TaskPool::with_helpers([&](TaskPool& pool) {
    Descent descent(trajectories, list_length, window, progress, pool);
    Random random(1);
    for (std::size_t order = 0; order < starting_orders; ++order) {
      descent.meet_followers(rough_order(outlines, random), order == 0 ? first_reach : starting_reach / 2);
    }
    for (std::size_t round = 0; round < most_rounds && !descent.is_settled(); ++round) {
      descent.meet_neighbours_of_neighbours();
    }
    graph = descent.nearest(count);
  });
  return graph;
}

}  // namespace rankscope

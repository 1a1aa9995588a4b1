// Shapes first meet all others in their block of a few pivot orders. Then, for a few rounds, each measures the shapes
// that most of its nearest neighbours list.

#include "engine/analysis/neighbours/quick_neighbours.h"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/analysis/dtw/batch_plan.h"
#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/neighbours/pivot_order.h"
#include "engine/analysis/prefetch.h"
#include "engine/core/large_buffers.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

constexpr std::size_t kernel_batch = most_lanes;  // of DTW. A block, and the candidates of a turn, are whole batches
constexpr std::size_t least_quick_list = 24;      // shorter lists cast too few votes
// For the progress bar, by shape. A pivot order counts 1.
constexpr std::size_t work_per_block_pass = 11;
constexpr std::size_t work_per_round = 28;

// Shapes take turns in waves. A wave reads the lists as the last one left them, so threads cannot affect the result.
constexpr std::size_t tasks_per_wave = 32;
constexpr std::size_t shapes_per_wave_task = 128;

// The shapes that one shape has measured, as a Bloom filter of three bits in one word. A few others pass for measured
// too, and those pairs are left to the other side.
class MeasuredShapes {
 public:
  void add(ShapeIndex shape) { words_[word_of(shape)] |= bits_of(shape); }
  bool seems_to_hold(ShapeIndex shape) const { return (~words_[word_of(shape)] & bits_of(shape)) == 0; }

 private:
  static std::uint64_t hash_of(ShapeIndex shape) { return shape * 0x9e3779b97f4a7c15U; }  // Fibonacci hashing
  static std::size_t word_of(ShapeIndex shape) { return hash_of(shape) >> 60; }
  static std::uint64_t bits_of(ShapeIndex shape) {
    const auto bit = [&](int shift) { return std::uint64_t{1} << (hash_of(shape) >> shift) % 64; };
    return bit(54) | bit(48) | bit(42);
  }

  std::array<std::uint64_t, 16> words_ = {};
};

// A count for each shape, in a table that stays in the first-level cache. The few shapes that share a count with one
// that was named before them are passed over.
class Ballot {
 public:
  std::uint8_t& operator[](ShapeIndex shape) { return counts_[shape % counts_.size()]; }

 private:
  std::array<std::uint8_t, 8192> counts_ = {};
};

class QuickSearch {
 public:
  QuickSearch(std::span<const Levels> shapes, std::size_t count, std::size_t voter_count, DtwWindow window,
              Progress& progress)
      : shapes_(shapes),
        voters_(std::min(voter_count, count)),
        window_(window),
        progress_(progress),
        graph_{shapes.size(), count, large_vector(shapes.size() * count, no_neighbour)},
        limits_(shapes.size(), no_neighbour.squared_distance) {
    progress.throw_if_cancelled();
    measured_ = large_vector<MeasuredShapes>(shapes.size());
  }

  // Every block is longer than a list, so one call fills them all.
  void meet_in_blocks(std::span<const ShapeIndex> order) {
    const std::size_t size = kernel_batch * chunk_count(graph_.per_shape + 1, kernel_batch);
    const std::size_t blocks = std::max<std::size_t>(1, order.size() / size);
    for_each_chunk(blocks, 1, [&](std::size_t block, std::size_t next) {
      meet_all(order.subspan(block * size, next < blocks ? size : std::dynamic_extent));
    });
  }

  void vote(TaskPool& pool) {
    std::vector<Scratch> scratches(tasks_per_wave);
    for (std::size_t first = 0; first < shapes_.size(); first += tasks_per_wave * shapes_per_wave_task) {
      pool.for_each(tasks_per_wave, [&](std::size_t task) {
        const std::size_t begin = std::min(shapes_.size(), first + task * shapes_per_wave_task);
        take_turns(begin, std::min(shapes_.size(), begin + shapes_per_wave_task), scratches[task]);
      });
      pool.for_each(recording_parts, [&](std::size_t part) {
        for (Scratch& scratch : scratches) {
          record_all(scratch.finds[part]);
          scratch.finds[part].clear();
        }
      });
    }
  }

  NeighbourGraph take_nearest(std::size_t count) {
    return count == graph_.per_shape ? std::move(graph_) : graph_.cut_to(count);
  }

 private:
  static constexpr std::uint8_t listed = 128;  // more than any number of votes
  static constexpr std::size_t recording_parts = 32;

  struct Find {
    ShapeIndex owner;
    Neighbour neighbour;
  };
  // What one task of a wave works with.
  struct Scratch {
    Ballot votes;  // 0 between turns
    std::vector<ShapeIndex> named;
    std::vector<ShapeIndex> elected;
    std::vector<Levels> targets;
    std::vector<float> squared;
    std::array<std::vector<Find>, recording_parts> finds;  // each part has lists of its own to write, so needs no lock
  };

  void meet_all(std::span<const ShapeIndex> block) {
    const std::vector<Levels> members = picked(shapes_, block);
    std::vector<float> squared(block.size() * block.size());
    squared_dtw(members, members, window_, squared, progress_);
    std::vector<Neighbour> nearer(block.size());
    for (std::size_t row = 0; row < block.size(); ++row) {
      prefetch(graph_.of(block[std::min(row + 1, block.size() - 1)]));
      std::size_t count = 0;
      for (std::size_t column = 0; column < block.size(); ++column) {
        nearer[count] = {block[column], squared[row * block.size() + column]};
        count += static_cast<std::size_t>(nearer[count].squared_distance <= limits_[block[row]] && column != row);
      }
      for (const Neighbour found : std::span(nearer).first(count)) record(block[row], found);
    }
    progress_.advance(block.size() * work_per_block_pass);
  }

  std::span<const Neighbour> voters_of(ShapeIndex shape) const { return graph_.of(shape).first(voters_); }

  // The farthest fifth of a list seldom names a shape that is nearer than those known.
  std::span<const Neighbour> votes_of(ShapeIndex voter) const {
    return graph_.of(voter).first(graph_.per_shape - graph_.per_shape / 5);
  }

  // Sets scratch.named to the shapes that the voters list and `shape` does not, and leaves their votes in
  // scratch.votes.
  void count_votes(ShapeIndex shape, Scratch& scratch) const {
    Ballot& votes = scratch.votes;
    const std::span<const Neighbour> own = graph_.of(shape);
    const std::span<const Neighbour> electors = voters_of(shape);
    votes[shape] = listed;
    for (const Neighbour& known : own) votes[known.shape] = listed;
    scratch.named.resize(electors.size() * own.size());
    ShapeIndex* next = scratch.named.data();
    for (const Neighbour& elector : electors) {
      for (const Neighbour vote : votes_of(elector.shape)) {
        *next = vote.shape;
        next += static_cast<std::ptrdiff_t>(votes[vote.shape]++ == 0);
      }
    }
    scratch.named.resize(next - scratch.named.data());
    votes[shape] = 0;
    for (const Neighbour& known : own) votes[known.shape] = 0;
  }

  // Those with one vote come after the others, and each kind is in the order of its nearest voter.
  void elect(ShapeIndex shape, Scratch& scratch) const {
    count_votes(shape, scratch);
    scratch.elected.resize(scratch.named.size());
    Ballot& votes = scratch.votes;
    const MeasuredShapes& measured = measured_[shape];
    ShapeIndex* const favoured = scratch.elected.data();
    ShapeIndex* const others = scratch.named.data();
    std::size_t favoured_count = 0;
    std::size_t other_count = 0;
    for (const ShapeIndex each : scratch.named) {
      const auto is_new = static_cast<std::size_t>(!measured.seems_to_hold(each));
      const auto is_favoured = static_cast<std::size_t>(std::exchange(votes[each], 0) > 1);
      favoured[favoured_count] = others[other_count] = each;
      favoured_count += is_new * is_favoured;
      other_count += is_new * (1 - is_favoured);
    }
    std::copy_n(others, other_count, favoured + favoured_count);
    scratch.elected.resize(
        std::min(favoured_count + other_count, kernel_batch * chunk_count(2 * graph_.per_shape, kernel_batch)));
  }

  // Each shape's candidates are elected a turn early, so that memory has time to deliver what it is asked for.
  void take_turns(ShapeIndex begin, ShapeIndex end, Scratch& scratch) {
    const auto elect_for = [&](ShapeIndex shape) {
      if (shape == end) return;
      elect(shape, scratch);
      for (const ShapeIndex each : scratch.elected) __builtin_prefetch(&shapes_[each]);
      for (const Neighbour& voter : voters_of(std::min(shape + 1, end - 1))) prefetch(votes_of(voter.shape));
    };
    elect_for(begin);
    std::vector<ShapeIndex> candidates;
    for (ShapeIndex shape = begin; shape < end; ++shape) {
      candidates.swap(scratch.elected);
      scratch.targets.resize(candidates.size());
      scratch.squared.resize(candidates.size());
      for (std::size_t index = 0; index < candidates.size(); ++index) {
        const std::span<const float> live = (scratch.targets[index] = shapes_[candidates[index]]).live();
        __builtin_prefetch(live.data());
        __builtin_prefetch(live.data() + live.size());
        __builtin_prefetch(&limits_[candidates[index]]);
      }
      elect_for(shape + 1);
      squared_dtw(shapes_.subspan(shape, 1), scratch.targets, window_, scratch.squared, progress_);
      for (std::size_t index = 0; index < candidates.size(); ++index) {
        measured_[shape].add(candidates[index]);
        note_find(shape, {candidates[index], scratch.squared[index]}, scratch);
        note_find(candidates[index], {shape, scratch.squared[index]}, scratch);
      }
    }
    progress_.advance((end - begin) * work_per_round);
  }

  void note_find(ShapeIndex owner, Neighbour found, Scratch& scratch) const {
    constexpr std::size_t owners_per_run = 64;  // keeps two parts off one cache line
    if (found.squared_distance < limits_[owner])
      scratch.finds[owner / owners_per_run % recording_parts].push_back({owner, found});
  }

  void record_all(std::span<const Find> finds) {
    constexpr std::size_t ahead = 8;  // far enough for memory to answer in time
    for (std::size_t index = 0; index < finds.size(); ++index) {
      if (index + ahead < finds.size()) prefetch(graph_.of(finds[index + ahead].owner));
      record(finds[index].owner, finds[index].neighbour);
    }
  }

  void record(ShapeIndex owner, Neighbour found) {
    if (found.squared_distance > limits_[owner]) return;
    insert_neighbour(graph_.of(owner), found);
    limits_[owner] = graph_.of(owner).back().squared_distance;
  }

  std::span<const Levels> shapes_;
  std::size_t voters_;
  DtwWindow window_;
  Progress& progress_;
  NeighbourGraph graph_;
  std::vector<float> limits_;  // each shape's farthest neighbour, packed together to stay in the cache
  std::vector<MeasuredShapes> measured_;
};

}  // namespace

QuickEffort QuickEffort::for_sample(const Trajectories& trajectories, std::size_t size) {
  // Searches among long histories get stuck more often. They need this much to find 90% of their neighbours.
  if (trajectories.extents[trajectories.shape_count() / 2].size >= 100) return {.orders = 6, .rounds = 4, .voters = 20};
  // A third round would take a tenth of a large projection's time, for a recall that is 0.002 higher.
  return {.rounds = size < 200'000 ? 3U : 2U};
}

std::size_t QuickEffort::work() const { return orders * (1 + work_per_block_pass) + rounds * work_per_round; }

NeighbourGraph quick_neighbours(std::span<const Levels> shapes, std::size_t count, DtwWindow window,
                                const QuickEffort& effort, Progress& progress) {
  if (shapes.size() < 2) return {.shape_count = shapes.size()};
  progress.throw_if_cancelled();
  const std::size_t others = shapes.size() - 1;
  QuickSearch search(shapes, std::min(std::max(count, least_quick_list), others), effort.voters, window, progress);
  for (std::size_t seed = 0; seed < effort.orders; ++seed)
    search.meet_in_blocks(pivot_order(shapes, window, seed, progress));
  TaskPool::with_helpers([&](TaskPool& pool) {
    for (std::size_t round = 0; round < effort.rounds; ++round) search.vote(pool);
  });
  return search.take_nearest(std::min(count, others));
}

}  // namespace rankscope

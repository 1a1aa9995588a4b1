// Shapes first meet all others in their block of a few pivot orders. Then, for a few rounds, each measures the shapes
// that most of its nearest neighbours list.

#include "engine/analysis/neighbours/quick_neighbours.h"

#include <algorithm>
#include <array>
#include <bitset>
#include <utility>

#include "engine/analysis/dtw/distances.h"
#include "engine/analysis/neighbours/pivot_order.h"
#include "engine/analysis/prefetch.h"
#include "engine/core/large_buffers.h"
#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

// Tuned to find over 90% of the neighbours of 100,000 generated shapes. More hardly improves the layout.
constexpr std::size_t block_orders = 3;
constexpr std::size_t least_block = 96;
constexpr std::size_t voting_rounds = 3;
constexpr std::size_t quick_voters = 16;
constexpr std::size_t quick_candidates = 64;  // a multiple of the DTW kernel's batch
constexpr std::size_t least_quick_list = 24;  // shorter lists cast too few votes
// For the progress bar, by shape. A pivot order counts 1.
constexpr std::size_t work_per_block_pass = 11;
constexpr std::size_t work_per_round = 28;
static_assert(block_orders * (1 + work_per_block_pass) + voting_rounds * work_per_round == quick_search_work);

// Shapes take turns in waves. A wave reads the lists as the last one left them, so threads cannot affect the result.
constexpr std::size_t tasks_per_wave = 32;
constexpr std::size_t shapes_per_wave_task = 128;

// The shapes that one shape has measured, as a Bloom filter of one hash. A few others pass for measured too, and
// those pairs are left to the other side.
class MeasuredShapes {
 public:
  void add(ShapeIndex shape) { bits_[bit_of(shape)] = true; }
  bool seems_to_hold(ShapeIndex shape) const { return bits_[bit_of(shape)]; }

 private:
  static constexpr int hash_bits = 11;  // the table then stays in the first-level cache
  static std::size_t bit_of(ShapeIndex shape) { return shape * 0x9e3779b1U >> (32 - hash_bits); }  // Fibonacci hashing

  std::bitset<1 << hash_bits> bits_;
};

class QuickSearch {
 public:
  QuickSearch(std::span<const Levels> shapes, std::size_t count, DtwWindow window, Progress& progress)
      : shapes_(shapes),
        window_(window),
        progress_(progress),
        graph_{shapes.size(), count, large_vector(shapes.size() * count, no_neighbour)},
        limits_(shapes.size(), no_neighbour.squared_distance) {
    progress.throw_if_cancelled();
    measured_ = large_vector<MeasuredShapes>(shapes.size());
  }

  // Every block is longer than a list, so one call fills them all.
  void meet_in_blocks(std::span<const ShapeIndex> order) {
    const std::size_t blocks = std::max<std::size_t>(1, order.size() / std::max(least_block, graph_.per_shape + 1));
    for_each_chunk(blocks, 1, [&](std::size_t block, std::size_t next) {
      const std::size_t begin = order.size() * block / blocks;
      meet_all(order.subspan(begin, order.size() * next / blocks - begin));
    });
  }

  void vote(TaskPool& pool) {
    std::vector<Scratch> scratches(tasks_per_wave, {.votes = std::vector<std::uint8_t>(shapes_.size(), 0)});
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
  static constexpr std::size_t recording_parts = 4;

  struct Find {
    ShapeIndex owner;
    Neighbour neighbour;
  };
  // What one task of a wave works with.
  struct Scratch {
    std::vector<std::uint8_t> votes;  // by shape; 0 between turns
    std::vector<ShapeIndex> named;
    std::vector<ShapeIndex> elected;
    std::vector<Levels> targets;
    std::vector<float> squared;
    std::array<std::vector<Find>, recording_parts> finds;  // each part has lists of its own to write, so needs no lock
  };

  void meet_all(std::span<const ShapeIndex> block) {
    const std::vector<Levels> members = picked(shapes_, block);
    std::vector<float> squared(block.size() * block.size());
    squared_dtw_in_slices(members, members, window_, progress_, squared);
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

  std::span<const Neighbour> voters_of(ShapeIndex shape) const {
    return graph_.of(shape).first(std::min(quick_voters, graph_.per_shape));
  }

  // Sets scratch.named to the shapes that the voters list and `shape` does not, and leaves their votes in
  // scratch.votes.
  void count_votes(ShapeIndex shape, Scratch& scratch) const {
    std::uint8_t* const votes = scratch.votes.data();
    const std::span<const Neighbour> own = graph_.of(shape);
    const std::span<const Neighbour> electors = voters_of(shape);
    votes[shape] = listed;
    for (const Neighbour& known : own) votes[known.shape] = listed;
    scratch.named.resize(electors.size() * own.size());
    ShapeIndex* next = scratch.named.data();
    for (const Neighbour& elector : electors) {
      for (const Neighbour vote : graph_.of(elector.shape)) {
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
    std::uint8_t* const votes = scratch.votes.data();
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
    scratch.elected.resize(std::min(favoured_count + other_count, std::max(quick_candidates, 2 * graph_.per_shape)));
  }

  void take_turns(ShapeIndex begin, ShapeIndex end, Scratch& scratch) {
    for (ShapeIndex shape = begin; shape < end; ++shape) {
      progress_.throw_if_cancelled();
      elect(shape, scratch);
      scratch.targets.resize(scratch.elected.size());
      scratch.squared.resize(scratch.elected.size());
      std::ranges::transform(scratch.elected, scratch.targets.begin(), [&](ShapeIndex each) { return shapes_[each]; });
      for (const Levels target : scratch.targets) prefetch(target.first(1));
      for (const ShapeIndex each : scratch.elected) __builtin_prefetch(&limits_[each]);
      for (const Neighbour& voter : voters_of(std::min(shape + 1, end - 1))) prefetch(graph_.of(voter.shape));
      squared_dtw(shapes_.subspan(shape, 1), scratch.targets, window_, scratch.squared);
      for (std::size_t index = 0; index < scratch.elected.size(); ++index) {
        measured_[shape].add(scratch.elected[index]);
        note_find(shape, {scratch.elected[index], scratch.squared[index]}, scratch);
        note_find(scratch.elected[index], {shape, scratch.squared[index]}, scratch);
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
  DtwWindow window_;
  Progress& progress_;
  NeighbourGraph graph_;
  std::vector<float> limits_;  // each shape's farthest neighbour, packed together to stay in the cache
  std::vector<MeasuredShapes> measured_;
};

}  // namespace

NeighbourGraph quick_neighbours(std::span<const Levels> shapes, std::size_t count, DtwWindow window,
                                Progress& progress) {
  if (shapes.size() < 2) return {.shape_count = shapes.size()};
  progress.throw_if_cancelled();
  const std::size_t others = shapes.size() - 1;
  QuickSearch search(shapes, std::min(std::max(count, least_quick_list), others), window, progress);
  for (std::size_t seed = 0; seed < block_orders; ++seed)
    search.meet_in_blocks(pivot_order(shapes, window, seed, progress));
  TaskPool::with_helpers([&](TaskPool& pool) {
    for (std::size_t round = 0; round < voting_rounds; ++round) search.vote(pool);
  });
  return search.take_nearest(std::min(count, others));
}

}  // namespace rankscope

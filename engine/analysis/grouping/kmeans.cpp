#include "engine/analysis/grouping/kmeans.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <memory>
#include <numeric>
#include <utility>

namespace rankscope {
namespace {

constexpr std::size_t rows_per_part = 2048;  // fixed, so that the sums are the same at any thread count
constexpr int most_lloyd_rounds = 300;       // only a guard, since the rounds end once the groups have settled
constexpr GroupIndex no_group = std::numeric_limits<GroupIndex>::max();

// In double precision, so that rows can be taken out again without errors building up.
class GroupSums {
 public:
  GroupSums(std::size_t groups, std::size_t width) : width_(width), sums_(groups * width), counts_(groups * width) {}

  // `weight` is 1, or −1 to take the row out.
  void add(std::size_t group, std::span<const float> row, float weight) {
    double* const sums = &sums_[group * width_];
    float* const counts = &counts_[group * width_];
#pragma omp simd
    for (std::size_t column = 0; column < width_; ++column) {
      const bool is_known = !std::isnan(row[column]);
      sums[column] += weight * (is_known ? row[column] : 0.0F);
      counts[column] += is_known ? weight : 0.0F;
    }
  }

  Rows means(std::span<const float> fallback) const {
    Rows means{width_, std::vector<float>(sums_.size())};
    for (std::size_t at = 0; at < sums_.size(); ++at)
      means.values[at] = counts_[at] > 0 ? static_cast<float>(sums_[at] / counts_[at]) : fallback[at % width_];
    return means;
  }

 private:
  std::size_t width_;
  std::vector<double> sums_;
  std::vector<float> counts_;
};

// After Hamerly (2010): a row is measured again only when the centres have moved far enough to change its group. The
// bounds hold with unknown values too, since leaving columns out can only shorten a centre's move.
class Lloyd {
 public:
  Lloyd(const Rows& rows, Rows centres)
      : rows_(rows),
        partition_{std::move(centres), std::vector(rows.count(), no_group), std::vector<float>(rows.count())},
        slack_(rows.count(), -1),
        loss_(std::size_t{no_group} + 1),
        moves_(chunk_count(rows.count(), rows_per_part)),
        sums_(partition_.centres.count(), rows.width) {}

  // Returns how many rows changed group.
  std::size_t assign(TaskPool& pool) {
    const PackedCentres packed(partition_.centres);
    pool.for_each(moves_.size(), [&](std::size_t task) { assign_part(task, packed); });
    std::size_t moved = 0;
    for (const std::vector<Move>& moves : moves_) {
      moved += moves.size();
      for (const auto& [row, from] : moves) {
        if (from != no_group) sums_.add(from, rows_[row], -1);
        sums_.add(partition_.group_of[row], rows_[row], 1);
      }
    }
    return moved;
  }

  void move_centres(std::span<const float> fallback) {
    Rows means = sums_.means(fallback);
    std::vector<float> shifts(means.count());
    for (std::size_t at = 0; at < means.values.size(); ++at) {
      const float difference = means.values[at] - partition_.centres.values[at];
      shifts[at / means.width] += difference * difference;
    }
    for (std::size_t group = 0; group < shifts.size(); ++group) {
      float furthest_other = 0;
      for (std::size_t other = 0; other < shifts.size(); ++other) {
        if (other != group) furthest_other = std::max(furthest_other, shifts[other]);
      }
      loss_[group] = std::sqrt(shifts[group]) + std::sqrt(furthest_other);
    }
    partition_.centres = std::move(means);
  }

  Partition finish(TaskPool& pool) {
    std::ranges::fill(slack_, -1);
    assign(pool);
    partition_.cost = std::accumulate(partition_.squared.begin(), partition_.squared.end(), 0.0);
    return std::move(partition_);
  }

 private:
  struct Move {
    std::uint32_t row;
    GroupIndex from;
  };

  void assign_part(std::size_t task, const PackedCentres& packed) {
    const std::size_t end = std::min(rows_.count(), (task + 1) * rows_per_part);
    std::array<std::uint32_t, rows_per_part> doubtful;
    std::size_t count = 0;
    for (std::size_t row = task * rows_per_part; row < end; ++row) {
      slack_[row] -= loss_[partition_.group_of[row]];
      doubtful[count] = row;
      count += static_cast<std::size_t>(slack_[row] <= 0);
    }
    const auto squared = std::make_unique_for_overwrite<float[]>(count * packed.stride);
    squared_to_centres(rows_, std::span(doubtful).first(count), packed, {squared.get(), count * packed.stride});

    moves_[task].clear();
    const std::size_t groups = partition_.centres.count();
    for (std::size_t index = 0; index < count; ++index) {
      const float* const own = &squared[index * packed.stride];
      float nearest = own[0];
      float second = std::numeric_limits<float>::infinity();
      std::size_t best = 0;
      for (std::size_t group = 1; group < groups; ++group) {
        second = std::min(second, std::max(nearest, own[group]));
        best = own[group] < nearest ? group : best;
        nearest = std::min(nearest, own[group]);
      }
      const std::uint32_t row = doubtful[index];
      slack_[row] = std::sqrt(second) - std::sqrt(nearest);
      partition_.squared[row] = nearest;
      if (const GroupIndex from = std::exchange(partition_.group_of[row], best); from != best)
        moves_[task].push_back({row, from});
    }
  }

  const Rows& rows_;
  Partition partition_;
  std::vector<float> slack_;  // by row: at least so much further is the second nearest centre than its own
  std::vector<float> loss_;   // by group: what the last move of the centres may have taken from that
  std::vector<std::vector<Move>> moves_;
  GroupSums sums_;
};

}  // namespace

std::vector<float> column_means(const Rows& rows) {
  return group_means(rows, std::vector<GroupIndex>(rows.count()), 1, std::vector<float>(rows.width)).values;
}

Rows group_means(const Rows& rows, std::span<const GroupIndex> group_of, std::size_t groups,
                 std::span<const float> fallback) {
  GroupSums sums(groups, rows.width);
  for (std::size_t row = 0; row < rows.count(); ++row) sums.add(group_of[row], rows[row], 1);
  return sums.means(fallback);
}

Partition settle_centres(const Rows& rows, Rows centres, std::span<const float> fallback, std::size_t settled_moves,
                         TaskPool& pool, const Progress& progress) {
  Lloyd lloyd(rows, std::move(centres));
  for (int round = 0; round < most_lloyd_rounds; ++round) {
    progress.throw_if_cancelled();
    const std::size_t moved = lloyd.assign(pool);
    lloyd.move_centres(fallback);
    if (moved <= settled_moves) break;
  }
  return lloyd.finish(pool);
}

double squared_between(std::span<const float> row, std::span<const float> mean) {
  double squared = 0;
  for (std::size_t place = 0; place < row.size(); ++place) {
    const double difference = static_cast<double>(row[place]) - mean[place];
    if (!std::isnan(difference)) squared += difference * difference;
  }
  return squared;
}

}  // namespace rankscope

#include "engine/analysis/grouping/group_checks.h"

#include <algorithm>

#include "engine/analysis/dtw/pooled_rows.h"
#include "engine/analysis/grouping/partition_search.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// Of one group's values at one place, less the mean of all the items there.
struct PowerSums {
  double count = 0;
  double first = 0;
  double second = 0;
  double fourth = 0;
};

// [group][place]. The odd and the even places are each taken as if the others did not exist.
std::vector<PowerSums> sum_by_group_and_place(const Sequences& sequences, std::span<const ItemIndex> items,
                                              std::span<const GroupIndex> group_of, std::size_t count) {
  const std::size_t length = sequences.timeline().length;
  std::vector<float> row(length);
  const auto for_each_value = [&](const auto& visit) {
    for (std::size_t index = 0; index < items.size(); ++index) {
      for (const Places places : {Places::odd, Places::even}) {
        sequences.put_on_timeline(items[index], places, row);
        for (std::size_t place = places == Places::odd ? 0 : 1; place < length; place += 2) {
          if (!is_hole(row[place])) visit(group_of[index], place, row[place]);
        }
      }
    }
  };
  std::vector<double> means(length);
  std::vector<double> known(length);
  for_each_value([&](GroupIndex, std::size_t place, double value) {
    means[place] += value;
    ++known[place];
  });
  for (std::size_t place = 0; place < length; ++place) means[place] /= std::max(1.0, known[place]);
  std::vector<PowerSums> cells(count * length);
  for_each_value([&](GroupIndex group, std::size_t place, double value) {
    const double difference = value - means[place];
    const double square = difference * difference;
    PowerSums& cell = cells[group * length + place];
    cell = {cell.count + 1, cell.first + difference, cell.second + square, cell.fourth + square * square};
  });
  return cells;
}

// By group: its best overlap, or a hole if none of its members was drawn. `group_of` is indexed like the items.
std::vector<double> regroup_resample(const Rows& rows, std::span<const ItemIndex> items,
                                     std::span<const GroupIndex> group_of, std::size_t count, const NameTest& test,
                                     Random& random, const Progress& progress) {
  std::vector<std::uint32_t> drawn(items.size());
  for (std::uint32_t& index : drawn) index = random.below(items.size());
  std::ranges::sort(drawn);
  Rows own{rows.width};
  for (const std::uint32_t index : drawn) own.values.insert(own.values.end(), rows[index].begin(), rows[index].end());
  Partition found = quick_partition(own, count, random, progress);
  // A thorough search would find the old groups again, if they still were the best.
  const std::vector<float> means = column_means(own);
  TaskPool alone;
  Partition again = settle_centres(own, group_means(rows, group_of, count, means), means, 0, alone, progress);
  if (again.cost <= found.cost) found = std::move(again);
  if (test) fit_to_names(own, picked(items, drawn), test, progress, found);

  // An item that was drawn twice counts once.
  std::vector<double> both(count * count);
  std::vector<double> old_sizes(count);
  std::vector<double> new_sizes(count);
  for (std::size_t at = 0; at < drawn.size(); ++at) {
    if (at > 0 && drawn[at] == drawn[at - 1]) continue;
    ++both[group_of[drawn[at]] * count + found.group_of[at]];
    ++old_sizes[group_of[drawn[at]]];
    ++new_sizes[found.group_of[at]];
  }
  std::vector overlaps(count, hole);
  for (std::size_t pair = 0; pair < both.size(); ++pair) {
    if (both[pair] == 0) continue;
    double& best = overlaps[pair / count];
    best = std::fmax(best, both[pair] / (old_sizes[pair / count] + new_sizes[pair % count] - both[pair]));
  }
  return overlaps;
}

}  // namespace

// Chance is what the groups would do if each value's difference from the mean had a random sign. Shuffled groups
// explain as much on average, but would let the items that merely jitter most pass for a pattern.
HeldOut test_held_out(const Sequences& sequences, std::span<const ItemIndex> items, std::size_t count, TaskPool& pool,
                      const Progress& progress) {
  constexpr std::size_t most_tested_rows = 2500;  // a sample, so that the check costs less than the grouping
  constexpr double least_excess = 0.03;     // of the variance; in a large list, less can be real and still say nothing
  constexpr double least_deviations = 3.3;  // noise gets so far less than once in a thousand times
  const Members sample = sample_of(items, most_tested_rows);
  Random random(1);
  const Partition partition = quick_partition(
      Pooling(sequences, sample, Places::odd).rows(sample, most_searched_columns, pool), count, random, progress);
  const std::size_t length = sequences.timeline().length;
  const std::vector<PowerSums> cells = sum_by_group_and_place(sequences, sample, partition.group_of, count);

  double total = 0;
  double between = 0;
  double by_chance = 0;
  double chance_variance = 0;
  double foreseen = 0;  // how far each group is where it was at the place before
  double foreseen_variance = 0;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    const PowerSums& cell = cells[at];
    if (at % length % 2 == 0 || cell.count == 0) continue;
    total += cell.second;
    between += cell.first * cell.first / cell.count;
    by_chance += cell.second / cell.count;
    chance_variance += 2 * (cell.second * cell.second - cell.fourth) / (cell.count * cell.count);
    const double before = cells[at - 1].first / std::max(1.0, cells[at - 1].count);
    foreseen += before * cell.first;
    foreseen_variance += before * before * cell.second;
  }
  if (!(total > 0)) return {};
  // Taking away an item's own mean or minimum ties its places together.
  const std::size_t unseen = std::max<std::size_t>(2, length / 2);
  const double tying = sequences.match() == MatchRule::shape    ? 2
                       : sequences.match() == MatchRule::change ? 1 + 1 / static_cast<double>(unseen - 1)
                                                                : 1;
  const auto is_clear = [&](double excess, double variance) {
    return excess > least_deviations * std::sqrt(std::max(0.0, tying * variance));
  };
  // The members of a small group cannot bear each other out, but its course can bear itself out.
  const double by_shuffling = (static_cast<double>(count) - 1) / static_cast<double>(sample.size() - 1);
  const bool hangs_together =
      between - by_chance > least_excess * total && is_clear(between - by_chance, chance_variance);
  const bool runs_on = between > (by_shuffling + 4 * least_excess) * total && is_clear(foreseen, foreseen_variance);
  return {between / total, hangs_together || runs_on, true};
}

std::vector<double> measure_stability(const Sequences& sequences, std::span<const Members> groups, const NameTest& test,
                                      std::uint64_t seed, TaskPool& pool, const Progress& progress) {
  constexpr std::size_t resamples = 12;  // each groups anew, and the result is shown only roughly
  constexpr std::size_t most_resampled_rows = 1000;
  if (groups.size() < 2) return std::vector(groups.size(), 1.0);
  std::size_t all = 0;
  for (const Members& group : groups) all += group.size();
  Members items;
  std::vector<GroupIndex> group_of;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const Members own = sample_of(groups[group], chunk_count(groups[group].size() * most_resampled_rows, all));
    items.insert(items.end(), own.begin(), own.end());
    group_of.resize(items.size(), group);
  }
  const Rows rows = Pooling(sequences, items).rows(items, most_searched_columns, pool);

  // Each has a generator of its own, so that the threads cannot change what it finds.
  std::vector<std::vector<double>> found(resamples);
  pool.for_each(resamples, [&](std::size_t index) {
    Random random(Random(seed).next() + index);
    found[index] = regroup_resample(rows, items, group_of, groups.size(), test, random, progress);
  });
  std::vector<double> stability(groups.size());
  for (std::size_t group = 0; group < groups.size(); ++group) {
    double counted = 0;
    for (const std::vector<double>& overlaps : found) {
      if (!is_hole(overlaps[group])) stability[group] += (overlaps[group] - stability[group]) / ++counted;
    }
  }
  return stability;
}

}  // namespace rankscope

#include "engine/analysis/grouping/groups.h"

#include <algorithm>
#include <numeric>

#include "engine/analysis/dtw/pooled_rows.h"
#include "engine/analysis/grouping/partition_search.h"

namespace rankscope {
namespace {

// The search sees this much of the data; its best results are then settled on all of it.
constexpr std::size_t most_searched_rows = 10'000;
constexpr std::size_t most_settled_values = std::size_t{64} << 20;
constexpr std::size_t most_chosen_groups = 8;

void sort_by_size(std::vector<Members>& groups) {
  std::ranges::sort(groups, [](const Members& a, const Members& b) {
    return a.size() != b.size() ? a.size() > b.size() : a[0] < b[0];
  });
}

struct PlaceSums {
  std::vector<double> sums;
  std::vector<double> counts;

  double mean(std::size_t place) const { return counts[place] > 0 ? sums[place] / counts[place] : hole; }
};

double variation_between(std::span<const PlaceSums> groups, std::size_t length) {
  double between = 0;
  for (std::size_t place = 0; place < length; ++place) {
    double sum = 0;
    double count = 0;
    for (const PlaceSums& own : groups) {
      sum += own.sums[place];
      count += own.counts[place];
    }
    for (const PlaceSums& own : groups) {
      if (own.counts[place] > 0) between += own.counts[place] * std::pow(own.mean(place) - sum / count, 2);
    }
  }
  return between;
}

}  // namespace

std::size_t GroupFinder::useful_count(std::span<const ItemIndex> items) const {
  const Members sample = sample_of(items, most_searched_rows);
  // A handful of items in as many groups would say nothing.
  const auto most = std::clamp<std::size_t>(std::lround(std::sqrt(items.size())), 1, most_chosen_groups);
  return choose_group_count(Pooling(sequences_, sample).rows(sample, most_searched_columns, pool_), most, pool_,
                            progress_);
}

std::vector<Members> GroupFinder::search(std::span<const ItemIndex> items, std::size_t count) const {
  if (count == 1) return {Members(items.begin(), items.end())};
  const Members sample = sample_of(items, most_searched_rows);
  const Pooling pooling(sequences_, sample);
  std::vector<Partition> found =
      search_partitions(pooling.rows(sample, most_searched_columns, pool_), count, pool_, progress_);

  const std::size_t columns = std::max(2 * most_searched_columns, most_settled_values / items.size());
  Rows rows = pooling.rows(sample, columns, pool_);
  const std::vector<float> fallback = column_means(rows);
  pool_.for_each(found.size(), [&](std::size_t index) {
    TaskPool alone;
    Rows centres = group_means(rows, found[index].group_of, found[index].centres.count(), fallback);
    found[index] = settle_centres(rows, std::move(centres), fallback, 0, alone, progress_);
  });
  Partition best = std::move(*std::ranges::min_element(found, {}, &Partition::cost));
  if (sample.size() < items.size()) {
    rows = pooling.rows(items, columns, pool_);
    best = settle_centres(rows, std::move(best.centres), fallback, items.size() / 10'000, pool_, progress_);
  }
  if (test_) fit_to_names(rows, items, test_, progress_, best);

  std::vector<Members> groups = members_by_group(items, best);
  std::erase(groups, Members());
  sort_by_size(groups);
  return groups;
}

std::vector<Members> GroupFinder::divide(std::span<const ItemIndex> items, std::size_t count) const {
  std::vector<Members> groups = search(items, count);
  // The coarse search may have seen fewer differences than there are.
  for (std::size_t index = 0; groups.size() < count && index < groups.size();) index += split(groups, index) ? 0 : 1;
  sort_by_size(groups);
  return groups;
}

bool GroupFinder::split(std::vector<Members>& groups, std::size_t index) const {
  std::vector<Members> halves = search(groups[index], 2);
  if (halves.size() < 2) return false;
  groups[index] = std::move(halves[0]);
  groups.push_back(std::move(halves[1]));
  return true;
}

GroupMeasures measure_groups(const Sequences& sequences, std::span<const Members> groups, TaskPool& pool,
                             std::span<float> distance_by_item) {
  const std::size_t length = sequences.timeline().length;
  std::vector totals(groups.size(), PlaceSums{std::vector<double>(length), std::vector<double>(length)});
  std::vector<double> within(groups.size());
  GroupMeasures measures{{length, std::vector<float>(groups.size() * length)}};
  pool.for_each(groups.size(), [&](std::size_t group) {
    std::vector<float> row(length);
    for (const ItemIndex item : groups[group]) {
      sequences.put_on_timeline(item, row);
      for (std::size_t place = 0; place < length; ++place) {
        if (is_hole(row[place])) continue;
        totals[group].sums[place] += row[place];
        ++totals[group].counts[place];
      }
    }
    const std::span<float> mean = measures.means[group];
    for (std::size_t place = 0; place < length; ++place) mean[place] = static_cast<float>(totals[group].mean(place));
    double sum = 0;
    for (const ItemIndex item : groups[group]) {
      sequences.put_on_timeline(item, row);
      const double squared = squared_between(row, mean);
      sum += squared;
      distance_by_item[item] = static_cast<float>(std::min(std::sqrt(squared), 3e38));
    }
    within[group] = sum;
  });
  const double between = variation_between(totals, length);
  measures.explained = between > 0 ? between / std::accumulate(within.begin(), within.end(), between) : 0;
  return measures;
}

}  // namespace rankscope

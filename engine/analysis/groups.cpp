#include "engine/analysis/groups.h"

#include <algorithm>
#include <numeric>

#include "engine/analysis/partition_search.h"
#include "engine/analysis/pooled_rows.h"
#include "engine/core/random.h"

namespace rankscope {
namespace {

// The search sees this much of the data; its best results are then settled on all of it.
constexpr std::size_t most_searched_rows = 10'000;
constexpr std::size_t most_searched_columns = 24;
constexpr std::size_t most_settled_values = std::size_t{64} << 20;
constexpr std::size_t most_chosen_groups = 8;

// The same for every seed, so that seeds differ in the search alone.
std::vector<ItemIndex> sample_of(std::span<const ItemIndex> items) {
  std::vector<ItemIndex> sample(items.begin(), items.end());
  if (sample.size() <= most_searched_rows) return sample;
  Random random(1);
  for (std::size_t index = 0; index < most_searched_rows; ++index)
    std::swap(sample[index], sample[index + random.below(sample.size() - index)]);
  sample.resize(most_searched_rows);
  std::ranges::sort(sample);
  return sample;
}

struct Membership {
  std::vector<ItemIndex> members;
  std::uint32_t birth = 0;
};

void sort_by_size(std::vector<Membership>& parts) {
  std::ranges::sort(parts, [](const Membership& a, const Membership& b) {
    return a.members.size() != b.members.size() ? a.members.size() > b.members.size() : a.members[0] < b.members[0];
  });
}

class Grouper {
 public:
  Grouper(const Sequences& sequences, std::uint64_t seed, TaskPool& pool, const Progress& progress)
      : sequences_(sequences), seed_(seed), pool_(pool), progress_(progress) {}

  // By falling size.
  std::vector<Membership> divide(std::span<const ItemIndex> items, std::size_t count) const {
    const std::vector<ItemIndex> sample = sample_of(items);
    const Pooling pooling(sequences_, sample);
    const Rows coarse = pooling.rows(sample, most_searched_columns, pool_);
    // A handful of items in as many groups would say nothing.
    const auto most = std::clamp<std::size_t>(std::lround(std::sqrt(items.size())), 1, most_chosen_groups);
    if (count == 0) count = choose_group_count(coarse, most, pool_, progress_);

    const std::size_t columns = std::max(2 * most_searched_columns, most_settled_values / items.size());
    const Rows fine_sample = pooling.rows(sample, columns, pool_);
    const std::vector<float> fallback = column_means(fine_sample);
    std::vector<Partition> found = search_partitions(coarse, count, seed_, pool_, progress_);
    pool_.for_each(found.size(), [&](std::size_t index) {
      TaskPool alone;
      Rows centres = group_means(fine_sample, found[index].group_of, found[index].centres.count(), fallback);
      found[index] = settle_centres(fine_sample, std::move(centres), fallback, 0, alone, progress_);
    });
    Partition best = std::move(*std::ranges::min_element(found, {}, &Partition::cost));
    if (sample.size() < items.size()) {
      best = settle_centres(pooling.rows(items, columns, pool_), std::move(best.centres), fallback,
                            items.size() / 10'000, pool_, progress_);
    }

    std::vector<Membership> parts(best.centres.count());
    for (std::size_t index = 0; index < items.size(); ++index)
      parts[best.group_of[index]].members.push_back(items[index]);
    std::erase_if(parts, [](const Membership& part) { return part.members.empty(); });
    sort_by_size(parts);
    return parts;
  }

  // Returns false, and changes nothing, if its members are all alike.
  bool split(std::vector<Membership>& parts, std::size_t index) const {
    std::vector<Membership> halves = divide(parts[index].members, 2);
    if (halves.size() < 2) return false;
    parts[index].members = std::move(halves[0].members);
    parts.push_back({std::move(halves[1].members), static_cast<std::uint32_t>(parts.size())});
    sort_by_size(parts);
    return true;
  }

 private:
  const Sequences& sequences_;
  std::uint64_t seed_;
  TaskPool& pool_;
  const Progress& progress_;
};

struct PlaceSums {
  std::vector<double> sums;
  std::vector<double> counts;

  double mean(std::size_t place) const { return counts[place] > 0 ? sums[place] / counts[place] : hole; }
};

// On the whole timeline and in double precision, whatever the search saw of it.
void measure_groups(const Sequences& sequences, std::span<const ItemIndex> items, const std::vector<Membership>& parts,
                    TaskPool& pool, Groups& groups) {
  const std::size_t length = sequences.timeline().length;
  std::vector<std::uint32_t> index_of(std::ranges::max(items) + 1);
  for (std::uint32_t index = 0; index < items.size(); ++index) index_of[items[index]] = index;
  const PlaceSums nothing{std::vector<double>(length), std::vector<double>(length)};
  std::vector<PlaceSums> totals(parts.size(), nothing);
  std::vector<double> within(parts.size());
  groups.means = {length, std::vector<float>(parts.size() * length)};

  pool.for_each(parts.size(), [&](std::size_t group) {
    std::vector<float> row(length);
    for (const ItemIndex item : parts[group].members) {
      sequences.put_on_timeline(item, row);
      for (std::size_t place = 0; place < length; ++place) {
        if (is_hole(row[place])) continue;
        totals[group].sums[place] += row[place];
        ++totals[group].counts[place];
      }
    }
    const std::span<float> mean = groups.means[group];
    for (std::size_t place = 0; place < length; ++place) mean[place] = static_cast<float>(totals[group].mean(place));
    for (const ItemIndex item : parts[group].members) {
      sequences.put_on_timeline(item, row);
      double squared = 0;
      for (std::size_t place = 0; place < length; ++place) {
        const double difference = static_cast<double>(row[place]) - mean[place];
        if (!is_hole(difference)) squared += difference * difference;
      }
      within[group] += squared;
      groups.group_of[index_of[item]] = group;
      groups.distance[index_of[item]] = static_cast<float>(std::min(std::sqrt(squared), 3e38));
    }
  });

  PlaceSums all = nothing;
  double between = 0;
  for (std::size_t place = 0; place < length; ++place) {
    for (const PlaceSums& own : totals) {
      all.sums[place] += own.sums[place];
      all.counts[place] += own.counts[place];
    }
    for (const PlaceSums& own : totals) {
      if (own.counts[place] > 0) between += own.counts[place] * std::pow(own.mean(place) - all.mean(place), 2);
    }
  }
  groups.explained = between > 0 ? between / std::accumulate(within.begin(), within.end(), between) : 0;
}

}  // namespace

Groups group_items(const Sequences& sequences, std::span<const ItemIndex> items, const GroupRequest& request,
                   Progress& progress) {
  Groups groups{std::vector<GroupIndex>(items.size()), std::vector<float>(items.size())};
  if (items.empty()) return groups;
  progress.begin("Patterns", 2 + request.splits.size());
  TaskPool::with_helpers([&](TaskPool& pool) {
    const Grouper grouper(sequences, request.seed, pool, progress);
    const std::size_t wanted = std::min(request.count, most_groups);
    std::vector<Membership> parts = grouper.divide(items, wanted);
    // The coarse search may have seen fewer differences than there are.
    for (std::size_t index = 0; parts.size() < wanted && index < parts.size();)
      index = grouper.split(parts, index) ? 0 : index + 1;
    for (std::uint32_t index = 0; index < parts.size(); ++index) parts[index].birth = index;
    progress.advance();
    for (const std::uint32_t number : request.splits) {
      if (number >= 1 && number <= parts.size() && parts.size() < most_groups) grouper.split(parts, number - 1);
      progress.advance();
    }
    for (const Membership& part : parts) groups.birth.push_back(part.birth);
    measure_groups(sequences, items, parts, pool, groups);
    progress.advance();
  });
  return groups;
}

}  // namespace rankscope

#include "engine/analysis/grouping/name_fitting.h"

#include <algorithm>

#include "engine/analysis/grouping/partition_search.h"

namespace rankscope {
namespace {

// Of the variance that k-means explains. A tenth is promised, and the search may have missed the best partition.
constexpr double most_variance_given_up = 0.08;
// A first name may be bolder than a final one, since the moves will make it truer.
constexpr double least_draft_share = 0.62;

struct Transfer {
  float cost = 0;
  std::uint32_t row = 0;
  GroupIndex to = 0;
};

double explained_sum(const Rows& rows, const Partition& partition) {
  const std::vector<float> means = column_means(rows);
  double total = 0;
  for (std::size_t row = 0; row < rows.count(); ++row) {
    for (std::size_t column = 0; column < rows.width; ++column) {
      const double difference = rows[row][column] - means[column];
      total += is_hole(difference) ? 0 : difference * difference;
    }
  }
  return total - partition.cost;
}

// Of the groups but one, the two whose union adds least to the cost (Ward, 1963).
std::pair<GroupIndex, GroupIndex> most_similar_pair(const Rows& centres, std::span<const double> sizes,
                                                    std::size_t spared) {
  std::pair<GroupIndex, GroupIndex> pair;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t one = 0; one < sizes.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      const double cost = squared_between(centres[one], centres[other]) * sizes[one] * sizes[other] /
                          std::max(1.0, sizes[one] + sizes[other]);
      if (one == spared || other == spared || cost >= least) continue;
      least = cost;
      pair = {other, one};
    }
  }
  return pair;
}

std::optional<Partition> with_largest_halved(const Rows& rows, const Partition& partition, const Progress& progress) {
  constexpr std::size_t fewest_groups = 5;     // among fewer, a large one is to be expected
  constexpr double least_share = 0.45;         // a group of about half of the items may hide two kinds
  constexpr double least_gain = 0.18;          // of its own variance; a cloud of noise gains far less
  constexpr std::size_t most_searched = 1000;  // a sample, since every claim is tried on it
  std::vector<double> sizes(partition.centres.count());
  for (const GroupIndex group : partition.group_of) ++sizes[group];
  const std::size_t largest = std::ranges::max_element(sizes) - sizes.begin();
  if (sizes.size() < fewest_groups || sizes[largest] < least_share * static_cast<double>(rows.count()))
    return std::nullopt;

  Rows sample{rows.width};
  double whole_cost = 0;
  const std::size_t stride = 1 + static_cast<std::size_t>(sizes[largest]) / most_searched;
  for (std::size_t row = 0, seen = 0; row < rows.count(); ++row) {
    if (partition.group_of[row] != largest || seen++ % stride != 0) continue;
    sample.values.insert(sample.values.end(), rows[row].begin(), rows[row].end());
    whole_cost += partition.squared[row];
  }
  Random random(1);
  const Partition halves = quick_partition(sample, 2, random, progress);
  if (halves.centres.count() < 2 || halves.cost > (1 - least_gain) * whole_cost) return std::nullopt;

  Partition even{.group_of = partition.group_of};
  const auto [kept, freed] = most_similar_pair(partition.centres, sizes, largest);
  for (std::size_t row = 0; row < rows.count(); ++row) {
    GroupIndex& group = even.group_of[row];
    if (group == freed) {
      group = kept;
    } else if (group == largest &&
               squared_between(rows[row], halves.centres[1]) < squared_between(rows[row], halves.centres[0])) {
      group = freed;
    }
  }
  even.centres = group_means(rows, even.group_of, sizes.size(), column_means(rows));
  for (std::size_t row = 0; row < rows.count(); ++row)
    even.cost += even.squared.emplace_back(squared_between(rows[row], even.centres[even.group_of[row]]));
  return even;
}

// For each row that its group's name is false of, to the nearest group whose name is true of it.
std::vector<Transfer> offer_transfers(const Rows& rows, const Partition& partition,
                                      std::span<const std::uint32_t> true_names) {
  std::vector<std::uint32_t> misfits;
  for (std::uint32_t row = 0; row < rows.count(); ++row) {
    if (true_names[row] != 0 && (true_names[row] >> partition.group_of[row] & 1U) == 0) misfits.push_back(row);
  }
  const PackedCentres centres(partition.centres);
  std::vector<float> squared(misfits.size() * centres.stride);
  squared_to_centres(rows, misfits, centres, squared);
  const double usual_squared = partition.cost / static_cast<double>(rows.count());
  std::vector<Transfer> transfers;
  for (std::size_t index = 0; index < misfits.size(); ++index) {
    const std::uint32_t row = misfits[index];
    const float* const own = &squared[index * centres.stride];
    std::optional<GroupIndex> nearest;
    for (std::size_t group = 0; group < partition.centres.count(); ++group) {
      if ((true_names[row] >> group & 1U) != 0 && (!nearest || own[group] < own[*nearest])) nearest = group;
    }
    const float cost = own[*nearest] - own[partition.group_of[row]];
    // No name is worth joining a group that the row does not resemble.
    if (cost <= partition.squared[row] + 3 * usual_squared) transfers.push_back({cost, row, *nearest});
  }
  std::ranges::stable_sort(transfers, {}, &Transfer::cost);
  return transfers;
}

}  // namespace

std::vector<Members> members_by_group(std::span<const ItemIndex> items, const Partition& partition) {
  std::vector<Members> groups(partition.centres.count());
  for (std::size_t index = 0; index < items.size(); ++index) groups[partition.group_of[index]].push_back(items[index]);
  return groups;
}

void fit_to_names(const Rows& rows, std::span<const ItemIndex> items, const NameTest& test, const Progress& progress,
                  Partition& partition) {
  if (partition.centres.count() < 2) return;
  // The centres stay still, so the costs are upper bounds.
  double allowance = most_variance_given_up * explained_sum(rows, partition);
  if (std::optional<Partition> even = with_largest_halved(rows, partition, progress);
      even && even->cost - partition.cost < allowance / 2) {
    allowance -= even->cost - partition.cost;
    partition = std::move(*even);
  }
  for (const double least_share : {least_draft_share, least_true_share}) {
    const std::vector<std::uint32_t> true_names = test(members_by_group(items, partition), least_share, items);
    for (const Transfer& transfer : offer_transfers(rows, partition, true_names)) {
      if (transfer.cost > allowance) break;
      allowance -= transfer.cost;
      partition.group_of[transfer.row] = transfer.to;
    }
  }
}

}  // namespace rankscope

#include <algorithm>
#include <bit>
#include <numeric>
#include <ranges>

#include "engine/import/cells/label_order.h"
#include "engine/import/meaning/evidence.h"

namespace rankscope::importing {
namespace {

// The first, the middle and the last of those at which the metric has values.
std::vector<StepIndex> steps_to_judge(const Dataset& dataset, const Metric& metric) {
  std::vector<StepIndex> steps;
  for (const EntryIndex entry : sample_entries(dataset, 300)) {
    if (!is_hole(metric.values[entry])) steps.push_back(dataset.entry_step[entry]);
  }
  std::ranges::sort(steps);
  return steps.empty() ? steps : sorted_distinct<StepIndex>({steps.front(), steps[steps.size() / 2], steps.back()});
}

// In the items' order, which is the file's.
std::vector<double> values_at(const Dataset& dataset, const Metric& metric, StepIndex step, std::size_t most) {
  std::vector<double> values;
  for (const EntryIndex entry : dataset.entries_at(step)) {
    if (!is_hole(metric.values[entry])) values.push_back(metric.values[entry]);
    if (values.size() == most) break;
  }
  return values;
}

// Strong if each number follows the one before or the count of those below it. Weak if there are gaps, as in a part of
// a list.
Hint judge_places(std::vector<double> values) {
  std::ranges::sort(values);
  std::size_t distinct = 0;
  std::size_t early = 0;
  std::size_t late = 0;
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (index > 0 && values[index] == values[index - 1]) continue;
    const auto place = static_cast<double>(index + 1);
    ++distinct;
    early += values[index] < place && values[index] != static_cast<double>(distinct);
    late += values[index] > place;
  }
  const auto is_near_its_place = [&](std::size_t index) {
    return values[index] <= 1.5 * static_cast<double>(index + 1) + 0.5;
  };
  // Bands give a long list many ties.
  if (values.empty() || distinct * (values.size() > 50 ? 10 : 4) < values.size() * 3) return Hint::none;
  if (early + late == 0) return Hint::strong;
  return early * 10 <= distinct && is_near_its_place(0) && is_near_its_place(values.size() / 2) ? Hint::weak
                                                                                                : Hint::none;
}

// The unit to which the values were rounded: 1, 0.1 and so on.
double rounding_unit(const std::vector<double>& values) {
  const auto fits = [&](double unit) {
    return std::ranges::none_of(values,
                                [&](double value) { return std::abs(std::remainder(value, unit)) > unit * 1e-4; });
  };
  double unit = 1;
  while (unit > 1e-9 && !fits(unit)) unit /= 10;
  return unit;
}

// Items in the file's order, with their values at a few steps. A hole counts as zero.
class ItemSums {
 public:
  ItemSums(const Dataset& dataset, const Metric& metric)
      : dataset_(dataset), metric_(metric), is_sum_(dataset.item_count()) {
    constexpr StepIndex most_steps = 6;
    for (StepIndex step = dataset.step_count(); step > 0 && steps_.size() < most_steps;
         step -= std::min(step, 1 + dataset.step_count() / 12)) {
      if (values_at(dataset, metric, step - 1, 3).size() == 3) steps_.push_back(step - 1);
    }
    if (steps_.empty()) return;
    latest_.resize(dataset.item_count());
    for (const EntryIndex entry : dataset.entries_at(steps_[0]))
      latest_[dataset.entry_item[entry]] = std::fmax(metric.values[entry], 0);
    unit_ = rounding_unit(values_at(dataset, metric, steps_[0], 200));
  }

  std::vector<bool> find() {
    // A sum is among the largest. The smaller ones come first, so that a country is the sum of its towns alone.
    constexpr std::size_t most_heads = 2000;
    std::vector<ItemIndex> heads(std::min(latest_.size(), most_heads));
    std::ranges::partial_sort_copy(
        std::views::iota(ItemIndex{0}, static_cast<ItemIndex>(latest_.size())), heads, {},
        [&](ItemIndex item) { return -latest_[item]; }, [&](ItemIndex item) { return -latest_[item]; });
    for (const ItemIndex head : heads | std::views::reverse) {
      if (latest_[head] > 0 && !try_run(head, 1) && !try_run(head, -1) && head == heads[0]) try_all(head);
    }
    return is_sum_;
  }

 private:
  double value_of(ItemIndex item, StepIndex step) const {
    const std::optional<EntryIndex> entry = dataset_.find_entry(item, step);
    return entry ? std::fmax(metric_.values[*entry], 0) : 0;
  }

  // In bits: how unlikely it is that the parts come within `slack` of the head by chance. After the first step, only
  // what has changed counts.
  double surprise(ItemIndex head, const std::vector<ItemIndex>& parts, double share, double slack) const {
    if (std::ranges::count_if(parts, [&](ItemIndex part) { return latest_[part] > 0; }) < 2) return 0;  // a copy
    double bits = 0;
    double before = 0;
    for (const StepIndex step : steps_) {
      const double value = value_of(head, step);
      if (value == 0) continue;
      double sum = 0;
      for (const ItemIndex part : parts) sum += value_of(part, step);
      if (std::abs(sum - value) > slack + share * value) return 0;
      bits +=
          std::log2(1 + std::abs(value - std::exchange(before, value)) / std::max(2 * std::abs(sum - value), unit_));
    }
    return bits;
  }

  // Whole numbers may be exact, and others were each rounded.
  double slack_for(std::size_t parts, double value) const {
    return unit_ == 1 && value < 200 ? 0 : unit_ * (0.5 + 0.5 * std::sqrt(parts));
  }

  std::vector<ItemIndex> items_besides(ItemIndex head, const std::vector<ItemIndex>& run) const {
    return filtered(all_items(dataset_), [&](ItemIndex item) {
      return item != head && !is_sum_[item] &&
             (run.empty() || item < std::min(run.front(), run.back()) || item > std::max(run.front(), run.back()));
    });
  }

  bool try_run(ItemIndex head, int direction) {
    constexpr std::size_t longest_run = 5000;
    std::vector<ItemIndex> run;
    double missing = latest_[head];
    for (ItemIndex item = head + direction;
         item < latest_.size() && run.size() < longest_run && missing > slack_for(run.size(), latest_[head]);
         item += direction) {
      if (is_sum_[item]) continue;
      run.push_back(item);
      missing -= latest_[item];
    }
    const double slack = slack_for(run.size(), latest_[head]);
    if (run.size() < 2 || std::abs(missing) > slack + 1e-12 * latest_[head]) return false;
    // Parts that have ended have no value at the last step.
    for (ItemIndex item = run.back() + direction; item < latest_.size() && latest_[item] == 0; item += direction)
      run.push_back(item);
    // Each item is a chance for a coincidence.
    if (surprise(head, run, 1e-12, slack) < 12 + std::log2(latest_.size())) return false;
    is_sum_[head] = true;
    // If the rest add up to it too, then the run is of regions and the rest are their members.
    const double total = std::reduce(latest_.begin(), latest_.end());
    if (latest_[head] * 8 < total) return true;
    const std::vector<ItemIndex> rest = items_besides(head, run);
    for (const ItemIndex item :
         rest.size() > run.size() && surprise(head, rest, 0.03, slack) > 0 ? run : std::vector<ItemIndex>())
      is_sum_[item] = true;
    return true;
  }

  // A total often has a little more than its listed parts.
  void try_all(ItemIndex head) {
    if (latest_[head] * 8 < std::reduce(latest_.begin(), latest_.end())) return;
    const std::vector<ItemIndex> rest = items_besides(head, {});
    is_sum_[head] = rest.size() > 1 &&
                    surprise(head, rest, rest.size() < 5 ? 1e-12 : 0.01, slack_for(rest.size(), latest_[head])) >= 8;
  }

  const Dataset& dataset_;
  const Metric& metric_;
  std::vector<bool> is_sum_;
  std::vector<StepIndex> steps_;  // the latest first
  std::vector<double> latest_;    // by item
  double unit_ = 1;
};

}  // namespace

std::vector<EntryIndex> sample_entries(const Dataset& dataset, std::size_t count) {
  const std::size_t total = dataset.entry_count();
  count = std::min(count, total);
  // The offset keeps a regular table from giving one step only.
  return mapped(indices(count),
                [&](std::size_t index) -> EntryIndex { return index * total / count + index % (total / count); });
}

StepEvidence judge_steps(const Dataset& dataset, const Metric& metric) {
  const std::vector<StepIndex> steps = steps_to_judge(dataset, metric);
  // In a smaller table, places come about by chance.
  const bool is_large_enough = !steps.empty() && dataset.item_count() >= 5 && dataset.entry_count() >= 10;
  StepEvidence found{.places = is_large_enough ? Hint::strong : Hint::none, .is_same_for_all = !steps.empty()};
  bool rises = false;
  for (const StepIndex step : steps) {
    std::vector<double> values = values_at(dataset, metric, step, 200);
    found.is_same_for_all &= values.size() > 1 && std::ranges::min(values) == std::ranges::max(values);
    // Five values are in order by chance once in sixty times.
    found.sorts_the_rows |= sorted_distinct(values).size() >= 5 && is_monotonic(values);
    const bool may_be_places = std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
    if (may_be_places) values = values_at(dataset, metric, step, dataset.item_count());
    found.starts_again |= std::ranges::count(values, 1.0) > 1 && std::ranges::count(values, 2.0) > 1 &&
                          values.size() > 2 * sorted_distinct(values).size();
    const bool has_unplaced = std::erase_if(values, [](double value) { return value <= 0; }) > 0;
    rises |= values.size() >= 5 && std::ranges::is_sorted(values | std::views::take(10));
    found.places = may_be_places
                       ? std::min({found.places, judge_places(values), has_unplaced ? Hint::weak : Hint::strong})
                       : Hint::none;
  }
  // A few small counts often look so. Nobody lists counts from the smallest up.
  if (found.places == Hint::weak && dataset.item_count() < 8) found.places = Hint::none;
  if (rises && found.places == Hint::weak) found.places = Hint::strong;
  return found;
}

int agreement_of(const Dataset& dataset, const Metric& metric, const Metric& other) {
  std::vector<std::optional<EntryIndex>> earlier(dataset.step_count());
  std::size_t against = 0;
  std::size_t along = 0;
  for (const EntryIndex entry : sample_entries(dataset, 2000)) {
    if (is_hole(metric.values[entry]) || is_hole(other.values[entry])) continue;
    const EntryIndex before = std::exchange(earlier[dataset.entry_step[entry]], entry).value_or(entry);
    const double agreement =
        (metric.values[entry] - metric.values[before]) * (other.values[entry] - other.values[before]);
    against += agreement < 0;
    along += agreement > 0;
  }
  return along >= std::max<std::size_t>(4, 20 * against) ? 1 : against >= std::max<std::size_t>(4, 20 * along) ? -1 : 0;
}

bool never_changes(const Dataset& dataset, const Metric& metric) {
  for (EntryIndex entry = 1; entry < dataset.entry_count(); ++entry) {
    if (dataset.entry_item[entry] == dataset.entry_item[entry - 1] && metric.values[entry] != metric.values[entry - 1])
      return false;
  }
  return dataset.entry_count() >= 2 * dataset.item_count();
}

bool is_sum_of(const Dataset& dataset, const Metric& metric, std::span<const Metric* const> others) {
  const auto rows =
      filtered(sample_entries(dataset, 40), [&](EntryIndex entry) { return std::abs(metric.values[entry]) > 0; });
  if (rows.size() < 4) return false;
  const double unit = rounding_unit(picked(metric.values, rows));
  for (unsigned subset = 3; subset < 1U << others.size(); ++subset) {
    const int parts = std::popcount(subset);
    const auto fits = [&](EntryIndex entry, double divisor) {
      double sum = 0;
      double largest = 0;
      for (unsigned rest = subset; rest != 0; rest &= rest - 1) {
        const double part = others[std::countr_zero(rest)]->values[entry];
        sum += is_hole(part) ? 0 : part;
        largest = std::fmax(largest, std::abs(part));
      }
      const double value = metric.values[entry];
      const double slack = unit == 1 && divisor == 1 ? 0 : unit * parts / divisor / 2 + 1e-7 * std::abs(value);
      // A copy of one column, with next to nothing added, is no sum.
      return std::abs(sum / divisor - value) <= slack && std::abs(largest - std::abs(value)) > slack;
    };
    for (const double divisor : {1, parts}) {
      // A quarter may miss, and most subsets are given up after two rows.
      std::size_t misfits = 0;
      std::size_t tried = 0;
      while (tried < rows.size() && misfits * 4 <= tried + 4) misfits += !fits(rows[tried++], divisor);
      if (parts > 1 && tried == rows.size() && misfits * 4 < tried) return true;
    }
  }
  return false;
}

std::vector<bool> find_sums_of_items(const Dataset& dataset, const Metric& metric) {
  return ItemSums(dataset, metric).find();
}

}  // namespace rankscope::importing

#include "engine/model/change/dynamics.h"

#include "engine/core/measures.h"
#include "engine/core/task_pool.h"
#include "engine/model/change/coverage.h"
#include "engine/model/change/lists.h"

namespace rankscope {
namespace {

constexpr Memo<DynamicsKey, Dynamics> dynamics_memo{8};

void compare_steps(const Lists& lists, StepIndex first, StepIndex end, double alpha, std::span<std::uint32_t> scratch,
                   Dynamics& dynamics, Progress& progress) {
  RankedList before = first > 0 ? lists.at(first - 1) : RankedList();
  for (StepIndex step = first; step < end; ++step) {
    progress.throw_if_cancelled();
    RankedList now = lists.at(step);
    StepChange& change = dynamics[step];
    change.items = now.items.size();
    if (step > 0) {
      const ListPair pair(before, now, scratch);
      change.entered = pair.entered();
      change.left = pair.left();
      if (!before.items.empty()) change.flux = change.left / static_cast<double>(before.items.size());
      change.kendall = pair.kendall();
      change.rbo = pair.rbo();
      change.divergence = pair.divergence(alpha);
    }
    before = std::move(now);
    progress.advance();
  }
}

void add_turnover(const Dataset& dataset, const Lists& lists, Dynamics& dynamics) {
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    EntryIndex entry = dataset.item_begin[item];
    while (entry < dataset.item_begin[item + 1] && !lists.has(entry)) ++entry;
    if (entry < dataset.item_begin[item + 1]) ++dynamics[dataset.entry_step[entry]].items_so_far;
  }
  std::uint32_t so_far = 0;
  double first_length = 0;  // of the first list that has an item
  for (StepChange& change : dynamics) {
    so_far += change.items_so_far;
    change.items_so_far = so_far;
    if (first_length == 0) first_length = change.items;
    if (first_length > 0) change.turnover = so_far / first_length;
  }
}

// The higher of the medians before and after. At either end, where the start of a slope would pass for a peak, the
// highest value on the one side.
double usual_divergence_around(std::span<const StepChange> steps, std::size_t step) {
  constexpr std::size_t reach = 5;  // steps on either side, so that a slow trend is not taken for an upheaval
  const auto before = steps.first(step).last(std::min(reach, step));
  const auto after = steps.subspan(step + 1, std::min(reach, steps.size() - step - 1));
  const double usual_before = median_of(before, &StepChange::divergence);
  const double usual_after = median_of(after, &StepChange::divergence);
  if (!is_hole(usual_before) && !is_hole(usual_after)) return std::max(usual_before, usual_after);
  double highest = hole;
  for (const StepChange& other : is_hole(usual_before) ? after : before) highest = std::fmax(highest, other.divergence);
  return highest;
}

// How far above its surroundings chance alone takes some step's divergence. The median difference between neighbours
// is about the noise's standard deviation, and the largest of n normal draws about √(2 ln n) of those.
double reach_of_noise(const Dynamics& dynamics) {
  std::vector<double> differences;
  for (std::size_t step = 1; step < dynamics.size(); ++step) {
    const double difference = std::abs(dynamics[step].divergence - dynamics[step - 1].divergence);
    if (!is_hole(difference)) differences.push_back(difference);
  }
  // Among so few, an upheaval's own two would be the median.
  if (differences.size() < 4) return 0;
  return lower_median(differences) * (1 + std::sqrt(2 * std::log(differences.size())));
}

// The divergence without the items that merely miss a step or two, and if the whole list gains or loses on balance,
// without any that enter or leave it.
double divergence_of_covered(const Dataset& dataset, const Lists& lists, StepIndex step, double alpha) {
  const auto is_ranked = [&](ItemIndex item, std::int64_t at) {
    return ranked_entry_at(dataset, lists.ranking(), item, at).has_value();
  };
  const std::span<const EntryIndex> now = lists.ranking().standings(step);
  const auto entered =
      std::ranges::count_if(now, [&](EntryIndex entry) { return !is_ranked(dataset.entry_item[entry], step - 1); });
  const auto left = std::ssize(lists.ranking().standings(step - 1)) - std::ssize(now) + entered;
  const bool is_one_sided = 2 * std::abs(entered - left) > entered + left || entered + left < 4;
  const auto covered_at = [&](StepIndex own, std::int64_t way) {
    const RankedList whole = lists.at(own);
    RankedList list;
    double dropped = 0;
    for (std::size_t place = 0; place < whole.items.size(); ++place) {
      const ItemIndex item = whole.items[place];
      if (!is_ranked(item, own + way) &&
          (is_one_sided || is_ranked(item, own + 2 * way) || is_ranked(item, own + 3 * way))) {
        ++dropped;
        continue;
      }
      list.items.push_back(item);
      list.mid_ranks.push_back(std::max(1.0, whole.mid_ranks[place] - dropped));
    }
    list.length = std::max(whole.length - dropped, static_cast<double>(list.items.size()));
    return list;
  };
  const RankedList first = covered_at(step - 1, 1);
  const RankedList second = covered_at(step, -1);
  std::vector<std::uint32_t> scratch(dataset.item_count(), ListPair::unlisted);
  return ListPair(first, second, scratch).divergence(alpha);
}

Dynamics measure_dynamics(Model& model, const DynamicsKey& key, Progress& progress) {
  constexpr std::size_t least_steps_in_chunk = 5;  // each chunk makes the list before its first a second time
  constexpr std::size_t most_chunks = 64;          // enough to keep every thread busy
  const Dataset& dataset = model.dataset();
  model.ranking(key.ranking, progress);
  const Lists lists(model, key.ranking, key.filters);
  Dynamics dynamics(dataset.step_count());
  progress.begin("Comparing steps", dynamics.size());
  const std::size_t chunk = std::max(least_steps_in_chunk, dynamics.size() / most_chunks);
  for_each_chunk(dynamics.size(), chunk, [&](std::size_t first, std::size_t end) {
    std::vector<std::uint32_t> scratch(dataset.item_count(), ListPair::unlisted);
    compare_steps(lists, first, end, key.alpha, scratch, dynamics, progress);
  });
  add_turnover(dataset, lists, dynamics);
  mark_upheavals(dynamics, [&](StepIndex step) {
    return coverage_of(model, key.ranking)->changes_at(step) ? 0
                                                             : divergence_of_covered(dataset, lists, step, key.alpha);
  });
  return dynamics;
}

}  // namespace

std::shared_ptr<const Dynamics> dynamics_of(Model& model, const DynamicsKey& key, Progress& progress) {
  return model.memos().get(dynamics_memo, key, [&] { return measure_dynamics(model, key, progress); });
}

std::shared_ptr<const Dynamics> dynamics_of(Model& model, const DynamicsKey& key) {
  Progress unwatched;
  return dynamics_of(model, key, unwatched);
}

bool has_dynamics(const Model& model, const DynamicsKey& key) { return model.memos().has(dynamics_memo, key); }

double median_of(std::span<const StepChange> steps, double StepChange::* measure) {
  std::vector<double> values;
  for (const StepChange& step : steps) {
    if (!is_hole(step.*measure)) values.push_back(step.*measure);
  }
  if (values.empty()) return hole;
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

void mark_upheavals(Dynamics& dynamics, const std::function<double(StepIndex)>& own_divergence) {
  constexpr double least_ratio = 1.5;  // it must clearly exceed the steps around it
  const double overall = median_of(dynamics, &StepChange::divergence);
  // In a list that is a small part of its later or earlier self, one item's move would pass for an upheaval.
  const std::uint32_t fewest_items = std::ranges::max(dynamics, {}, &StepChange::items).items / 10;
  const double noise = reach_of_noise(dynamics);
  for (StepIndex step = 1; step < dynamics.size(); ++step) {
    const double usual = usual_divergence_around(dynamics, step);
    const auto stands_out = [&](double divergence) {
      return divergence > least_ratio * usual && divergence > least_ratio * overall && divergence > usual + noise;
    };
    if (stands_out(dynamics[step].divergence) &&
        std::max(dynamics[step - 1].items, dynamics[step].items) >= fewest_items && stands_out(own_divergence(step)))
      dynamics[step].upheaval = dynamics[step].divergence - usual;
  }
}

std::vector<Upheaval> find_upheavals(const Dynamics& dynamics) {
  std::vector<Upheaval> upheavals;
  for (StepIndex step = 1; step < dynamics.size(); ++step) {
    if (dynamics[step].upheaval > 0) upheavals.push_back({step, dynamics[step].upheaval});
  }
  std::ranges::stable_sort(upheavals, std::greater(), &Upheaval::excess);
  return upheavals;
}

}  // namespace rankscope

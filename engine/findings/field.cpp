#include "engine/findings/field.h"

#include <bit>
#include <numeric>

#include "engine/analysis/sequences.h"
#include "engine/findings/noise.h"

namespace rankscope {

Field::Field(Model& source, const ViewState& view, Progress& watcher)
    : model(source),
      basis(view),
      progress(watcher),
      dataset(source.dataset()),
      ranking(source.ranking(view.ranking, watcher)),
      summary(source.summary(view.ranking)),
      selection(source.selection(view)),
      coverage(coverage_of(source, view.ranking)),
      interval_key(choose_intervals(source, view).key),
      intervals(interval_key ? all_intervals(source, *interval_key, watcher) : nullptr),
      words(dataset, view, *ranking, *coverage, selection->items.size() < summary->best_first.size()),
      ranks_persist(do_ranks_persist(dataset, *ranking)),
      changes_last(has_lasting_change(dataset, *ranking)) {}

std::uint64_t Field::footing(EntryIndex entry) const {
  std::uint64_t key = coverage->footing[step(entry)];
  for (const std::vector<float>& elements : ranking->elements)
    key = std::rotl(key, 1) ^ (is_hole(elements[entry]) ? 1U : 0U);
  return key;
}

bool Field::outlasts_chance(StepIndex first, StepIndex last, const std::function<double(StepIndex)>& places) const {
  // Where ranks are known to persist, this need only keep out what is commonplace.
  constexpr double chance_amid_structure = 0.05;
  double expected = (dataset.step_count() - (last - first)) * places(first);
  for (StepIndex at = first + 1; at <= last; ++at)
    expected *= std::min(
        1.0, places(at) / static_cast<double>(std::min(ranking->standings(at).size(), selection->items.size())));
  return expected < (ranks_persist ? chance_amid_structure : chance_allowed(*ranking));
}

void Field::ranked_entries(ItemIndex item, std::vector<EntryIndex>& entries) const {
  entries.clear();
  for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
    if (ranking->is_ranked(entry)) entries.push_back(entry);
  }
}

std::vector<EntryIndex> Field::leading_entries(StepIndex step, std::size_t most) const {
  std::vector<EntryIndex> entries;
  for (const EntryIndex entry : ranking->standings(step)) {
    if (entries.size() == most) break;
    if (is_shown(entry)) entries.push_back(entry);
  }
  return entries;
}

double Field::strength(double value, double usual, double rank) const {
  constexpr double greatest_ratio = 10;  // or anything would be infinitely remarkable where nothing else happens
  const double ratio = value < greatest_ratio * usual ? value / usual : greatest_ratio;
  return std::log1p(ratio) * (1 + height_scale_of(*ranking).height_of(rank)) / 2;
}

double mean_of_largest(std::vector<double> values, std::size_t count) {
  const auto end = values.begin() + static_cast<std::ptrdiff_t>(std::min(count, values.size()));
  std::ranges::partial_sort(values, end, std::greater());
  return count == 0 ? 0 : std::accumulate(values.begin(), end, 0.0) / static_cast<double>(count);
}

}  // namespace rankscope

#include "engine/model/change/place_changes.h"

#include "engine/core/ranges.h"
#include "engine/model/change/lists.h"

namespace rankscope {
namespace {

std::vector<PlaceChange> measure_places(const Dataset& dataset, const Lists& lists) {
  std::vector<std::uint32_t> place_of(dataset.entry_count(), ListPair::unlisted);
  std::vector<std::size_t> lengths(dataset.step_count());
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    for (const EntryIndex entry : lists.entries_at(step)) place_of[entry] = lengths[step]++;
  }

  std::vector<PlaceChange> places(std::ranges::max(lengths));
  for (std::size_t step = 1; step < lengths.size(); ++step) {
    const auto [shorter, longer] = std::minmax(lengths[step - 1], lengths[step]);
    for (std::size_t place = 0; place < longer; ++place)
      ++(place < shorter ? places[place].held_twice : places[place].held_once);
  }
  // Entries come item by item, so a holder is new to a place unless it was the last one seen there.
  std::vector<ItemIndex> last_holder(places.size(), ListPair::unlisted);
  for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
    const std::uint32_t place = place_of[entry];
    if (place == ListPair::unlisted) continue;
    if (std::exchange(last_holder[place], dataset.entry_item[entry]) != dataset.entry_item[entry]) {
      ++places[place].holders;
    } else if (place_of[entry - 1] == place && dataset.entry_step[entry - 1] + 1 == dataset.entry_step[entry]) {
      ++places[place].kept;
    }
  }
  return places;
}

Holders find_holders(const Dataset& dataset, const Lists& lists, std::size_t place) {
  std::map<ItemIndex, std::uint32_t> steps_held;
  for (StepIndex step = 0; step < dataset.step_count(); ++step) {
    if (const std::optional<EntryIndex> entry = lists.entry_at(step, place)) ++steps_held[dataset.entry_item[*entry]];
  }
  Holders holders{mapped(steps_held, [](const auto& held) { return held.first; })};
  std::ranges::stable_sort(holders.items, std::greater(), [&](ItemIndex item) { return steps_held[item]; });
  holders.steps = mapped(holders.items, [&](ItemIndex item) { return steps_held[item]; });
  return holders;
}

}  // namespace

std::shared_ptr<const Holders> holders_of(Model& model, const RankingOptions& ranking, const Filters& filters,
                                          std::size_t place) {
  static constexpr Memo<std::tuple<RankingOptions, Filters, std::size_t>, Holders> memo;
  return model.memos().get(memo, {ranking, filters, place},
                           [&] { return find_holders(model.dataset(), Lists(model, ranking, filters), place); });
}

std::shared_ptr<const std::vector<PlaceChange>> place_changes_of(Model& model, const RankingOptions& ranking,
                                                                 const Filters& filters) {
  static constexpr Memo<std::tuple<RankingOptions, Filters>, std::vector<PlaceChange>> memo{2};
  return model.memos().get(memo, {ranking, filters},
                           [&] { return measure_places(model.dataset(), Lists(model, ranking, filters)); });
}

}  // namespace rankscope

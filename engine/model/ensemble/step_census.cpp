#include "engine/model/ensemble/step_census.h"

#include "engine/core/ranges.h"
#include "engine/data/number_sorter.h"
#include "engine/model/ensemble/selection_sums.h"

namespace rankscope {

struct StepCensus::Order {
  static constexpr std::uint32_t nowhere = std::numeric_limits<std::uint32_t>::max();

  Order(const Dataset& dataset, std::shared_ptr<const Ranking> ranks, StepIndex step)
      : ranking(std::move(ranks)),
        standings(ranking->standings(step)),
        slots(ranking->element_count()),
        place_of_item(dataset.item_count(), nowhere),
        spreads(standings.size()),
        element_places(standings.size() * slots, nowhere) {
    std::vector<float> unsorted(element_places.size());
    NumberSorter sorter;
    sorter.begin(unsorted.size());
    for (std::uint32_t place = 0; place < standings.size(); ++place) {
      const EntryIndex entry = standings[place];
      place_of_item[dataset.entry_item[entry]] = place;
      spreads[place] = ranking->spread[entry];
      for (std::size_t slot = 0; slot < slots; ++slot)
        unsorted[place * slots + slot] = static_cast<float>(ranking->element(slot, entry));
    }
    for (std::uint32_t index = 0; index < unsorted.size(); ++index) {
      if (!is_hole(unsorted[index])) sorter.add(index, unsorted[index]);
    }
    elements.resize(sorter.size());
    sorter.for_each_tie([&](std::size_t begin, std::size_t end) {
      for (std::size_t place = begin; place < end; ++place) {
        elements[place] = unsorted[sorter.index_at(place)];
        element_places[sorter.index_at(place)] = static_cast<std::uint32_t>(place);
      }
    });
  }

  std::shared_ptr<const Ranking> ranking;
  std::span<const EntryIndex> standings;
  std::size_t slots;
  std::vector<std::uint32_t> place_of_item;
  std::vector<float> spreads;                 // by place in the standings
  std::vector<std::uint32_t> element_places;  // by that place and then slot: where it is in `elements`
  std::vector<float> elements;                // rising
};

StepCensus::StepCensus(std::shared_ptr<const Order> order)
    : order_(std::move(order)), standings_(order_->standings.size()), elements_(order_->elements.size()) {}

void StepCensus::flip(std::span<const ItemIndex> items, const Selection& /*selection*/) {
  // Nearly every read misses the cache, and in short loops many of them wait at once.
  std::vector<std::uint32_t> places = mapped(items, [&](ItemIndex item) { return order_->place_of_item[item]; });
  std::erase(places, Order::nowhere);
  for (const std::uint32_t place : places) standings_.flip(place);
  std::vector<std::uint32_t> element_places(places.size());
  for (std::size_t slot = 0; slot < order_->slots; ++slot) {
    std::ranges::transform(places, element_places.begin(),
                           [&](std::uint32_t place) { return order_->element_places[place * order_->slots + slot]; });
    for (const std::uint32_t place : element_places) {
      if (place != Order::nowhere) elements_.flip(place);
    }
  }
  standings_.recount();
  elements_.recount();
}

std::optional<std::uint32_t> StepCensus::place_of(ItemIndex item) const {
  const std::uint32_t place = order_->place_of_item[item];
  return place != Order::nowhere ? std::optional(place) : std::nullopt;
}

std::uint32_t StepCensus::item_count(Places places) const {
  return standings_.count_before(places.end) - standings_.count_before(places.begin);
}

std::vector<EntryIndex> StepCensus::entries(Places places) const {
  std::vector<EntryIndex> found;
  standings_.for_each_between(places.begin, places.end,
                              [&](std::uint32_t place) { found.push_back(order_->standings[place]); });
  return found;
}

EntryIndex StepCensus::median_entry(Places places) const {
  return order_->standings[standings_.nth(standings_.count_before(places.begin) + (item_count(places) - 1) / 2)];
}

float StepCensus::mean_over_spreads(Places places, const std::function<float(float)>& of) const {
  constexpr std::uint32_t enough_samples = 200;  // the result only chooses a colour
  double sum = 0;
  double samples = 0;
  const auto add = [&](std::uint32_t place) {
    sum += of(order_->spreads[place]);
    ++samples;
  };
  // From the first that is selected, so that the sample cannot be empty.
  const std::uint32_t first = standings_.nth(standings_.count_before(places.begin));
  standings_.for_each_between(first, places.end, add, std::max(1U, item_count(places) / enough_samples));
  return static_cast<float>(sum / samples);
}

std::uint32_t StepCensus::element_count(const std::function<bool(float)>& is_low_enough) const {
  const std::vector<float>& all = order_->elements;
  return elements_.count_before(std::ranges::partition_point(all, is_low_enough) - all.begin());
}

std::shared_ptr<const StepCensus> step_census_of(Model& model, const ViewState& view, StepIndex step) {
  static constexpr Memo<std::tuple<RankingOptions, StepIndex>, StepCensus::Order> order_memo{most_marked_steps};
  static constexpr SumMemo<StepCensus> memo{most_marked_steps};
  return sum_over_selection(model, memo, view, step, [&] {
    return StepCensus(model.memos().get(order_memo, {view.ranking, step}, [&] {
      return StepCensus::Order(model.dataset(), model.ranking(view.ranking), step);
    }));
  });
}

}  // namespace rankscope

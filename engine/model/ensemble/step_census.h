#pragma once

#include <optional>

#include "engine/core/counted_set.h"
#include "engine/model/model.h"

namespace rankscope {

// The selected items at one step, counted along its standings and along its elements. Only entries() goes through
// the items, so a chart's marks cost about the same for any number of them.
class StepCensus {
 public:
  // What does not depend on the selection.
  struct Order;
  // Part of the step's whole standings.
  struct Places {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  // With no item selected.
  explicit StepCensus(std::shared_ptr<const Order> order);
  // For sum_over_selection().
  void flip(std::span<const ItemIndex> items, const Selection& selection);

  // Of the whole standings, whether it is selected or not.
  std::optional<std::uint32_t> place_of(ItemIndex item) const;

  std::uint32_t item_count() const { return standings_.size(); }
  std::uint32_t item_count(Places places) const;
  std::vector<EntryIndex> entries(Places places) const;
  // These two need a selected item among the places. The mean is that of an even sample, if there are many.
  EntryIndex median_entry(Places places) const;
  float mean_over_spreads(Places places, const std::function<float(float spread)>& of) const;

  // Of the elements that pass a test, which may hold for no value above one that fails it.
  std::uint32_t element_count(const std::function<bool(float element)>& is_low_enough) const;

 private:
  std::shared_ptr<const Order> order_;
  CountedSet standings_;
  CountedSet elements_;
};

std::shared_ptr<const StepCensus> step_census_of(Model& model, const ViewState& view, StepIndex step);

}  // namespace rankscope

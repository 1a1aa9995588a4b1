#pragma once

#include "engine/model/change/dynamics.h"
#include "engine/model/change/place_changes.h"

namespace rankscope {

// A panel's heading, how to read it, and what it shows in this data.
struct PanelWords {
  std::string title;
  std::string reading;
  std::string result;
};

PanelWords divergence_words(const Dataset& dataset, const Dynamics& dynamics, std::span<const Upheaval> upheavals);
PanelWords flux_words(const Dataset& dataset, const Dynamics& dynamics);
PanelWords turnover_words(const Dataset& dataset, const Dynamics& dynamics);
PanelWords agreement_words(const Dataset& dataset, const Dynamics& dynamics);
PanelWords place_words(const Dataset& dataset, std::span<const PlaceChange> places);

// The step with the highest value, if that is above the median and no other equals it.
std::optional<StepIndex> peak_of(const Dynamics& dynamics, double StepChange::* measure);

}  // namespace rankscope

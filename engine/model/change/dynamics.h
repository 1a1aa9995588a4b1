#pragma once

#include <functional>

#include "engine/model/model.h"

namespace rankscope {

// A step's list against the one before; see docs/change.md. A measure that is undefined is a hole.
struct StepChange {
  std::uint32_t items = 0;
  std::uint32_t entered = 0;  // these two are 0 at the first step
  std::uint32_t left = 0;
  std::uint32_t items_so_far = 0;
  double flux = hole;
  double turnover = hole;
  double kendall = hole;
  double rbo = hole;
  double divergence = hole;
  double upheaval = 0;  // if the step is one: how far its divergence exceeds what is usual around it
};

using Dynamics = std::vector<StepChange>;  // by step

// All that dynamics depend on, besides the data.
struct DynamicsKey {
  RankingOptions ranking;
  Filters filters;
  double alpha = usual_alpha;

  bool operator==(const DynamicsKey&) const = default;
};

inline DynamicsKey dynamics_key(const ViewState& view) { return {view.ranking, view.filters, view.alpha}; }

// Throws Cancelled.
std::shared_ptr<const Dynamics> dynamics_of(Model& model, const DynamicsKey& key, Progress& progress);
std::shared_ptr<const Dynamics> dynamics_of(Model& model, const DynamicsKey& key);
bool has_dynamics(const Model& model, const DynamicsKey& key);

// Over the steps at which it is defined; a hole if there is none.
double median_of(std::span<const StepChange> steps, double StepChange::* measure);

// A step whose divergence stands out both from those around it and from all, and not because of who is covered.
struct Upheaval {
  StepIndex step = 0;
  double excess = 0;  // over what is usual around it
};

// So many are marked, alike in the chart and above the slider.
inline constexpr std::size_t most_marked_upheavals = 3;

// The greatest excess first. Data that changes evenly has none.
std::vector<Upheaval> find_upheavals(const Dynamics& dynamics);
// Sets each StepChange::upheaval. `own_divergence` is what is left of a step's without the effects of coverage.
void mark_upheavals(Dynamics& dynamics, const std::function<double(StepIndex)>& own_divergence);

}  // namespace rankscope

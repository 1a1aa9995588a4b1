#pragma once

#include "engine/findings/finding.h"
#include "engine/model/patterns/patterns.h"

namespace rankscope {

inline constexpr std::size_t usual_finding_count = 10;

// The part of a view that findings depend on, with the rest at its defaults.
ViewState findings_basis(const ViewState& view);
// That of the patterns which they speak of.
Grouping findings_grouping(const ViewState& basis);

// The two stages of the search. Each gives all that is known by then, the strongest first. They throw Cancelled.

// Those that take a few passes over the ranks.
Findings quick_findings(Model& model, const ViewState& basis, Progress& progress);
// Those, and the ones that compare whole histories.
Findings complete_findings(Model& model, const ViewState& basis, Findings quick, Progress& progress);

}  // namespace rankscope

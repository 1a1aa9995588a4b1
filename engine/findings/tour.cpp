#include "engine/findings/tour.h"

#include <algorithm>

namespace rankscope {

ViewState view_for(const Finding& finding, const Dataset& dataset, const ViewState& current) {
  ViewState view = finding.view;
  view.theme = current.theme;
  view.pictures = current.pictures;

  // Only a column's colours mean the same at any depth; patterns, for one, would be sought again for each slide.
  if (current.colors.column_in(dataset)) view.colors = current.colors;
  return view;
}

bool has_snapshot_of(const UndoableState& state, const Finding& finding) {
  return std::ranges::any_of(state.snapshots,
                             [&](const Snapshot& each) { return each.view.caption == finding.statement(); });
}

std::uint32_t add_tour(UndoableState& state, const Dataset& dataset, std::span<const Finding> findings,
                       std::uint32_t last_id) {
  for (const Finding& finding : findings) {
    if (has_snapshot_of(state, finding)) continue;
    last_id = state.add_snapshot(finding.headline, last_id);
    ViewState& view = state.snapshots.back().view;
    view = view_for(finding, dataset, state.view);
    view.title = finding.headline;
    view.caption = finding.statement();
  }
  return last_id;
}

}  // namespace rankscope

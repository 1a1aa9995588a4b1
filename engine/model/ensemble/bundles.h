#pragma once

#include "engine/model/look/tracks.h"
#include "engine/model/model.h"
#include "engine/scene/bulk_marks.h"

namespace rankscope {

// Tracks whose links are drawn towards those that start and end near them. Each link is cut into `pieces`, and each
// piece counts as a step.
struct Bundles {
  std::shared_ptr<const Tracks> tracks;
  std::uint32_t pieces = 1;

  // The same placement, for these tracks.
  TrackPlacement place(TrackPlacement unbundled) const;
};

// The other items get empty tracks.
Bundles bundle_tracks(const Tracks& tracks, std::span<const std::uint32_t> items, std::uint32_t steps);

// Of the shown items alone, if they are few. Otherwise of all those that a brush could choose, so that it need only
// choose among them.
std::shared_ptr<const Bundles> bundles_of(Model& model, const ViewState& view, const TrackRequest& request);

}  // namespace rankscope

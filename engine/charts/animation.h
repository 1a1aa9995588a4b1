#pragma once

#include <functional>

#include "engine/charts/parts/chart.h"
#include "engine/scene/shot.h"
#include "engine/state/history.h"

namespace rankscope {

// The frames of a video, each a function of its number alone: one view through time, or snapshots as a tour.
class Animation {
 public:
  using ProjectionSource = std::function<SharedProjection(const ViewState&)>;

  // One view plays through time; several are a tour.
  Animation(Model& model, Typesetter& type, std::vector<ViewState> views, glm::ivec2 device_size, float scale,
            ProjectionSource projections);

  double usual_seconds() const;
  Shot shot(std::size_t frame, std::size_t frames) const;

 private:
  ChartSpec spec_of(const ViewState& view) const;
  Shot shot_in_time(double share) const;
  Shot shot_in_tour(double share) const;

  Model& model_;
  Typesetter& type_;
  std::vector<ViewState> views_;
  glm::vec2 size_px_;
  float scale_;
  ProjectionSource projections_;
};

// A snapshot as it is presented: without a title of its own, it is headed by its name.
ViewState slide_of(const Snapshot& snapshot);

// How long a slide stays up when nobody turns it: time to read its caption.
double slide_seconds(const ViewState& slide);

}  // namespace rankscope

#pragma once

#include <rankscope/rankscope.h>

#include "engine/session/session.h"

namespace rankscope {

// Calls work on forks of the session, so any number of threads may share it.
struct Rankings::State {
  State(Session opened, Progress& progress)
      : session(std::move(opened)), ranking(session.model.ranking(session.view().ranking, progress)) {
    session.on_warning = nullptr;
  }

  Session session;
  std::shared_ptr<const Ranking> ranking;
};

inline Place place_in(const Projection& projection, std::size_t index) {
  return {projection.points[index].x, projection.points[index].y, projection.clusters[index]};
}

}  // namespace rankscope

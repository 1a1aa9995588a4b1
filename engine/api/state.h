#pragma once

#include <rankscope/rankscope.h>

#include "engine/questions/frame.h"
#include "engine/session/session.h"

namespace rankscope {

// Calls work on forks of the session, so any number of threads may share it.
struct Rankings::State {
  static std::shared_ptr<const State> keep(Session& session, Progress& progress) {
    session.on_warning = nullptr;
    session.model.ranking(session.view().ranking, progress);  // once, for all of the forks
    return std::make_shared<const State>(State{std::move(session)});
  }

  Session session;
};

struct Rankings::Answer::State {
  Frame frame;
};

}  // namespace rankscope

#pragma once

#include "engine/analysis/scored_items.h"
#include "python/native/answers.h"

namespace rankscope::python {

// The results of the commands, as columns.

Frame shown_frame(Session& session, Progress& progress);
Frame table_frame(Session& session, Progress& progress);
Frame patterns_frame(Session& session, Progress& progress);
Frame projection_frame(Session& session, Progress& progress);
Frame flow_frame(Session& session, Progress& progress);
Frame dynamics_frame(Session& session, Progress& progress);
Frame places_frame(Session& session, Progress& progress);
Frame shift_frame(Session& session, Progress& progress);
Frame scores_frame(const std::vector<ScoredItem>& scored, const char* score_name);

}  // namespace rankscope::python

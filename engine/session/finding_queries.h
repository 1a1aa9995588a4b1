#pragma once

#include "engine/findings/finding.h"
#include "engine/session/session.h"

namespace rankscope {

// The strongest among the shown items, at most `count`; see docs/findings.md. Throws Error or Cancelled.
Findings findings_of_shown(Session& session, std::size_t count, Progress& progress);

// As snapshots, after those that the session has.
void add_findings_tour(Session& session, const Findings& findings);

std::vector<std::string> item_names_of(const Dataset& dataset, const Finding& finding);
std::vector<std::string> step_labels_of(const Dataset& dataset, const Finding& finding);

// Numbered, one to a line.
std::string findings_text(const Findings& findings);
std::string findings_json(const Dataset& dataset, const Findings& findings);

}  // namespace rankscope

#include "engine/api/call.h"
#include "engine/api/state.h"
#include "engine/session/finding_queries.h"

namespace rankscope {

std::vector<Rankings::Story> Rankings::findings(const Options& options, const Watcher& watcher) const {
  std::vector<Story> stories;
  Call call(options, watcher);
  const std::uint32_t count = call.parse(count_options()).count;
  call.run_on(state_->session, [&](Session& session, Progress& progress) {
    const Findings found = findings_of_shown(session, count, progress);
    stories.reserve(found.size());
    for (const Finding& finding : found) {
      stories.push_back({std::string(finding.kind_name()), finding.headline, finding.statement(),
                         item_names_of(session.dataset(), finding), step_labels_of(session.dataset(), finding)});
    }
  });
  return stories;
}

Rankings Rankings::with_findings(const Options& options, const Watcher& watcher) const {
  std::shared_ptr<const State> state;
  Call call(options, watcher);
  const std::uint32_t count = call.parse(count_options()).count;
  call.run_on(state_->session, [&](Session& session, Progress& progress) {
    add_findings_tour(session, findings_of_shown(session, count, progress));
    session.applied.clear();  // they would be laid over every slide, each of which has a depth of its own
    state = std::make_shared<const State>(std::move(session), progress);
  });
  return Rankings(state);
}

}  // namespace rankscope

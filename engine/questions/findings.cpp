#include "engine/findings/findings.h"

#include "engine/findings/tour.h"
#include "engine/model/certainty/intervals.h"
#include "engine/questions/question.h"

namespace rankscope {
namespace {

struct FindingsRequest {
  std::uint32_t count = usual_finding_count;
};

Findings findings_of_shown(Session& session, std::size_t count, Progress& progress) {
  require_one_metric_for_values(session.view());
  if (shown_items(session, progress)->items.empty()) return {};
  require_intervals_if_asked(session);
  const ViewState basis = findings_basis(session.view());
  Findings findings = complete_findings(session.model, basis, quick_findings(session.model, basis, progress), progress);
  findings.resize(std::min(findings.size(), count));
  if (findings.empty()) {
    session.warn(session.dataset().step_count() < 2 ? "there are no findings: the data has only one step"
                                                    : "there are no findings: nothing stands out in this data");
  }
  return findings;
}

std::string describe_search(const Session& session) {
  if (session.dataset().steps_are_conditions) {
    return "the one with the best mean rank over the conditions was compared with each other by the two-sided "
           "Wilcoxon signed-rank test, with Holm's adjustment over all pairs";
  }
  const std::optional<IntervalKey> key = choose_intervals(session.model, session.view()).key;
  if (key && session.dataset().step_count() == 1)
    return "first place was judged by the ranks' intervals, which are " + describe_basis(*key);
  return "records and moves were sought, and kept only if shuffled data would seldom give them" +
         (key ? " and if they go beyond the ranks' intervals, which are " + describe_basis(*key) : "");
}

Frame answer_findings(Session& session, const FindingsRequest& request, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const Findings findings = findings_of_shown(session, request.count, progress);
  add_tour(session.history.edit(), dataset, findings);
  session.wishes = {};  // each slide has a depth of its own
  const std::vector<std::string> labels = dataset.step_labels();
  Frame frame{.rows_key = Frame::each_row, .method = describe_search(session)};
  frame.add("kind", findings, &Finding::kind_name);
  frame.add("headline", findings, &Finding::headline);
  frame.add("text", findings, &Finding::statement);
  frame.add("items", findings, [&](const Finding& finding) { return picked(dataset.item_names, finding.items); });
  frame.add("steps", findings, [&](const Finding& finding) { return picked(labels, finding.steps); });
  return frame;
}

}  // namespace

Question findings_question() {
  return {.name = "findings",
          .summary = "Say what is remarkable in the data, and make a tour of it",
          .result = "The strongest comes first. The columns are kind, headline, text, items and steps.",
          .examples = "rankscope findings results.csv\nrankscope findings results.csv --count 5 --out tour.rankscope",
          .answering = {answer_findings, {count_option<FindingsRequest>()}},
          .takes = {"intervals", "level", "draws"},
          .makes_tour = true};
}

}  // namespace rankscope

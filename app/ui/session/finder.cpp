#include "app/ui/session/finder.h"

namespace rankscope {

void Finder::advance(Session& session) {
  follow(session.view());
  if (stage_ == Stage::quick) collect_quick(session);
  if (stage_ == Stage::slow) collect_complete(session);
}

void Finder::follow(const ViewState& view) {
  ViewState basis = findings_basis(view);
  if (basis == last_seen_) return;
  last_seen_ = basis;
  const auto leads_here = [&](const Finding& finding) { return findings_basis(finding.view) == basis; };
  if (basis == basis_ || std::ranges::any_of(findings(), leads_here)) return;
  basis_ = std::move(basis);
  stage_ = Stage::quick;
  found_.clear();
  drop_work();
}

void Finder::collect_quick(Session& session) {
  const Findings* const quick = quick_.get(basis_, [basis = basis_, model = session.model](Progress& progress) {
    Model own = model;
    return quick_findings(own, basis, progress);
  });
  if (quick == nullptr) return;
  found_ = *quick;
  stage_ = Stage::slow;
}

void Finder::collect_complete(Session& session) {
  const Grouping grouping = findings_grouping(basis_);
  const Complete* const complete =
      complete_.get(basis_, [grouping, basis = basis_, quick = found_, model = session.model](Progress& progress) {
        Model own = model;
        Findings all = complete_findings(own, basis, quick, progress);
        return Complete{std::move(all), has_patterns(own, grouping) ? patterns_of(own, grouping) : nullptr};
      });
  if (complete == nullptr) return;
  // So that neither a click nor a thumbnail waits for them a second time.
  if (complete->patterns) adopt_patterns(session.model, grouping, *complete->patterns);
  found_ = complete->findings;
  stage_ = Stage::done;
}

void Finder::cancel() {
  quick_.cancel();
  complete_.cancel();
}

void Finder::drop_work() {
  quick_.forget();
  complete_.forget();
}

}  // namespace rankscope

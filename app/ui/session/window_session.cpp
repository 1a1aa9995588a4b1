#include "app/ui/session/window_session.h"

#include "engine/charts/control/edits.h"
#include "engine/charts/parts/view_intervals.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/findings/tour.h"

namespace rankscope {
namespace {

// Each of these takes a frame or two, so less is not worth showing an old view for.
constexpr std::size_t most_values_ranked_at_once = 100'000;
constexpr std::size_t most_entries_grouped_at_once = 5000;
// Besides those of the view and the snapshots, so that undo finds the last few.
constexpr std::size_t spare_projections = 6;

// What the work on a view depends on.
struct ViewWork {
  Grouping grouping;
  IntervalOptions intervals;
  std::string view;  // it decides whether they are needed at one step or at all

  bool operator==(const ViewWork&) const = default;
};

ViewWork work_for(const ViewState& view) { return {grouping_in(view), view.intervals, view.view}; }

// A weight's slider that keeps moving would otherwise cancel all work before it could be shown.
bool differ_in_weights_alone(ViewWork a, const ViewWork& b) {
  std::vector<ActiveMetric>& own = a.grouping.ranking.metrics;
  const std::vector<ActiveMetric>& other = b.grouping.ranking.metrics;
  for (const std::size_t slot : indices(std::min(own.size(), other.size()))) own[slot].weight = other[slot].weight;
  return a == b;
}

}  // namespace

WindowSession::WindowSession(Session opened, Typesetter& type, const std::function<void()>& wake)
    : Session(std::move(opened)), worker(model, wake), host{*this, type}, wake_(wake) {
  on_warning = nullptr;
  // There is no earlier view to show meanwhile.
  Progress unwatched;
  prepare_patterns(model, as_opened.view, unwatched);
  if (!has_intervals_for(model, prepared_)) prepared_.intervals.kind = IntervalKind::none;
  collect_work(false);
}

bool WindowSession::has_ranking_for(const ViewState& view) const {
  return view.ranking == prepared_.ranking || model.has_ranking(view.ranking) ||
         view.ranking.metrics.size() * dataset().entry_count() <= most_values_ranked_at_once;
}

bool WindowSession::is_ready(const ViewState& view) const {
  // Slides must not be seen with the wrong ranking, so their frames wait instead.
  if (is_presenting) return true;
  return has_ranking_for(view) && has_intervals_for(model, view) &&
         (dataset().entry_count() <= most_entries_grouped_at_once || !needs_patterns(model, view) ||
          has_patterns(model, grouping_in(view)));
}

const ViewState& WindowSession::view() const {
  if (is_ready(wanted())) return wanted();
  stand_in_ = wanted();
  stand_in_.ranking = prepared_.ranking;
  return is_ready(stand_in_) ? stand_in_ : prepared_;
}

std::optional<std::string> WindowSession::collect_work(bool is_mid_gesture) {
  std::optional<std::string> problem = prepare_view();
  follow_projection(!is_mid_gesture && wanted().ranking == prepared_.ranking);
  return problem;
}

std::optional<std::string> WindowSession::prepare_view() {
  if (const ViewState& shown = view(); shown != prepared_) prepared_ = shown;
  if (is_ready(wanted())) {
    worker.forget(Errand::view);
    return std::nullopt;
  }
  if (worker.job(Errand::view) == nullptr || !differ_in_weights_alone(work_for(preparing_), work_for(wanted())))
    preparing_ = wanted();
  const bool ranks = !has_ranking_for(preparing_);
  worker.ask<void>(Errand::view, work_for(preparing_), [view = preparing_](Model& own, Progress& progress, auto&) {
    own.ranking(view.ranking, progress);
    own.summary(view.ranking);
    prepare_intervals(own, view, progress);
    prepare_patterns(own, view, progress);
  });
  const Job* const job = worker.job(Errand::view);
  std::optional<std::string> problem;
  if (worker.is_done(Errand::view)) {
    prepared_ = preparing_;
    stage_seconds[ranks ? "Ranking" : "Patterns"] = job->seconds();
  } else if (job == nullptr || !job->gives_no_result()) {
    return std::nullopt;
  } else if (ranks) {
    problem = "The ranking failed, and is as it was before: " + job->error();
    edit().ranking = prepared_.ranking;
  } else {
    problem = "The patterns or the intervals could not be found, so the view is as it was before: " + job->error();
    edit() = prepared_;
  }
  worker.forget(Errand::view);
  wake_();
  return problem;
}

void WindowSession::follow_projection(bool may_start) {
  if (dataset().steps_are_conditions) return;
  if (const ProjectionKey key = projection_key(wanted()); key != projected_) {
    worker.forget(Errand::projection);
    projected_.ranking = {};
    if (!may_start) return;
    // A layout by another likeness has nothing worth keeping.
    if (std::exchange(projected_, key).likeness != key.likeness) layout_ = nullptr;
    layout_before_ = layout_;
  }
  host.projection_news.clear();
  if (SharedProjection kept = projections.find(projected_)) {
    layout_ = std::move(kept);
    return;
  }
  const auto project = [key = projected_, options = projections.options, before = layout_before_](
                           Model& own, Progress& progress, const auto& show) {
    const auto preview = [&](const Projection& frame) {
      show(std::make_shared<const Projection>(frame));
      return true;
    };
    show(std::make_shared<const Projection>(project_all_items(own.dataset(), *own.ranking(key.ranking, progress),
                                                              key.likeness, options, progress, preview, before.get())));
  };
  if (SharedProjection shown = worker.ask<Projection>(Errand::projection, projected_, project))
    layout_ = std::move(shown);
  const Job* const job = worker.job(Errand::projection);
  if (worker.is_done(Errand::projection)) {
    stage_seconds["Projection"] = job->seconds();
    projections.keep(projected_, layout_);
    projections.trim(history.current(), spare_projections);
    worker.forget(Errand::projection);
    layout_before_ = nullptr;
  } else if (job != nullptr && job->is_done() && job->gives_no_result()) {
    host.projection_news = job->was_cancelled() ? "The projection was stopped" : "No projection: " + job->error();
  } else if (!layout_) {
    host.projection_news = "Comparing the histories…";
  }
}

bool WindowSession::awaits_projection() const {
  const Job* const job = worker.job(Errand::projection);
  return !dataset().steps_are_conditions && !projections.find(projection_key(wanted())) &&
         !(job != nullptr && job->is_done() && job->gives_no_result());
}

const Job* WindowSession::background_job() const {
  for (const Errand errand : {Errand::view, Errand::projection}) {
    if (const Job* const job = worker.job(errand); job != nullptr && !job->is_done()) return job;
  }
  return nullptr;
}

std::span<const Finding> WindowSession::findings() {
  if (const ViewState basis = findings_basis(view()); std::exchange(last_basis_, basis) != basis) {
    const auto leads_here = [&](const Finding& finding) { return findings_basis(finding.view) == basis; };
    if (basis != findings_basis_ && !(findings_ && std::ranges::any_of(*findings_, leads_here))) {
      findings_basis_ = basis;
      findings_ = nullptr;
    }
  }
  const auto find = [basis = findings_basis_](Model& own, Progress& progress, const auto& show) {
    const auto show_strongest = [&](Findings found) {
      found.resize(std::min(found.size(), usual_finding_count));
      show(std::make_shared<const Findings>(std::move(found)));
    };
    const Findings quick = quick_findings(own, basis, progress);
    show_strongest(quick);
    show_strongest(complete_findings(own, basis, quick, progress));
  };
  if (auto shown = worker.ask<Findings>(Errand::findings, findings_basis_, find)) findings_ = std::move(shown);
  return findings_ ? *findings_ : std::span<const Finding>();
}

std::uint32_t WindowSession::last_used_snapshot_id() const {
  return std::max(last_snapshot_id_, thumbnails.empty() ? 0 : thumbnails.rbegin()->first);
}

void WindowSession::take_snapshot() {
  last_snapshot_id_ = history.edit().add_snapshot(suggest_snapshot_name(*this), last_used_snapshot_id());
}

void WindowSession::take_snapshots_of(std::span<const Finding> findings) {
  last_snapshot_id_ = add_tour(history.edit(), dataset(), findings, last_used_snapshot_id());
}

}  // namespace rankscope

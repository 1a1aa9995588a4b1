#include "app/ui/session/export_job.h"

#include "engine/charts/registry.h"
#include "engine/session/csv_export.h"
#include "engine/session/inputs.h"

namespace rankscope {

Session ExportRequest::subject(const Session& session) const {
  Session fork = session.fork();
  fork.edit() = view;
  return fork;
}

bool ExportRequest::awaits_projection(const WindowSession& session) const {
  if (is_csv || !session.awaits_projection()) return false;
  const auto awaits = [&](const ViewState& drawn) {
    return needs_projection(drawn) && projection_key(drawn) == projection_key(session.history.current().view);
  };
  return render.play == Play::snapshots ? std::ranges::any_of(session.snapshots(), awaits, &Snapshot::view)
                                        : awaits(view);
}

ExportJob::ExportJob(const WindowSession& session, ExportRequest request, std::function<void()> wake)
    : request_(std::move(request)), subject_(request_.subject(session)), wake_(std::move(wake)) {
  subject_.on_warning = [this](const std::string& warning) {
    if (warning_.empty()) warning_ = warning;
  };
}

void ExportJob::advance(const WindowSession& session) {
  if (job_) return;
  // A refusal must not wait for the projection.
  if (!request_.is_csv && !std::exchange(is_checked_, true)) {
    require_not_input(path(), subject_);
    check_render_request(request_.render);
  }
  if (&session.dataset() == &subject_.dataset()) {
    if (request_.awaits_projection(session)) return;
    for (const auto& [key, projection] : session.projections.all()) subject_.projections.keep(key, projection);
  }
  if (!request_.is_csv) hidden_window_.emplace();
  job_.emplace([this](Progress& progress) { write(progress); }, wake_);
}

void ExportJob::write(Progress& progress) {
  if (request_.is_csv) return export_shown(subject_, path(), progress);
  render(subject_, request_.render, progress, [this] { return hidden_window_->make_current(); });
}

}  // namespace rankscope

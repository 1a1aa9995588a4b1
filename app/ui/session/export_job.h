#pragma once

#include "app/ui/platform/hidden_window.h"
#include "app/ui/session/window_session.h"
#include "engine/session/drawing.h"

namespace rankscope {

// What the export dialog asks for.
struct ExportRequest {
  ViewState view;
  RenderRequest render;
  bool is_csv = false;

  // A fork of `session` that shows the view.
  Session subject(const Session& session) const;
  // Whether it draws a projection that the window is still working on, and must show as the window will.
  bool awaits_projection(const WindowSession& session) const;
};

// Writes a file in the background, from a fork of the session, so that the user can work on and even open other data.
class ExportJob {
 public:
  ExportJob(const WindowSession& session, ExportRequest request, std::function<void()> wake);

  // Starts the work once it has all that it needs. Throws Error or UsageError.
  void advance(const WindowSession& session);
  // Null while it waits for the projection.
  const Job* job() const { return job_ ? &*job_ : nullptr; }
  void cancel() { job_->cancel(); }
  const std::string& path() const { return request_.render.out; }
  // Once it is done: the first warning, or nothing.
  const std::string& warning() const { return warning_; }

 private:
  void write(Progress& progress);

  ExportRequest request_;
  Session subject_;
  std::function<void()> wake_;
  std::string warning_;
  bool is_checked_ = false;
  std::optional<HiddenWindow> hidden_window_;
  std::optional<Job> job_;
};

}  // namespace rankscope

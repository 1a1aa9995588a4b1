#pragma once

#include "app/ui/dialogs/export_dialog.h"
#include "app/ui/document/news.h"

namespace rankscope {

// What leaves the window other than as a workspace: the export dialog, its background work, and copied commands.
class Exporter {
 public:
  explicit Exporter(std::function<void()> wake) : wake_(std::move(wake)) {}

  // Draws the dialog, serves the requests that are for it, and starts and collects the work.
  std::optional<News> update(Gui& gui, const WindowSession& session, const Requests& requests);
  // Only starts and collects the work. It needs no frame.
  std::optional<News> advance(const WindowSession& session, bool is_cancelled = false);
  void close_dialog() { dialog_.close(); }
  bool is_dialog_open() const { return dialog_.is_open(); }
  const ExportJob* job() const { return job_ ? &*job_ : nullptr; }

 private:
  News fail(const WindowSession& session, const std::string& problem);

  std::function<void()> wake_;
  ExportDialog dialog_;
  std::weak_ptr<const Dataset> dialog_data_;  // what the dialog's view is of
  std::optional<ExportJob> job_;
};

}  // namespace rankscope

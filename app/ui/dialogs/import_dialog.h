#pragma once

#include "app/ui/platform/gui.h"
#include "app/ui/session/open_job.h"

namespace rankscope {

// How a file was read, or why it could not be, with every decision open to change. Each change reads the file again
// in the background; the open dataset is replaced only when the user accepts the result.
class ImportDialog {
 public:
  // `error` is empty if the request worked.
  void show(OpenRequest request, ImportReport report, std::string error);
  // For a reading that need not be the open one, and so is tried at once.
  void try_out(OpenRequest request, ImportReport report);
  void close() { is_open_ = false; }
  // Returns a finished import once the user accepts it.
  std::unique_ptr<OpenJob> draw(Gui& gui);

  bool is_open() const { return is_open_; }
  bool is_reading() const { return trial_ && !has_trial_result_; }
  const std::string& error() const { return error_; }

 private:
  void start_trial();
  void draw_options(Gui& gui);
  void draw_outcome(Gui& gui);
  void draw_preview(Gui& gui);
  void draw_role(Gui& gui, const ColumnReport& column);
  void assign_role(const std::string& column, ColumnRole role);

  bool is_open_ = false;
  OpenRequest request_;
  ImportReport report_;
  std::string error_;
  std::unique_ptr<OpenJob> trial_;
  bool has_trial_result_ = false;
};

}  // namespace rankscope

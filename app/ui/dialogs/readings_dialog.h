#pragma once

#include <memory>

#include "app/ui/panels/panels.h"
#include "app/ui/platform/gui.h"
#include "app/ui/session/open_job.h"

namespace rankscope {

// Whether anything in the files was chosen or left out without the user's word.
bool wants_review(const Source& source);

// Who leads, beside the choices of metric, direction and list; or else the choices of a question, as cards. Each click
// reads the files again in the background, and the open dataset is replaced only when the user accepts the result.
class ReadingsDialog {
 public:
  void show(const Source& open);
  // For an import that has failed with a question.
  void ask(std::shared_ptr<OpenJob> failed);
  void close();
  // Returns a finished import once the user accepts it.
  std::shared_ptr<OpenJob> draw(Gui& gui, const Session& open, Requests& requests);

  bool is_open() const { return is_open_; }
  bool is_reading() const { return trial_ != nullptr; }
  // The reading that is shown, which need not be that of the open dataset.
  const OpenRequest& request() const { return request_; }
  const ImportReport& report() const { return report_; }

 private:
  void draw_choices(Gui& gui, const Session& shown);
  void draw_question(Gui& gui, const ReadingQuestion& question);
  // Returns whether the user accepts what is shown.
  bool draw_buttons(Gui& gui, bool is_usable, Requests& requests);

  bool is_open_ = false;
  OpenRequest request_;
  ImportReport report_;
  std::shared_ptr<OpenJob> trial_;
  std::shared_ptr<OpenJob> result_;  // of the latest trial; null while the open dataset is shown
};

}  // namespace rankscope

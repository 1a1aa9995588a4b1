#pragma once

#include "app/ui/dialogs/aliases_dialog.h"
#include "app/ui/dialogs/import_dialog.h"
#include "app/ui/dialogs/open_dialog.h"
#include "app/ui/dialogs/readings_dialog.h"
#include "app/ui/dialogs/start_page.h"
#include "app/ui/document/document.h"

namespace rankscope {

// Brings new data into the window: it lets the user choose files, reads them in the background, and asks how to read
// them. The open dataset stays until that has worked.
class Loader {
 public:
  explicit Loader(Document& document) : document_(document) {}

  void open(std::vector<std::string> files);
  // For files that need an answer before the window has any data of the user's.
  void ask_about(const OpenRequest& request);
  // Offers the other readings of data that has just been opened, if they are worth a look.
  void review(const Source& source);
  void show_start_page() { start_page_.show(); }

  // At the start of a frame: a reading that has ended, and that nothing stands in the way of.
  std::shared_ptr<OpenJob> take_loaded(WindowSession& session);
  // Draws the dialogs, and serves the requests that are for them.
  void update(Gui& gui, WindowSession& session, Requests& requests);
  void close_dialogs();

  const OpenJob* loading() const { return loading_.get(); }
  bool is_busy() const;
  // Whether the next frame has something new to show. Asking forgets it.
  bool take_change() { return std::exchange(has_changed_, false) || accepted_; }
  const ImportDialog& import_dialog() const { return import_dialog_; }
  const ReadingsDialog& readings_dialog() const { return readings_dialog_; }

 private:
  bool is_asking() const { return readings_dialog_.is_open() || import_dialog_.is_open() || aliases_dialog_.is_open(); }
  void draw_reading_dialogs(Gui& gui, WindowSession& session, Requests& requests);

  Document& document_;
  std::shared_ptr<OpenJob> loading_;
  std::shared_ptr<OpenJob> accepted_;
  StartPage start_page_;
  OpenDialog open_dialog_;
  ImportDialog import_dialog_;
  ReadingsDialog readings_dialog_;
  AliasesDialog aliases_dialog_;
  bool shows_saved_warnings_ = false;
  bool has_chosen_reading_ = false;  // of the data that is loading, so that the user is not asked again
  bool wants_review_ = false;        // once no other dialog is open
  bool has_own_data_ = true;         // and not the bundled data that stands in until a question is answered
  bool has_changed_ = false;
};

}  // namespace rankscope

#pragma once

#include "app/ui/dialogs/aliases_dialog.h"
#include "app/ui/dialogs/import_dialog.h"
#include "app/ui/dialogs/open_dialog.h"
#include "app/ui/dialogs/readings_dialog.h"
#include "app/ui/dialogs/start_page.h"
#include "app/ui/document/document.h"
#include "app/ui/document/exporter.h"
#include "app/ui/document/file_watch.h"
#include "app/ui/panels/timings.h"
#include "app/ui/presenter.h"
#include "app/ui/workbench.h"

namespace rankscope {

// The window: runs frames while anything moves, sleeps otherwise, and changes what is open.
class Application {
 public:
  Application(Session opened, const WindowOptions& options);

  void run();
  // One round of run(): sleeps until there is something to do, or at most so long, and does it.
  void take_turn(std::optional<double> most_seconds = std::nullopt);
  // Handles the input that has arrived, and draws.
  void frame();
  // Nothing will change until there is input or a timer runs out.
  bool is_idle() { return !next_frame_in().has_value(); }
  bool has_quit() const { return has_quit_; }
  std::uint64_t frames_drawn() const { return frames_drawn_; }

  // Reads in the background; the open dataset stays until that has worked.
  void open(std::vector<std::string> files);

  Window& window() { return window_; }
  Gui& gui() { return gui_; }
  WindowSession& session() { return workbench_->session; }
  ChartPanel& chart_panel() { return workbench_->chart; }
  ProjectionPanel& projection_panel() { return workbench_->projection; }
  const ImportDialog& import_dialog() const { return import_dialog_; }
  const ReadingsDialog& readings_dialog() const { return readings_dialog_; }
  const Document& document() const { return document_; }
  const Exporter& exporter() const { return exporter_; }
  const Presenter& presenter() const { return presenter_; }
  const std::string& message() const { return status_.message; }
  const std::string& last_gl_error() const { return last_gl_error_; }

 private:
  // The work as the user last left it, with its data. A half-written file may lack some of the items, and carrying
  // on from there would lose them for good.
  struct WatchedWork {
    std::shared_ptr<const Dataset> dataset;
    UndoableState state;
    UndoableState as_carried;
  };

  std::optional<double> next_frame_in();
  void note_close_request();
  std::optional<double> next_unseen_work_in();
  // What must go on while the window is minimised or hidden: saves, exports and closing.
  void work_unseen();
  void adopt(Session opened);
  void replace_workbench(Session opened);
  void draw_frame();
  void recover_from_lack_of_memory();
  void report_gl_error();
  [[noreturn]] void end_with_work_saved(const Error& cause);
  void finish_loading();
  void watch_files(double now);
  void finish_reloading();
  float interface_scale() const;
  void draw_dialogs(Requests& requests);
  void draw_reading_dialogs(Requests& requests);
  void serve(const Requests& requests);
  void quit();
  bool is_mid_gesture();
  void tell(News news);

  WindowOptions options_;
  std::string last_gl_error_;
  Window window_;
  Gui gui_;
  std::unique_ptr<Workbench> workbench_;
  Document document_{Window::wake, options_.stage.selection_file.has_value()};
  Presenter presenter_{options_.stage};
  std::shared_ptr<OpenJob> loading_;
  std::shared_ptr<OpenJob> accepted_;  // loaded, and nothing stands in its way
  std::string recovered_path_;

  std::optional<FileWatch> watch_;
  std::unique_ptr<OpenJob> reloading_;
  std::optional<WatchedWork> watched_work_;

  StartPage start_page_;
  OpenDialog open_dialog_;
  ImportDialog import_dialog_{Window::wake};
  ReadingsDialog readings_dialog_{Window::wake};
  AliasesDialog aliases_dialog_{Window::wake};
  bool has_chosen_reading_ = false;            // of the data that is loading, so that the user is not asked again
  bool wants_review_ = false;                  // once no other dialog is open
  bool has_own_data_ = !options_.in_question;  // and not the bundled data that stands in until a question is answered
  Exporter exporter_{Window::wake};
  TimingsOverlay timings_;
  bool is_help_open_ = false;
  bool shows_saved_warnings_ = false;
  Status status_;
  std::string title_;

  ViewState last_drawn_view_;
  std::uint64_t frames_drawn_ = 0;
  int frames_without_memory_ = 0;
  int frames_to_settle_ = 0;
  double last_input_time_ = 0;
  double last_wheel_time_ = -1;
  bool has_worked_unseen_ = false;  // since the last frame
  bool was_computing_ = false;
  bool toggles_presenting_ = false;
  bool is_asked_to_close_ = false;
  bool is_quitting_ = false;  // once a running export has ended
  bool has_quit_ = false;
};

}  // namespace rankscope

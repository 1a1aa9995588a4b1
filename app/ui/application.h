#pragma once

#include "app/ui/document/exporter.h"
#include "app/ui/document/loader.h"
#include "app/ui/document/reloader.h"
#include "app/ui/frame_pace.h"
#include "app/ui/panels/timings.h"
#include "app/ui/presenter.h"
#include "app/ui/workbench.h"

namespace rankscope {

// The window: runs frames while anything moves, sleeps otherwise, and passes work between its parts.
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

  Window& window() { return window_; }
  Gui& gui() { return gui_; }
  WindowSession& session() { return workbench_->session; }
  ViewPanel& main_panel() { return workbench_->main; }
  ViewPanel& side_panel() { return workbench_->side; }
  Loader& loader() { return loader_; }
  const Document& document() const { return document_; }
  const Exporter& exporter() const { return exporter_; }
  const Presenter& presenter() const { return presenter_; }
  const std::string& message() const { return status_.message; }
  const std::string& last_gl_error() const { return last_gl_error_; }

 private:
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
  void finish_reloading();
  float interface_scale() const;
  void draw_dialogs(Requests& requests);
  void serve(const Requests& requests);
  void quit();
  void tell(News news);

  WindowOptions options_;
  std::string last_gl_error_;
  Window window_;
  Gui gui_;
  std::unique_ptr<Workbench> workbench_;
  Document document_{Window::wake, options_.stage.selection_file.has_value()};
  Presenter presenter_{options_.stage};
  Loader loader_{document_};
  std::string recovered_path_;
  std::unique_ptr<Reloader> reloader_;
  Exporter exporter_{Window::wake};
  TimingsOverlay timings_;
  bool is_help_open_ = false;
  Status status_;
  std::string title_;

  ViewState last_drawn_view_;
  std::uint64_t frames_drawn_ = 0;
  int frames_without_memory_ = 0;
  FramePace pace_;
  bool has_worked_unseen_ = false;  // since the last frame
  bool was_computing_ = false;
  bool toggles_presenting_ = false;
  bool is_asked_to_close_ = false;
  bool is_quitting_ = false;  // once a running export has ended
  bool has_quit_ = false;
};

}  // namespace rankscope

#pragma once

#include "app/ui/chart_panel.h"
#include "app/ui/export_dialog.h"
#include "app/ui/import_dialog.h"
#include "app/ui/open_dialog.h"
#include "app/ui/projection_panel.h"
#include "app/ui/run_window.h"
#include "app/ui/toolbar.h"

namespace rankscope {

// The window: lays out the panels, runs frames while anything moves, and sleeps otherwise.
class Application {
 public:
  Application(const Opened& opened, OpenRequest request, ImportReport report, const WindowOptions& options);

  void run();
  // Handles the input that has arrived, and draws.
  void frame();
  // Nothing will change until there is input.
  bool is_idle() { return !next_frame_in().has_value(); }

  // Reads in the background; the open dataset stays until that has worked.
  void open(std::vector<std::string> files);

  Window& window() { return window_; }
  Gui& gui() { return gui_; }
  Session& session() { return desk_->session; }
  ChartPanel& chart_panel() { return desk_->chart; }
  ProjectionPanel& projection_panel() { return desk_->projection; }
  const ImportDialog& import_dialog() const { return import_dialog_; }

 private:
  // All that belongs to one dataset.
  struct Desk {
    Desk(Gui& gui, const Opened& opened, OpenRequest request, ImportReport report, const ProjectionOptions& options)
        : session(opened, std::move(request), std::move(report), options, Window::wake),
          chart(gui, session),
          projection(gui, session) {}

    Session session;
    Toolbar toolbar;
    ChartPanel chart;
    ProjectionPanel projection;
    std::uint32_t finished_thumbnail = 0;  // the last snapshot whose picture is final
  };

  std::optional<double> next_frame_in();
  void adopt(const Opened& opened, OpenRequest request, ImportReport report);
  void finish_loading();
  void draw_panels(Requests& requests);
  void draw_dialogs(const Requests& requests);
  void draw_tooltip_at_pointer();
  void capture_thumbnail();
  void close_undo_step();

  WindowOptions options_;
  Window window_;
  Gui gui_;
  std::unique_ptr<Desk> desk_;
  std::unique_ptr<OpenJob> loading_;
  OpenDialog open_dialog_;
  ImportDialog import_dialog_{Window::wake};
  ExportDialog export_dialog_;
  bool is_help_open_ = false;
  std::string message_;

  int frames_to_settle_ = 0;
  double last_input_time_ = 0;
  double last_wheel_time_ = -1;
  bool was_projecting_ = false;
};

}  // namespace rankscope

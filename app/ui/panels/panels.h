#pragma once

#include "app/ui/panels/view_panel.h"
#include "app/ui/session/export_job.h"
#include "app/ui/session/open_job.h"

// The panels that keep no state of their own, one to a file. Each fills a part of the window and edits the session.

namespace rankscope {

// What a panel or a key asks of the application.
struct Requests {
  bool start_page = false;
  bool open = false;
  bool save = false;
  bool save_as = false;
  bool copy_command = false;
  bool present = false;
  bool fullscreen = false;
  bool timings = false;
  bool review_import = false;
  bool compare_readings = false;
  bool choose_columns = false;  // these two, for the reading that the dialog of readings shows
  bool match_names = false;
  bool export_file = false;
  bool help = false;
  bool search = false;
  bool cancel_loading = false;
  bool cancel_export = false;
  bool quit = false;
  std::optional<ImportOptions> regroup;  // the same files, read with other groups or with none
};

// What the status bar says besides the counts.
struct Status {
  const OpenJob* loading = nullptr;
  const Job* saving = nullptr;
  const ExportJob* exporting = nullptr;
  std::string autosave_problem;
  std::string message;
  bool is_problem = false;
};

// The first three are parts of the fourth.
void draw_likeness_section(Gui& gui, WindowSession& session);
void draw_metrics_section(Gui& gui, WindowSession& session);
void draw_filters_section(Gui& gui, WindowSession& session);
void draw_options_sections(Gui& gui, WindowSession& session, Requests& requests);
void draw_snapshots(Gui& gui, WindowSession& session, const Rect& area_px);
float snapshots_height_px(const WindowSession& session, const Rect& column_px);
void draw_detail(Gui& gui, WindowSession& session, const Rect& area_px, std::optional<Hit> hovered);
// The ranks, the items that are similar or unusual, or the findings.
void draw_item_lists(Gui& gui, WindowSession& session, const Rect& area_px);
void draw_findings(Gui& gui, WindowSession& session);
void draw_answers(Gui& gui, WindowSession& session, const Rect& area_px);
inline constexpr float time_track_inset_px = 8;
void draw_time_slider(Gui& gui, WindowSession& session, const Rect& area_px);
void draw_status_bar(Gui& gui, WindowSession& session, const Rect& area_px, const Status& status, Requests& requests);
void draw_help(Gui& gui, bool& is_open);
void handle_keys(Gui& gui, WindowSession& session, ViewPanel& chart, Requests& requests);

}  // namespace rankscope

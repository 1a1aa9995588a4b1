#pragma once

#include "app/ui/gui.h"
#include "app/ui/session.h"

// The panels that keep no state of their own, one to a file. Each fills a part of the window and edits the session.

namespace rankscope {

// What a panel or a key asks of the application.
struct Requests {
  bool open = false;
  bool review_import = false;
  bool export_file = false;
  bool help = false;
  bool search = false;
  bool cancel_loading = false;
  bool quit = false;
};

// What the status bar says besides the counts.
struct Status {
  const OpenJob* loading = nullptr;
  std::string message;
};

// The first two are parts of the third.
void draw_metrics_section(Gui& gui, Session& session);
void draw_filters_section(Gui& gui, Session& session);
void draw_options_sections(Gui& gui, Session& session);
void draw_snapshots(Gui& gui, Session& session, const Rect& area_px);
float snapshots_height_px(const Session& session, const Rect& column_px);
void draw_detail(Gui& gui, Session& session, const Rect& area_px, std::optional<Hit> hovered);
void draw_answers(Gui& gui, Session& session, const Rect& area_px);
inline constexpr float time_track_inset_px = 8;
void draw_time_slider(Gui& gui, Session& session, const Rect& area_px);
void draw_status_bar(Gui& gui, Session& session, const Rect& area_px, const Status& status, Requests& requests);
void draw_help(Gui& gui, bool& is_open);
void handle_keys(Gui& gui, Session& session, Requests& requests);

}  // namespace rankscope

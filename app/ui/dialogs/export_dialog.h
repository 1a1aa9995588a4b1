#pragma once

#include "app/ui/panels/panels.h"
#include "app/ui/platform/gui.h"
#include "app/ui/session/window_session.h"
#include "engine/charts/animation.h"
#include "engine/export/video.h"

namespace rankscope {

class ExportDialog {
 public:
  void show(const WindowSession& session);
  // Returns the file's path once it is written.
  std::optional<std::string> draw(Gui& gui, WindowSession& session, Requests& requests);
  // Drops a video that is being written, which draws from the session.
  void close();
  bool is_open() const { return is_open_; }
  // The work starts in the frame after the one that says so, and a video takes many.
  bool is_writing() const { return is_about_to_write_ || video_; }

 private:
  enum class Format { png, svg, pdf, csv, mp4, gif };
  enum class Subject { chart, projection, dashboard, tour };

  bool is_video() const { return format_ >= Format::mp4 || video_format(path_); }
  void draw_picture_options(Gui& gui, const WindowSession& session);
  bool draw_destination(Gui& gui);
  void write(Gui& gui, WindowSession& session);
  // Returns whether the file is finished.
  bool work(Gui& gui, WindowSession& session);

  bool is_open_ = false;
  bool is_about_to_write_ = false;
  Format format_ = Format::png;
  Subject subject_ = Subject::chart;
  std::uint32_t width_ = 1920;
  std::uint32_t height_ = 1080;
  ViewState view_;
  std::string path_;
  std::string problem_;
  std::uint32_t fps_ = 0;  // 0 for the usual
  std::uint32_t seconds_ = 0;
  std::optional<Animation> animation_;
  std::optional<VideoWriter> video_;
};

}  // namespace rankscope

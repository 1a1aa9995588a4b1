#pragma once

#include "app/ui/gui.h"
#include "app/ui/session.h"

namespace rankscope {

class ExportDialog {
 public:
  void show(const Session& session);
  // Returns the file's path once it is written.
  std::optional<std::string> draw(Gui& gui, Session& session);
  // The work happens in the frame after the one that says so.
  bool is_about_to_write() const { return is_about_to_write_; }

 private:
  enum class Format { png, svg, pdf, csv };
  enum class Subject { chart, projection, dashboard };

  void draw_picture_options(Gui& gui);
  void write(Gui& gui, Session& session);

  bool is_open_ = false;
  bool is_about_to_write_ = false;
  Format format_ = Format::png;
  Subject subject_ = Subject::chart;
  std::uint32_t width_ = 1920;
  std::uint32_t height_ = 1080;
  ViewState view_;
  std::string path_;
  std::string problem_;
};

}  // namespace rankscope

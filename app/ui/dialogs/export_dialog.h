#pragma once

#include "app/ui/panels/panels.h"

namespace rankscope {

class ExportDialog {
 public:
  enum class Choice { none, write, copy_command };

  void show(const Session& session);
  // With the same settings, after they have failed.
  void show_again(std::string problem);
  // It closes when the user has chosen. While another export runs, only the command is on offer.
  Choice draw(Gui& gui, const Session& session, bool may_write);
  void close() { is_open_ = false; }
  bool is_open() const { return is_open_; }
  ExportRequest request() const;

 private:
  enum class Format { png, svg, pdf, csv, mp4, gif };

  bool is_video() const;
  void draw_format(Gui& gui);
  void draw_subject(Gui& gui, const Session& session);
  void draw_picture_options(Gui& gui, const Session& session);
  bool draw_destination(Gui& gui);
  Choice draw_buttons(Gui& gui, bool is_entered, bool may_write);

  bool is_open_ = false;
  Format format_ = Format::png;
  std::string_view other_view_;  // in place of the main chart, if not empty
  bool is_tour_ = false;
  std::uint32_t width_ = 1920;
  std::uint32_t height_ = 1080;
  ViewState view_;
  std::string path_;
  std::string problem_;
  std::uint32_t fps_ = 0;  // 0 for the usual
  std::uint32_t seconds_ = 0;
};

}  // namespace rankscope

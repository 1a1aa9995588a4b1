#include "app/ui/dialogs/export_dialog.h"

#include <filesystem>

#include <imgui.h>

#include "app/ui/panels/option_widgets.h"
#include "app/ui/platform/user_folders.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/registry.h"
#include "engine/core/names.h"
#include "engine/export/video.h"

namespace rankscope {
namespace {

constexpr std::array export_extensions = {".png", ".svg", ".pdf", ".csv", ".mp4", ".gif"};

}  // namespace

void ExportDialog::show(const Session& session) {
  show_again("");
  view_ = session.view();
  std::error_code ignored;
  if (path_.empty()) path_ = std::filesystem::current_path(ignored) / "rankscope.png";
}

void ExportDialog::show_again(std::string problem) {
  is_open_ = true;
  problem_ = std::move(problem);
}

bool ExportDialog::is_video() const { return format_ >= Format::mp4 || video_format(path_); }

ExportRequest ExportDialog::request() const {
  ExportRequest request{
      view_, {.out = expand_home(path_), .size = glm::ivec2(width_, height_)}, format_ == Format::csv};
  if (!other_view_.empty()) request.view.view = other_view_;
  if (request.is_csv || !video_format(path_)) return request;
  request.render.play = is_tour_ ? Play::snapshots : Play::time;
  if (fps_ > 0) request.render.fps = fps_;
  if (seconds_ > 0) request.render.duration = seconds_;
  return request;
}

void ExportDialog::draw_format(Gui& gui) {
  constexpr std::array formats = {"PNG", "SVG", "PDF", "CSV", "MP4", "GIF"};
  constexpr std::array helps = {"Pixels",
                                "Vector shapes and real text",
                                "Vector shapes and real text",
                                "The values of the shown items",
                                "A video, through time or through the snapshots",
                                "A short video for a web page"};
  auto format = static_cast<int>(format_);
  widgets::row_label(gui, "Format");
  if (widgets::segments(gui, formats, helps, format))
    path_ = std::filesystem::path(path_).replace_extension(export_extensions[format]);
  format_ = static_cast<Format>(format);
}

void ExportDialog::draw_subject(Gui& gui, const Session& session) {
  std::vector<std::string> subjects = {"The main chart"};
  std::vector<std::string_view> views = {""};
  for (const ViewType& kind : view_types()) {
    if (kind.key != 0 && &kind != &side_view()) continue;
    subjects.push_back("The " + ascii_lower(kind.title));
    views.push_back(kind.name);
  }
  const bool offers_tour = is_video() && session.snapshots().size() > 1;
  if (offers_tour) subjects.emplace_back("The snapshots, as a tour");
  std::size_t chosen = is_tour_ && offers_tour ? views.size() : std::ranges::find(views, other_view_) - views.begin();
  widgets::name_combo(gui, "View", subjects, chosen, is_video() ? "What to play" : "What to draw");
  is_tour_ = chosen == views.size();
  other_view_ = is_tour_ ? "" : views[chosen];
}

void ExportDialog::draw_picture_options(Gui& gui, const Session& session) {
  draw_subject(gui, session);
  if (is_video()) {
    widgets::count_field(gui, "Frame rate", fps_, format_ == Format::gif ? "20" : "30", "Frames a second, up to 240");
    widgets::count_field(gui, "Seconds", seconds_, "as long as it needs", "The length of the video");
    fps_ = std::min(fps_, most_fps);
    seconds_ = std::min(seconds_, most_video_seconds);
  }
  widgets::count_field(gui, "Width", width_, "", "In pixels, from 64 to 32,768");
  widgets::count_field(gui, "Height", height_, "", "In pixels, from 64 to 32,768");
  width_ = std::clamp<std::uint32_t>(width_, shortest_picture_side, longest_picture_side);
  height_ = std::clamp<std::uint32_t>(height_, shortest_picture_side, longest_picture_side);
  if (!is_tour_) draw_options(gui, session, {"title", "caption", "theme"}, view_);
}

// Returns whether Enter was pressed in it.
bool ExportDialog::draw_destination(Gui& gui) {
  widgets::row_label(gui, "File");
  const bool is_entered = widgets::live_field(
      gui, "File", path_, "Its path. A name such as frame-%04d.png gives a video as numbered pictures.",
      ImGuiInputTextFlags_EnterReturnsTrue);
  const std::string extension = ascii_lower(std::filesystem::path(path_).extension().string());
  const auto* const typed = std::find(export_extensions.begin(), export_extensions.end(), extension);
  if (typed != export_extensions.end()) format_ = static_cast<Format>(typed - export_extensions.begin());
  if (format_ >= Format::mp4 && !Ffmpeg::is_installed()) {
    widgets::note(gui, "A video needs ffmpeg, which is not installed.");
    if (widgets::button(gui, "Write numbered PNGs instead", "One picture for each frame"))
      path_ = std::filesystem::path(path_).replace_extension().string() + "-%04d.png";
  }
  return is_entered;
}

ExportDialog::Choice ExportDialog::draw_buttons(Gui& gui, bool is_entered, bool may_write) {
  std::error_code ignored;
  const bool exists = std::filesystem::exists(expand_home(path_), ignored);
  const bool can_write = may_write && !path_.empty();
  // Enter never replaces a file: that takes a click on a button that says so.
  const bool writes =
      widgets::button(gui, exists ? "Replace" : "Write", "Write the file", widgets::Tone::primary, can_write, 90) ||
      (is_entered && !exists && can_write);
  ImGui::SameLine();
  const bool copies = widgets::button(gui, "Copy as command", "The command line that writes this file",
                                      widgets::Tone::normal, !path_.empty());
  ImGui::SameLine();
  if (widgets::button(gui, "Cancel", "Write nothing (Esc)", widgets::Tone::normal, true, 90) || writes || copies)
    is_open_ = false;
  ImGui::SameLine(0, 12);
  widgets::text(gui,
                !may_write ? "Another export is running."
                : exists   ? "A file of that name exists."
                           : "",
                gui.theme().muted);
  return writes ? Choice::write : copies ? Choice::copy_command : Choice::none;
}

ExportDialog::Choice ExportDialog::draw(Gui& gui, const Session& session, bool may_write) {
  if (!widgets::begin_dialog(gui, "Export", {560, 0}, is_open_)) return Choice::none;
  draw_format(gui);
  if (format_ != Format::csv) draw_picture_options(gui, session);
  const bool is_entered = draw_destination(gui);
  if (!problem_.empty()) widgets::paragraph(gui, problem_, gui.theme().bad);
  ImGui::Dummy({0, 2});
  const Choice choice = draw_buttons(gui, is_entered, may_write);
  widgets::end_dialog(is_open_);
  return choice;
}

}  // namespace rankscope

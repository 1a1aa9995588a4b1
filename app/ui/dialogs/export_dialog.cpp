#include "app/ui/dialogs/export_dialog.h"

#include <filesystem>

#include <fmt/core.h>
#include <imgui.h>
#include <imgui_stdlib.h>

#include "app/ui/platform/user_folders.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/compose.h"
#include "engine/core/error.h"
#include "engine/export/csv.h"
#include "engine/export/picture.h"

namespace rankscope {
namespace {

constexpr std::array export_extensions = {".png", ".svg", ".pdf", ".csv", ".mp4", ".gif"};

}  // namespace

void ExportDialog::show(const WindowSession& session) {
  is_open_ = true;
  view_ = session.view();
  problem_.clear();
  std::error_code ignored;
  if (path_.empty()) path_ = std::filesystem::current_path(ignored) / "rankscope.png";
}

void ExportDialog::close() {
  is_open_ = is_about_to_write_ = false;
  video_.reset();
  animation_.reset();
}

void ExportDialog::draw_picture_options(Gui& gui, const WindowSession& session) {
  std::vector<std::string> subjects = {"The main chart", "The projection", "The dashboard"};
  if (is_video() && session.history.current().snapshots.size() > 1) subjects.emplace_back("The snapshots, as a tour");
  if (static_cast<std::size_t>(subject_) >= subjects.size()) subject_ = Subject::chart;
  widgets::enum_combo(gui, "View", subjects, subject_, is_video() ? "What to play" : "What to draw");
  if (is_video()) {
    widgets::count_field(gui, "Frame rate", fps_, format_ == Format::gif ? "20" : "30", "Frames a second, up to 240");
    widgets::count_field(gui, "Seconds", seconds_, "as long as it needs", "The length of the video");
    fps_ = std::min(fps_, 240U);
    seconds_ = std::min(seconds_, 36'000U);
  }
  widgets::count_field(gui, "Width", width_, "", "In pixels, from 64 to 32,768");
  widgets::count_field(gui, "Height", height_, "", "In pixels, from 64 to 32,768");
  width_ = std::clamp<std::uint32_t>(width_, shortest_picture_side, longest_picture_side);
  height_ = std::clamp<std::uint32_t>(height_, shortest_picture_side, longest_picture_side);
  if (subject_ == Subject::tour) return;
  widgets::text_field(gui, "Title", view_.title, "the data's name", "Above the chart");
  widgets::text_field(gui, "Caption", view_.caption, "none", "Below the chart");
  widgets::enum_combo(gui, "Theme", {"Light", "Dark"}, view_.theme, "The colours of the page");
}

void ExportDialog::write(Gui& gui, WindowSession& session) {
  const std::string path = expand_home(path_);
  if (format_ == Format::csv) {
    export_csv(session.dataset(), session.model.selection(view_)->items, path);
    return;
  }
  std::vector<ViewState> views = {view_};
  if (subject_ == Subject::projection) views[0].view = View::projection;
  if (subject_ == Subject::dashboard) views[0].view = View::dashboard;
  if (subject_ == Subject::tour) {
    views.clear();
    for (const Snapshot& snapshot : session.history.current().snapshots) views.push_back(slide_of(snapshot));
  }
  if (needs_projection(views[0].view) && session.background_job() != nullptr)
    throw Error("the projection is still being computed");
  const auto projection_of = [&session](const RankingOptions& ranking) {
    Progress unwatched;
    return session.projections.find_or_compute(session.dataset(), ranking, unwatched);
  };
  const glm::ivec2 size(width_, height_);
  if (const std::optional<VideoFormat> format = video_format(path)) {
    require_video_support(path, size);
    animation_.emplace(session.model, gui.type(), std::move(views), size, presentation_scale(size), projection_of);
    video_.emplace(
        path, fps_ > 0 ? fps_ : usual_fps(*format), seconds_ > 0 ? seconds_ : animation_->usual_seconds(),
        [this](std::size_t frame, std::size_t frames) { return animation_->shot(frame, frames); }, gui.renderer());
    return;
  }
  Progress progress;
  export_picture(
      compose_picture(session.model, gui.type(), views[0], size, default_scale(size),
                      needs_projection(views[0].view) ? projection_of(views[0].ranking) : nullptr),
      path, gui.type(), [&]() -> Renderer& { return gui.renderer(); }, progress);
}

bool ExportDialog::work(Gui& gui, WindowSession& session) try {
  constexpr double seconds_between_frames = 0.25;
  if (std::exchange(is_about_to_write_, false)) write(gui, session);
  const auto until = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds_between_frames);
  while (video_ && !video_->is_done() && std::chrono::steady_clock::now() < until) video_->write_frame();
  return !video_ || video_->is_done();
} catch (const std::exception& error) {
  problem_ = error.what();
  video_.reset();
  return false;
}

// Returns whether Enter was pressed in it.
bool ExportDialog::draw_destination(Gui& gui) {
  widgets::row_label(gui, "File");
  const bool is_entered =
      ImGui::InputText("##file", &path_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  gui.note_control("File");
  widgets::hint("Its path. A name such as frame-%04d.png gives a video as numbered pictures.");
  const auto* const typed =
      std::find(export_extensions.begin(), export_extensions.end(), std::filesystem::path(path_).extension());
  if (typed != export_extensions.end()) format_ = static_cast<Format>(typed - export_extensions.begin());
  if (format_ >= Format::mp4 && !Ffmpeg::is_installed()) {
    widgets::note(gui, "Video needs ffmpeg, which is not installed.");
    if (widgets::button(gui, "Write numbered PNGs instead", "One picture for each frame"))
      path_ = std::filesystem::path(path_).replace_extension().string() + "-%04d.png";
  }
  return is_entered;
}

std::optional<std::string> ExportDialog::draw(Gui& gui, WindowSession& session, Requests& requests) {
  if (!widgets::begin_dialog(gui, "Export", {560, 0}, is_open_)) return std::nullopt;
  std::optional<std::string> written;
  if (is_open_ && is_writing() && work(gui, session)) {
    written = path_;
    is_open_ = false;
  }

  ImGui::BeginDisabled(is_writing());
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
  if (format_ != Format::csv) draw_picture_options(gui, session);
  const bool is_entered = draw_destination(gui);
  std::error_code ignored;
  const bool exists = !written && std::filesystem::exists(expand_home(path_), ignored);
  if (!problem_.empty()) widgets::paragraph(gui, problem_, gui.theme().bad);

  ImGui::Dummy({0, 2});
  // Enter never replaces a file: that takes a click on a button that says so.
  is_about_to_write_ = widgets::button(gui, exists ? "Replace" : "Write", "Write the file", widgets::Tone::primary,
                                       !path_.empty(), 90) ||
                       (is_entered && !exists && !path_.empty());
  if (is_about_to_write_) problem_.clear();
  ImGui::SameLine();
  if (widgets::button(gui, "Copy as command", "The command line that draws this view (Ctrl+C)")) {
    requests.copy_command = true;
    is_open_ = false;
  }
  ImGui::EndDisabled();
  ImGui::SameLine();
  if (widgets::button(gui, "Cancel", "Write nothing (Esc)", widgets::Tone::normal, true, 90)) is_open_ = false;
  ImGui::SameLine(0, 12);
  const std::string state = video_ ? fmt::format("Frame {} of {}", video_->frames_done(), video_->frames())
                            : is_about_to_write_ ? "Writing…"
                            : exists             ? "A file of that name exists."
                                                 : "";
  widgets::text(gui, state, gui.theme().muted);
  if (!is_open_) {
    close();
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
  return written;
}

}  // namespace rankscope

#include "app/ui/export_dialog.h"

#include <filesystem>

#include <imgui_stdlib.h>

#include "app/ui/widgets.h"
#include "engine/charts/compose.h"
#include "engine/core/error.h"
#include "engine/export/csv.h"
#include "engine/export/picture.h"

namespace rankscope {
namespace {

constexpr std::array export_extensions = {".png", ".svg", ".pdf", ".csv"};

}  // namespace

void ExportDialog::show(const Session& session) {
  is_open_ = true;
  view_ = session.view();
  problem_.clear();
  std::error_code ignored;
  if (path_.empty()) path_ = std::filesystem::current_path(ignored) / "rankscope.png";
}

void ExportDialog::draw_picture_options(Gui& gui) {
  widgets::enum_combo(gui, "View", {"The main chart", "The projection", "The dashboard"}, subject_, "What to draw");
  widgets::count_field(gui, "Width", width_, "", "In pixels, from 64 to 32,768");
  widgets::count_field(gui, "Height", height_, "", "In pixels, from 64 to 32,768");
  width_ = std::clamp<std::uint32_t>(width_, shortest_picture_side, longest_picture_side);
  height_ = std::clamp<std::uint32_t>(height_, shortest_picture_side, longest_picture_side);
  widgets::text_field(gui, "Title", view_.title, "the data's name", "Above the chart");
  widgets::text_field(gui, "Caption", view_.caption, "none", "Below the chart");
  widgets::enum_combo(gui, "Theme", {"Light", "Dark"}, view_.theme, "The colours of the page");
}

void ExportDialog::write(Gui& gui, Session& session) {
  if (format_ == Format::csv) {
    export_csv(session.dataset(), session.model.selection(view_)->items, path_);
    return;
  }
  ViewState view = view_;
  if (subject_ != Subject::chart) view.view = subject_ == Subject::projection ? View::projection : View::dashboard;
  if (needs_projection(view.view) && !session.projection().job().is_done())
    throw Error("the projection is still being computed");
  const glm::ivec2 size(width_, height_);
  Progress progress;
  export_picture(
      compose_picture(session.model, gui.type(), view, size, default_scale(size), session.projection().points()), path_,
      gui.type(), [&]() -> Renderer& { return gui.renderer(); }, progress);
}

std::optional<std::string> ExportDialog::draw(Gui& gui, Session& session) {
  if (!widgets::begin_dialog(gui, "Export", {560, 0}, is_open_)) return std::nullopt;
  std::optional<std::string> written;
  if (std::exchange(is_about_to_write_, false)) {
    try {
      write(gui, session);
      written = path_;
      is_open_ = false;
    } catch (const std::exception& error) {
      problem_ = error.what();
    }
  }

  constexpr std::array formats = {"PNG", "SVG", "PDF", "CSV"};
  constexpr std::array helps = {"Pixels", "Vector shapes and real text", "Vector shapes and real text",
                                "The values of the shown items"};
  auto format = static_cast<int>(format_);
  widgets::row_label(gui, "Format");
  if (widgets::segments(gui, formats, helps, format))
    path_ = std::filesystem::path(path_).replace_extension(export_extensions[format]);
  format_ = static_cast<Format>(format);
  if (format_ != Format::csv) draw_picture_options(gui);

  widgets::row_label(gui, "File");
  const bool is_entered =
      ImGui::InputText("##file", &path_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  gui.note_control("File");
  const auto* const typed =
      std::find(export_extensions.begin(), export_extensions.end(), std::filesystem::path(path_).extension());
  if (typed != export_extensions.end()) format_ = static_cast<Format>(typed - export_extensions.begin());
  std::error_code ignored;
  const bool exists = !written && std::filesystem::exists(path_, ignored);
  if (!problem_.empty()) widgets::paragraph(gui, problem_, gui.theme().bad);

  ImGui::Dummy({0, 2});
  // Enter never replaces a file: that takes a click on a button that says so.
  is_about_to_write_ =
      widgets::button(gui, exists ? "Replace" : "Save", nullptr, widgets::Tone::primary, !path_.empty(), 90) ||
      (is_entered && !exists && !path_.empty());
  ImGui::SameLine();
  if (widgets::button(gui, "Cancel", nullptr, widgets::Tone::normal, true, 90)) is_open_ = false;
  ImGui::SameLine(0, 12);
  widgets::text(gui, is_about_to_write_ ? "Writing…" : exists ? "A file of that name exists." : "", gui.theme().muted);
  if (!is_open_) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  return written;
}

}  // namespace rankscope

#include <fmt/format.h>

#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/charts/control/edits.h"
#include "engine/charts/registry.h"
#include "engine/session/reading_summary.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

bool draw_action(Gui& gui, const std::string& label, const char* help, widgets::Tone tone = widgets::Tone::normal) {
  const bool is_pressed = widgets::button(gui, label.c_str(), help, tone);
  ImGui::SameLine(0, 14);
  return is_pressed;
}

void draw_progress(Gui& gui, const std::string& label, const Progress& progress) {
  widgets::text(gui, label, gui.theme().muted, Gui::Face::small, 220);
  ImGui::SameLine();
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos()) + glm::vec2(0, ImGui::GetFrameHeight() / 2 - 2);
  constexpr float width_px = 90;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddRectFilled(to_imgui(corner), to_imgui(corner + glm::vec2(width_px, 5)), to_imgui(gui.theme().rule), 3);
  list.AddRectFilled(to_imgui(corner), to_imgui(corner + glm::vec2(width_px * progress.fraction(), 5)),
                     to_imgui(gui.theme().accent), 3);
  ImGui::Dummy({width_px, 1});
  ImGui::SameLine(0, 14);
}

void draw_export_progress(Gui& gui, const ExportJob& exporting, Requests& requests) {
  if (const Job* const job = exporting.job(); job == nullptr) {
    widgets::text(gui, "The export waits for the projection", gui.theme().muted, Gui::Face::small, 220);
    ImGui::SameLine();
  } else {
    draw_progress(gui, job->progress().cancelled() ? "Stopping the export" : "Exporting", job->progress());
  }
  requests.cancel_export |= draw_action(gui, "Stop export", "Write no file");
}

void draw_projection_control(Gui& gui, WindowSession& session) {
  const Job* const job = session.worker.job(Errand::projection);
  if (job == nullptr) return;
  if (!job->is_done()) {
    if (draw_action(gui, "Stop projection", "Keep the dots where they are now"))
      session.worker.stop(Errand::projection);
  } else if (job->was_cancelled() && draw_action(gui, "Restart projection", "It was stopped before it had settled")) {
    session.worker.forget(Errand::projection);
  }
}

bool draw_alarm(Gui& gui, const std::string& label, const std::string& help) {
  ImGui::PushStyleColor(ImGuiCol_Text, to_imgui(gui.theme().bad));
  const bool is_pressed = draw_action(gui, label, help.c_str(), widgets::Tone::quiet);
  ImGui::PopStyleColor();
  return is_pressed;
}

void draw_reading(Gui& gui, WindowSession& session, const Rect& area_px, Requests& requests) {
  const ImportReport& report = session.source->report;
  widgets::text(gui, describe_reading(session), gui.theme().ink, Gui::Face::small, area_px.width() * 0.36F);
  if (const std::size_t shown = session.model.selection(session.view())->items.size();
      shown < session.dataset().item_count()) {
    ImGui::SameLine(0, 0);
    const std::size_t listed = session.view().filters.top > 0 ? listed_items(session).size() : shown;
    widgets::text(gui,
                  listed == shown
                      ? fmt::format("; {} shown", format_count(shown))
                      : fmt::format("; {} at this step, {} over time", format_count(listed), format_count(shown)),
                  gui.theme().ink, Gui::Face::small);
  }
  ImGui::SameLine(0, 14);
  if (!report.warnings.empty())
    requests.review_import |= draw_alarm(gui, format_count(report.warnings.size(), "warning"), "From reading the file");
  if (report.warnings.empty() && !report.notes.empty())
    requests.review_import |= draw_action(gui, format_count(report.notes.size(), "note"),
                                          "What was left out of the file", widgets::Tone::quiet);
  const bool has_choices = report.has_chosen_metric || report.has_sources || !report.other_readings.empty() ||
                           session.source->request.reading != ImportOptions();
  if (has_choices && !session.source->is_workspace && session.source->can_be_read_again())
    requests.compare_readings |=
        draw_action(gui, "Other readings", "Choose the metric, the direction and the list", widgets::Tone::quiet);
}

bool draw_chip(Gui& gui, const std::string& label, const char* help = "Remove") {
  const bool is_pressed = widgets::chip(gui, label, help);
  ImGui::SameLine(0, 5);
  return is_pressed;
}

// One for each thing that narrows or changes the view.
void draw_chips(Gui& gui, WindowSession& session) {
  const Dataset& dataset = session.dataset();
  const ViewState view = session.view();
  Filters& filters = session.edit().filters;
  if (view.filters.top > 0 && draw_chip(gui, "top " + format_count(view.filters.top))) filters.top = 0;
  for (const AttributeFilter& filter : view.filters.where) {
    if (draw_chip(gui, describe_filter(dataset, filter))) std::erase(filters.where, filter);
  }
  for (const Brush& brush : view.filters.brushes) {
    if (draw_chip(gui, describe_brush(dataset, view, brush), "Remove this brush")) std::erase(filters.brushes, brush);
  }
  if (view.filters.lasso &&
      draw_chip(gui, picked_name(session).value_or("picked: " + format_count(view.filters.lasso->size()))))
    filters.lasso.reset();
  if (view.patterns.among &&
      draw_chip(gui, "patterns of " + format_count(view.patterns.among->size()), "Group all the items again"))
    session.edit().patterns.among.reset();
  if (!view.patterns.splits.empty() &&
      draw_chip(gui, format_count(view.patterns.splits.size(), "split"), "Join them again"))
    session.edit().patterns.splits.clear();
  if (view.comparison && draw_chip(gui, "against " + view.comparison->name)) session.edit().comparison.reset();
  if (view.focus && draw_chip(gui, "baseline: " + dataset.label_of(*view.focus))) session.edit().focus.reset();
  if (!view.highlighted.empty() &&
      draw_chip(gui, view.highlighted.size() == 1 ? dataset.label_of(view.highlighted[0])
                                                  : format_count(view.highlighted.size()) + " highlighted")) {
    session.edit().highlighted.clear();
  }
  if (!view.marked_steps.empty() && draw_chip(gui, format_count(view.marked_steps.size(), "marked step")))
    session.edit().marked_steps.clear();
  Zoom ViewState::* const zoom = type_of(view).zoom;
  if (view.*zoom != Zoom() && draw_chip(gui, "zoomed", "Show the whole chart (0)")) session.edit().*zoom = {};
}

}  // namespace

void draw_status_bar(Gui& gui, WindowSession& session, const Rect& area_px, const Status& status, Requests& requests) {
  widgets::begin_panel("status", area_px, {14, (area_px.height() - ImGui::GetFrameHeight()) / 2});
  ImGui::AlignTextToFramePadding();
  draw_reading(gui, session, area_px, requests);
  if (!status.autosave_problem.empty())
    requests.save |= draw_alarm(gui, "Autosave failed", status.autosave_problem + ". Click to save a workspace.");
  if (status.exporting != nullptr) draw_export_progress(gui, *status.exporting, requests);

  const Job* const job = status.saving != nullptr ? status.saving : session.background_job();
  if (status.loading != nullptr) {
    draw_progress(gui, std::string("Opening: ") + status.loading->job().progress().stage(),
                  status.loading->job().progress());
    requests.cancel_loading |= draw_action(gui, "Cancel", "Keep the data that is open");
  } else {
    if (job != nullptr) draw_progress(gui, widgets::describe_progress(job->progress()), job->progress());
    draw_projection_control(gui, session);
  }
  draw_chips(gui, session);
  widgets::text(gui, status.message.empty() ? session.host.advice : status.message,
                status.message.empty() ? gui.theme().muted
                : status.is_problem    ? gui.theme().bad
                                       : gui.theme().good,
                Gui::Face::small);
  ImGui::End();
}

}  // namespace rankscope

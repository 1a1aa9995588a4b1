#include "app/ui/document/exporter.h"

#include <imgui.h>

#include "app/ui/platform/user_folders.h"
#include "engine/session/command_text.h"

namespace rankscope {
namespace {

News copy_command(const WindowSession& session, const ExportRequest& request) try {
  if (request.awaits_projection(session)) return {"Copy the command once the projection is finished", true};
  const CopiedCommand command =
      command_for(request.subject(session), request.render, request.is_csv, state_path("commands"));
  ImGui::SetClipboardText(command.text.c_str());
  return {command.note.empty() ? "Copied the command that draws this view" : "Copied the command. " + command.note,
          command.needs_saving};
} catch (const std::runtime_error& error) {
  return {std::string("This view has no command: ") + error.what(), true};
}

}  // namespace

std::optional<News> Exporter::update(Gui& gui, const WindowSession& session, const Requests& requests) {
  if (requests.export_file) {
    dialog_.show(session);
    dialog_data_ = session.model.shared_dataset();
  }
  const ExportDialog::Choice choice = dialog_.draw(gui, session, !job_);
  if (choice == ExportDialog::Choice::write) {
    ExportRequest request = dialog_.request();
    request.render.drawing = gui.renderer().path();
    job_.emplace(session, std::move(request), wake_);
  }
  if (choice == ExportDialog::Choice::copy_command) return copy_command(session, dialog_.request());
  if (requests.copy_command) return copy_command(session, {session.view(), {"rankscope.png"}});
  return advance(session, requests.cancel_export);
}

std::optional<News> Exporter::advance(const WindowSession& session, bool is_cancelled) {
  if (!job_) return std::nullopt;
  News stopped{"The export was stopped, and wrote no file"};
  if (is_cancelled && job_->job() == nullptr) {
    job_.reset();
    return stopped;
  }
  try {
    job_->advance(session);
  } catch (const std::runtime_error& error) {
    return fail(session, error.what());
  }
  if (is_cancelled) job_->cancel();
  const Job* const work = job_->job();
  if (work == nullptr || !work->is_done()) return std::nullopt;
  if (!work->error().empty() && !work->was_cancelled()) return fail(session, work->error());

  const std::string& warning = job_->warning();
  News news = work->was_cancelled()
                  ? stopped
                  : News{"Saved " + job_->path() + (warning.empty() ? "" : ", but " + warning), !warning.empty()};
  job_.reset();
  return news;
}

News Exporter::fail(const WindowSession& session, const std::string& problem) {
  const bool is_free = !ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup) && !session.is_presenting;
  if (is_free && dialog_data_.lock() == session.model.shared_dataset()) dialog_.show_again(problem);
  News news{"The export failed: " + problem, true};
  job_.reset();
  return news;
}

}  // namespace rankscope

#include "app/ui/document/loader.h"

#include "app/ui/document/remembered_readings.h"
#include "app/ui/platform/widgets.h"
#include "app/ui/run_window.h"

namespace rankscope {
namespace {

// What a workspace remembers of its reading.
void draw_saved_warnings(Gui& gui, const ImportReport& report, bool& is_open) {
  if (!widgets::begin_dialog(gui, "How the data was read", {640, 0}, is_open)) return;
  widgets::note(gui, "A workspace's data has been read already. To read it in another way, open its source.");
  for (const std::string& warning : report.warnings) widgets::paragraph(gui, warning, gui.theme().bad);
  for (const std::string& note : report.notes) widgets::paragraph(gui, note, gui.theme().ink);
  if (widgets::button(gui, "Close", "Esc", widgets::Tone::primary)) is_open = false;
  widgets::end_dialog(is_open);
}

}  // namespace

void Loader::open(std::vector<std::string> files) {
  loading_.reset();
  has_chosen_reading_ = false;
  loading_ = std::make_shared<OpenJob>(as_remembered({.files = std::move(files), .is_for_window = true}), Window::wake);
}

void Loader::ask_about(const OpenRequest& request) {
  has_own_data_ = false;
  loading_ = std::make_shared<OpenJob>(request, Window::wake);
}

void Loader::review(const Source& source) {
  wants_review_ = !std::exchange(has_chosen_reading_, false) && wants_review(source);
}

std::shared_ptr<OpenJob> Loader::take_loaded(WindowSession& session) {
  // One dialog at a time.
  const bool has_dialog = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup) && !start_page_.is_open();
  if (loading_ && loading_->job().is_done() && !has_dialog) {
    const std::shared_ptr<OpenJob> done = std::move(loading_);
    has_changed_ = true;
    start_page_.close();
    if (done->job().error().empty()) {
      document_.before_losing_work(session, [this, done] { accepted_ = done; });
    } else if (done->report().question) {
      readings_dialog_.ask(done);
    } else {
      import_dialog_.show(done->request(), done->report(), done->job().error());
    }
  }
  has_own_data_ |= accepted_ != nullptr;
  return std::move(accepted_);
}

void Loader::update(Gui& gui, WindowSession& session, Requests& requests) {
  // The data that is open behind the start page need not be read again.
  if (const auto file = start_page_.draw(gui, requests); file && session.source->request.files != std::vector{*file})
    open({*file});
  if (std::vector<std::string> files = open_dialog_.draw(gui); !files.empty()) open(std::move(files));
  draw_reading_dialogs(gui, session, requests);
  const Source& source = *session.source;
  draw_saved_warnings(gui, source.report, shows_saved_warnings_);

  if (requests.cancel_loading) loading_.reset();
  if (requests.regroup) {
    OpenRequest request = source.request;
    request.reading = *requests.regroup;
    // The groups are ranked as their members are now.
    if (request.reading.group_by && !source.request.reading.group_by) {
      request.reading.metrics = mapped(session.view().ranking.metrics, [&](const ActiveMetric& active) {
        return session.dataset().metrics[active.metric].name;
      });
    }
    request.is_remembered = false;
    has_chosen_reading_ = true;
    loading_ = std::make_shared<OpenJob>(std::move(request), Window::wake);
  }
  if (requests.start_page) start_page_.show();
  if (requests.open) open_dialog_.show();
  if (requests.review_import && !source.is_workspace) import_dialog_.show(source.request, source.report, "");
  shows_saved_warnings_ |= requests.review_import && source.is_workspace;
  if (requests.compare_readings) readings_dialog_.show(source);
}

void Loader::draw_reading_dialogs(Gui& gui, WindowSession& session, Requests& requests) {
  if (wants_review_ && !document_.is_asking() && !ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup)) {
    wants_review_ = false;
    readings_dialog_.show(*session.source);
  }
  const bool was_asking = is_asking();
  std::shared_ptr<OpenJob> accepted = readings_dialog_.draw(gui, session, requests);
  if (requests.choose_columns) import_dialog_.try_out(readings_dialog_.request(), readings_dialog_.report());
  if (requests.match_names) aliases_dialog_.show(readings_dialog_.request());
  if (std::shared_ptr<OpenJob> chosen = import_dialog_.draw(gui)) accepted = std::move(chosen);
  if (std::optional<OpenRequest> renamed = aliases_dialog_.draw(gui))
    accepted = std::make_shared<OpenJob>(std::move(*renamed), Window::wake);
  if (!accepted && was_asking && !is_asking() && !has_own_data_) start_page_.show();
  if (!accepted) return;
  remember_reading(accepted->request());
  // The charts of this frame still belong to the old dataset, so the new one waits for the next.
  loading_ = std::move(accepted);
  has_chosen_reading_ = true;
}

void Loader::close_dialogs() {
  start_page_.close();
  open_dialog_.close();
  import_dialog_.close();
  readings_dialog_.close();
  aliases_dialog_.close();
  shows_saved_warnings_ = false;
}

bool Loader::is_busy() const {
  return (loading_ && !loading_->job().is_done()) || import_dialog_.is_reading() || readings_dialog_.is_reading() ||
         aliases_dialog_.is_searching();
}

}  // namespace rankscope

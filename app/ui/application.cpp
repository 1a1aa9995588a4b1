#include "app/ui/application.h"

#include <GLFW/glfw3.h>

#include "app/ui/document/recent_files.h"
#include "engine/charts/compose.h"
#include "engine/core/error.h"
#include "engine/session/queries.h"

namespace rankscope {
namespace {

// A window that cannot be drawn for so long is out of sight, and not merely between two frames.
constexpr double unseen_pause_seconds = 0.25;

std::optional<double> sooner(std::optional<double> a, std::optional<double> b) {
  return a && b ? std::min(a, b) : a ? a : b;
}

// The other options only set the first view, which the user then changes and takes snapshots of.
Wishes wishes_for_slides(const Session& opened) {
  const bool says_nothing_new =
      !opened.source->is_workspace && opened.view().theme == opened.source->unchanged_view.theme;
  return {.slide_theme = says_nothing_new ? std::nullopt : opened.wishes.slide_theme};
}

}  // namespace

std::optional<std::string> why_no_window() {
  return has_display() ? std::nullopt : std::optional<std::string>("There is no display");
}

std::vector<std::string> run_window(Session session, const WindowOptions& options) {
  Application application(std::move(session), options);
  application.run();
  return options.stage.selection_file ? chosen_names(application.session()) : std::vector<std::string>();
}

Application::Application(Session opened, const WindowOptions& options)
    : options_(options), window_(options.size, options.stage.monitor), gui_(window_, options.drawing) {
  const StageOptions& stage = options.stage;
  toggles_presenting_ = stage.present || stage.loop;
  window_.set_fullscreen(stage.fullscreen || stage.monitor);
  adopt(std::move(opened));
  if (toggles_presenting_) return;
  if (options.in_question) loader_.ask_about(*options.in_question);
  document_.offer_recovery();
  if (options.shows_start_page && !document_.is_asking()) loader_.show_start_page();
}

void Application::adopt(Session opened) {
  const std::shared_ptr<const Source> source = opened.source;
  UndoableState start = opened.history.current();
  opened.wishes = wishes_for_slides(opened);
  if (workbench_ && !source->is_workspace) start.view.theme = session().view().theme;
  // The window has all of the dashboard's parts, and they take gestures.
  if (type_of(start.view).key == 0 && !source->is_workspace) start.view.view = ViewState().view;
  opened.history = History(start);
  const std::vector<std::string>& files = source->request.files;
  const bool is_recovered = files == std::vector{std::exchange(recovered_path_, "")};
  const bool has_own_files = !is_recovered && !files.empty();
  if (has_own_files) remember_files(files);
  reloader_.reset();
  if (options_.stage.watch && has_own_files) reloader_ = std::make_unique<Reloader>(source->request);
  exporter_.close_dialog();
  replace_workbench(std::move(opened));
  if (is_recovered) {
    document_.recover(session());
  } else {
    document_.start(session());
  }
  if (presenter_.is_on()) presenter_.start(session(), gui_.now());
  gui_.fonts().cover_characters(session().dataset().item_names);
  if (!toggles_presenting_ && !presenter_.is_on()) loader_.review(*source);
  tell({source->request.is_remembered && source->request.reading != ImportOptions() ? "Read as you chose before" : ""});
}

void Application::replace_workbench(Session opened) {
  workbench_ = std::make_unique<Workbench>(gui_, std::move(opened));
  last_drawn_view_ = session().view();
}

void Application::tell(News news) {
  status_.message = std::move(news.text);
  status_.is_problem = news.is_problem;
  pace_.settle();
}

void Application::finish_reloading() {
  if (!reloader_->has_read() || exporter_.is_dialog_open() || document_.saving() != nullptr || ImGui::IsAnyMouseDown())
    return;
  const bool was_saved = !document_.has_unsaved_work(session());
  try {
    replace_workbench(reloader_->take(session(), was_saved));
  } catch (const Error& error) {
    return tell({std::string("Still showing the last good reading. ") + error.what(), true});
  }
  document_.follow(session(), was_saved);
  if (presenter_.is_on()) presenter_.resume(session());
  tell({"Read the file again"});
}

std::optional<double> Application::next_frame_in() {
  if (!window_.events().empty() || pace_.is_settling() || toggles_presenting_ || is_asked_to_close_) return 0;
  if (workbench_->is_busy()) return 0.001;
  if (session().playback.is_on()) return 0.015;
  // Progress needs few frames, and the work needs the cores.
  if (loader_.is_busy() || exporter_.job() != nullptr || was_computing_ || document_.is_busy()) return 0.04;
  if (pace_.is_lingering(gui_.now())) return 0.16;
  return std::nullopt;
}

void Application::run() {
  while (!has_quit_) take_turn();
}

void Application::take_turn(std::optional<double> most_seconds) {
  if (!window_.is_drawable()) {
    window_.wait_until_drawable(sooner(most_seconds, next_unseen_work_in()));
    note_close_request();
    if (!window_.is_drawable()) work_unseen();
    return;
  }
  const double now = glfwGetTime();
  const std::optional<double> wanted =
      sooner(next_frame_in(), sooner(document_.next_update_in(now), presenter_.next_turn_in(session(), now)));
  const std::optional<double> pause =
      sooner(sooner(wanted, most_seconds), reloader_ ? std::optional(FileWatch::seconds_between_looks) : std::nullopt);
  const bool has_news = window_.wait_for_news(pause);
  note_close_request();
  if (reloader_) reloader_->look(glfwGetTime());
  // A look at the files that has found no change needs no frame.
  if ((has_news || (wanted && wanted == pause) || (reloader_ && reloader_->is_reading())) && window_.is_drawable())
    frame();
}

void Application::note_close_request() try {
  if (!window_.take_close_request()) return;
  is_asked_to_close_ = true;
  if (document_.has_unsaved_work(session())) window_.restore();  // it has a question
} catch (const Error& error) {
  end_with_work_saved(error);
}

std::optional<double> Application::next_unseen_work_in() {
  if (!has_worked_unseen_ || exporter_.job() != nullptr) return unseen_pause_seconds;
  return document_.next_update_in(glfwGetTime());
}

void Application::work_unseen() try {
  has_worked_unseen_ = true;
  // What changes here is drawn once the window is back.
  pace_.settle();
  if (!presenter_.is_on()) session().history.checkpoint();
  // An export may be waiting for the projection.
  if (const auto problem = session().collect_work(false)) tell({*problem, true});
  if (std::optional<News> news = exporter_.advance(session())) tell(std::move(*news));
  document_.keep_safe(session(), glfwGetTime());
  if (std::exchange(is_asked_to_close_, false) || is_quitting_) quit();
} catch (const std::bad_alloc&) {
  end_with_work_saved(Error(out_of_memory));
}

float Application::interface_scale() const {
  const glm::ivec2 size = window_.device_size();
  // However large a scale was asked for, some room must be left to lay things out in.
  const float most = std::max(1.0F, std::min(size.x / 320.0F, size.y / 200.0F));
  return std::min(most,
                  options_.scale.value_or(presenter_.is_on() ? presentation_scale(size) : window_.content_scale()));
}

void Application::frame() try {
  draw_frame();
  if (last_drawn_view_ != session().view()) last_drawn_view_ = session().view();
  frames_without_memory_ = 0;
} catch (const std::bad_alloc&) {
  // Not even the last view can be drawn.
  if (++frames_without_memory_ > 3) end_with_work_saved(Error("there is not enough memory to draw"));
  recover_from_lack_of_memory();
} catch (const ContextLost& lost) {
  end_with_work_saved(lost);
} catch (const Error& error) {
  // Whatever a lost context is asked to make fails, and that would hide the cause.
  end_with_work_saved(is_context_lost() ? ContextLost() : error);
}

void Application::report_gl_error() try { throw_on_gl_error(); } catch (const ContextLost&) {
  throw;
} catch (const Error& error) {
  // Telling takes another frame, which may fail in the same way.
  if (std::exchange(last_gl_error_, error.what()) != error.what())
    tell({"The picture may be wrong: " + last_gl_error_, true});
}

void Application::end_with_work_saved(const Error& cause) {
  gui_.context().abandon_frame();
  throw Error(std::string(cause.what()) + ". " + document_.rescue(session()));
}

void Application::recover_from_lack_of_memory() {
  gui_.context().abandon_frame();
  session().edit() = last_drawn_view_;
  tell({"There is not enough memory for that, so the view is as it was before", true});
}

void Application::draw_frame() {
  const double now = glfwGetTime();
  has_worked_unseen_ = false;
  pace_.begin_frame(window_.events(), now);
  if (std::vector<std::string> dropped = window_.take_dropped_files(); !dropped.empty())
    loader_.open(std::move(dropped));
  if (const std::shared_ptr<OpenJob> loaded = loader_.take_loaded(session())) {
    adopt(std::move(loaded->session()));
    session().stage_seconds["Loading"] = loaded->job().seconds();
  }
  if (reloader_) {
    reloader_->look(now);
    finish_reloading();
  }
  if (std::exchange(toggles_presenting_, false)) {
    if (presenter_.is_on()) {
      presenter_.stop(session());
    } else {
      presenter_.start(session(), now);
    }
  }

  gui_.begin_frame(session().view().theme, interface_scale(), now);
  Requests requests{.quit = std::exchange(is_asked_to_close_, false)};
  if (presenter_.is_on()) {
    presenter_.advance(gui_, session(), requests);
  } else {
    handle_keys(gui_, session(), workbench_->main, requests);
  }
  status_.loading = loader_.loading();
  status_.saving = document_.saving();
  status_.exporting = exporter_.job();
  status_.autosave_problem = document_.autosave_problem();
  workbench_->draw_panels(status_, requests);
  // Edits between two moments at which no gesture is in progress are one step of undo.
  const bool is_in_gesture = pace_.is_mid_gesture(gui_) || session().playback.is_on();
  if (!presenter_.is_on() && (!is_in_gesture || requests.save || requests.quit)) session().history.checkpoint();
  draw_dialogs(requests);
  serve(requests);
  if (const auto problem = session().collect_work(ImGui::IsAnyMouseDown())) tell({*problem, true});
  session().playback.advance(session(), now);
  const bool is_computing = session().worker.is_busy();
  // The panels above were drawn before the work was collected, and still show its progress.
  if (std::exchange(was_computing_, is_computing) && !is_computing) pace_.settle(1);
  if (loader_.take_change()) pace_.settle();
  workbench_->update();
  if (presenter_.is_on()) presenter_.draw(gui_, session());
  const Rect& chart_area = workbench_->main.area();
  if (timings_.is_on()) timings_.draw(gui_, {chart_area.right, chart_area.top}, session().stage_seconds);
  gui_.end_frame();
  if (timings_.is_on()) timings_.record(gui_, now);
  window_.swap_buffers();
  ++frames_drawn_;
  report_gl_error();

  const std::string title =
      (document_.has_unsaved_work(session()) ? "• " : "") + printable(session().dataset().name) + " – Rankscope";
  if (std::exchange(title_, title) != title) window_.set_title(title);
}

void Application::draw_dialogs(Requests& requests) {
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) && !status_.message.empty()) tell({});
  loader_.update(gui_, session(), requests);
  if (std::optional<News> news = exporter_.update(gui_, session(), requests)) tell(std::move(*news));
  draw_help(gui_, is_help_open_);
  const bool was_busy = document_.is_busy();
  document_.update(gui_, session());
  if (was_busy && !document_.is_busy()) pace_.settle();
  if (auto news = document_.take_news()) tell(std::move(*news));
  if (const std::optional<std::string> path = document_.take_recovered_path()) loader_.open({recovered_path_ = *path});
  if (const std::optional<std::string> path = document_.take_merged_path()) loader_.open({*path});
}

void Application::serve(const Requests& requests) {
  if (requests.save) document_.save(session());
  if (requests.save_as) document_.save_as(session());
  if (requests.fullscreen) window_.set_fullscreen(!window_.is_fullscreen());
  if (requests.timings) timings_.toggle(gui_);
  toggles_presenting_ |= requests.present;
  is_help_open_ |= requests.help;
  if (requests.quit || is_quitting_) quit();
}

void Application::quit() {
  // An export that failed meanwhile has its dialog open again.
  if (std::exchange(is_quitting_, exporter_.job() != nullptr) && exporter_.is_dialog_open()) return;
  if (is_quitting_) {
    status_.message = "The window closes when the export has ended";
    status_.is_problem = false;
    return;
  }
  pace_.settle();
  loader_.close_dialogs();
  exporter_.close_dialog();
  is_help_open_ = false;
  document_.before_losing_work(session(), [this] { has_quit_ = true; });
}

}  // namespace rankscope

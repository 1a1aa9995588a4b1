#include "app/ui/application.h"

#include <GLFW/glfw3.h>

#include "app/ui/document/recent_files.h"
#include "app/ui/document/remembered_readings.h"
#include "engine/charts/compose.h"
#include "engine/core/error.h"
#include "engine/session/catalog.h"
#include "engine/session/queries.h"
#include "engine/state/carry.h"

namespace rankscope {
namespace {

// ImGui lays some things out a frame or two after the input that caused them.
constexpr int settling_frames = 3;
// A little longer than a control's hint takes to appear, and than the pause that ends a turn of the wheel.
constexpr double lingering_seconds = 0.6;
constexpr double wheel_pause_seconds = 0.45;
// A window that cannot be drawn for so long is out of sight, and not merely between two frames.
constexpr double unseen_pause_seconds = 0.25;

std::optional<double> sooner(std::optional<double> a, std::optional<double> b) {
  return a && b ? std::min(a, b) : a ? a : b;
}

// In the window, the other options only set the first view, which the user then changes and takes snapshots of.
std::vector<GivenOptions> options_for_slides(const Session& opened) {
  const Values themes = values_given(opened.source->request.view, "theme");
  const bool says_nothing_new =
      !opened.source->is_workspace && opened.view().theme == opened.source->unchanged_view.theme;
  if (themes.empty() || says_nothing_new) return {};
  return {GivenOptions{{"theme", themes.back()}}};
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
  if (options.in_question) loading_ = std::make_shared<OpenJob>(*options.in_question, Window::wake);
  document_.offer_recovery();
  if (options.shows_start_page && !document_.is_asking()) start_page_.show();
}

void Application::adopt(Session opened) {
  const std::shared_ptr<const Source> source = opened.source;
  UndoableState start = opened.history.current();
  opened.applied = options_for_slides(opened);
  if (workbench_ && !source->is_workspace) start.view.theme = session().view().theme;
  // The window has all of the dashboard's parts, and they take gestures.
  if (type_of(start.view).key == 0 && !source->is_workspace) start.view.view = ViewState().view;
  opened.history = History(start);
  const std::vector<std::string>& files = source->request.files;
  const bool is_recovered = files == std::vector{std::exchange(recovered_path_, "")};
  const bool has_own_files = !is_recovered && !files.empty();
  if (has_own_files) remember_files(files);
  if (options_.stage.watch && has_own_files) watch_.emplace(source->request.all_files());
  exporter_.close_dialog();
  reloading_.reset();
  watched_work_.reset();
  replace_workbench(std::move(opened));
  if (is_recovered) {
    watch_.reset();
    document_.recover(session());
  } else {
    document_.start(session());
  }
  if (presenter_.is_on()) presenter_.start(session(), gui_.now());
  gui_.fonts().cover_characters(session().dataset().item_names);
  const bool is_on_stage = toggles_presenting_ || presenter_.is_on();
  wants_review_ = !std::exchange(has_chosen_reading_, false) && !is_on_stage && wants_review(*source);
  tell({source->request.is_remembered && source->request.reading != ImportOptions() ? "Read as you chose before" : ""});
}

void Application::replace_workbench(Session opened) {
  workbench_ = std::make_unique<Workbench>(gui_, std::move(opened));
  last_drawn_view_ = session().view();
}

void Application::tell(News news) {
  status_.message = std::move(news.text);
  status_.is_problem = news.is_problem;
  frames_to_settle_ = settling_frames;
}

void Application::open(std::vector<std::string> files) {
  loading_.reset();
  has_chosen_reading_ = false;
  loading_ = std::make_shared<OpenJob>(as_remembered({.files = std::move(files), .is_for_window = true}), Window::wake);
}

void Application::finish_loading() {
  // One dialog at a time.
  const bool has_dialog = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup) && !start_page_.is_open();
  if (loading_ && loading_->job().is_done() && !has_dialog) {
    const std::shared_ptr<OpenJob> done = std::move(loading_);
    frames_to_settle_ = settling_frames;
    start_page_.close();
    if (done->job().error().empty()) {
      document_.before_losing_work(session(), [this, done] { accepted_ = done; });
    } else if (done->report().question) {
      readings_dialog_.ask(done);
    } else {
      import_dialog_.show(done->request(), done->report(), done->job().error());
    }
  }
  if (const std::shared_ptr<OpenJob> done = std::move(accepted_)) {
    adopt(std::move(done->session()));
    has_own_data_ = true;
    session().loading_seconds = done->job().seconds();
  }
}

void Application::watch_files(double now) {
  if (!watch_ || !watch_->has_settled_on_a_change(now)) return;
  OpenRequest request = session().source->request;
  request.is_for_window = request.is_remembered = false;
  request.view = {};  // it may name items that are not there now
  reloading_.reset();
  reloading_ = std::make_unique<OpenJob>(std::move(request), Window::wake);
}

void Application::finish_reloading() {
  if (!reloading_ || !reloading_->job().is_done() || exporter_.is_dialog_open() || document_.saving() != nullptr ||
      ImGui::IsAnyMouseDown())
    return;
  const std::unique_ptr<OpenJob> done = std::move(reloading_);
  if (!done->job().error().empty()) {
    tell({"Still showing the last good reading. " + done->job().error(), true});
    return;
  }
  const std::shared_ptr<const Dataset> before = session().model.shared_dataset();
  const bool has_slides = presenter_.is_on() && !session().snapshots().empty();
  const UndoableState& state = has_slides ? session().history.settled() : session().history.current();
  if (!watched_work_ || watched_work_->as_carried != state) watched_work_ = {before, state};
  Session& opened = done->session();
  watched_work_->as_carried = carry_state(watched_work_->state, *watched_work_->dataset, opened.dataset());
  // A workspace that has changed brings its own snapshots, unless that would lose the user's.
  const bool was_saved = !document_.has_unsaved_work(session());
  if (opened.source->is_workspace && was_saved) watched_work_->as_carried.snapshots = opened.snapshots();
  opened.history = History(watched_work_->as_carried);
  opened.applied = session().applied;
  opened.option_files = session().option_files;
  replace_workbench(std::move(opened));
  document_.follow(session(), was_saved);
  if (presenter_.is_on()) presenter_.resume(session());
  tell({"Read the file again"});
}

std::optional<double> Application::next_frame_in() {
  if (!window_.events().empty() || frames_to_settle_ > 0 || toggles_presenting_ || accepted_ || is_asked_to_close_)
    return 0;
  if (workbench_->is_busy()) return 0.001;
  if (session().playback.is_on()) return 0.015;
  // Progress needs few frames, and the work needs the cores.
  if ((loading_ && !loading_->job().is_done()) || exporter_.job() != nullptr || import_dialog_.is_reading() ||
      readings_dialog_.is_reading() || aliases_dialog_.is_searching() || was_computing_ || document_.is_busy())
    return 0.04;
  if (gui_.now() < last_input_time_ + lingering_seconds) return 0.16;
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
      sooner(sooner(wanted, most_seconds), watch_ ? std::optional(FileWatch::seconds_between_looks) : std::nullopt);
  const bool has_news = window_.wait_for_news(pause);
  note_close_request();
  watch_files(glfwGetTime());
  // A look at the files that has found no change needs no frame.
  if ((has_news || (wanted && wanted == pause) || reloading_) && window_.is_drawable()) frame();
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
  frames_to_settle_ = settling_frames;
  if (!presenter_.is_on()) session().history.checkpoint();
  session().collect_work(false);  // an export may be waiting for the projection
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
  frames_to_settle_ = std::max(0, frames_to_settle_ - 1);
  if (!window_.events().empty()) {
    const auto is_move = [](const InputEvent& event) { return std::holds_alternative<PointerMove>(event); };
    frames_to_settle_ = std::all_of(window_.events().begin(), window_.events().end(), is_move) ? 1 : settling_frames;
    last_input_time_ = now;
  }
  if (std::vector<std::string> dropped = window_.take_dropped_files(); !dropped.empty()) open(std::move(dropped));
  finish_loading();
  watch_files(now);
  finish_reloading();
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
    handle_keys(gui_, session(), requests);
  }
  status_.loading = loading_.get();
  status_.saving = document_.saving();
  status_.exporting = exporter_.job();
  status_.autosave_problem = document_.autosave_problem();
  workbench_->draw_panels(status_, requests);
  // Edits between two moments at which no gesture is in progress are one step of undo.
  const bool is_in_gesture = is_mid_gesture();
  if (!presenter_.is_on() && (!is_in_gesture || requests.save || requests.quit)) session().history.checkpoint();
  draw_dialogs(requests);
  serve(requests);
  session().collect_work(ImGui::IsAnyMouseDown());
  session().playback.advance(session(), now);
  if (const auto error = session().take_error()) tell({*error, true});
  const bool is_computing =
      session().background_job() != nullptr || session().searcher.is_busy() || session().finder.is_busy();
  // The panels above were drawn before the work was collected, and still show its progress.
  if (std::exchange(was_computing_, is_computing) && !is_computing) frames_to_settle_ = std::max(frames_to_settle_, 1);
  workbench_->update();
  if (presenter_.is_on()) presenter_.draw(gui_, session());
  const Rect& chart_area = workbench_->chart.surface().area();
  if (timings_.is_on()) timings_.draw(gui_, {chart_area.right, chart_area.top}, session().stage_seconds());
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
  // The data that is open behind the start page need not be read again.
  if (const auto file = start_page_.draw(gui_, requests); file && session().source->request.files != std::vector{*file})
    open({*file});
  if (std::vector<std::string> files = open_dialog_.draw(gui_); !files.empty()) open(std::move(files));
  draw_reading_dialogs(requests);
  if (std::optional<News> news = exporter_.update(gui_, session(), requests)) tell(std::move(*news));
  draw_help(gui_, is_help_open_);
  draw_saved_warnings(gui_, session().source->report, shows_saved_warnings_);
  const bool was_busy = document_.is_busy();
  document_.update(gui_, session());
  if (was_busy && !document_.is_busy()) frames_to_settle_ = settling_frames;
  if (auto news = document_.take_news()) tell(std::move(*news));
  if (const std::optional<std::string> path = document_.take_recovered_path()) open({recovered_path_ = *path});
  if (const std::optional<std::string> path = document_.take_merged_path()) open({*path});
}

void Application::draw_reading_dialogs(Requests& requests) {
  if (wants_review_ && !document_.is_asking() && !ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup)) {
    wants_review_ = false;
    readings_dialog_.show(*session().source);
  }
  const auto is_asking = [&] {
    return readings_dialog_.is_open() || import_dialog_.is_open() || aliases_dialog_.is_open();
  };
  const bool was_asking = is_asking();
  std::shared_ptr<OpenJob> accepted = readings_dialog_.draw(gui_, session(), requests);
  if (requests.choose_columns) import_dialog_.try_out(readings_dialog_.request(), readings_dialog_.report());
  if (requests.match_names) aliases_dialog_.show(readings_dialog_.request());
  if (std::shared_ptr<OpenJob> chosen = import_dialog_.draw(gui_)) accepted = std::move(chosen);
  if (std::optional<OpenRequest> renamed = aliases_dialog_.draw(gui_))
    accepted = std::make_shared<OpenJob>(std::move(*renamed), Window::wake);
  if (!accepted && was_asking && !is_asking() && !has_own_data_) start_page_.show();
  if (!accepted) return;
  remember_reading(accepted->request());
  // The charts of this frame still belong to the old dataset, so the new one waits for the next.
  loading_ = std::move(accepted);
  has_chosen_reading_ = true;
}

void Application::serve(const Requests& requests) {
  if (requests.cancel_loading) loading_.reset();
  if (requests.start_page) start_page_.show();
  if (requests.open) open_dialog_.show();
  if (requests.review_import && !session().source->is_workspace)
    import_dialog_.show(session().source->request, session().source->report, "");
  shows_saved_warnings_ |= requests.review_import && session().source->is_workspace;
  if (requests.compare_readings) readings_dialog_.show(*session().source);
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
  frames_to_settle_ = settling_frames;
  start_page_.close();
  open_dialog_.close();
  import_dialog_.close();
  readings_dialog_.close();
  aliases_dialog_.close();
  exporter_.close_dialog();
  is_help_open_ = shows_saved_warnings_ = false;
  document_.before_losing_work(session(), [this] { has_quit_ = true; });
}

bool Application::is_mid_gesture() {
  if (ImGui::GetIO().MouseWheel != 0) last_wheel_time_ = gui_.now();
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) || !gui_.input().key_presses.empty()) last_wheel_time_ = -1;
  return ImGui::IsAnyMouseDown() || ImGui::GetIO().WantTextInput || session().playback.is_on() ||
         gui_.now() < last_wheel_time_ + wheel_pause_seconds;
}

}  // namespace rankscope

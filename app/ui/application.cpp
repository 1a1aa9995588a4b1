#include "app/ui/application.h"

#include <GLFW/glfw3.h>

#include "app/ui/recent_files.h"
#include "app/ui/widgets.h"
#include "engine/charts/tooltip.h"

namespace rankscope {
namespace {

constexpr float toolbar_height_px = 44;
constexpr float status_height_px = 30;
constexpr float time_slider_height_px = 40;
// ImGui lays some things out a frame or two after the input that caused them.
constexpr int settling_frames = 3;
// A little longer than a control's hint takes to appear, and than the pause that ends a turn of the wheel.
constexpr double lingering_seconds = 0.6;
constexpr double wheel_pause_seconds = 0.45;

}  // namespace

bool has_display() {
  const auto is_set = [](const char* variable) {
    const char* const value = std::getenv(variable);
    return value != nullptr && *value != '\0';
  };
  return is_set("DISPLAY") || is_set("WAYLAND_DISPLAY");
}

void run_window(const Opened& opened, OpenRequest request, ImportReport report, const WindowOptions& options) {
  Application(opened, std::move(request), std::move(report), options).run();
}

Application::Application(const Opened& opened, OpenRequest request, ImportReport report, const WindowOptions& options)
    : options_(options), window_(options.size), gui_(window_) {
  adopt(opened, std::move(request), std::move(report));
}

void Application::adopt(const Opened& opened, OpenRequest request, ImportReport report) {
  if (request.files.empty()) request.files = {bundled_datasets().front().path};
  remember_files(request.files);
  Opened start = opened;
  if (desk_) start.view.theme = session().view().theme;
  if (start.view.view == View::projection || start.view.view == View::dashboard)
    start.view.view = View::gap;  // it has both
  desk_ = std::make_unique<Desk>(gui_, start, std::move(request), std::move(report), options_.projection);
  gui_.cover_characters(opened.dataset->item_names);
  window_.set_title(printable(opened.dataset->name) + " – Rankscope");
  message_.clear();
  frames_to_settle_ = settling_frames;
}

void Application::open(std::vector<std::string> files) {
  loading_.reset();
  loading_ = std::make_unique<OpenJob>(OpenRequest{std::move(files)}, Window::wake);
}

void Application::finish_loading() {
  if (!loading_ || !loading_->job().is_done()) return;
  const std::unique_ptr<OpenJob> done = std::move(loading_);
  if (done->job().error().empty()) {
    adopt(done->opened(), done->request(), done->report());
  } else {
    import_dialog_.show(done->request(), done->report(), done->job().error());
    frames_to_settle_ = settling_frames;
  }
}

std::optional<double> Application::next_frame_in() {
  if (window_.is_minimised()) return std::nullopt;
  if (!window_.events().empty() || frames_to_settle_ > 0 || export_dialog_.is_about_to_write()) return 0;
  if (desk_->chart.is_busy() || desk_->projection.is_busy()) return 0.001;
  if (session().is_playing()) return 0.015;
  // Progress needs few frames, and the work needs the cores.
  if (loading_ || import_dialog_.is_reading() || was_projecting_) return 0.04;
  if (gui_.now() < last_input_time_ + lingering_seconds) return 0.16;
  return std::nullopt;
}

void Application::run() {
  while (!window_.should_close()) {
    Window::wait(next_frame_in());
    if (!window_.is_minimised()) frame();
  }
}

void Application::frame() {
  const double now = glfwGetTime();
  frames_to_settle_ = std::max(0, frames_to_settle_ - 1);
  if (!window_.events().empty()) {
    const auto is_move = [](const InputEvent& event) { return std::holds_alternative<PointerMove>(event); };
    frames_to_settle_ = std::all_of(window_.events().begin(), window_.events().end(), is_move) ? 1 : settling_frames;
    last_input_time_ = now;
  }
  if (std::vector<std::string> dropped = window_.take_dropped_files(); !dropped.empty()) open(std::move(dropped));
  finish_loading();

  gui_.begin_frame(session().view().theme, options_.scale.value_or(window_.content_scale()), now);
  Requests requests;
  handle_keys(gui_, session(), requests);
  draw_panels(requests);
  draw_dialogs(requests);
  session().advance(now);
  was_projecting_ = !session().projection().job().is_done();
  desk_->chart.update();
  desk_->projection.update();
  draw_tooltip_at_pointer();
  capture_thumbnail();
  close_undo_step();
  gui_.end_frame();
  window_.swap_buffers();
  if (requests.quit) window_.close();
}

void Application::draw_panels(Requests& requests) {
  const glm::vec2 size = gui_.size_px();
  const float left = std::round(std::clamp(size.x * 0.2F, std::min(272.0F, size.x * 0.3F), 420.0F));
  const float right = size.x - std::round(std::clamp(size.x * 0.155F, std::min(190.0F, size.x * 0.2F), 300.0F));
  const float top = toolbar_height_px;
  const float bottom = std::max(top + 2 * time_slider_height_px, size.y - status_height_px);
  const float projection_bottom = top + std::round(std::min(left + 50, (bottom - top) * 0.46F));
  const Rect chart_area{left + 1, top + 1, std::max(right - 1, left + 9), bottom - time_slider_height_px};

  if (ImGui::IsKeyPressed(GLFW_KEY_ESCAPE, false)) {
    if (desk_->chart.surface().cancel_drag()) session().history.drop_open_edits();
    desk_->projection.surface().cancel_drag();
  }
  const std::optional<Hit> hovered_before = std::exchange(session().hovered, std::nullopt);
  session().preview.reset();
  desk_->chart.interact(chart_area);
  desk_->projection.interact({0, top + 1, left, projection_bottom});
  desk_->toolbar.draw(gui_, session(), {0, 0, size.x, top}, requests);
  widgets::begin_panel("options", {0, projection_bottom + 1, left, bottom}, {14, 6}, true);
  draw_options_sections(gui_, session());
  ImGui::End();
  draw_time_slider(gui_, session(), {chart_area.left, chart_area.bottom + 1, chart_area.right, bottom});
  const Rect column{right, top, size.x, bottom};
  const float snapshots_bottom = top + snapshots_height_px(session(), column);
  draw_snapshots(gui_, session(), {right, top, size.x, snapshots_bottom});
  draw_detail(gui_, session(), {right, snapshots_bottom, size.x, bottom},
              session().hovered ? session().hovered : hovered_before);
  draw_status_bar(gui_, session(), {0, bottom, size.x, size.y}, {loading_.get(), message_}, requests);

  for (const Rect& rule : {Rect{0, top, size.x, top + 1},
                           {0, bottom, size.x, bottom + 1},
                           {left, top, left + 1, bottom},
                           {right - 1, top, right, bottom},
                           {0, projection_bottom, left, projection_bottom + 1},
                           {left, chart_area.bottom, right, chart_area.bottom + 1}}) {
    ImGui::GetBackgroundDrawList()->AddRectFilled({rule.left, rule.top}, {rule.right, rule.bottom},
                                                  ImGui::GetColorU32(ImGuiCol_Border));
  }
}

void Application::draw_dialogs(const Requests& requests) {
  if (requests.cancel_loading) loading_.reset();
  if (requests.open) open_dialog_.show();
  if (requests.review_import) import_dialog_.show(session().request, session().report, "");
  if (requests.export_file) export_dialog_.show(session());
  is_help_open_ |= requests.help;

  if (std::vector<std::string> files = open_dialog_.draw(gui_); !files.empty()) open(std::move(files));
  // The charts of this frame still belong to the old dataset, so the new one waits for the next.
  if (std::unique_ptr<OpenJob> accepted = import_dialog_.draw(gui_)) loading_ = std::move(accepted);
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) message_.clear();
  if (const auto path = export_dialog_.draw(gui_, session())) message_ = "Saved " + *path;
  draw_help(gui_, is_help_open_);
}

void Application::draw_tooltip_at_pointer() {
  const bool is_over_chart = (desk_->chart.surface().pointer().is_hovering && session().view().view != View::table) ||
                             desk_->projection.surface().pointer().is_hovering;
  if (!is_over_chart || !session().hovered) return;
  Scene scene = gui_.blank_scene();
  draw_tooltip(scene, describe_hit(session().model, session().view(), *session().hovered), to_glm(ImGui::GetMousePos()),
               gui_.type(), gui_.theme());
  gui_.paint(std::move(scene), true);
}

// The newest snapshot gets the chart as it is, and again once the chart has been drawn in full.
void Application::capture_thumbnail() {
  const std::vector<Snapshot>& snapshots = session().history.current().snapshots;
  if (snapshots.empty() || snapshots.back().id <= desk_->finished_thumbnail) return;
  std::shared_ptr<const Image>& thumbnail = session().thumbnails[snapshots.back().id];
  const bool is_final = desk_->chart.is_settled() && snapshots.back().view == session().view();
  if (thumbnail && !is_final) return;
  thumbnail = std::make_shared<const Image>(
      shrink_image(desk_->chart.surface().canvas().read(), static_cast<int>(400 * gui_.scale())));
  if (is_final) desk_->finished_thumbnail = snapshots.back().id;
  frames_to_settle_ = std::max(frames_to_settle_, 1);
}

void Application::close_undo_step() {
  if (ImGui::GetIO().MouseWheel != 0) last_wheel_time_ = gui_.now();
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) last_wheel_time_ = -1;
  const bool is_mid_gesture =
      ImGui::IsAnyMouseDown() || session().is_playing() || gui_.now() < last_wheel_time_ + wheel_pause_seconds;
  if (!is_mid_gesture) session().history.checkpoint();
}

}  // namespace rankscope

#include "tests/ui/window_driver.h"

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/render/context.h"

namespace rankscope::testing {

void WindowTest::start(const std::string& file, const StageOptions& stage, const GivenOptions& options) {
  const OpenRequest request{file.empty() ? std::vector<std::string>() : std::vector{file}, {}, options};
  ImportReport report;
  Progress progress;
  start(open_session(request, report, progress), stage, file.empty());
}

void WindowTest::start(Session session, const StageOptions& stage, bool shows_start_page) {
  app.reset();
  setenv("XDG_STATE_HOME", folder.path("state").c_str(), 1);
  app = std::make_unique<Application>(std::move(session), WindowOptions{.size = window_size,
                                                                        .scale = scale,
                                                                        .drawing = drawing,
                                                                        .stage = stage,
                                                                        .shows_start_page = shows_start_page});
  settle();
  move_to({700, 10});
}

void WindowTest::settle() {
  Window::wait(0.05);
  int quiet_frames = 0;
  do {
    app->frame();
    Window::wait(app->is_idle() ? 0 : 0.02);
    quiet_frames = app->window().events().empty() ? quiet_frames + 1 : 0;
  } while (!app->is_idle() && (waits_for_work || quiet_frames < 4));
  EXPECT_EQ(!app->last_gl_error().empty(), expects_gl_error) << app->last_gl_error();
  EXPECT_EQ(app->gui().context().complaint(), "");
}

void WindowTest::wait_until(const std::function<bool()>& holds) {
  for (int round = 0; round < 1000 && !holds(); ++round) settle();
  ASSERT_TRUE(holds());
}

std::string WindowTest::move_command(glm::vec2 point) {
  const glm::ivec2 corner = app->window().screen_position();
  point *= app->gui().scale();
  return fmt::format(" mousemove {} {}", corner.x + std::lround(point.x), corner.y + std::lround(point.y));
}

void WindowTest::send(const std::string& commands) {
  ASSERT_EQ(testing::run_in_shell("xdotool" + commands), 0) << commands;
  settle();
}

void WindowTest::move_to(glm::vec2 point) { send(move_command(point)); }

void WindowTest::click(glm::vec2 point, int button, int times) {
  send(move_command(point) + fmt::format(" click --repeat {} --delay 5 {}", times, button));
}

void WindowTest::click(const std::string& control) {
  const std::optional<Rect> rect = app->gui().control(control);
  ASSERT_TRUE(rect) << "there is no control called " << control;
  click(rect->centre());
}

void WindowTest::drag(const std::vector<glm::vec2>& path, int button) {
  std::string commands = move_command(path.front()) + fmt::format(" mousedown {}", button);
  for (const glm::vec2 point : path) commands += move_command(point);
  send(commands + fmt::format(" mouseup {}", button));
}

void WindowTest::hold(glm::vec2 from, glm::vec2 to) { send(move_command(from) + " mousedown 1" + move_command(to)); }
void WindowTest::release() { send(" mouseup 1"); }
void WindowTest::press(const std::string& keys) { send(" key " + keys); }
void WindowTest::type(const std::string& text) { send(" type --delay 2 '" + text + "'"); }

void WindowTest::click_with(const std::string& modifier, glm::vec2 point) {
  send(move_command(point) + " keydown " + modifier + " click 1 keyup " + modifier);
}

glm::vec2 WindowTest::in_chart(ItemIndex item, StepIndex step) {
  const StepChart& chart = controller<StepController>().steps();
  const EntryIndex entry = app->session().dataset().find_entry(item, step).value();
  return app->main_panel().area().corner() + glm::vec2(chart.time_axis().x_px(step), chart.entry_y_px(entry).value());
}

glm::vec2 WindowTest::in_projection(ItemIndex item) {
  return projection_panel().area().corner() +
         dynamic_cast<ProjectionController&>(projection_panel().controller()).dots().item_px(item).value();
}

ItemIndex WindowTest::item(const std::string& name) {
  return find_name(app->session().dataset().item_names, name).value();
}

}  // namespace rankscope::testing

#pragma once

#include <gtest/gtest.h>

#include "app/ui/application.h"
#include "engine/charts/control/step_controller.h"
#include "engine/charts/patterns/patterns_controller.h"
#include "engine/charts/projection/projection_controller.h"
#include "engine/charts/registry.h"
#include "engine/charts/table/table_controller.h"
#include "tests/support/files.h"
#include "tests/ui/virtual_display.h"

namespace rankscope::testing {

// Runs the real window, and works it through the X server with xdotool. Each gesture arrives whole before any frame
// is drawn, as it would behind a very slow one, and then frames run until the window is idle.
class WindowTest : public ::testing::Test {
 protected:
  // With no file, as `rankscope` alone does.
  void start(const std::string& file, const StageOptions& stage = {}, const GivenOptions& options = {});
  void start(Session session, const StageOptions& stage = {}, bool shows_start_page = false);
  // Runs frames until this holds, or fails after a long while.
  void wait_until(const std::function<bool()>& holds);
  void settle();

  // Points are the window's layout pixels. `button` is X's: 1 left, 2 middle, 3 right, 4 and 5 the wheel.
  void move_to(glm::vec2 point);
  void click(glm::vec2 point, int button = 1, int times = 1);
  void click(const std::string& control);
  void drag(const std::vector<glm::vec2>& path, int button = 1);
  // With the left button held, until release().
  void hold(glm::vec2 from, glm::vec2 to);
  void release();
  void press(const std::string& keys);
  void type(const std::string& text);
  void click_with(const std::string& modifier, glm::vec2 point);
  template <typename Kind>
  Kind& controller() {
    return dynamic_cast<Kind&>(app->main_panel().controller());
  }
  ViewPanel& projection_panel() { return needs_projection(view()) ? app->main_panel() : app->side_panel(); }

  glm::vec2 in_window(glm::vec2 chart_point) { return app->main_panel().area().corner() + chart_point; }

  glm::vec2 in_chart(ItemIndex item, StepIndex step);
  glm::vec2 in_projection(ItemIndex item);
  const ViewState& view() { return app->session().view(); }
  std::vector<ItemIndex> shown() { return app->session().model.selection(view())->items; }
  ItemIndex item(const std::string& name);

  // If not, a gesture returns as soon as it has been handled, while background work goes on.
  bool waits_for_work = true;
  bool expects_gl_error = false;
  std::optional<glm::ivec2> window_size = glm::ivec2(1366, 768);
  std::optional<float> scale = 1;
  DrawingPath drawing = DrawingPath::automatic;
  ScratchFolder folder;
  VirtualDisplay display;
  std::unique_ptr<Application> app;

 private:
  std::string move_command(glm::vec2 point);
  void send(const std::string& commands);
};

}  // namespace rankscope::testing

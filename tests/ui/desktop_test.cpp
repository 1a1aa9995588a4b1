// The window among a desktop's other parts: under X11 with a window manager, and under Weston.

#include <GLFW/glfw3.h>
#include <gmock/gmock.h>
#include <rankscope/rankscope.h>

#include "tests/ui/loop_check.h"
#include "tests/ui/weston.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;

class OnADesktop : public testing::WindowTest {
 protected:
  void TearDown() override { app.reset(); }

  static bool has_wayland() { return GLFW_VERSION_MAJOR * 100 + GLFW_VERSION_MINOR >= 304; }
  std::string small_file() const { return folder.write("small.csv", "name,1,2\na,1,2\nb,2,1\nc,3,3\n"); }

  // As Application::run does. Returns whether it came to hold.
  bool run_until(const std::function<bool()>& holds, double most_seconds = 60) {
    for (const double end = glfwGetTime() + most_seconds; !holds() && glfwGetTime() < end;) app->take_turn(0.1);
    return holds();
  }
  void run_for(double seconds) {
    run_until([] { return false; }, seconds);
  }

  // Runs the program itself for a few seconds, and returns what it wrote to standard error.
  std::string complaints_of(const std::string& variables, const std::string& until) {
    const std::string log = folder.write("log", "");
    const testing::ChildProcess program({"sh", "-c",
                                         "XDG_STATE_HOME=" + folder.path() + " " + variables +
                                             " exec " RANKSCOPE_PROGRAM " " + small_file() + " 2>" + log});
    testing::run_in_shell("for try in $(seq 600); do grep -q '" + until + "' " + log + " && break; sleep 0.1; done");
    return testing::read_file(log);
  }

  std::optional<testing::ChildProcess> window_manager;
  std::optional<testing::Weston> weston;
};

using UnderX11 = OnADesktop;

class UnderWayland : public OnADesktop {
 protected:
  void SetUp() override {
    if (!has_wayland()) GTEST_SKIP() << "GLFW opens Wayland windows from version 3.4";
    window_size.reset();
    scale.reset();
  }
};

class EitherDesktop : public OnADesktop, public ::testing::WithParamInterface<std::string> {
 protected:
  void SetUp() override {
    if (GetParam() == "x11") {
      // It runs this command once it manages the screen.
      const std::string ready = folder.path("ready");
      window_manager.emplace(std::vector<std::string>{"env", "HOME=" + folder.path(), "openbox", "--sm-disable",
                                                      "--startup", "touch " + ready});
      ASSERT_EQ(
          testing::run_in_shell("for try in $(seq 600); do test -e " + ready + " && exit; sleep 0.05; done; false"), 0);
    } else if (has_wayland()) {
      weston.emplace(std::vector<testing::Weston::Monitor>{{{1366, 768}}});
    } else {
      GTEST_SKIP() << "GLFW opens Wayland windows from version 3.4";
    }
  }

  void minimise() {
    app->window().minimise();
    // A Wayland window finds out only when a frame goes unanswered.
    ASSERT_TRUE(run_until([&] {
      Window::wake();
      app->window().wait_until_drawable(1);
      return !app->window().is_drawable();
    }));
  }

  static void ask_to_close() { glfwSetWindowShouldClose(glfwGetCurrentContext(), GLFW_TRUE); }
};

INSTANTIATE_TEST_SUITE_P(, EitherDesktop, ::testing::Values("x11", "wayland"),
                         [](const auto& each) { return each.param; });

TEST_P(EitherDesktop, AnIdleWindowDrawsNothingUntilItIsWoken) {
  start(small_file(), {.watch = true});
  ASSERT_EQ(is_on_wayland(), GetParam() == "wayland");
  run_for(1.5);
  ASSERT_TRUE(run_until([&] { return app->is_idle(); }));
  const std::uint64_t frames = app->frames_drawn();
  run_for(1);
  EXPECT_EQ(app->frames_drawn(), frames);
  Window::wake();
  ASSERT_TRUE(run_until([&] { return app->frames_drawn() > frames; }));
  run_for(1);
  EXPECT_EQ(app->frames_drawn(), frames + 1);
}

TEST_P(EitherDesktop, AMinimisedWindowAutosavesAndDoesNotLoseWorkWhenClosed) {
  start(small_file());
  minimise();
  const std::uint64_t frames = app->frames_drawn();
  app->session().edit().highlighted = {1};
  std::filesystem::path autosave;
  ASSERT_TRUE(run_until([&] {
    std::error_code not_there_yet;
    for (const auto& file : std::filesystem::directory_iterator(folder.path("state/rankscope/autosave"), not_there_yet))
      autosave = file.path().extension() == ".rankscope" ? file.path() : autosave;
    return !autosave.empty();
  }));
  Progress progress;
  EXPECT_THAT(load_workspace(autosave, progress).state.view.highlighted, ::testing::ElementsAre(1));
  EXPECT_EQ(app->frames_drawn(), frames);

  ask_to_close();
  EXPECT_TRUE(run_until([&] { return app->document().is_asking(); }));
  EXPECT_FALSE(app->has_quit());
}

TEST_P(EitherDesktop, AMinimisedWindowFinishesAVideoAndThenCloses) {
  start(small_file());
  // Straight into the queue, since a desktop puts the window where it likes.
  const auto send = [&](std::initializer_list<InputEvent> events) {
    app->window().events().insert(app->window().events().end(), events);
    settle();
  };
  const auto click_on = [&](const std::string& control) {
    send({PointerMove{app->gui().control(control).value().centre()}, ButtonChange{0, true}, ButtonChange{0, false}});
  };
  const auto fill = [&](const std::string& field, const std::string& text) {
    click_on(field);
    for (const char letter : text) app->window().events().emplace_back(TypedCharacter{static_cast<unsigned>(letter)});
    settle();
  };
  click_on("Export");
  click_on("MP4");
  fill("Frame rate", "3");
  fill("Seconds", "2");
  fill("File", folder.path("race.mp4"));
  // One frame starts the export, and no other follows.
  app->window().events().emplace_back(KeyChange{GLFW_KEY_ENTER, true});
  app->frame();
  ASSERT_NE(app->exporter().job(), nullptr);
  app->window().minimise();
  for (const double end = glfwGetTime() + 1; glfwGetTime() < end;) Window::wait(0.1);
  if (is_on_wayland()) app->window().swap_buffers();  // it must not block
  ASSERT_FALSE(app->window().is_drawable());
  const std::uint64_t frames = app->frames_drawn();

  ask_to_close();
  EXPECT_TRUE(run_until([&] { return app->has_quit(); }));
  EXPECT_THAT(app->message(), HasSubstr("Saved"));
  EXPECT_EQ(testing::read_file(folder.path("race.mp4")).substr(4, 4), "ftyp");
  EXPECT_EQ(app->frames_drawn(), frames);
}

TEST_P(EitherDesktop, ThePresentationLoopKeepsMemoryAndGlObjectsFlat) {
  window_size = {900, 560};
  waits_for_work = false;
  start(testing::source_path("datasets/tour.rankscope"), testing::looping_stage());
  testing::expect_a_flat_loop(*app);
}

TEST_P(EitherDesktop, TheLibraryDrawsBesideAWindowsContext) {
  start(small_file());
  const GLFWwindow* const context = glfwGetCurrentContext();
  const auto rankings = Rankings::open({small_file()});
  rankings.draw(folder.path("drawn.png"), {{"size", "320x200"}});
  EXPECT_EQ(testing::read_file(folder.path("drawn.png")).substr(1, 3), "PNG");
  EXPECT_EQ(glfwGetCurrentContext(), context);
  EXPECT_NE(glGetString(GL_RENDERER), nullptr);
  settle();
}

TEST_P(EitherDesktop, AnOldDriverGetsOneMessageThatSaysWhatToDo) {
  EXPECT_THAT(complaints_of("MESA_GL_VERSION_OVERRIDE=3.3", "LIBGL_ALWAYS_SOFTWARE=1"),
              ::testing::ContainsRegex("rankscope: Rankscope needs OpenGL 4.5, and the display's driver, .*, offers "
                                       "OpenGL 3.3. Update the graphics driver"));
}

TEST_F(UnderX11, TheDesktopsScaleIsFollowedUnlessTheUserSetsOne) {
  ASSERT_EQ(testing::run_in_shell("xprop -root -f RESOURCE_MANAGER 8s -set RESOURCE_MANAGER 'Xft.dpi: 168'"), 0);
  scale.reset();
  start(small_file());
  EXPECT_EQ(app->gui().scale(), 1.75F);
  EXPECT_EQ(app->window().device_size(), glm::ivec2(1366, 768));
  scale = 1.25F;
  start(small_file());
  EXPECT_EQ(app->gui().scale(), 1.25F);
}

TEST_F(UnderX11, ALargeWindowKeepsAScaleOfOne) {
  scale.reset();
  window_size = {3500, 2000};
  start(small_file());
  EXPECT_EQ(app->gui().scale(), 1);
}

TEST_F(UnderX11, ACompositorThatDoesNotAnswerLeavesXWayland) {
  setenv("WAYLAND_DISPLAY", folder.path("nobody").c_str(), 1);
  start(small_file());
  EXPECT_FALSE(is_on_wayland());
  unsetenv("WAYLAND_DISPLAY");
}

TEST_F(UnderWayland, AtScaleTwoTheWindowFitsTheScreenAndTakesInput) {
  weston.emplace(std::vector<testing::Weston::Monitor>{{{2400, 1400}, 2}});
  start(small_file());
  ASSERT_TRUE(run_until([&] { return app->gui().scale() == 2; }));
  EXPECT_EQ(app->window().device_size(), glm::ivec2(2160, 1260));
  app->window().set_fullscreen(true);
  ASSERT_TRUE(run_until([&] { return app->gui().size_px() == glm::vec2(1200, 700); }));
  move_to({300, 200});  // GLFW 3.4 learns where the pointer is only once it moves within the window
  click("Open");
  EXPECT_TRUE(run_until([&] { return app->gui().control("Cancel").has_value(); }));
  press("Escape 2");
  EXPECT_TRUE(run_until([&] { return view().view == "colorslope"; }));
}

TEST_F(UnderWayland, TheWindowFitsAMonitorThatStandsUpright) {
  weston.emplace(std::vector<testing::Weston::Monitor>{{.size = {1600, 1000}, .is_rotated = true}});
  start(small_file());
  EXPECT_EQ(app->window().device_size(), glm::ivec2(900, 1440));
}

TEST_F(UnderWayland, ASizeIsInDevicePixels) {
  weston.emplace(std::vector<testing::Weston::Monitor>{{{2400, 1400}, 2}});
  window_size = {2000, 1200};
  start(small_file());
  ASSERT_TRUE(run_until([&] { return app->gui().scale() == 2; }));
  EXPECT_EQ(app->window().device_size(), glm::ivec2(2000, 1200));
}

TEST_F(UnderWayland, TheScaleFollowsTheMonitorUnlessTheUserSetsOne) {
  weston.emplace(std::vector<testing::Weston::Monitor>{{{1200, 700}, 1}, {{2000, 1200}, 2}});
  for (const float expected : {2.0F, 1.5F}) {
    start(small_file(), {.monitor = "X2"});
    ASSERT_TRUE(run_until([&] { return app->gui().size_px() * app->gui().scale() == glm::vec2(2000, 1200); }));
    EXPECT_EQ(app->gui().scale(), expected);
    glfwSetWindowMonitor(glfwGetCurrentContext(), find_monitor("X1"), 0, 0, 1200, 700, GLFW_DONT_CARE);
    ASSERT_TRUE(run_until([&] { return app->gui().size_px() * app->gui().scale() == glm::vec2(1200, 700); }));
    EXPECT_EQ(app->gui().scale(), scale.value_or(1));
    scale = 1.5F;
  }
}

TEST_F(UnderWayland, TheAppIdNamesTheDesktopEntry) {
  weston.emplace(std::vector<testing::Weston::Monitor>{{{1366, 768}}});
  EXPECT_THAT(complaints_of("WAYLAND_DEBUG=client", "set_app_id"), HasSubstr("set_app_id(\"rankscope\")"));
  EXPECT_THAT(testing::read_file(testing::source_path("packaging/rankscope.desktop")), HasSubstr("Icon=rankscope"));
}

TEST_F(UnderWayland, ALostCompositorEndsTheProgramWithTheWorkSaved) {
  weston.emplace(std::vector<testing::Weston::Monitor>{{{1366, 768}}});
  start(small_file());
  app->session().edit().highlighted = {1};
  weston.reset();
  EXPECT_THAT([&] { run_for(30); },
              ::testing::ThrowsMessage<Error>(::testing::AllOf(HasSubstr("the connection to the desktop was lost"),
                                                               HasSubstr("Your work is saved in"))));
}

}  // namespace
}  // namespace rankscope

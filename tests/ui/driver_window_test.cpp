// The window on the hardware path, and on a graphics driver that fails.

#include <GLFW/glfw3.h>
#include <gmock/gmock.h>

#include "app/ui/document/autosave_slot.h"
#include "tests/support/gl_spy.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using TheDriver = testing::WindowTest;

TEST_F(TheDriver, OnTheHardwarePathNoFrameWaitsForTheGpu) {
  drawing = DrawingPath::hardware;
  start(testing::source_path("datasets/gapminder.csv"));
  ASSERT_EQ(app->gui().renderer().path(), DrawingPath::hardware);
  const testing::GlSpy<glad_glFinish> finish([] { ADD_FAILURE() << "glFinish"; });
  press("1");
  const Rect plot = controller<StepController>().steps().plot();
  drag({in_window(plot.centre()), in_window(plot.centre() + glm::vec2(0, 90))});
  EXPECT_EQ(view().filters.brushes.size(), 1U);
  const Canvas& canvas = app->main_panel().canvas();
  EXPECT_TRUE(canvas.is_complete());
  EXPECT_EQ(canvas.cached_marks().size(), 2U);
}

TEST_F(TheDriver, AnErrorIsToldOnceAndTheWindowGoesOn) {
  start(folder.write("small.csv", "name,1,2\na,1,2\nb,2,1\n"));
  const testing::GlSpy<glad_glClear> broken([](GLbitfield) { glEnable(GL_TRIANGLES); });
  expects_gl_error = true;
  settle();
  EXPECT_THAT(app->message(), HasSubstr("The picture may be wrong: OpenGL error 0x500"));
  EXPECT_TRUE(app->is_idle());
}

TEST_F(TheDriver, ALostContextEndsTheProgramWithTheWorkSaved) {
  start(folder.write("small.csv", "name,1,2\na,1,2\nb,2,1\n"));
  GLint strategy = 0;
  glGetIntegerv(GL_RESET_NOTIFICATION_STRATEGY, &strategy);
  // Xvfb may lack the extension, and the window must then open without it.
  const bool can_tell = glfwExtensionSupported("GLX_ARB_create_context_robustness") == GLFW_TRUE;
  EXPECT_EQ(strategy, can_tell ? GL_LOSE_CONTEXT_ON_RESET : GL_NO_RESET_NOTIFICATION);
  press("s");
  app->session().edit().highlighted = {1};
  const UndoableState state = app->session().history.current();
  const auto run_to_its_end = [&] {
    const testing::GlSpy<glad_glGetGraphicsResetStatus> reset([] { return GLenum{GL_INNOCENT_CONTEXT_RESET}; });
    const std::unique_ptr<Application> ending = std::move(app);
    ending->frame();
  };
  EXPECT_THAT(run_to_its_end, ::testing::ThrowsMessage<Error>(::testing::AllOf(
                                  HasSubstr("the graphics driver was reset"), HasSubstr("Your work is saved in"))));

  start(testing::source_path("datasets/liga-2013-14.csv"));
  click("Recover it");
  EXPECT_TRUE(app->session().history.current() == state);
}

TEST_F(TheDriver, PicturesThatItMayHaveErasedAreDrawnAgain) {
  start(testing::source_path("datasets/gapminder.csv"));
  for (const char* key : {"1", "5", "6"}) {
    press(key);
    const Canvas& canvas = app->main_panel().canvas();
    const Image before = canvas.read();
    canvas.surface().clear(rgb(0xff00ff));
    distrust_video_memory();
    settle();
    EXPECT_TRUE(canvas.read().pixels == before.pixels) << key;
  }
}

}  // namespace
}  // namespace rankscope

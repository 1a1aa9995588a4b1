// What the hardware path asks of the driver in a frame.

#include <gmock/gmock.h>

#include "engine/data/synthetic.h"
#include "tests/support/charts.h"
#include "tests/support/gl_spy.h"
#include "tests/support/pixels.h"

namespace rankscope {
namespace {

using testing::GlSpy;
using testing::Studio;

class HardwareFrames : public testing::GlTest {
 protected:
  HardwareFrames() : GlTest(DrawingPath::hardware) { studio.size = {420, 300}; }

  // Without text and axes, whose bytes follow the pixels.
  void show() {
    Scene scene = studio.scene();
    for (Layer& layer : scene.layers) std::erase_if(layer.marks, [](const Mark& mark) { return !needs_cache(mark); });
    canvas.show(std::move(scene));
  }
  std::size_t bytes_of_next_frame() {
    const std::size_t before = uploaded_bytes;
    show();
    canvas.refine(Canvas::moving_budget);
    return uploaded_bytes - before;
  }

  static constexpr std::uint32_t items = 16'000;
  Studio studio{generate_dataset({.items = items, .steps = 3, .metrics = 1})};
  Canvas canvas{renderer};
};

TEST_F(HardwareFrames, ZoomMorphAndStepUploadNoItemsAndABrushOneBitForEach) {
  constexpr std::size_t columns_and_ramps = 300;
  constexpr std::size_t indices_of_a_new_shape = 40'000;
  double first = 0;
  Random random(1);
  Projection cloud{std::vector<glm::vec2>(items)};
  for (glm::vec2& point : cloud.points) point = {random.normal(), random.normal()};
  studio.projection = std::make_shared<const Projection>(cloud);
  for (const char* view : {"gap", "colorslope", "ensemble", "projection"}) {
    studio.view = default_view_state(studio.dataset());
    studio.view.view = view;
    EXPECT_GT(bytes_of_next_frame(), 8 * items) << view;
    studio.view.zoom = studio.view.projection_zoom = {{0.1, 0.9}, {0.2, 0.7}};
    studio.view.gap.morph = 0.8F;
    studio.view.step = 1;
    EXPECT_LE(bytes_of_next_frame(), indices_of_a_new_shape) << view;
    studio.view.zoom.y.end = studio.view.projection_zoom.y.end = 0.6;
    studio.view.gap.morph = 0.3F;
    EXPECT_LE(bytes_of_next_frame(), columns_and_ramps) << view;
    for (const double last : {9000, 30}) {
      studio.view.filters.brushes = {{1, ++first, last}};
      EXPECT_LE(bytes_of_next_frame(), items / 8 + indices_of_a_new_shape) << view;
      studio.view.filters.brushes = {{1, ++first, last}};
      EXPECT_NEAR(bytes_of_next_frame(), items / 8.0, columns_and_ramps) << view;
    }
  }
}

TEST_F(HardwareFrames, NothingWaitsForTheGpu) {
  int polls = 0;
  const GlSpy<glad_glFinish> finish([] { ADD_FAILURE() << "glFinish"; });
  const GlSpy<glad_glGetTextureImage> image([](auto...) { ADD_FAILURE() << "glGetTextureImage"; });
  const GlSpy<glad_glGetNamedBufferSubData> buffer([](auto...) { ADD_FAILURE() << "glGetNamedBufferSubData"; });
  const GlSpy<glad_glGetQueryObjecti64v> query([](GLuint id, GLenum name, GLint64* value) {
    EXPECT_NE(name, GLenum{GL_QUERY_RESULT});
    GlSpy<glad_glGetQueryObjecti64v>::real(id, name, value);
  });
  const GlSpy<glad_glClientWaitSync> wait([&](GLsync sync, GLbitfield flags, GLuint64 timeout) {
    EXPECT_EQ(timeout, 0U);
    ++polls;
    return GlSpy<glad_glClientWaitSync>::real(sync, flags, timeout);
  });
  studio.view.zoom.y = {0, 0.5};
  for (const char* view : {"gap", "ensemble"}) {
    studio.view.view = view;
    show();
    while (!canvas.is_complete()) canvas.refine(Seconds(0));
  }
  EXPECT_GT(polls, 10);
}

TEST_F(HardwareFrames, TheGpusClockDecidesHowMuchAFrameDrawsAndABusyGpuGetsNoMore) {
  GLint64 tick_ns = 0;
  std::map<GLuint, GLint64> stamps;
  GLint64 now_ns = 0;
  const GlSpy<glad_glQueryCounter> stamp([&](GLuint id, GLenum) { stamps[id] = now_ns += tick_ns; });
  const GlSpy<glad_glGetQueryObjecti64v> query(
      [&](GLuint id, GLenum name, GLint64* value) { *value = name == GL_QUERY_RESULT_AVAILABLE ? 1 : stamps[id]; });
  const auto share_after_two_frames = [&] {
    for (int frame = 0; frame < 2; ++frame) {
      studio.view.zoom.y.end *= 0.7;
      bytes_of_next_frame();
    }
    return canvas.cached_marks().front().drawn;
  };
  tick_ns = 1'000'000'000;
  const double slow_share = share_after_two_frames();
  EXPECT_GT(slow_share, 0);
  EXPECT_LT(slow_share, 0.2);
  {
    const GlSpy<glad_glClientWaitSync> busy([](auto...) { return GLenum{GL_TIMEOUT_EXPIRED}; });
    canvas.refine(Canvas::resting_budget);
    EXPECT_EQ(canvas.cached_marks().front().drawn, slow_share);
  }
  tick_ns = 10'000;
  EXPECT_EQ(share_after_two_frames(), 1);
  EXPECT_TRUE(canvas.is_complete());
}

TEST_F(HardwareFrames, NoShaderReadsATextureThatIsAttachedToItsTarget) {
  int checks = 0;
  const auto check = [&] {
    GLint target = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target);
    GLint attached = -1;
    if (target != 0)
      glGetNamedFramebufferAttachmentParameteriv(target, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
                                                 &attached);
    GLint read = 0;
    glGetIntegerv(GL_TEXTURE_BINDING_2D, &read);
    EXPECT_NE(read, attached);
    ++checks;
  };
  const GlSpy<glad_glDispatchCompute> dispatch([&](auto... groups) {
    check();
    GlSpy<glad_glDispatchCompute>::real(groups...);
  });
  const GlSpy<glad_glDrawArrays> fill([&](auto... arguments) {
    check();
    GlSpy<glad_glDrawArrays>::real(arguments...);
  });
  studio.view.view = "ensemble";
  show();
  canvas.refine();
  EXPECT_GE(checks, 6);
}

TEST_F(HardwareFrames, AnErrorOrALostContextSpoilsNoPictureSilently) {
  glEnable(GL_TRIANGLES);
  EXPECT_THAT([&] { draw({{8, 8}}); }, ::testing::ThrowsMessage<Error>(::testing::HasSubstr("OpenGL error 0x500")));
  GLint strategy = 0;
  glGetIntegerv(GL_RESET_NOTIFICATION_STRATEGY, &strategy);
  EXPECT_EQ(strategy, GL_LOSE_CONTEXT_ON_RESET);
  const GlSpy<glad_glGetGraphicsResetStatus> reset([] { return GLenum{GL_GUILTY_CONTEXT_RESET}; });
  EXPECT_THROW(draw({{8, 8}}), ContextLost);
}

}  // namespace
}  // namespace rankscope

// What OpenGL 4.5 asks of a program, or leaves to the driver, and Mesa's software driver lets pass.

#include <filesystem>
#include <regex>

#include <dlfcn.h>
#include <gmock/gmock.h>

#include "engine/data/synthetic.h"
#include "shaders/shader_source.h"
#include "tests/support/charts.h"
#include "tests/support/gl_spy.h"
#include "tests/support/pixels.h"

namespace {
std::atomic<int> seconds_of_pretended_sleep = 0;
}  // namespace

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's names are reserved
extern "C" int clock_gettime(clockid_t clock, timespec* time) noexcept {
  static const auto real = reinterpret_cast<decltype(&clock_gettime)>(dlsym(RTLD_NEXT, "clock_gettime"));
  const int result = real(clock, time);
  if (clock == CLOCK_BOOTTIME) time->tv_sec += seconds_of_pretended_sleep;
  return result;
}

namespace rankscope {
namespace {

using testing::GlSpy;

class AStrictDriver : public testing::EitherPathTest {
 protected:
  Scene scene_of(const char* view) {
    studio.size = {420, 300};
    choose_view(studio.view, view);
    return studio.scene();
  }

  testing::Studio studio{generate_dataset({.items = 3000, .steps = 3, .metrics = 2})};
};

TEST_P(AStrictDriver, FindsACompleteFramebufferAtEveryDispatch) {
  int dispatches = 0;
  const GlSpy<glad_glDispatchCompute> dispatch([&](GLuint x, GLuint y, GLuint z) {
    ++dispatches;
    EXPECT_EQ(glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    GlSpy<glad_glDispatchCompute>::real(x, y, z);
  });
  for (const char* view : {"density", "gap", "heatmap", "density"}) draw(scene_of(view));
  EXPECT_GE(dispatches, 4);
}

TEST_P(AStrictDriver, FindsABarrierBetweenSamplingAnImageAndStoringIt) {
  bool is_being_sampled = false;
  int stores = 0;
  const GlSpy<glad_glDrawArrays> sample([&](GLenum mode, GLint first, GLsizei count) {
    is_being_sampled = true;
    GlSpy<glad_glDrawArrays>::real(mode, first, count);
  });
  const GlSpy<glad_glMemoryBarrier> barrier([&](GLbitfield bits) {
    is_being_sampled &= (bits & GL_SHADER_IMAGE_ACCESS_BARRIER_BIT) == 0;
    GlSpy<glad_glMemoryBarrier>::real(bits);
  });
  const GlSpy<glad_glDispatchCompute> dispatch([&](GLuint x, GLuint y, GLuint z) {
    GLint image = 0;
    glGetIntegeri_v(GL_IMAGE_BINDING_NAME, 0, &image);
    stores += image != 0;
    EXPECT_FALSE(image != 0 && is_being_sampled);
    GlSpy<glad_glDispatchCompute>::real(x, y, z);
  });
  Canvas canvas(renderer);
  for (const float smoothing_px : {6.0F, 5.0F}) {
    studio.view.ensemble.smoothing_px = smoothing_px;
    canvas.show(scene_of("density"));
    canvas.refine();
  }
  EXPECT_GE(stores, 2);
}

TEST_P(AStrictDriver, MayEraseKeptPicturesDuringSleepWhichAreThenDrawnAgain) {
  for (const char* view : {"gap", "density"}) {
    Canvas canvas(renderer);
    canvas.show(scene_of(view));
    canvas.refine();
    const Image before = canvas.read();
    canvas.surface().clear(rgb(0xff00ff));
    for (const CachedMark& cached : canvas.cached_marks()) {
      const Surface& kept = cached.field ? cached.field->smoothed : cached.surface;
      if (kept.framebuffer() != 0) kept.clear();  // the software path keeps a crowd in the processor's memory
    }
    canvas.refine();
    ASSERT_EQ(canvas.read().at(0, 0), rgb(0xff00ff)) << "without an occasion, nothing is drawn twice";
    ++seconds_of_pretended_sleep;
    canvas.refine();
    EXPECT_TRUE(testing::look_alike(canvas.read(), before, 0.01, 2, 0)) << view;
  }
}

RANKSCOPE_ON_BOTH_PATHS(AStrictDriver);

TEST(ADevice, WithoutStorageBlocksForVerticesIsPassedOver) {
  {
    const HeadlessContext loads_the_functions;
  }
  std::size_t lacking = 0;
  std::size_t asked = 0;
  const GlSpy<glad_glGetIntegerv> limits([&](GLenum name, GLint* value) {
    GlSpy<glad_glGetIntegerv>::real(name, value);
    if (name == GL_MAX_VERTEX_SHADER_STORAGE_BLOCKS && ++asked <= lacking) *value = 0;
  });
  lacking = 100;
  EXPECT_THAT([] { HeadlessContext(); },
              ::testing::ThrowsMessage<Error>(::testing::HasSubstr("offers 0 storage blocks to a vertex shader")));
  if (asked < 2) GTEST_SKIP() << "there is no second device to go on to";
  asked = 0;
  lacking = 1;
  EXPECT_NO_THROW(HeadlessContext());
  EXPECT_EQ(asked, 2U);
}

// GLSL 4.50, section 4.10. Built-in functions and constructors are held to it too, which costs nothing.
TEST(TheShaders, PassNoMemberOfAReadonlyBlockToAFunction) {
  const std::regex block(R"(readonly buffer \w+ \{ \w+ (\w+)\[)");
  int arrays = 0;
  for (const auto& file : std::filesystem::directory_iterator(testing::source_path("shaders"))) {
    const std::string source(shader_source(file.path().filename().string()));
    for (std::sregex_iterator found(source.begin(), source.end(), block), end; found != end; ++found, ++arrays) {
      std::smatch call;
      EXPECT_FALSE(std::regex_search(source, call, std::regex(R"((\w\(|, ))" + found->str(1) + R"(\[)")))
          << file.path().filename() << " has " << call.str();
    }
  }
  EXPECT_GT(arrays, 10);
}

}  // namespace
}  // namespace rankscope

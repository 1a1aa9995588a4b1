// The library inside a program that uses EGL itself.

#include <gmock/gmock.h>
#include <rankscope/rankscope.h>

#include "engine/render/egl.h"
#include "tests/support/files.h"

namespace rankscope {
namespace {

TEST(AHostProgram, KeepsItsDisplayAndContextWhenTheLibraryDraws) {
  // The same display that the library gets on a computer without a GPU.
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
  ASSERT_TRUE(eglInitialize(display, nullptr, nullptr));
  const std::array<EGLint, 3> version = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version.data());
  ASSERT_TRUE(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));

  const testing::ScratchFolder folder;
  const auto rankings = Rankings::open({folder.write("small.csv", "name,1,2\na,1,2\nb,2,1\n")});
  rankings.draw(folder.path("first.png"), {{"size", "320x200"}});
  rankings.draw(folder.path("second.png"), {{"size", "320x200"}});
  EXPECT_THAT(Rankings::renderer({{"device", "software"}}), ::testing::HasSubstr("llvmpipe"));
  EXPECT_THROW(rankings.draw(folder.path("never.png"), {{"device", "99"}}), std::runtime_error);

  EXPECT_EQ(eglGetCurrentContext(), context);
  EXPECT_EQ(eglQueryAPI(), EGL_OPENGL_ES_API);
  EXPECT_TRUE(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));
  EXPECT_TRUE(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) << "the display was terminated";

  // The host is free to terminate it, too.
  eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglTerminate(display);
  rankings.draw(folder.path("third.png"), {{"size", "320x200"}});
  EXPECT_EQ(testing::read_file(folder.path("third.png")), testing::read_file(folder.path("first.png")));
}

}  // namespace
}  // namespace rankscope

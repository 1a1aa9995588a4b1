#include "engine/render/headless_context.h"

#include <thread>

#include <gmock/gmock.h>

#include "engine/render/egl.h"
#include "engine/render/renderer.h"

namespace rankscope {
namespace {

TEST(HeadlessContext, GivesTheThreadBackToTheContextBeforeIt) {
  const HeadlessContext outer;
  EGLContext before = eglGetCurrentContext();
  GLuint texture = 0;
  glCreateTextures(GL_TEXTURE_2D, 1, &texture);
  {
    const HeadlessContext inner;
    EXPECT_NE(eglGetCurrentContext(), before);
    EXPECT_FALSE(glIsTexture(texture));
  }
  EXPECT_EQ(eglGetCurrentContext(), before);
  EXPECT_TRUE(glIsTexture(texture));

  EXPECT_THROW(HeadlessContext("no such renderer"), Error);
  EXPECT_EQ(eglGetCurrentContext(), before);
}

TEST(HeadlessContext, LeavesTheDisplayAndTheBoundApiAsTheyWere) {
  eglBindAPI(EGL_OPENGL_ES_API);
  EGLDisplay display = HeadlessContext().device().display();
  EXPECT_NE(eglQueryString(display, EGL_VERSION), nullptr) << "the display was terminated";
  EXPECT_EQ(eglQueryAPI(), EGL_OPENGL_ES_API);
  EXPECT_EQ(eglGetCurrentContext(), EGL_NO_CONTEXT);
}

TEST(HeadlessContext, OutlivesOneOnAnotherThread) {
  HeadlessContext context;
  std::thread([] { const HeadlessContext other; }).join();
  context.leave_thread();
  EXPECT_TRUE(context.enter_thread());
}

TEST(HeadlessContext, IsChosenByKindNumberOrName) {
  const HeadlessContext software("software");
  EXPECT_TRUE(is_software_renderer());
  const std::string name = renderer_name();
  for (const std::string& wanted : {std::to_string(software.device().number), name.substr(1, 6)}) {
    const HeadlessContext chosen(wanted);
    EXPECT_EQ(renderer_name(), name) << wanted;
  }
  EXPECT_THAT([] { HeadlessContext("99"); },
              ::testing::ThrowsMessage<Error>(::testing::HasSubstr("--device 99: there is no such device")));
}

}  // namespace
}  // namespace rankscope

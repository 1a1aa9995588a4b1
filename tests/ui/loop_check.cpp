#include "tests/ui/loop_check.h"

#include <chrono>
#include <iostream>

#include <gtest/gtest.h>
#include <malloc.h>

namespace rankscope::testing {
namespace {

std::chrono::seconds loop_length() {
  const char* const value = std::getenv("RANKSCOPE_LOOP_SECONDS");
  return std::chrono::seconds(value != nullptr ? std::stol(value) : 0);
}

// Asks the driver, so that ImGui's count too. A driver hands out the lowest free name or the next after its highest, so
// a new name of each kind bounds the search, give or take the holes.
std::size_t count_gl_objects() {
  constexpr GLuint holes = 2000;
  std::size_t count = 0;
  const auto add = [&](auto create, auto remove, auto exists) {
    GLuint fresh = 0;
    create(1, &fresh);
    remove(1, &fresh);
    for (GLuint name = 1; name < fresh + holes; ++name) count += exists(name);
  };
  add(glGenTextures, glDeleteTextures, glIsTexture);
  add(glGenBuffers, glDeleteBuffers, glIsBuffer);
  add(glGenFramebuffers, glDeleteFramebuffers, glIsFramebuffer);
  add(glGenRenderbuffers, glDeleteRenderbuffers, glIsRenderbuffer);
  add(glGenVertexArrays, glDeleteVertexArrays, glIsVertexArray);
  add(glGenQueries, glDeleteQueries, glIsQuery);
  add([](GLsizei, GLuint* name) { *name = glCreateProgram(); }, [](GLsizei, GLuint* name) { glDeleteProgram(*name); },
      glIsProgram);
  return count;
}

struct LoopUse {
  std::size_t heap_bytes = 0;
  std::size_t own_objects = 0;
  std::size_t driver_objects = 0;
};

// The most in use during one round. The driver is asked as each slide ends.
LoopUse play_round(Application& app) {
  LoopUse most;
  std::size_t slide = app.presenter().slide();
  for (std::size_t turns = 0; turns < app.session().snapshots().size();) {
    app.take_turn();
    most.heap_bytes = std::max(most.heap_bytes, mallinfo2().uordblks + mallinfo2().hblkhd);
    most.own_objects = std::max(most.own_objects, GlHandle::live_count());
    if (std::exchange(slide, app.presenter().slide()) == app.presenter().slide()) continue;
    ++turns;
    most.driver_objects = std::max(most.driver_objects, count_gl_objects());
  }
  return most;
}

}  // namespace

StageOptions looping_stage() { return {.loop = true, .slide_seconds = loop_length().count() > 0 ? 2 : 0.4}; }

void expect_a_flat_loop(Application& app) {
  play_round(app);
  const LoopUse early = play_round(app);
  LoopUse late;
  int rounds = 0;
  for (const auto end = std::chrono::steady_clock::now() + loop_length();
       rounds < 2 || std::chrono::steady_clock::now() < end; ++rounds)
    late = play_round(app);
  std::cout << "After " << rounds << " more rounds and " << app.frames_drawn() << " frames: heap "
            << early.heap_bytes / 1000 << " to " << late.heap_bytes / 1000 << " kB, GL objects " << early.driver_objects
            << " to " << late.driver_objects << '\n';
  EXPECT_EQ(app.last_gl_error(), "");
  EXPECT_GT(early.driver_objects, 0U);
  // The driver makes a shader variant when it first needs one, and frames fall at different points of a transition.
  EXPECT_LE(late.heap_bytes, early.heap_bytes + early.heap_bytes / 10);
  EXPECT_LE(late.own_objects, early.own_objects + 4);
  EXPECT_LE(late.driver_objects, early.driver_objects + 4);
}

}  // namespace rankscope::testing

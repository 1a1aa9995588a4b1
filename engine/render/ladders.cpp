#include "engine/render/ladders.h"

#include <vector>

namespace rankscope {
namespace {

constexpr int ladders_per_instance = 64;  // as in shaders/draws.glsl

}  // namespace

StrandDraw StrandDraw::of(const Ladder& ladder, std::size_t count) {
  const auto ladders = static_cast<std::uint32_t>(count);
  return {.index_count = ladder.index_count() * std::min<std::uint32_t>(ladders, ladders_per_instance),
          .instance_count = (ladders + ladders_per_instance - 1) / ladders_per_instance,
          .visit_count = ladders};
}

void Ladders::draw_strands(Program& program, std::span<const Ladder> levels, const GlHandle& visits,
                           const GlHandle& draws) {
  program.use();
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, visits.id());
  glBindBufferBase(GL_UNIFORM_BUFFER, 1, draws.id());
  glBindBuffer(GL_DRAW_INDIRECT_BUFFER, draws.id());
  for (std::size_t level = 0; level < levels.size(); ++level) {
    program.set("level", static_cast<int>(level)).set("rungs", levels[level].rungs);
    bind(levels[level]);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer
    glDrawElementsIndirect(GL_TRIANGLES, GL_UNSIGNED_SHORT, reinterpret_cast<const void*>(level * sizeof(StrandDraw)));
  }
}

void Ladders::draw_quads(Program& program, std::size_t count) {
  program.set("quads_per_instance", ladders_per_instance).set("quad_count", static_cast<int>(count));
  const StrandDraw draw = StrandDraw::of({}, count);
  bind({});
  glDrawElementsInstanced(GL_TRIANGLES, static_cast<GLsizei>(draw.index_count), GL_UNSIGNED_SHORT, nullptr,
                          static_cast<GLsizei>(draw.instance_count));
}

void Ladders::draw_fullscreen() const {
  glBindVertexArray(vertex_array_.id());
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

void Ladders::bind(const Ladder& ladder) {
  GlHandle& indices = indices_[ladder];
  if (indices.id() == 0) {
    std::vector<std::uint16_t> corners;
    for (int rung = 0; rung < ladder.rungs * ladders_per_instance; ++rung) {
      if (rung % ladder.rungs == ladder.rungs - 1 || (ladder.has_boxes && rung % ladder.rungs == 1)) continue;
      for (const int corner : {0, 1, 2, 2, 1, 3}) corners.push_back(2 * rung + corner);
    }
    indices = make_filled_buffer<std::uint16_t>(corners);
  }
  glVertexArrayElementBuffer(vertex_array_.id(), indices.id());
  glBindVertexArray(vertex_array_.id());
}

}  // namespace rankscope

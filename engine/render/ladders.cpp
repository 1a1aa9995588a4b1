#include "engine/render/ladders.h"

#include <vector>

namespace rankscope {
namespace {

constexpr int ladders_per_instance = 64;

}  // namespace

void Ladders::draw_strands(Program& program, int rungs, bool has_boxes, std::size_t count) {
  program.set("strands_per_instance", ladders_per_instance).set("rungs", rungs);
  draw(rungs, has_boxes, count);
}

void Ladders::draw_quads(Program& program, std::size_t count) {
  program.set("quads_per_instance", ladders_per_instance).set("quad_count", static_cast<int>(count));
  draw(2, false, count);
}

void Ladders::draw_fullscreen() const {
  glBindVertexArray(vertex_array_.id());
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

void Ladders::draw(int rungs, bool has_boxes, std::size_t count) {
  Indices& indices = indices_[{rungs, has_boxes}];
  if (indices.per_ladder == 0) {
    std::vector<std::uint16_t> corners;
    for (int rung = 0; rung < rungs * ladders_per_instance; ++rung) {
      if (rung % rungs == rungs - 1 || (has_boxes && rung % rungs == 1)) continue;
      for (const int corner : {0, 1, 2, 2, 1, 3}) corners.push_back(2 * rung + corner);
    }
    indices = {make_buffer(), static_cast<int>(corners.size()) / ladders_per_instance};
    upload<std::uint16_t>(indices.buffer, corners);
  }
  glVertexArrayElementBuffer(vertex_array_.id(), indices.buffer.id());
  glBindVertexArray(vertex_array_.id());
  glDrawElementsInstanced(
      GL_TRIANGLES, indices.per_ladder * static_cast<int>(std::min<std::size_t>(count, ladders_per_instance)),
      GL_UNSIGNED_SHORT, nullptr, static_cast<GLsizei>((count + ladders_per_instance - 1) / ladders_per_instance));
}

}  // namespace rankscope

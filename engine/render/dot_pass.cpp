#include "engine/render/dot_pass.h"

namespace rankscope {

void DotPass::draw(const Dots& dots, const Slice& paints, const Target& target, const Rect& clip_px) {
  if (paints.begin == paints.end) return;
  const GlHandle& points = points_.get(dots.points, [&] {
    GlHandle copy = make_buffer();
    upload<glm::vec2>(copy, *dots.points);
    return copy;
  });
  upload(paints_, std::span(dots.paints).subspan(paints.begin, paints.end - paints.begin));
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, points.id());
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, paints_.id());
  target.bind(clip_px);
  program_.use().set(target).set("placement", glm::vec3(dots.origin_px, dots.px_per_unit));
  program_.set("radius_px", dots.radius_px);
  ladders_.draw_quads(program_, paints.end - paints.begin);
}

}  // namespace rankscope

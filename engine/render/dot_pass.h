#pragma once

#include "engine/render/ladders.h"
#include "engine/render/track_buffers.h"

namespace rankscope {

// The points and the paints stay on the GPU, where the vertex shader drops the dots that are not chosen.
class DotPass {
 public:
  DotPass(TrackBuffers& tracks, Ladders& ladders) : tracks_(tracks), ladders_(ladders) {}

  // The places [begin, end) of the paints' list.
  void draw(const Dots& dots, std::size_t begin, std::size_t end, const Target& target, const Rect& clip_px) {
    if (begin == end) return;
    const auto upload_points = [&] { return make_filled_buffer<glm::vec2>(*dots.points); };
    const auto upload_paints = [&] { return make_filled_buffer<Paint>(*dots.paints.list()); };
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, points_.get(dots.points, upload_points).id());
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, paints_.get(dots.paints.list(), upload_paints).id());
    target.bind(clip_px);
    program_.use().set(target).set("placement", glm::vec3(dots.origin_px, dots.px_per_unit));
    program_.set("radius_px", dots.radius_px).set("opacity", dots.opacity).set("first_paint", static_cast<int>(begin));
    tracks_.bind_choice(dots.paints, program_);
    ladders_.draw_quads(program_, end - begin);
  }

 private:
  TrackBuffers& tracks_;
  Ladders& ladders_;
  UploadCache points_;
  UploadCache paints_;
  Program program_{"dot.vert", "shape.frag"};
};

}  // namespace rankscope

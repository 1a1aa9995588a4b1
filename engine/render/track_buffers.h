#pragma once

#include "engine/render/gl_objects.h"
#include "engine/scene/bulk_marks.h"

namespace rankscope {

// Keeps Tracks and the choices of Paints on the GPU. A storage block may be as small as 128 MiB, so the points are
// bound a page at a time. A track belongs to the page of its first point, and shaders count from that page's start.
class TrackBuffers {
 public:
  TrackBuffers();

  std::size_t points_per_page() const { return points_per_page_; }

  // For shaders/tracks.glsl. The placement is set on the program, which must have been used.
  void bind_page(const TrackPlacement& placement, std::size_t page, Program& program);
  // For shaders/chosen.glsl.
  void bind_choice(const Paints& paints, Program& program);

 private:
  std::size_t points_per_page_;
  UploadCache points_;
  UploadCache choices_;
  GlHandle unread_choice_;
  GlHandle columns_ = make_buffer();
  std::vector<Column> uploaded_columns_;
};

}  // namespace rankscope

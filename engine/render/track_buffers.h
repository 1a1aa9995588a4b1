#pragma once

#include <functional>
#include <vector>

#include "engine/render/gl_objects.h"
#include "engine/scene/bulk_marks.h"

namespace rankscope {

// Laid out as in shaders/tracks.glsl.
struct Visit {
  std::uint32_t point;
  Color color;
  std::uint32_t first;
  std::uint32_t last;
};

// Keeps Tracks on the GPU, and feeds shaders/tracks.glsl with the points to draw.
// Storage blocks may be as small as 128 MiB, so the points are bound a page at a time.
class TrackBuffers {
 public:
  // The first point of the page that holds this track, and the list to which its visits belong. Indices in a visit
  // count from that point.
  std::pair<std::uint32_t, std::vector<Visit>&> page_of(std::uint32_t first_point);
  // Calls `draw` with the number of visits, once for each batch, and forgets them.
  void flush(const TrackPlacement& placement, Program& program, const std::function<void(std::size_t)>& draw);

 private:
  UploadCache points_;
  GlHandle columns_ = make_buffer();
  GlHandle visits_ = make_buffer();
  std::vector<std::vector<Visit>> pages_;
};

// A part of a list. With `is_scattered`, of the list in an order in which any beginning is a fair sample of the whole.
struct Slice {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool is_scattered = false;

  void for_each(std::size_t list_size, const std::function<void(std::size_t)>& visit) const;
};

}  // namespace rankscope

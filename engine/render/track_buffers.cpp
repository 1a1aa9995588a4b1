#include "engine/render/track_buffers.h"

#include <numbers>
#include <numeric>

namespace rankscope {
namespace {

// Two pages are bound together, so that a track may run over its page's end: 128 MiB, the least that OpenGL allows.
constexpr std::size_t points_per_page = 1U << 22;
// Keeps each draw far below the two seconds after which a driver resets.
constexpr std::size_t visits_per_batch = 1U << 17;

}  // namespace

std::pair<std::uint32_t, std::vector<Visit>&> TrackBuffers::page_of(std::uint32_t first_point) {
  const std::size_t page = first_point / points_per_page;
  if (page >= pages_.size()) pages_.resize(page + 1);
  return {page * points_per_page, pages_[page]};
}

void TrackBuffers::flush(const TrackPlacement& placement, Program& program,
                         const std::function<void(std::size_t)>& draw) {
  const std::vector<TrackPoint>& points = placement.tracks->points;
  const GlHandle& buffer = points_.get(placement.tracks, [&] {
    GlHandle copy = make_buffer();
    upload<TrackPoint>(copy, points);
    return copy;
  });
  upload<Column>(columns_, placement.columns);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, columns_.id());
  program.set("placement", glm::vec3(placement.top_px, placement.px_per_position, placement.px_per_score));

  for (std::size_t page = 0; page < pages_.size(); ++page) {
    const std::span<const Visit> visits = pages_[page];
    for (std::size_t done = 0; done < visits.size(); done += visits_per_batch) {
      const std::size_t first = page * points_per_page;
      glBindBufferRange(
          GL_SHADER_STORAGE_BUFFER, 0, buffer.id(), static_cast<GLintptr>(first * sizeof(TrackPoint)),
          static_cast<GLsizeiptr>(std::min(points.size() - first, 2 * points_per_page) * sizeof(TrackPoint)));
      const std::size_t count = std::min(visits_per_batch, visits.size() - done);
      upload(visits_, visits.subspan(done, count));
      glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, visits_.id());
      program.set("visit_count", static_cast<int>(count));
      draw(count);
      if (count == visits_per_batch) glFlush();
    }
    pages_[page].clear();
  }
}

void Slice::for_each(std::size_t list_size, const std::function<void(std::size_t)>& visit) const {
  // Strides of the golden ratio spread most evenly; one that shares no factor with the size reaches every element.
  std::size_t stride = is_scattered ? static_cast<std::size_t>(list_size / std::numbers::phi) : 1;
  while (std::gcd(stride, list_size) > 1) ++stride;
  for (std::size_t turn = begin; turn < end; ++turn) visit(turn * stride % list_size);
}

}  // namespace rankscope

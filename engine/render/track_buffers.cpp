#include "engine/render/track_buffers.h"

#include <algorithm>
#include <array>
#include <bit>

namespace rankscope {
namespace {

// Two pages are bound together, so that a track may run over its page's end.
std::size_t largest_page() {
  constexpr GLint64 least_block = 1 << 27;  // that OpenGL allows
  constexpr GLint64 most_block = 1 << 30;   // keeps the shaders' arithmetic within 32 bits
  GLint64 bytes = 0;
  glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &bytes);
  return std::bit_floor<std::size_t>(std::clamp(bytes, least_block, most_block)) / sizeof(TrackPoint) / 2;
}

}  // namespace

TrackBuffers::TrackBuffers()
    : points_per_page_(largest_page()), unread_choice_(make_filled_buffer<GLuint>(std::array<GLuint, 4>{})) {}

void TrackBuffers::bind_page(const TrackPlacement& placement, std::size_t page, Program& program) {
  const std::vector<TrackPoint>& points = placement.tracks->points;
  const GlHandle& buffer = points_.get(placement.tracks, [&] { return make_filled_buffer<TrackPoint>(points); });
  const std::size_t first = page * points_per_page_;
  glBindBufferRange(
      GL_SHADER_STORAGE_BUFFER, 0, buffer.id(), static_cast<GLintptr>(first * sizeof(TrackPoint)),
      static_cast<GLsizeiptr>(std::min(points.size() - first, 2 * points_per_page_) * sizeof(TrackPoint)));
  if (uploaded_columns_ != placement.columns) upload<Column>(columns_, uploaded_columns_ = placement.columns);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, columns_.id());
  program.set("placement", glm::vec3(placement.top_px, placement.px_per_position, placement.px_per_score));
}

void TrackBuffers::bind_choice(const Paints& paints, Program& program) {
  const auto upload_choice = [&] { return make_filled_buffer(paints.chosen()->words()); };
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 6,
                   (paints.chosen() ? choices_.get(paints.chosen(), upload_choice) : unread_choice_).id());
  program.set("is_all_chosen", static_cast<int>(!paints.chosen()));
  program.set("has_common_color", static_cast<int>(paints.common_color().has_value()));
  program.set("common_color", std::bit_cast<int>(paints.common_color().value_or(Color())));
}

}  // namespace rankscope

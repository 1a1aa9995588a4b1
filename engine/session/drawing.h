#pragma once

#include <glm/vec2.hpp>

#include "engine/render/context.h"
#include "engine/session/session.h"

namespace rankscope {

enum class Play { time, snapshots };
inline constexpr std::array<std::string_view, 2> play_names = {"time", "snapshots"};

inline constexpr std::uint32_t most_fps = 240;
inline constexpr std::uint32_t most_video_seconds = 36'000;

// A picture or a video, by the name's extension. What is not set suits the format, the size or the data.
struct RenderRequest {
  std::string out;
  std::optional<glm::ivec2> size;
  std::optional<float> scale;
  std::optional<double> fps;
  std::optional<double> duration;
  std::optional<Play> play;
  DrawingPath drawing = DrawingPath::automatic;
  std::optional<std::string> device;  // for a headless context

  glm::ivec2 size_or_usual() const;
};

// Throws if no data could be drawn in this way, so that a caller can ask before it opens any.
void check_render_request(const RenderRequest& request);

// Draws on the calling thread, in a context of its own: from `contexts`, or else a headless one. Throws Error or
// Cancelled, or UsageError if it would replace an input, and then leaves no file.
void render(Session& session, const RenderRequest& request, Progress& progress, const ContextSource& contexts = {});

}  // namespace rankscope

#pragma once

#include <functional>

#include "engine/core/progress.h"
#include "engine/export/ffmpeg.h"
#include "engine/export/frame_files.h"
#include "engine/render/canvas.h"
#include "engine/scene/shot.h"

namespace rankscope {

inline constexpr int longest_video_side = 8192;

enum class VideoFormat { mp4, gif, numbered_pngs };

// By the extension. A PNG name with %d or %04d in it stands for numbered files.
std::optional<VideoFormat> video_format(const std::string& path);

// Throws Error if this computer cannot write such a video. The message offers numbered PNGs.
void require_video_support(const std::string& path, glm::ivec2 size);

// GIF counts time in hundredths of a second.
inline double usual_fps(VideoFormat format) { return format == VideoFormat::gif ? 20 : 30; }

std::size_t frame_count(double fps, double seconds);

// Throws Error or Cancelled, and then leaves no new file and keeps the earlier ones.
void write_video(const std::string& path, double fps, std::size_t frames, const std::function<Shot(std::size_t)>& shoot,
                 Renderer& renderer, Progress& progress);

}  // namespace rankscope

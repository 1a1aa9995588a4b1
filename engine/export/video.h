#pragma once

#include <functional>
#include <future>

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

// Writes a frame at a time, so that the caller can report progress and stop. Destroying it early leaves no new file,
// and keeps the earlier ones.
class VideoWriter {
 public:
  using Shots = std::function<Shot(std::size_t frame, std::size_t frames)>;

  VideoWriter(const std::string& path, double fps, double seconds, Shots shots, Renderer& renderer);
  VideoWriter(const VideoWriter&) = delete;
  VideoWriter& operator=(const VideoWriter&) = delete;

  std::size_t frames() const { return frames_; }
  std::size_t frames_done() const { return frames_done_; }
  bool is_done() const { return frames_done_ == frames_; }
  // The last one also finishes the file.
  void write_frame();

 private:
  const Image& draw(std::size_t frame);
  void start_ffmpeg(double fps);

  VideoFormat format_;
  std::size_t frames_;
  std::size_t frames_done_ = 0;
  Shots shots_;
  Canvas canvas_;
  Canvas fading_canvas_;
  std::optional<Shot> drawn_shot_;
  Image image_;
  std::optional<FrameFiles> frame_files_;
  std::deque<std::future<std::string>> encoding_;
  std::optional<OutputFile> file_;
  std::optional<Ffmpeg> ffmpeg_;
};

}  // namespace rankscope

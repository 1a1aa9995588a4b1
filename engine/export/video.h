#pragma once

#include <functional>

#include "engine/export/ffmpeg.h"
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

// Writes a frame at a time, so that the caller can report progress and stop. Destroying it early leaves no file.
class VideoWriter {
 public:
  using Shots = std::function<Shot(std::size_t frame, std::size_t frames)>;

  VideoWriter(const std::string& path, double fps, double seconds, Shots shots, Renderer& renderer);
  VideoWriter(const VideoWriter&) = delete;
  VideoWriter& operator=(const VideoWriter&) = delete;
  ~VideoWriter();

  std::size_t frames() const { return frames_; }
  std::size_t frames_done() const { return frames_done_; }
  bool is_done() const { return frames_done_ == frames_; }
  // The last one also finishes the file.
  void write_frame();

 private:
  const Image& draw(std::size_t frame);
  void start_ffmpeg(double fps);
  std::string numbered_path(std::size_t frame) const;

  std::string path_;
  VideoFormat format_;
  std::size_t frames_;
  std::size_t frames_done_ = 0;
  std::vector<std::string> pictures_written_;
  Shots shots_;
  Canvas canvas_;
  Canvas fading_canvas_;
  std::optional<Shot> drawn_shot_;
  Image image_;
  std::optional<OutputFile> file_;
  std::optional<Ffmpeg> ffmpeg_;
};

}  // namespace rankscope

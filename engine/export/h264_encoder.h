#pragma once

#include <memory>

#include <glm/vec2.hpp>

#include "engine/export/mp4.h"
#include "engine/scene/image.h"

class ISVCEncoder;

namespace rankscope {

// Codes video with OpenH264, for a computer without ffmpeg. Failures throw Error.
class H264Encoder {
 public:
  // Up to about 4096 × 2304 pixels, the most of H.264's level 5.2.
  static bool takes(glm::ivec2 size);

  // Colour at half the resolution needs even sides, so an odd one gains a row or column of `padding`.
  H264Encoder(glm::ivec2 size, double fps, Color padding);

  void add(const Image& frame);
  const CodedVideo& video() const { return video_; }

 private:
  void convert(const Image& frame);
  void keep(std::string_view unit);

  std::unique_ptr<ISVCEncoder, void (*)(ISVCEncoder*)> encoder_;
  Color padding_;
  std::vector<std::uint8_t> planes_;  // luma, then blue and red differences
  CodedVideo video_;
};

}  // namespace rankscope

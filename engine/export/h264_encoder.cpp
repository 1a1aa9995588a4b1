#include "engine/export/h264_encoder.h"

#include <algorithm>
#include <cmath>
#include <span>

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>
#include <wels/codec_api.h>

#include "engine/core/error.h"

namespace rankscope {
namespace {

// Fine enough that small text stays sharp; the scale runs from 0 to 51.
constexpr int quantiser = 20;
constexpr double seconds_between_key_frames = 5;

void require_coded(bool has_worked) {
  if (!has_worked) throw Error("OpenH264 could not code this video. Install ffmpeg, which is then used in its place");
}

void describe_video(const CodedVideo& video, SEncParamExt& settings) {
  settings.iPicWidth = video.width;
  settings.iPicHeight = video.height;
  // The rate only chooses the level. The MP4 file has the true one.
  settings.fMaxFrameRate = static_cast<float>(std::clamp(video.fps, 1.0, 60.0));
  settings.iRCMode = RC_OFF_MODE;
  settings.bEnableFrameSkip = false;
  settings.bEnableAdaptiveQuant = false;
  settings.bEnableBackgroundDetection = false;  // it takes slow fades for a still background
  settings.uiIntraPeriod = static_cast<unsigned>(std::ceil(video.fps * seconds_between_key_frames));
  settings.eSpsPpsIdStrategy = CONSTANT_ID;

  SSpatialLayerConfig& layer = settings.sSpatialLayers[0];
  layer.iVideoWidth = video.width;
  layer.iVideoHeight = video.height;
  layer.fFrameRate = settings.fMaxFrameRate;
  layer.iDLayerQp = quantiser;
  layer.bVideoSignalTypePresent = layer.bColorDescriptionPresent = true;
  layer.uiColorPrimaries = CP_BT709;
  layer.uiTransferCharacteristics = TRC_BT709;
  layer.uiColorMatrix = CM_BT709;
}

}  // namespace

bool H264Encoder::takes(glm::ivec2 size) {
  // In macroblocks of 16 × 16 pixels.
  const glm::ivec2 blocks = (size + 15) / 16;
  return blocks.x * blocks.y <= 36'864 && std::max(blocks.x, blocks.y) <= 256;
}

H264Encoder::H264Encoder(glm::ivec2 size, double fps, Color padding)
    : encoder_(nullptr, WelsDestroySVCEncoder),
      padding_(padding),
      video_{.width = size.x + size.x % 2, .height = size.y + size.y % 2, .fps = fps} {
  ISVCEncoder* made = nullptr;
  require_coded(WelsCreateSVCEncoder(&made) == 0);
  encoder_.reset(made);
  int log_level = WELS_LOG_QUIET;
  encoder_->SetOption(ENCODER_OPTION_TRACE_LEVEL, &log_level);
  SEncParamExt settings{};
  encoder_->GetDefaultParams(&settings);
  describe_video(video_, settings);
  require_coded(encoder_->InitializeExt(&settings) == 0);
  planes_.resize(static_cast<std::size_t>(video_.width) * video_.height * 3 / 2);
}

// By ITU-R BT.709, in its range of 16 to 235 for luma and 16 to 240 for the differences.
void H264Encoder::convert(const Image& frame) {
  const glm::vec3 weights(0.2126F, 0.7152F, 0.0722F);
  const auto code = [](float zero, float span, float value) {
    return static_cast<std::uint8_t>(std::floor(zero + 0.5F + span / 255 * value));
  };
  const std::size_t width = video_.width;
  const std::size_t luma_bytes = width * video_.height;
  std::size_t difference = luma_bytes;
  for (int top = 0; top < video_.height; top += 2) {
    for (int left = 0; left < video_.width; left += 2, ++difference) {
      glm::vec3 mean(0);
      for (int corner = 0; corner < 4; ++corner) {
        const int x = left + corner % 2;
        const int y = top + corner / 2;
        const Color pixel = x < frame.width && y < frame.height ? frame.at(x, y) : padding_;
        const glm::vec3 rgb(pixel.red, pixel.green, pixel.blue);
        planes_[y * width + x] = code(16, 219, glm::dot(weights, rgb));
        mean += rgb / 4.0F;
      }
      const float luma = glm::dot(weights, mean);
      planes_[difference] = code(128, 224, (mean.z - luma) / (2 - 2 * weights.z));
      planes_[difference + luma_bytes / 4] = code(128, 224, (mean.x - luma) / (2 - 2 * weights.x));
    }
  }
}

void H264Encoder::keep(std::string_view unit) {
  unit.remove_prefix(unit.find('\x01') + 1);  // the start code
  constexpr int sequence_parameters = 7;
  constexpr int picture_parameters = 8;
  if (const int type = unit.front() & 0x1f; type == sequence_parameters) {
    video_.sequence_parameters = unit;
  } else if (type == picture_parameters) {
    video_.picture_parameters = unit;
  } else {
    video_.frames.append(big_endian(unit.size(), 4)).append(unit);
  }
}

void H264Encoder::add(const Image& frame) {
  convert(frame);
  const std::size_t luma_bytes = planes_.size() * 2 / 3;
  SSourcePicture picture{};
  picture.iColorFormat = videoFormatI420;
  picture.iPicWidth = picture.iStride[0] = video_.width;
  picture.iStride[1] = picture.iStride[2] = video_.width / 2;
  picture.iPicHeight = video_.height;
  picture.pData[0] = planes_.data();
  picture.pData[1] = &planes_[luma_bytes];
  picture.pData[2] = &planes_[luma_bytes + luma_bytes / 4];
  picture.uiTimeStamp = std::llround(1000 * static_cast<double>(video_.frame_bytes.size()) / video_.fps);

  SFrameBSInfo coded{};
  require_coded(encoder_->EncodeFrame(&picture, &coded) == 0 && coded.eFrameType != videoFrameTypeSkip);
  const std::size_t start = video_.frames.size();
  for (const SLayerBSInfo& layer : std::span(coded.sLayerInfo).first(coded.iLayerNum)) {
    const char* unit = reinterpret_cast<const char*>(layer.pBsBuf);
    for (const int length : std::span(layer.pNalLengthInByte, layer.iNalCount)) {
      keep({unit, static_cast<std::size_t>(length)});
      unit += length;
    }
  }
  video_.frame_bytes.push_back(video_.frames.size() - start);
  if (coded.eFrameType == videoFrameTypeIDR) video_.key_frames.push_back(video_.frame_bytes.size());
}

}  // namespace rankscope

#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/core/output_file.h"

namespace rankscope {

// H.264 pictures that are shown in the order in which they are coded, in BT.709 colour.
struct CodedVideo {
  int width = 0;
  int height = 0;
  double fps = 0;
  std::string sequence_parameters;  // these two are NAL units, without start codes
  std::string picture_parameters;
  std::string frames;  // end to end; each NAL unit follows its length, in four bytes
  std::vector<std::uint32_t> frame_bytes;
  std::vector<std::uint32_t> key_frames;  // counted from 1
};

// The most significant byte first, as everything in an MP4 file is.
std::string big_endian(std::uint64_t value, int bytes);

// With its index first, so that it plays while it downloads. The boxes are those of ISO/IEC 14496-12 and -15.
void write_mp4(const CodedVideo& video, OutputFile& file);

}  // namespace rankscope

#include "engine/export/mp4.h"

#include <cmath>

namespace rankscope {
namespace {

constexpr std::uint32_t ticks_per_frame = 1000;
constexpr std::uint32_t fixed_one = 1U << 16;  // 16.16 fixed point

std::string u16(std::uint64_t value) { return big_endian(value, 2); }
std::string u32(std::uint64_t value) { return big_endian(value, 4); }

std::string zero_bytes(std::size_t count) {
  std::string bytes(count, '\0');
  return bytes;
}

std::string box(const char* type, const std::string& contents) { return u32(8 + contents.size()) + type + contents; }

std::string full_box(const char* type, std::uint32_t version, std::uint32_t flags, const std::string& contents) {
  return box(type, u32(version << 24 | flags) + contents);
}

std::string counted_list(const std::vector<std::uint32_t>& values) {
  std::string bytes = u32(values.size());
  for (const std::uint32_t value : values) bytes += u32(value);
  return bytes;
}

std::string identity_matrix() {
  return u32(fixed_one) + zero_bytes(12) + u32(fixed_one) + zero_bytes(12) + u32(1U << 30);
}

std::string sample_description(const CodedVideo& video) {
  const std::string& sequence = video.sequence_parameters;
  const std::string profile_and_level = sequence.substr(1, 3);
  // 0xff: lengths have four bytes. 0xe1 and 0x01: one set of each kind of parameters.
  const std::string decoder = box("avcC", "\x01" + profile_and_level + "\xff\xe1" + u16(sequence.size()) + sequence +
                                              "\x01" + u16(video.picture_parameters.size()) + video.picture_parameters);
  const std::string bt709 = box("colr", "nclx" + u16(1) + u16(1) + u16(1) + zero_bytes(1));
  const std::string dots_per_inch = u32(std::uint64_t{72} * fixed_one);
  const std::string entry = zero_bytes(6) + u16(1) + zero_bytes(16) + u16(video.width) + u16(video.height) +
                            dots_per_inch + dots_per_inch + zero_bytes(4) + u16(1) + zero_bytes(32) + u16(24) +
                            u16(0xffff);
  return full_box("stsd", 0, 0, u32(1) + box("avc1", entry + decoder + bt709));
}

// All the frames are one chunk, which starts `offset` bytes into the file.
std::string sample_table(const CodedVideo& video, std::size_t offset) {
  const std::string frames = u32(video.frame_bytes.size());
  return box("stbl", sample_description(video) + full_box("stts", 0, 0, u32(1) + frames + u32(ticks_per_frame)) +
                         full_box("stss", 0, 0, counted_list(video.key_frames)) +
                         full_box("stsc", 0, 0, u32(1) + u32(1) + frames + u32(1)) +
                         full_box("stsz", 0, 0, u32(0) + counted_list(video.frame_bytes)) +
                         full_box("stco", 0, 0, u32(1) + u32(offset)));
}

std::string media_box(const CodedVideo& video, std::size_t offset) {
  constexpr std::uint16_t undetermined_language = 0x55c4;
  const std::string clock = u32(std::llround(video.fps * ticks_per_frame)) +
                            big_endian(std::uint64_t{ticks_per_frame} * video.frame_bytes.size(), 8);
  const std::string in_this_file = box("dinf", full_box("dref", 0, 0, u32(1) + full_box("url ", 0, 1, "")));
  return box("mdia",
             full_box("mdhd", 1, 0, zero_bytes(16) + clock + u16(undetermined_language) + zero_bytes(2)) +
                 full_box("hdlr", 0, 0, zero_bytes(4) + "vide" + zero_bytes(13)) +
                 box("minf", full_box("vmhd", 0, 1, zero_bytes(8)) + in_this_file + sample_table(video, offset)));
}

std::string movie_box(const CodedVideo& video, std::size_t offset) {
  const std::string milliseconds = u32(std::llround(1000 * static_cast<double>(video.frame_bytes.size()) / video.fps));
  const std::string movie = zero_bytes(8) + u32(1000) + milliseconds + u32(fixed_one) + u16(256) + zero_bytes(10) +
                            identity_matrix() + zero_bytes(24) + u32(2);
  const std::string track = zero_bytes(8) + u32(1) + zero_bytes(4) + milliseconds + zero_bytes(16) + identity_matrix() +
                            u16(video.width) + zero_bytes(2) + u16(video.height) + zero_bytes(2);
  constexpr std::uint32_t enabled_and_shown = 3;
  return box("moov", full_box("mvhd", 0, 0, movie) +
                         box("trak", full_box("tkhd", 0, enabled_and_shown, track) + media_box(video, offset)));
}

}  // namespace

std::string big_endian(std::uint64_t value, int bytes) {
  std::string text;
  while (bytes-- > 0) text += static_cast<char>(value >> (8 * bytes));
  return text;
}

void write_mp4(const CodedVideo& video, OutputFile& file) {
  const std::string kind = box("ftyp", "isom" + u32(512) + "isomiso2avc1mp41");
  // A size of 1 says that one of 64 bits follows.
  const std::string data_header = u32(1) + "mdat" + big_endian(16 + video.frames.size(), 8);
  const std::size_t offset = kind.size() + movie_box(video, 0).size() + data_header.size();
  file.write(kind + movie_box(video, offset) + data_header);
  file.write(video.frames);
}

}  // namespace rankscope

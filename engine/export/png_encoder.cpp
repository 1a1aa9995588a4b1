#include "engine/export/png_encoder.h"

#include <png.h>
#include <zlib.h>

#include "engine/core/error.h"
#include "engine/core/task_pool.h"

namespace rankscope {
namespace {

constexpr std::size_t pixels_per_strip = 1U << 16;
// zlib's default takes several times as long, for a slightly smaller file.
constexpr int compression_level = 2;

struct CompressedStrip {
  std::string bytes;
  uLong checksum = 0;  // these two are of the filtered rows
  std::size_t length = 0;
};

// PNG's filter "Sub": each byte less the same byte of the pixel on its left.
std::vector<Bytef> filter_rows(std::span<const Color> pixels, std::size_t width, bool has_alpha) {
  std::vector<Bytef> filtered(pixels.size() / width + pixels.size() * (has_alpha ? 4 : 3));
  Bytef* next = filtered.data();
  for (std::size_t start = 0; start < pixels.size(); start += width) {
    *next++ = PNG_FILTER_VALUE_SUB;
    Color left{0, 0, 0, 0};
    for (const Color pixel : pixels.subspan(start, width)) {
      *next++ = pixel.red - left.red;
      *next++ = pixel.green - left.green;
      *next++ = pixel.blue - left.blue;
      if (has_alpha) *next++ = pixel.alpha - left.alpha;
      left = pixel;
    }
  }
  return filtered;
}

// Deflate blocks that end on a whole byte and are not marked as the last, so that any others may follow them.
CompressedStrip compress_strip(std::vector<Bytef> filtered) {
  constexpr int without_header = -MAX_WBITS;
  constexpr int usual_memory_level = 8;
  constexpr std::size_t flush_bytes = 16;
  CompressedStrip strip{std::string(compressBound(filtered.size()) + flush_bytes, '\0'),
                        adler32_z(1, filtered.data(), filtered.size()), filtered.size()};
  z_stream stream{.next_in = filtered.data(),
                  .avail_in = static_cast<uInt>(filtered.size()),
                  .next_out = reinterpret_cast<Bytef*>(strip.bytes.data()),
                  .avail_out = static_cast<uInt>(strip.bytes.size())};
  if (deflateInit2(&stream, compression_level, Z_DEFLATED, without_header, usual_memory_level, Z_DEFAULT_STRATEGY) !=
      Z_OK)
    throw std::bad_alloc();
  const int status = deflate(&stream, Z_SYNC_FLUSH);
  deflateEnd(&stream);
  if (status != Z_OK || stream.avail_out == 0) throw Error("cannot encode PNG: zlib did not finish a strip");
  strip.bytes.resize(stream.total_out);
  return strip;
}

}  // namespace

PngEncoder::State::~State() { png_destroy_write_struct(&png, &info); }

PngEncoder::PngEncoder(glm::ivec2 size, bool has_alpha, Sink sink) : has_alpha_(has_alpha), sink_(std::move(sink)) {
  // libpng lets its callbacks leave by an exception in place of its own longjmp.
  const auto fail = [](png_structp, png_const_charp message) {
    throw Error(std::string("cannot encode PNG: ") + message);
  };
  state_.png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr);
  state_.info = png_create_info_struct(state_.png);
  if (state_.info == nullptr) throw std::bad_alloc();
  const auto write = [](png_structp png, png_bytep bytes, std::size_t count) {
    (*static_cast<Sink*>(png_get_io_ptr(png)))({reinterpret_cast<const char*>(bytes), count});
  };
  png_set_write_fn(state_.png, &sink_, write, [](png_structp) {});
  png_set_IHDR(state_.png, state_.info, size.x, size.y, 8, has_alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB,
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_sRGB(state_.png, state_.info, PNG_sRGB_INTENT_PERCEPTUAL);
  png_write_info(state_.png, state_.info);
  write_chunk("IDAT", "\x78\x5e");  // RFC 1950: deflate with a window of 32 KiB, at a fast level
}

void PngEncoder::write_rows(const Image& rows) {
  const std::size_t strip_pixels = chunk_count(pixels_per_strip, rows.width) * rows.width;
  std::vector<CompressedStrip> strips(chunk_count(rows.pixels.size(), strip_pixels));
  for_each_chunk(rows.pixels.size(), strip_pixels, [&](std::size_t begin, std::size_t end) {
    strips[begin / strip_pixels] =
        compress_strip(filter_rows(std::span(rows.pixels).subspan(begin, end - begin), rows.width, has_alpha_));
  });
  for (const CompressedStrip& strip : strips) {
    write_chunk("IDAT", strip.bytes);
    checksum_ = adler32_combine(checksum_, strip.checksum, static_cast<z_off_t>(strip.length));
  }
}

void PngEncoder::finish() {
  std::string end("\x03\x00", 2);  // RFC 1951: a last block that is empty
  for (int shift = 24; shift >= 0; shift -= 8) end += static_cast<char>(checksum_ >> shift);
  write_chunk("IDAT", end);
  write_chunk("IEND", "");
}

void PngEncoder::write_chunk(const char* name, std::string_view bytes) const {
  png_write_chunk(state_.png, reinterpret_cast<png_const_bytep>(name), reinterpret_cast<png_const_bytep>(bytes.data()),
                  bytes.size());
}

}  // namespace rankscope

#include "engine/import/formats/bytes.h"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

#include "engine/core/error.h"
#include "engine/core/large_buffers.h"
#include "engine/import/cells/text.h"
#include "engine/import/parallel.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 18;

[[noreturn]] void fail_to_read(std::string_view file) {
  throw Error(fmt::format("Cannot read {}: {}.", file, std::generic_category().message(errno)));
}

// The last four bytes of a gzip file hold its unpacked size, modulo 2³². A file that was cut short has noise there.
std::size_t declared_size(std::string_view packed) {
  constexpr std::size_t best_deflate_ratio = 1032;
  const std::size_t size = packed.size() < 4 ? 0 : little_endian_number(packed.substr(packed.size() - 4));
  return size <= packed.size() * best_deflate_ratio ? size : 0;
}

// Appends the unpacked data to `bytes`, or only holds its size against the limit if that is null.
void inflate_all(std::string_view packed, std::string* bytes, std::string_view file, const Context& context) {
  z_stream stream{};
  constexpr int gzip_window_bits = 16 + MAX_WBITS;
  if (inflateInit2(&stream, gzip_window_bits) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = packed.size();
  context.progress.begin("Unpacking", packed.size());
  std::string piece(chunk_bytes, '\0');
  for (std::size_t size = 0;;) {
    context.progress.throw_if_cancelled();
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = piece.size();
    const std::size_t unread = stream.avail_in;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error(fmt::format("{}: the gzip data is {}.", file, status == Z_BUF_ERROR ? "cut short" : "damaged"));
    }
    context.progress.advance(unread - stream.avail_in);
    const std::size_t length = piece.size() - stream.avail_out;
    check_limit(size += length, unpacked_limit(packed.size(), context.limits), file, "bytes when unpacked");
    if (bytes) bytes->append(piece, 0, length);
    if (status != Z_STREAM_END) continue;
    if (!is_gzip(packed.substr(packed.size() - stream.avail_in))) return;
    inflateReset(&stream);  // gzip files may be joined end to end
  }
}

// Copying a large file out of the system's cache is a tenth of the loading time, so all threads take part. Reads
// nothing if a piece is not all there, as when the file is being cut short.
void read_in_pieces(std::FILE* stream, std::size_t size, std::string& bytes, Progress& progress) {
  constexpr std::size_t piece = std::size_t{1} << 23;
  const std::size_t pieces = size / piece;
  if (pieces < 2) return;
  bytes.resize(pieces * piece);
  std::atomic<bool> is_whole = true;
  run_in_parallel("Reading", pieces, size, progress, [&](std::size_t index) {
    const ssize_t count = pread(fileno(stream), bytes.data() + index * piece, piece, static_cast<off_t>(index * piece));
    if (std::cmp_not_equal(count, piece)) is_whole = false;
  });
  if (!is_whole || fseeko(stream, static_cast<off_t>(bytes.size()), SEEK_SET) != 0) bytes.clear();
}

}  // namespace

std::string read_bytes(const std::string& path, const Context& context) {
  const bool is_standard_input = path == "-";
  const std::string file = is_standard_input ? "standard input" : clean_text(path);
  const auto close = [](std::FILE* stream) { std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> owner(is_standard_input ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* const stream = is_standard_input ? stdin : owner.get();
  if (!stream) fail_to_read(file);

  std::error_code has_no_size;
  std::size_t size = is_standard_input ? 0 : std::filesystem::file_size(path, has_no_size);
  if (has_no_size) size = 0;
  check_limit(size, context.limits.file_bytes, file, "bytes");
  std::string bytes;
  reserve_large(bytes, size + chunk_bytes);
  read_in_pieces(stream, size, bytes, context.progress);
  context.progress.begin("Reading", size);
  context.progress.advance(bytes.size());
  while (!std::feof(stream)) {
    context.progress.throw_if_cancelled();
    const std::size_t before = bytes.size();
    bytes.resize(before + chunk_bytes);
    bytes.resize(before + std::fread(bytes.data() + before, 1, chunk_bytes, stream));
    if (std::ferror(stream)) fail_to_read(file);
    check_limit(bytes.size(), context.limits.file_bytes, file, "bytes");
    context.progress.advance(bytes.size() - before);
  }
  return bytes;
}

std::uint64_t little_endian_number(std::string_view bytes) {
  std::uint64_t number = 0;
  for (std::size_t at = bytes.size(); at-- > 0;) number = number << 8 | static_cast<unsigned char>(bytes[at]);
  return number;
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

std::string gunzip(std::string_view packed, std::string_view file, const Context& context) {
  const std::size_t declared = declared_size(packed);
  std::string bytes;
  if (declared <= unpacked_limit(packed.size(), context.limits)) {
    bytes.reserve(declared + 1);
  } else {
    // Data that claims to be too large is first only measured, which tells it from damaged data without using memory.
    inflate_all(packed, nullptr, file, context);
  }
  inflate_all(packed, &bytes, file, context);
  return bytes;
}

}  // namespace rankscope::importing

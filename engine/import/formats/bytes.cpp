#include "engine/import/formats/bytes.h"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

#include <unistd.h>
#include <zlib.h>

#include "engine/core/handles.h"
#include "engine/core/large_buffers.h"
#include "engine/import/cells/text.h"
#include "engine/import/parallel.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 18;

[[noreturn]] void fail_to_read(std::string_view file) {
  refuse("Cannot read {}: {}.", file, std::generic_category().message(errno));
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
  const Stream owner(is_standard_input ? nullptr : std::fopen(path.c_str(), "rb"));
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
  // zlib reads from a descriptor, and these bytes may have come from a pipe or a zip file.
  const Stream copy = memory_file();
  if (std::cmp_not_equal(pwrite(fileno(copy.get()), packed.data(), packed.size(), 0), packed.size()))
    fail_to_read(file);
  const std::unique_ptr<gzFile_s, decltype(&gzclose)> reader(gzdopen(dup(fileno(copy.get())), "rb"), gzclose);
  std::string bytes;
  // The last four bytes hold the unpacked size, modulo 2³². In a file that was cut short they are noise.
  const std::size_t declared = little_endian_number(packed.substr(std::max<std::size_t>(packed.size(), 4) - 4));
  if (declared <= unpacked_limit(packed.size(), context.limits)) bytes.reserve(declared + 1);
  std::string piece(chunk_bytes, '\0');
  context.progress.begin("Unpacking", packed.size());
  for (z_off_t before = 0;; before = gzoffset(reader.get())) {
    context.progress.throw_if_cancelled();
    const int count = gzread(reader.get(), piece.data(), piece.size());
    if (count <= 0) break;
    check_limit(bytes.size() + count, unpacked_limit(packed.size(), context.limits), file, "bytes when unpacked");
    bytes.append(piece, 0, count);
    context.progress.advance(gzoffset(reader.get()) - before);
  }
  int status = Z_MEM_ERROR;
  gzerror(reader.get(), &status);
  if (status == Z_OK) return bytes;
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  refuse("{}: the gzip data is {}.", file, status == Z_BUF_ERROR ? "cut short" : "damaged");
}

}  // namespace rankscope::importing

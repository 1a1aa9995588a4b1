#include "engine/workspace/archive.h"

#include <filesystem>

#include <fmt/format.h>
#include <zip.h>

#include "engine/core/output_file.h"

namespace rankscope {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 20;
// Deflate cannot pack tighter, so a member that claims more is lying about its size.
constexpr std::size_t best_deflate_ratio = 1040;
constexpr std::size_t most_unpacked_bytes = 8'000'000'000;

}  // namespace

ArchiveWriter::ArchiveWriter()
    : memory_(zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free), archive_(nullptr, zip_discard) {
  if (memory_) archive_.reset(zip_open_from_source(memory_.get(), ZIP_TRUNCATE, nullptr));
  if (!archive_) throw std::bad_alloc();
  zip_source_keep(memory_.get());  // the archive has taken one reference
}

void ArchiveWriter::add_text(const std::string& name, std::string text, bool is_packed) {
  add_bytes(name, texts_.emplace_back(std::move(text)), is_packed);
}

void ArchiveWriter::add_bytes(const std::string& name, std::string_view bytes, bool is_packed) {
  zip_source_t* const source = zip_source_buffer(archive_.get(), bytes.data(), bytes.size(), 0);
  const zip_int64_t index = source != nullptr ? zip_file_add(archive_.get(), name.c_str(), source, 0) : -1;
  if (index < 0) {
    zip_source_free(source);
    throw std::bad_alloc();
  }
  // The fastest level: autosaves should be short, and doubles gain little from more.
  zip_set_file_compression(archive_.get(), index, is_packed ? ZIP_CM_DEFLATE : ZIP_CM_STORE, is_packed ? 1 : 0);
  // Midnight on 1 January 1980, so that the same work gives the same bytes.
  zip_file_set_dostime(archive_.get(), index, 0, 1 << 5 | 1, 0);
}

void ArchiveWriter::write(const std::string& path, Progress& progress) {
  constexpr int parts = 1000;
  OutputFile file(path);
  progress.begin("Saving", parts);
  const auto report = [](zip_t*, double share, void* state) {
    auto& own = *static_cast<Progress*>(state);
    own.advance(std::max(own.done(), static_cast<std::size_t>(share * parts)) - own.done());
  };
  const auto is_cancelled = [](zip_t*, void* state) -> int { return static_cast<Progress*>(state)->cancelled(); };
  zip_register_progress_callback_with_state(archive_.get(), 0.01, report, nullptr, &progress);
  zip_register_cancel_callback_with_state(archive_.get(), is_cancelled, nullptr, &progress);
  if (zip_close(archive_.get()) != 0) {
    progress.throw_if_cancelled();
    throw Error(fmt::format("cannot pack {}: {}", path, zip_strerror(archive_.get())));
  }
  std::ignore = archive_.release();  // closing has freed it

  if (zip_source_open(memory_.get()) != 0) throw std::bad_alloc();
  std::string piece(piece_bytes, '\0');
  while (const zip_int64_t count = zip_source_read(memory_.get(), piece.data(), piece.size())) {
    if (count < 0) throw std::bad_alloc();
    file.write({piece.data(), static_cast<std::size_t>(count)});
  }
  file.commit(OutputFile::Durability::on_disk);
}

ArchiveReader::ArchiveReader(const std::string& path, Progress& progress)
    : archive_(nullptr, zip_discard), progress_(progress) {
  int code = 0;
  archive_.reset(zip_open(path.c_str(), ZIP_RDONLY, &code));
  if (code == ZIP_ER_NOENT || code == ZIP_ER_OPEN || code == ZIP_ER_OPNOTSUPP) {
    throw Error(
        fmt::format("Cannot read {}: {}.", path,
                    code == ZIP_ER_OPNOTSUPP ? "it is not a plain file" : std::generic_category().message(errno)));
  }
  if (!archive_) throw Damage("it is cut short, or is not a zip file");

  const std::size_t limit = std::min(most_unpacked_bytes, best_deflate_ratio * std::filesystem::file_size(path));
  std::size_t total = 0;
  std::string checksums;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    zip_stat_t status;
    if (zip_stat_index(archive_.get(), index, 0, &status) != 0 || status.size > limit - total)
      throw Damage(fmt::format("it claims to unpack to more than {} bytes", limit));
    total += status.size;
    checksums += fmt::format("{} {} ", status.size, status.crc);
  }
  fingerprint_ = std::hash<std::string>()(checksums);
  progress.begin("Unpacking", total);
}

std::size_t ArchiveReader::size_of(const std::string& name) const {
  zip_stat_t status;
  if (zip_stat(archive_.get(), name.c_str(), 0, &status) != 0) throw Damage("it lacks " + name);
  return status.size;
}

std::string ArchiveReader::read_text(const std::string& name) {
  std::string text(size_of(name), '\0');
  read(name, text);
  return text;
}

void ArchiveReader::read(const std::string& name, std::span<char> bytes) {
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> member(zip_fopen(archive_.get(), name.c_str(), 0),
                                                                  zip_fclose);
  if (!member) throw Damage(fmt::format("{} cannot be unpacked ({})", name, zip_strerror(archive_.get())));
  while (!bytes.empty()) {
    progress_.throw_if_cancelled();
    const zip_int64_t count = zip_fread(member.get(), bytes.data(), std::min(bytes.size(), piece_bytes));
    if (count <= 0) break;
    bytes = bytes.subspan(count);
    progress_.advance(count);
  }
  // Reading past the end makes libzip test the checksum.
  if (char more = 0; !bytes.empty() || zip_fread(member.get(), &more, 1) != 0)
    throw Damage(name + " fails its checksum");
}

}  // namespace rankscope

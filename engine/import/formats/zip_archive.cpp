#include "engine/import/formats/zip_archive.h"

#include <algorithm>

#include <fmt/format.h>
#include <zip.h>

#include "engine/core/error.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"); }

ZipArchive::ZipArchive(std::string_view bytes, std::string file, const Context& context)
    : archive_(nullptr, zip_discard),
      file_(std::move(file)),
      context_(context),
      unpacked_limit_(unpacked_limit(bytes.size(), context.limits)) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (!source) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  fail("it is damaged or cut short");
}

void ZipArchive::fail(std::string_view reason) const {
  throw Error(fmt::format("Cannot unpack {}: {}.", file_, reason));
}

bool ZipArchive::has(const std::string& name) const {
  return zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::vector<std::string> ZipArchive::names_by_size() const {
  std::vector<std::pair<zip_uint64_t, std::string>> members;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    zip_stat_t status;
    if (zip_stat_index(archive_.get(), index, 0, &status) == 0 && status.name)
      members.emplace_back(status.size, status.name);
  }
  std::ranges::sort(members, std::greater());
  std::vector<std::string> names;
  names.reserve(members.size());
  for (auto& member : members) names.push_back(std::move(member.second));
  return names;
}

std::string ZipArchive::read(const std::string& name, std::size_t limit) {
  zip_stat_t status;
  if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &status) != 0)
    fail(fmt::format("it lacks {}", excerpt(name)));
  check_limit(status.size, limit, file_, "bytes when unpacked");
  check_limit(unpacked_bytes_ += status.size, unpacked_limit_, file_, "bytes when unpacked");
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> member(zip_fopen_index(archive_.get(), status.index, 0),
                                                                  zip_fclose);
  if (!member) fail(zip_strerror(archive_.get()));

  context_.progress.begin("Unpacking", status.size);
  std::string bytes;
  bytes.reserve(status.size + 1);
  // One byte more than was declared is asked for, which finds a false size and makes libzip test the checksum.
  for (zip_int64_t count = 1; count > 0;) {
    context_.progress.throw_if_cancelled();
    const std::size_t before = bytes.size();
    bytes.resize(std::min<std::size_t>(before + (std::size_t{1} << 20), status.size + 1));
    count = zip_fread(member.get(), bytes.data() + before, bytes.size() - before);
    if (count < 0 || before + count > status.size) fail("it is damaged");
    bytes.resize(before + count);
    context_.progress.advance(count);
  }
  return bytes;
}

}  // namespace rankscope::importing

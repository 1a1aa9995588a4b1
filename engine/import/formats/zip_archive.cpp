#include "engine/import/formats/zip_archive.h"

#include <algorithm>

#include <fmt/format.h>
#include <zip.h>

#include "engine/core/names.h"
#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

// Some Windows programs write backslashes, which the format forbids.
std::string with_forward_slashes(std::string name) {
  std::ranges::replace(name, '\\', '/');
  return name;
}

std::string comparable_member_name(const std::string& name) {
  std::string comparable = ascii_lower(with_forward_slashes(name));
  return comparable.erase(0, comparable.find_first_not_of('/'));
}

}  // namespace

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06"); }

ZipArchive::ZipArchive(std::string_view bytes, std::string file, const Context& context)
    : archive_(nullptr, zip_discard),
      file_(std::move(file)),
      context_(context),
      unpacked_limit_(unpacked_limit(bytes.size(), context.limits)) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (!source) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(source);
    fail("it is damaged or cut short");
  }
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    if (const char* name = zip_get_name(archive_.get(), index, 0))
      member_of_name_.try_emplace(comparable_member_name(name), index);
  }
}

std::optional<std::uint64_t> ZipArchive::locate(const std::string& name) const {
  if (const zip_int64_t exact = zip_name_locate(archive_.get(), name.c_str(), 0); exact >= 0) return exact;
  const auto found = member_of_name_.find(comparable_member_name(name));
  return found == member_of_name_.end() ? std::nullopt : std::optional(found->second);
}

void ZipArchive::fail(std::string_view reason) const { refuse("Cannot unpack {}: {}.", file_, reason); }

std::vector<std::pair<std::uint64_t, std::string>> ZipArchive::members_by_size() const {
  std::vector<std::pair<std::uint64_t, std::string>> members;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    zip_stat_t status;
    if (zip_stat_index(archive_.get(), index, 0, &status) == 0 && status.name)
      members.emplace_back(status.size, with_forward_slashes(status.name));
  }
  std::ranges::sort(members, std::greater());
  return members;
}

std::string ZipArchive::read(const std::string& name, std::size_t limit) {
  zip_stat_t status;
  const std::optional<std::uint64_t> index = locate(name);
  if (!index || zip_stat_index(archive_.get(), *index, 0, &status) != 0)
    fail(fmt::format("it lacks {}", excerpt(name)));
  check_limit(status.size, limit, file_, "bytes when unpacked");
  if (counted_members_.insert(*index).second) unpacked_bytes_ += status.size;
  check_limit(unpacked_bytes_, unpacked_limit_, file_, "bytes when unpacked");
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

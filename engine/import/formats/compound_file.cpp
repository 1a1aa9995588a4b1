#include "engine/import/formats/compound_file.h"

#include <mutex>

#include <fmt/format.h>
#include <gsf/gsf.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/import/formats/workbook.h"

namespace rankscope::importing {
namespace {

using GsfInputOwner = std::unique_ptr<GsfInput, decltype(&g_object_unref)>;

// libgsf also describes damage on standard error, in terms that mean nothing to a user.
void silence_libgsf() {
  static std::once_flag once;
  std::call_once(once, [] {
    const auto ignore = [](const gchar*, GLogLevelFlags, const gchar*, gpointer) {};
    for (const char* domain : {"libgsf", "libgsf:msole"}) g_log_set_handler(domain, G_LOG_LEVEL_MASK, ignore, nullptr);
  });
}

// Beyond the file it is the mark that ends a chain of sectors.
std::size_t compound_field(std::string_view bytes, std::size_t at) {
  if (at + 4 > bytes.size()) return 0xfffffffe;
  std::size_t value = 0;
  for (std::size_t index = 4; index-- > 0;) value = value << 8 | static_cast<unsigned char>(bytes[at + index]);
  return value;
}

// The header lists the first 109 sectors of the table of successors, and a chain of sectors lists the others.
std::size_t next_compound_sector(std::string_view bytes, std::size_t sector_bytes, std::size_t sector) {
  constexpr std::size_t listed_in_header = 109;
  const std::size_t fields = sector_bytes / 4;
  const auto field_of = [&](std::size_t holder, std::size_t index) {
    return compound_field(bytes, (holder + 1) * sector_bytes + index * 4);
  };
  std::size_t part = sector / fields;
  if (part < listed_in_header) return field_of(compound_field(bytes, 76 + part * 4), sector % fields);
  std::size_t list = compound_field(bytes, 68);
  for (part -= listed_in_header; part >= fields - 1; part -= fields - 1) list = field_of(list, fields - 1);
  return field_of(field_of(list, part), sector % fields);
}

// libgsf (1.14.50) recurses once for each entry of the directory, so a very long one overflows the stack.
bool has_modest_directory(std::string_view bytes) {
  constexpr std::size_t most_entries = 10'000;
  constexpr std::size_t entry_bytes = 128;
  const std::size_t shift = compound_field(bytes, 30) & 0xffff;
  if (shift != 9 && shift != 12) return false;
  const std::size_t sector_bytes = std::size_t{1} << shift;
  std::size_t entries = 0;
  for (std::size_t sector = compound_field(bytes, 48); sector < bytes.size() / sector_bytes && entries <= most_entries;
       sector = next_compound_sector(bytes, sector_bytes, sector)) {
    entries += sector_bytes / entry_bytes;
  }
  return entries <= most_entries;
}

}  // namespace

bool is_compound_file(std::string_view bytes) { return bytes.starts_with("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"); }

CompoundFile::CompoundFile(std::string_view bytes, std::string file)
    : root_(nullptr, g_object_unref), file_(std::move(file)), size_(bytes.size()) {
  if (!has_modest_directory(bytes)) fail();
  silence_libgsf();
  const GsfInputOwner input(gsf_input_memory_new(reinterpret_cast<const guint8*>(bytes.data()), bytes.size(), FALSE),
                            g_object_unref);
  root_.reset(gsf_infile_msole_new(input.get(), nullptr));
  if (!root_ || gsf_infile_num_children(root_.get()) <= 0) fail();
}

void CompoundFile::fail() const {
  throw Error(fmt::format("{} is an Excel or other Office file that is damaged or cut short.", file_));
}

std::size_t CompoundFile::stream_count() const { return gsf_infile_num_children(root_.get()); }

std::optional<int> CompoundFile::locate(std::string_view name) const {
  const int count = gsf_infile_num_children(root_.get());
  for (int index = 0; index < count; ++index) {
    const char* const found = gsf_infile_name_by_index(root_.get(), index);
    if (found && ascii_lower(found) == ascii_lower(name)) return index;
  }
  return std::nullopt;
}

std::string CompoundFile::read(std::string_view name) const {
  const std::optional<int> index = locate(name);
  // gsf_infile_child_by_index() would print its failure, outside libgsf's own log domains.
  const auto open_child = GSF_INFILE_CLASS(G_OBJECT_GET_CLASS(root_.get()))->child_by_index;
  const GsfInputOwner stream(index ? open_child(root_.get(), *index, nullptr) : nullptr, g_object_unref);
  // Nothing is packed, so a stream that claims to be larger than its file is lying.
  if (!stream || static_cast<std::size_t>(gsf_input_size(stream.get())) > size_) fail();
  std::string bytes(gsf_input_size(stream.get()), '\0');
  if (!gsf_input_read(stream.get(), bytes.size(), reinterpret_cast<guint8*>(bytes.data()))) fail();
  return bytes;
}

}  // namespace rankscope::importing

// The container of an xls workbook ([MS-CFB]).
#include <mutex>

#include <gsf/gsf.h>

#include "engine/core/names.h"
#include "engine/import/formats/bytes.h"
#include "engine/import/formats/workbooks/biff.h"
#include "engine/import/formats/workbooks/workbook.h"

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
  return at + 4 > bytes.size() ? 0xfffffffe : little_endian_number(bytes.substr(at, 4));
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

[[noreturn]] void refuse_compound_file(std::string_view file) {
  refuse("{} is an Excel or other Office file that is damaged or cut short.", file);
}

// `name` is in lower case, and matches in any.
std::optional<int> find_stream(GsfInfile* root, std::string_view name) {
  const int count = gsf_infile_num_children(root);
  for (int index = 0; index < count; ++index) {
    const char* const found = gsf_infile_name_by_index(root, index);
    if (found && ascii_lower(found) == name) return index;
  }
  return std::nullopt;
}

}  // namespace

bool is_compound_file(std::string_view bytes) { return bytes.starts_with("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"); }

WorkbookStream read_workbook_stream(std::string_view bytes, std::string_view file) {
  if (!has_modest_directory(bytes)) refuse_compound_file(file);
  silence_libgsf();
  const GsfInputOwner input(gsf_input_memory_new(reinterpret_cast<const guint8*>(bytes.data()), bytes.size(), FALSE),
                            g_object_unref);
  const std::unique_ptr<GsfInfile, decltype(&g_object_unref)> root(gsf_infile_msole_new(input.get(), nullptr),
                                                                   g_object_unref);
  if (!root || gsf_infile_num_children(root.get()) <= 0) refuse_compound_file(file);
  if (find_stream(root.get(), "encryptedpackage")) refuse_protected_workbook(file);
  std::optional<int> index = find_stream(root.get(), "workbook");
  if (!index) index = find_stream(root.get(), "book");
  if (!index) refuse("{} is an Office document, but not an Excel workbook. Save its table as CSV.", file);

  // gsf_infile_child_by_index() would print its failure, outside libgsf's own log domains.
  const auto open_child = GSF_INFILE_CLASS(G_OBJECT_GET_CLASS(root.get()))->child_by_index;
  const GsfInputOwner stream(open_child(root.get(), *index, nullptr), g_object_unref);
  // Nothing is packed, so a stream that claims to be larger than its file is lying.
  if (!stream || static_cast<std::size_t>(gsf_input_size(stream.get())) > bytes.size()) refuse_compound_file(file);
  std::string records(gsf_input_size(stream.get()), '\0');
  if (!gsf_input_read(stream.get(), records.size(), reinterpret_cast<guint8*>(records.data())))
    refuse_compound_file(file);
  return {std::move(records), gsf_infile_num_children(root.get()) == 1};
}

}  // namespace rankscope::importing

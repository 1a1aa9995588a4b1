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

}  // namespace

bool is_compound_file(std::string_view bytes) { return bytes.starts_with("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"); }

CompoundFile::CompoundFile(std::string_view bytes, std::string file)
    : root_(nullptr, g_object_unref), file_(std::move(file)), size_(bytes.size()) {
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
  const GsfInputOwner stream(index ? gsf_infile_child_by_index(root_.get(), *index) : nullptr, g_object_unref);
  // Nothing is packed, so a stream that claims to be larger than its file is lying.
  if (!stream || static_cast<std::size_t>(gsf_input_size(stream.get())) > size_) fail();
  std::string bytes(gsf_input_size(stream.get()), '\0');
  if (!gsf_input_read(stream.get(), bytes.size(), reinterpret_cast<guint8*>(bytes.data()))) fail();
  return bytes;
}

}  // namespace rankscope::importing

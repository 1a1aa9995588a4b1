#include "engine/import/formats/formats.h"

#include <array>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/import/formats/delimited.h"
#include "engine/import/formats/encoding.h"
#include "engine/import/formats/json.h"

namespace rankscope::importing {
namespace {

void refuse_other_formats(std::string_view bytes, std::string_view file) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> signatures = {{
      {"\xd0\xcf\x11\xe0", "a damaged Excel workbook"},
      {"%PDF-", "a PDF document"},
      {"SQLite format", "an SQLite database"},
      {"\xfd\x37zXZ", "packed with xz"},
      {"\x28\xb5\x2f\xfd", "packed with zstd"},
      {"7z\xbc\xaf", "a 7z archive"},
      {"version https://git-lfs", "a Git LFS pointer, not the data"},
  }};
  if (bytes.starts_with("PAR1\x15")) {
    throw Error(fmt::format(
        "{} is a Parquet file. Rankscope's Python package opens it, with rankscope.load(path): see docs/python.md. "
        "Or save the data as CSV, xlsx or ods.",
        file));
  }
  for (const auto& [signature, format] : signatures) {
    if (bytes.starts_with(signature))
      throw Error(fmt::format("{} is {}. Save the data as CSV, xlsx or ods.", file, format));
  }
  const std::string start = ascii_lower(trim(bytes.substr(0, 200)));
  if (start.starts_with("<!doctype") || start.starts_with("<html") || start.starts_with("<?xml") ||
      start.starts_with("<table")) {
    throw Error(fmt::format("{} is a web page or XML, not a table. Save the data as CSV, xlsx or ods.", file));
  }
}

// Text copied from a chat or a README comes between lines of ```. They are blanked, so that lines keep their numbers.
void blank_code_fence(std::string& text) {
  if (!text.starts_with("```")) return;
  text.erase(0, text.find_first_of("\r\n"));
  if (trim(text).ends_with("```")) text.erase(text.rfind("```"));
}

}  // namespace

Grid read_text_grid(std::string bytes, const std::string& file, const Context& context) {
  refuse_other_formats(bytes, file);
  std::string text = decode_text(std::move(bytes), file, context);
  blank_code_fence(text);
  if (!context.options.delimiter && looks_like_json(text)) return read_json(text, file, context);
  context.decide("format", "delimited text");
  return read_delimited(std::move(text), file, context);
}

}  // namespace rankscope::importing

#include "engine/core/text_formats.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// The formats that Rankscope reads or writes. Scripts use all sorts of other endings, so those cannot be refused.
constexpr auto extensions_of_formats = std::to_array<std::string_view>(
    {".csv", ".tsv",       ".json", ".jsonl", ".ndjson", ".xlsx", ".xlsm", ".xls", ".ods", ".parquet", ".gz",
     ".zip", ".rankscope", ".npy",  ".png",   ".jpg",    ".jpeg", ".bmp",  ".gif", ".svg", ".pdf",     ".mp4"});

}  // namespace

void require_name_for(TextFormat format, const std::string& path) {
  const std::string extension = ascii_lower(std::filesystem::path(path).extension().string());
  const std::string_view suitable = format == TextFormat::csv ? ".csv" : ".json";
  if (extension == suitable || !contains(extensions_of_formats, extension)) return;
  throw UsageError(fmt::format("cannot write {}: the output is {}, not {}. Give it a name that ends in {}", path,
                               format == TextFormat::csv ? "CSV" : "JSON", extension, suitable));
}

}  // namespace rankscope

#include "engine/core/text_formats.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"

namespace rankscope {
namespace {

// Programs choose a reader by these. Scripts use all sorts of other endings, so an unknown one cannot be refused.
constexpr auto extensions_of_formats = std::to_array<std::string_view>(
    {// Tables and structured text
     ".csv", ".tsv", ".tab", ".psv", ".json", ".jsonl", ".ndjson", ".geojson", ".xml", ".yaml", ".yml", ".toml", ".sql",
     ".arff",
     // Spreadsheets
     ".xlsx", ".xlsm", ".xlsb", ".xltx", ".xltm", ".xls", ".xlt", ".ods", ".ots", ".fods", ".numbers", ".gnumeric",
     // Binary data
     ".rankscope", ".parquet", ".pq", ".arrow", ".arrows", ".feather", ".orc", ".avro", ".npy", ".npz", ".h5", ".hdf",
     ".hdf5", ".nc", ".mat", ".pkl", ".pickle", ".rds", ".rda", ".rdata", ".dta", ".sav", ".zsav", ".sas7bdat", ".xpt",
     ".db", ".sqlite", ".sqlite3", ".duckdb", ".dbf", ".mdb", ".accdb",
     // Compressed files and archives
     ".gz", ".gzip", ".tgz", ".bz2", ".xz", ".lzma", ".zst", ".zstd", ".lz4", ".zip", ".7z", ".rar", ".tar",
     // Pictures and video
     ".png", ".apng", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".webp", ".avif", ".heic", ".svg", ".svgz",
     ".eps", ".ps", ".mp4", ".m4v", ".mov", ".mkv", ".webm", ".avi", ".mpg", ".mpeg",
     // Documents
     ".pdf", ".html", ".htm", ".md", ".tex", ".rtf", ".doc", ".docx", ".odt", ".ppt", ".pptx", ".odp", ".ipynb"});

}  // namespace

void require_name_for(TextFormat format, const std::string& path) {
  const std::string extension = ascii_lower(std::filesystem::path(path).extension().string());
  const std::string_view suitable = format == TextFormat::csv ? ".csv" : ".json";
  if (extension == suitable || std::ranges::find(extensions_of_formats, extension) == extensions_of_formats.end())
    return;
  throw UsageError(fmt::format("cannot write {}: the output is {}, not {}. Give it a name that ends in {}", path,
                               format == TextFormat::csv ? "CSV" : "JSON", extension, suitable));
}

}  // namespace rankscope

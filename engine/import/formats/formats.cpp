#include "engine/import/formats/formats.h"

#include <array>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/import/formats/bytes.h"
#include "engine/import/formats/delimited.h"
#include "engine/import/formats/encoding.h"
#include "engine/import/formats/json.h"
#include "engine/import/formats/workbook.h"

namespace rankscope::importing {
namespace {

void refuse_other_formats(std::string_view bytes, std::string_view file) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> signatures = {{
      {"\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook"},
      {"%PDF-", "a PDF document"},
      {"PAR1\x15", "a Parquet file"},
      {"SQLite format", "an SQLite database"},
      {"\xfd\x37zXZ", "packed with xz"},
      {"\x28\xb5\x2f\xfd", "packed with zstd"},
      {"7z\xbc\xaf", "a 7z archive"},
      {"version https://git-lfs", "a Git LFS pointer, not the data"},
  }};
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

Grid read_text(std::string bytes, const std::string& file, const Context& context) {
  refuse_other_formats(bytes, file);
  std::string text = decode_text(std::move(bytes), file, context);
  blank_code_fence(text);
  if (!context.options.delimiter && looks_like_json(text)) return read_json(text, file, context);
  context.decide("format", "delimited text");
  return read_delimited(std::move(text), file, context);
}

// A download often comes with small files of notes, so the largest file is taken unless --sheet names another.
std::string choose_member(const ZipArchive& archive, const Context& context) {
  std::vector<std::string> names;
  for (const std::string& name : archive.names_by_size()) {
    if (!name.ends_with('/') && !name.starts_with("__MACOSX/")) names.push_back(name);
  }
  if (names.empty()) throw Error(fmt::format("{} is an empty archive.", archive.file()));
  std::vector<std::string> shown(names.size());
  std::ranges::transform(names, shown.begin(), clean_text);
  if (context.report.sheets.empty()) context.report.sheets = shown;
  const std::size_t chosen = context.options.sheet ? require_name(shown, *context.options.sheet, "file", "--sheet") : 0;
  context.decide("member", shown[chosen]);
  return names[chosen];
}

}  // namespace

namespace {

Grid read_sheet_grid(Workbook& workbook, std::size_t index, const std::string& file, const Context& context) {
  Grid grid{.file = file, .row_noun = "row"};
  GridWriter writer(grid, context);
  context.progress.begin("Reading the sheet", 0);
  workbook.read_sheet(index, writer);
  return grid;
}

// Cells that start like a number, in rows that have other cells too.
std::size_t count_figures(const Grid& grid) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < grid.row_count(); ++row) {
    for (std::size_t column = 1; column < grid.width(row); ++column) {
      const std::string_view cell = grid.cell(row, column);
      count += !cell.empty() && (is_digit(cell[0]) || (cell.size() > 1 && is_digit(cell[1])));
    }
  }
  return count;
}

std::size_t find_sheet(const std::vector<std::string>& names, const std::string& wanted) {
  const bool is_number = !find_name(names, wanted) && is_all_digits(wanted) && wanted.size() < 6;
  const std::size_t number = is_number ? std::stoul(wanted) : 0;
  return number >= 1 && number <= names.size() ? number - 1 : require_name(names, wanted, "sheet", "--sheet");
}

}  // namespace

static Grid read_best_sheet(Workbook& workbook, const std::string& file, const Context& context) {
  const std::vector<Workbook::Sheet> sheets = workbook.sheets();
  if (sheets.empty()) throw Error(fmt::format("{} has no sheets.", file));
  std::vector<std::string> names;
  names.reserve(sheets.size());
  for (const Workbook::Sheet& sheet : sheets) names.push_back(clean_text(sheet.name));
  if (context.report.sheets.empty()) context.report.sheets = names;

  std::size_t chosen = context.options.sheet ? find_sheet(names, *context.options.sheet) : 0;
  Grid grid = read_sheet_grid(workbook, chosen, file, context);
  if (!context.options.sheet) {
    // A cover or a list of contents has a few numbers too, so a small sheet gives way to a much fuller one.
    constexpr std::size_t surely_data = 200;
    std::size_t figures = sheets[0].is_hidden ? 0 : count_figures(grid);
    for (std::size_t index = 1; index < sheets.size() && figures < surely_data; ++index) {
      if (sheets[index].is_hidden) continue;
      Grid other = read_sheet_grid(workbook, index, file, context);
      const std::size_t other_figures = count_figures(other);
      if (other_figures <= figures * 3) continue;
      std::tie(chosen, figures, grid) = std::tuple(index, other_figures, std::move(other));
    }
  }
  context.decide("sheet", sheets.size() == 1
                              ? names[0]
                              : fmt::format("{}, of {} (choose with --sheet)", names[chosen], list_names(names, 10)));
  return grid;
}

Grid read_grid(std::string bytes, const std::string& file, const Context& context) {
  check_limit(bytes.size(), context.limits.file_bytes, file, "bytes");
  if (is_gzip(bytes)) {
    context.decide("compression", "gzip");
    bytes = gunzip(bytes, file, context);
  }
  if (!is_zip(bytes)) return read_text(std::move(bytes), file, context);
  ZipArchive archive(bytes, file, context);
  if (archive.has("workspace.json") && archive.has("mimetype"))
    throw Error(fmt::format("{} is a workspace. Open it alone, from a file of its own.", file));
  if (const std::unique_ptr<Workbook> workbook = open_workbook(archive, context)) {
    Grid grid = read_best_sheet(*workbook, file, context);
    for (const std::string& warning : grid.warnings) context.warn(warning);
    return grid;
  }
  return read_text(archive.read(choose_member(archive, context), context.limits.file_bytes), file, context);
}

}  // namespace rankscope::importing

#include "engine/import/formats/workbook.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"

namespace rankscope::importing {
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

std::unique_ptr<Workbook> open_workbook(ZipArchive& archive, const Context& context) {
  if (archive.has("xl/workbook.bin"))
    throw Error(fmt::format("{} is a binary workbook. Save it as xlsx.", archive.file()));
  const bool is_xlsx = archive.has("xl/workbook.xml");
  if (!is_xlsx && !archive.has("content.xml")) return nullptr;
  context.decide("format", is_xlsx ? "xlsx" : "ods");
  return is_xlsx ? open_xlsx(archive, context) : open_ods(archive, context);
}

Grid read_best_sheet(Workbook& workbook, const std::string& file, const Context& context) {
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

std::string format_clock(double seconds) {
  constexpr double longest = 1e12;
  if (!(std::abs(seconds) < longest)) return "#NUM!";
  const long long total = std::llround(std::abs(seconds) * 1000);
  std::string text = fmt::format("{}{}:{:02}:{:02}", seconds < 0 ? "-" : "", total / 3'600'000, total / 60'000 % 60,
                                 total / 1000 % 60);
  if (total % 1000 != 0) text += fmt::format(".{:03}", total % 1000);
  return text;
}

}  // namespace rankscope::importing

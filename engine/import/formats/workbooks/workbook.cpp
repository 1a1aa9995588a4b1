#include "engine/import/formats/workbooks/workbook.h"

#include <cmath>

#include <fmt/format.h>

namespace rankscope::importing {

// The sheets share one allowance for repeated cells, and a sheet that is read again counts once.
void Workbook::read_sheet(std::size_t index, GridWriter& writer) {
  Sheet& sheet = sheets_[index];
  const std::size_t of_other_sheets = repeated_bytes_ - sheet.repeated_bytes;
  SheetWriter cells(writer, file_, of_other_sheets, context_);
  read_cells(index, cells);
  cells.give_warnings(sheet.name);
  repeated_bytes_ = cells.repeated_bytes();
  sheet.repeated_bytes = repeated_bytes_ - of_other_sheets;
}

std::unique_ptr<Workbook> open_workbook(ZipArchive& archive, const Context& context) {
  if (std::unique_ptr<Workbook> workbook = open_xlsx(archive, context)) return workbook;
  return archive.has("content.xml") ? open_ods(archive, context) : nullptr;
}

void refuse_protected_workbook(std::string_view file) {
  refuse("{} is protected by a password. Save a copy without one.", file);
}

void refuse_damaged_workbook(std::string_view file, std::string_view reason) {
  refuse("{} is damaged: {}.", file, reason);
}

std::string error_cell_text(std::string_view shown) {
  shown = trim(shown);
  if (shown.empty()) return "#ERROR!";
  const bool is_usual = shown.size() > 1 && shown[0] == '#' && !is_digit(shown[1]);
  return is_usual ? std::string(shown) : fmt::format("#ERROR! {}", shown);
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

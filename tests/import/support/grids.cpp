#include "tests/import/support/grids.h"

#include <optional>

#include "engine/import/formats/json/json.h"
#include "engine/import/formats/text/delimited.h"
#include "engine/import/formats/workbooks/workbook.h"
#include "tests/support/files.h"

namespace rankscope::testing {
namespace {

std::string text_of_grid(const importing::Grid& grid) {
  std::string text;
  for (std::size_t row = 0; row < grid.row_count(); ++row) {
    for (std::size_t column = 0; column < grid.width(row); ++column)
      text.append(column == 0 ? "" : "|").append(grid.cell(row, column));
    text += '\n';
  }
  return text;
}

}  // namespace

std::vector<Cells> sheets_of(const std::string& bytes, const ImportLimits& limits, int times) {
  const ImportOptions options;
  ImportReport report;
  Progress progress;
  const Weights weights;
  const importing::Context context{options, limits, report, progress, weights};
  std::optional<importing::ZipArchive> archive;
  if (!importing::is_compound_file(bytes)) archive.emplace(bytes, "book", context);
  const auto workbook = archive ? open_workbook(*archive, context) : open_xls(bytes, "book", context);
  std::vector<Cells> sheets(workbook->sheets().size());
  for (int time = 0; time < times; ++time) {
    for (std::size_t index = sheets.size(); index-- > 0;) {
      importing::Grid grid{.file = "book"};
      importing::GridWriter writer(grid, context);
      workbook->read_sheet(index, writer);
      sheets[index] = {text_of_grid(grid), grid.warnings, workbook->sheets()[index].is_hidden};
    }
  }
  return sheets;
}

Cells cells_of_text(const std::string& text) {
  const ImportOptions options;
  const ImportLimits limits;
  ImportReport report;
  Progress progress;
  const Weights weights;
  const importing::Context context{options, limits, report, progress, weights};
  const importing::Grid grid =
      importing::looks_like_json(text) ? read_json(text, "file", context) : read_delimited(text, "file", context);
  return {text_of_grid(grid), report.warnings};
}

std::string sample_file(std::string_view name) {
  return read_file(source_path("tests/import/files/" + std::string(name)));
}

}  // namespace rankscope::testing

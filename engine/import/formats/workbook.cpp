#include "engine/import/formats/workbook.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"

namespace rankscope::importing {

std::unique_ptr<Workbook> open_workbook(ZipArchive& archive, const Context& context) {
  if (archive.has("xl/workbook.bin"))
    throw Error(fmt::format("{} is a binary workbook. Save it as xlsx.", archive.file()));
  const bool is_xlsx = archive.has("xl/workbook.xml");
  if (!is_xlsx && !archive.has("content.xml")) return nullptr;
  context.decide("format", is_xlsx ? "xlsx" : "ods");
  return is_xlsx ? open_xlsx(archive, context) : open_ods(archive, context);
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

#pragma once

#include <functional>

#include "engine/import/formats/workbooks/workbook.h"
#include "engine/import/records/records.h"

namespace rankscope::importing {

// Takes the cells of a file, or of one of several sheets, which comes with its label.
using TakePart = std::function<void(Grid, const std::optional<FileLabel>&)>;

// The value of --sheet that joins the sheets as if they were files, unless one has this name.
inline constexpr std::string_view all_sheets = "all";

// A label for each sheet that is named after a step, such as "2019", "Round 3" or "s3", if there are two such steps or
// more. If there are not, `takes_all` labels every sheet by its whole name.
std::vector<std::optional<FileLabel>> label_sheets(const std::vector<std::string>& names, bool takes_all);

// Offers the first few of these sheets or files as other readings, and returns the flags that ask for each.
std::vector<std::string> offer_sheets(const std::vector<std::string>& names, std::string_view noun,
                                      const Context& context);

// Hands over the sheet that --sheet names or numbers; or else those that are named after steps; or else the one that
// reads best. Every other sheet is named in a note.
void read_sheets(Workbook& workbook, const std::string& file, const TakePart& take, const Context& context);

}  // namespace rankscope::importing

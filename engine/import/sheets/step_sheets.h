#pragma once

#include <functional>

#include "engine/import/records/records.h"

namespace rankscope::importing {

// Takes the cells of a file, or of one of several sheets, which comes with its label.
using TakePart = std::function<void(Grid, const std::optional<FileLabel>&)>;

// The value of --sheet that joins the sheets as if they were files, unless one has this name.
inline constexpr std::string_view all_sheets = "all";

// "Sheet2". Such sheets are often empty.
bool has_default_name(const std::string& name);

// A label for each sheet that is named after a step, such as "2019", "Round 3" or "s3", if there are two such steps or
// more. If there are not, `takes_all` labels every sheet by its whole name.
std::vector<std::optional<FileLabel>> label_sheets(const std::vector<std::string>& names, bool takes_all);

}  // namespace rankscope::importing

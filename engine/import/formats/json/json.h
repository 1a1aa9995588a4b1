#pragma once

#include <string>
#include <string_view>

#include "engine/import/formats/grid.h"

namespace rankscope::importing {

bool looks_like_json(std::string_view text);

// JSON or JSON Lines as a table: a row for each record in the document's largest list, and a column for each path
// within a record ("score.ft.1"). Records take the fields of the records that hold them, as a match takes its round's.
// A data frame becomes the table that its CSV file would hold. Numbers that are left out are reported in a warning.
Grid read_json(std::string_view text, const std::string& file, const Context& context);

}  // namespace rankscope::importing

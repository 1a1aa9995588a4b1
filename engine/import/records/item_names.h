#pragma once

#include "engine/import/records/records.h"

// Whether one name is one item.
namespace rankscope::importing {

// Warns of names that differ only in case or spacing, or with --spellings merge gives them their commonest spelling.
void settle_spellings(TextColumn& names, std::string_view file, const Context& context);

// Adds the id to the names that several ids share, and to no others. It sees all files at once, so that an item has one
// name in all of them.
void separate_namesakes(Records& records);

// Warns of a total among the items, of a name that has several ids, and of items that never come back.
void warn_of_doubtful_items(const Dataset& dataset, std::string_view file, const Context& context);

}  // namespace rankscope::importing

#pragma once

#include "engine/import/records/records.h"

// Keeps the report's tally of cells.
namespace rankscope::importing {

// Adds each cell of a table by its column's role. `numbers` has the values and the unreadable cells that were found in
// the columns of numbers; their other cells are holes. `reasons` says why columns have no role.
void account_for_cells(const Table& table, const std::vector<ColumnRole>& roles,
                       const std::map<std::size_t, std::string_view>& reasons, const CellTally& numbers,
                       const Context& context);

std::size_t count_values(const Records& records, std::size_t record);

// Marks a record for erase_dropped(), by taking its item away.
void drop_record(Records& records, std::size_t record, std::string_view reason, std::string_view example,
                 const Context& context);
void erase_dropped(Records& records);

// Of the items or steps that have no value at all.
void note_empty(const std::vector<std::string>& names, std::string_view noun, const Records& records,
                const Context& context);

}  // namespace rankscope::importing

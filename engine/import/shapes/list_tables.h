#pragma once

#include <algorithm>
#include <map>

#include "engine/import/layout/columns.h"

namespace rankscope::importing {

// One list of names, with the columns that go with it.
struct NameList {
  std::string label;                           // its step or its header, or its place if the rows are steps
  std::map<std::string, std::size_t> columns;  // by field, such as "name" and "points"
};

struct Lists {
  std::vector<NameList> lists;
  std::vector<std::string> fields;  // the first holds the names
  ColumnList shared;                // the columns that belong to no list

  void add(const std::string& label, const std::string& field, std::size_t column) {
    auto list = std::ranges::find(lists, label, &NameList::label);
    if (list == lists.end()) list = lists.insert(list, {.label = label});
    if (std::ranges::count(fields, field) == 0) fields.push_back(field);
    if (!list->columns.emplace(field, column).second) shared.push_back(column);
  }
};

// Whether the column counts the places of the lists beside it.
bool holds_places(const Table& table, std::size_t column);

// "Ayr (83)" gives Ayr and 83. Any other cell is all name.
std::pair<std::string_view, std::string_view> split_name_and_value(std::string_view cell);

// Each gives a row for each place in each list.
Table table_of_column_lists(const Table& table, const Lists& found, const Context& context);
// For lists of different items, such as boys and girls. Their labels become an attribute.
Table table_of_parallel_lists(const Table& table, const Lists& found, const Context& context);
// The first shared column has the steps.
Table table_of_row_lists(const Table& table, const Lists& found, const Context& context);

}  // namespace rankscope::importing

#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "engine/import/formats/grid.h"
#include "engine/import/formats/json/json_tree.h"

// The shapes that a table has in JSON. A data frame becomes the table that a CSV file would hold, with the index first.
namespace rankscope::importing {

// Where every shape writes its cells, and counts the numbers that do not become cells.
struct JsonTableWriter {
  const JsonTree& tree;
  const std::string& file;
  const Context& context;
  GridWriter cells;
  std::vector<std::string> steps;  // of the places in a series, if a list beside the table names them
  std::map<std::string, std::size_t> numbers_left_out;  // by key

  void put(std::size_t column, std::string_view text) { cells.put(column, spell_iso_moment(text)); }
  // The values of a list, from `column` on. Lists and objects among them are left out under `key`.
  void put_list(std::size_t column, JsonNode list, std::string_view key);

  // Something within a record or a row. It counts only if it is a list or an object.
  void leave_out_nested(JsonNode node, std::string_view key);
  // Something beside the table. It counts only if it looks like data, and not like a description of the table.
  void leave_out_sibling(JsonNode node);
  void warn_of_leftovers() const;
};

// A list of containers, perhaps with nulls among them, or an object whose members all are containers and so are keyed
// records.
bool holds_records(const JsonTree& tree, JsonNode node);
// A header, and a row for each record in the list.
void write_json_records(JsonNode list, JsonTableWriter& writer);

// {"columns": […], "index": […], "data": [[…], …]}, or {"schema": {"fields": […]}, "data": [{…}, …]}
bool is_described_frame(const JsonTree& tree, JsonNode node);
void write_described_frame(JsonNode node, JsonTableWriter& writer);

// {"name": ["A", "B"], "year": [2020, 2020]}, or {"A": {"2020": 1}, "B": {"2020": 2}} either way round.
bool is_keyed_frame(const JsonTree& tree, JsonNode node);
void write_keyed_frame(JsonNode node, JsonTableWriter& writer);

}  // namespace rankscope::importing

// The shapes in which pandas and other libraries write a data frame.
#include <map>

#include "engine/core/ranges.h"
#include "engine/import/formats/json/json_labels.h"
#include "engine/import/formats/json/json_table.h"

namespace rankscope::importing {
namespace {

// The labels of a frame's rows, if it has them, take its first columns.
void put_frame_index(const AxisLevels& index, std::size_t row, GridWriter& writer) {
  for (std::size_t level = 0; level < index.size(); ++level) writer.put(level, index[level][row]);
}

void write_frame_header(const AxisLevels& columns, std::size_t first_column, GridWriter& writer) {
  for (std::size_t column = 0; column < columns[0].size(); ++column)
    writer.put(first_column + column, joined_label(columns, column));
  writer.end_row(0);
}

bool is_json_list_of(const JsonTree& tree, std::optional<JsonNode> list, JsonKind kind) {
  return list && tree.kind(*list) == JsonKind::array && tree.has_only(*list, kind);
}

bool is_json_list_of_labels(const JsonTree& tree, std::optional<JsonNode> list) {
  return is_json_list_of(tree, list, JsonKind::scalar) || is_json_list_of(tree, list, JsonKind::array);
}

bool is_split_frame(const JsonTree& tree, JsonNode node) {
  const std::optional<JsonNode> data = tree.member(node, "data");
  const std::optional<JsonNode> index = tree.member(node, "index");
  if (!is_json_list_of(tree, data, JsonKind::array) || !is_json_list_of_labels(tree, tree.member(node, "columns")))
    return false;
  return !index || (is_json_list_of_labels(tree, index) && tree.children(*index).size() == tree.children(*data).size());
}

void write_split_frame(const JsonTree& tree, JsonNode node, JsonTableWriter& writer) {
  const std::optional<JsonNode> labels = tree.member(node, "index");
  const AxisLevels index = labels ? levels_of_list(tree, *labels) : AxisLevels();
  write_frame_header(levels_of_list(tree, *tree.member(node, "columns")), index.size(), writer.cells);
  std::size_t row = 0;
  for (const JsonNode values : tree.children(*tree.member(node, "data"))) {
    put_frame_index(index, row, writer.cells);
    writer.put_list(index.size(), values, "data");
    writer.cells.end_row(++row);
  }
}

bool has_table_schema(const JsonTree& tree, JsonNode node) {
  const std::optional<JsonNode> schema = tree.member(node, "schema");
  const std::optional<JsonNode> fields = schema ? tree.member(*schema, "fields") : std::nullopt;
  const auto has_name = [&](JsonNode field) { return tree.member(field, "name").has_value(); };
  return fields && std::ranges::any_of(tree.children(*fields), has_name);
}

// What pandas calls the levels of an index that has no name.
bool is_nameless_index(const JsonTree& tree, JsonNode node, std::string_view name) {
  if (name != "index" && !name.starts_with("level_")) return false;
  const std::optional<JsonNode> key = tree.member(*tree.member(node, "schema"), "primaryKey");
  return key && std::ranges::any_of(tree.children(*key), [&](JsonNode part) { return tree.text(part) == name; });
}

// A record's values go by their keys, since a schema may spell a name otherwise, as it does 0.125 or a date.
void write_table_frame(const JsonTree& tree, JsonNode node, JsonTableWriter& writer) {
  const std::vector<JsonNode> records = tree.children(*tree.member(node, "data"));
  std::vector<std::string_view> names;
  std::map<std::string_view, std::size_t> column_of_name;
  for (const JsonNode record : records) {
    for (const JsonNode cell : tree.children(record)) {
      if (column_of_name.try_emplace(tree.key(cell), names.size()).second) names.push_back(tree.key(cell));
    }
  }
  for (std::size_t column = 0; column < names.size() && is_nameless_index(tree, node, names[column]); ++column)
    names[column] = "";
  write_frame_header(levels_of_keys(names), 0, writer.cells);
  for (std::size_t row = 0; row < records.size(); ++row) {
    std::map<std::size_t, std::string_view> cells;
    for (const JsonNode cell : tree.children(records[row])) {
      writer.leave_out_nested(cell, tree.key(cell));
      cells[column_of_name[tree.key(cell)]] = tree.text(cell);
    }
    for (const auto& [column, text] : cells) writer.put(column, text);
    writer.cells.end_row(row + 1);
  }
}

std::vector<std::string_view> keys_of_json_members(const JsonTree& tree, JsonNode node) {
  return mapped(tree.children(node), [&](JsonNode member) { return tree.key(member); });
}

}  // namespace

bool is_described_frame(const JsonTree& tree, JsonNode node) {
  if (tree.kind(node) != JsonKind::object) return false;
  if (is_split_frame(tree, node)) return true;
  return has_table_schema(tree, node) && is_json_list_of(tree, tree.member(node, "data"), JsonKind::object);
}

void write_described_frame(JsonNode node, JsonTableWriter& writer) {
  const JsonTree& tree = writer.tree;
  for (const JsonNode member : tree.children(node)) {
    if (!is_one_of(tree.key(member), "data index columns")) writer.leave_out_sibling(member);
  }
  if (is_split_frame(tree, node)) return write_split_frame(tree, node, writer);
  write_table_frame(tree, node, writer);
}

bool is_keyed_frame(const JsonTree& tree, JsonNode node) {
  const std::vector<JsonNode> members = tree.children(node);
  if (tree.kind(node) != JsonKind::object || members.empty()) return false;
  const std::vector<std::string_view> keys = keys_of_json_members(tree, members[0]);
  return !keys.empty() && std::ranges::all_of(members, [&](JsonNode member) {
    return tree.kind(member) == tree.kind(members[0]) && keys_of_json_members(tree, member) == keys &&
           tree.has_only(member, JsonKind::scalar);
  });
}

void write_keyed_frame(JsonNode node, JsonTableWriter& writer) {
  const JsonTree& tree = writer.tree;
  const std::vector<JsonNode> members = tree.children(node);
  AxisLevels columns = levels_of_keys(keys_of_json_members(tree, node));
  AxisLevels index;
  if (!writer.steps.empty()) index = levels_of_keys({writer.steps.begin(), writer.steps.end()});
  bool members_are_columns = true;  // which is what pandas writes unless it is told otherwise
  if (tree.kind(members[0]) == JsonKind::object) {
    index = levels_of_keys(keys_of_json_members(tree, members[0]));
    if (const std::optional<bool> found = outer_keys_are_columns(tree, members, columns, index)) {
      members_are_columns = *found;
    } else {
      writer.context.warn(
          "{} does not say whether keys such as \"{}\" name columns or rows. They were read as columns. If "
          "they name rows, save the data with orient=\"split\" or as CSV.",
          writer.file, excerpt(tree.key(members[0])));
    }
  }
  if (!members_are_columns) std::swap(columns, index);
  write_frame_header(columns, index.size(), writer.cells);
  const std::size_t rows = index.empty() ? tree.children(members[0]).size() : index[0].size();
  for (std::size_t row = 0; row < rows; ++row) {
    put_frame_index(index, row, writer.cells);
    for (std::size_t column = 0; column < columns[0].size(); ++column) {
      // Scalars follow their parent without gaps.
      const JsonNode cell = 1 + (members_are_columns ? members[column] + row : members[row] + column);
      writer.put(index.size() + column, tree.text(cell));
    }
    writer.cells.end_row(row + 1);
  }
}

}  // namespace rankscope::importing

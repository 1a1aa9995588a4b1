#include "engine/import/formats/json_frames.h"

#include <map>

#include <fmt/format.h>

#include "engine/import/formats/json_labels.h"
#include "engine/import/formats/json_orientation.h"

namespace rankscope::importing {
namespace {

// The labels of a frame's rows, if it has them, take its first columns.
std::size_t put_frame_index(const std::optional<AxisLabels>& index, std::size_t row, GridWriter& writer) {
  if (!index) return 0;
  for (std::size_t level = 0; level < index->levels().size(); ++level) writer.put(level, index->levels()[level][row]);
  return index->levels().size();
}

void write_frame_header(const AxisLabels& columns, const std::optional<AxisLabels>& index, GridWriter& writer) {
  const std::size_t first = index ? index->levels().size() : 0;
  for (std::size_t column = 0; column < columns.size(); ++column) writer.put(first + column, columns.joined(column));
  writer.end_row(0);
}

bool is_json_list_of(const JsonTree& tree, std::optional<JsonNode> list, JsonKind kind) {
  return list && tree.kind(*list) == JsonKind::array &&
         std::ranges::all_of(tree.children(*list), [&](JsonNode child) { return tree.kind(child) == kind; });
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

void write_split_frame(const JsonTree& tree, JsonNode node, GridWriter& writer, JsonLeftovers& leftovers) {
  std::optional<AxisLabels> index;
  if (const std::optional<JsonNode> list = tree.member(node, "index")) index = AxisLabels::of_list(tree, *list);
  write_frame_header(AxisLabels::of_list(tree, *tree.member(node, "columns")), index, writer);
  std::size_t row = 0;
  for (const JsonNode cells : tree.children(*tree.member(node, "data"))) {
    std::size_t column = put_frame_index(index, row, writer);
    for (const JsonNode cell : tree.children(cells)) {
      if (tree.kind(cell) != JsonKind::scalar) leftovers.add_nested(cell, "data");
      writer.put(column++, spell_iso_moment(tree.text(cell)));
    }
    writer.end_row(++row);
  }
}

std::vector<std::string_view> names_in_table_schema(const JsonTree& tree, JsonNode node) {
  const std::optional<JsonNode> schema = tree.member(node, "schema");
  const std::optional<JsonNode> fields = schema ? tree.member(*schema, "fields") : std::nullopt;
  std::vector<std::string_view> names;
  for (const JsonNode field : fields ? tree.children(*fields) : std::vector<JsonNode>()) {
    if (const std::optional<JsonNode> name = tree.member(field, "name")) names.push_back(tree.text(*name));
  }
  return names;
}

// What pandas calls the levels of an index that has no name.
bool is_nameless_index(const JsonTree& tree, JsonNode node, std::string_view name) {
  if (name != "index" && !name.starts_with("level_")) return false;
  const std::optional<JsonNode> key = tree.member(*tree.member(node, "schema"), "primaryKey");
  return key && std::ranges::any_of(tree.children(*key), [&](JsonNode part) { return tree.text(part) == name; });
}

// A record's values go by their keys, since a schema may spell a name otherwise, as it does 0.125 or a date.
void write_table_frame(const JsonTree& tree, JsonNode node, GridWriter& writer, JsonLeftovers& leftovers) {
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
  write_frame_header(AxisLabels::of_keys(names), std::nullopt, writer);
  for (std::size_t row = 0; row < records.size(); ++row) {
    std::map<std::size_t, std::string_view> cells;
    for (const JsonNode cell : tree.children(records[row])) {
      if (tree.kind(cell) != JsonKind::scalar) leftovers.add_nested(cell, tree.key(cell));
      cells[column_of_name[tree.key(cell)]] = tree.text(cell);
    }
    for (const auto& [column, text] : cells) writer.put(column, spell_iso_moment(text));
    writer.end_row(row + 1);
  }
}

std::vector<std::string_view> keys_of_json_members(const JsonTree& tree, JsonNode node) {
  std::vector<std::string_view> keys;
  for (const JsonNode member : tree.children(node)) keys.push_back(tree.key(member));
  return keys;
}

}  // namespace

bool is_described_frame(const JsonTree& tree, JsonNode node) {
  if (tree.kind(node) != JsonKind::object) return false;
  if (is_split_frame(tree, node)) return true;
  return !names_in_table_schema(tree, node).empty() &&
         is_json_list_of(tree, tree.member(node, "data"), JsonKind::object);
}

void write_described_frame(const JsonTree& tree, JsonNode node, GridWriter& writer, JsonLeftovers& leftovers) {
  for (const JsonNode member : tree.children(node)) {
    if (!is_one_of(tree.key(member), "data index columns")) leftovers.add_sibling(member);
  }
  if (is_split_frame(tree, node)) return write_split_frame(tree, node, writer, leftovers);
  write_table_frame(tree, node, writer, leftovers);
}

bool is_keyed_frame(const JsonTree& tree, JsonNode node) {
  const std::vector<JsonNode> members = tree.children(node);
  if (tree.kind(node) != JsonKind::object || members.empty()) return false;
  const std::vector<std::string_view> keys = keys_of_json_members(tree, members[0]);
  const auto is_cell = [&](JsonNode cell) { return tree.kind(cell) == JsonKind::scalar; };
  return !keys.empty() && std::ranges::all_of(members, [&](JsonNode member) {
    return tree.kind(member) == tree.kind(members[0]) && keys_of_json_members(tree, member) == keys &&
           std::ranges::all_of(tree.children(member), is_cell);
  });
}

void write_keyed_frame(const JsonTree& tree, JsonNode node, const std::vector<std::string>& steps, GridWriter& writer,
                       const std::string& file, const Context& context) {
  const std::vector<JsonNode> members = tree.children(node);
  const std::size_t length = tree.children(members[0]).size();
  AxisLabels columns = AxisLabels::of_keys(keys_of_json_members(tree, node));
  std::optional<AxisLabels> index;
  if (!steps.empty()) index = AxisLabels::of_keys({steps.begin(), steps.end()});
  Orientation orientation{.outer_keys_are_columns = true};
  if (tree.kind(members[0]) == JsonKind::object) {
    index = AxisLabels::of_keys(keys_of_json_members(tree, members[0]));
    orientation = choose_orientation(tree, members, columns, *index);
    if (!orientation.outer_keys_are_columns) std::swap(columns, *index);
  }
  if (orientation.is_in_doubt) {
    context.warn(
        fmt::format("{} does not say whether keys such as \"{}\" name columns or rows. They were read as columns. If "
                    "they name rows, save the data with orient=\"split\" or as CSV.",
                    file, excerpt(tree.key(members[0]))));
  }
  write_frame_header(columns, index, writer);
  for (std::size_t row = 0; row < (index ? index->size() : length); ++row) {
    const std::size_t first = put_frame_index(index, row, writer);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      // Scalars follow their parent without gaps.
      const JsonNode cell = 1 + (orientation.outer_keys_are_columns ? members[column] + row : members[row] + column);
      writer.put(first + column, spell_iso_moment(tree.text(cell)));
    }
    writer.end_row(row + 1);
  }
}

}  // namespace rankscope::importing

#include "engine/import/formats/json.h"

#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "engine/import/formats/json_tree.h"

namespace rankscope::importing {
namespace {

using JsonNode = JsonTree::Node;
using JsonKind = JsonTree::Kind;

std::size_t count_scalars(const JsonTree& tree, JsonNode node) {
  std::size_t count = tree.kind(node) == JsonKind::scalar;
  for (const JsonNode child : tree.children(node)) count += count_scalars(tree, child);
  return count;
}

// A list, or an object whose members all are containers and so are keyed records.
bool holds_records(const JsonTree& tree, JsonNode node) {
  const std::vector<JsonNode> children = tree.children(node);
  const auto is_scalar = [&](JsonNode child) { return tree.kind(child) == JsonKind::scalar; };
  return !children.empty() && std::ranges::none_of(children, is_scalar);
}

// Steps into whatever holds most of the document, past wrappers such as {"meta": …, "data": […]}.
JsonNode find_records(const JsonTree& tree, std::string& title) {
  for (JsonNode node = 0;;) {
    const std::vector<JsonNode> children = tree.children(node);
    JsonNode largest = 0;
    std::size_t most = 0;
    std::size_t total = 0;
    for (const JsonNode child : children) {
      const std::size_t count = count_scalars(tree, child);
      total += count;
      if (count > most && holds_records(tree, child)) std::tie(largest, most) = std::pair(child, count);
    }
    const auto differs = [&](JsonNode child) { return tree.kind(child) != tree.kind(largest); };
    const bool is_list = holds_records(tree, node) && children.size() > 1 && std::ranges::none_of(children, differs);
    if (node == 0 && children.size() == 1 && tree.kind(children[0]) == JsonKind::object) largest = children[0];
    const bool is_wrapper =
        tree.kind(node) == JsonKind::object && tree.kind(largest) == JsonKind::array &&
        (most * 10 > total * 8 || is_one_of(tree.key(largest), "data rows records results matches"));
    if (largest == 0 || (is_list && !is_wrapper) || (node == 0 && children.size() > 1)) return node;
    for (const JsonNode child : children) {
      if (is_one_of(tree.key(child), "name title")) title = clean_text(tree.text(child));
    }
    node = largest;
  }
}

class RecordFlattener {
 public:
  RecordFlattener(const JsonTree& tree, const std::string& file, const Context& context)
      : tree_(tree), file_(file), context_(context) {}

  // Calls emit() with the fields of each record in `list`.
  template <typename Emit>
  void walk(JsonNode list, const Emit& emit) {
    for (const JsonNode record : tree_.children(list)) {
      context_.progress.throw_if_cancelled();
      const std::size_t inherited = fields_.size();
      if (tree_.kind(list) == JsonKind::object) add_field("key", tree_.key(record));
      const std::optional<JsonNode> inner = find_inner_list(record);
      for (const JsonNode member : inner == record ? std::vector<JsonNode>() : tree_.children(record)) {
        if (member == inner) continue;
        const std::size_t position = fields_.size() - inherited + 1;
        std::string path =
            tree_.kind(record) == JsonKind::array ? fmt::format("column {}", position) : std::string(tree_.key(member));
        // The name of a round that holds matches is the matches' round.
        if (inner && path == "name" && tree_.key(list) == "rounds") path = "round";
        add_fields(member, path);
      }
      if (inner) {
        walk(*inner, emit);
      } else {
        emit(fields_);
      }
      fields_.resize(inherited);
    }
  }

  const std::vector<std::string>& names() const { return names_; }

 private:
  // A list of further records within a record. A match's list of goals is not one: the match has more fields.
  std::optional<JsonNode> find_inner_list(JsonNode record) const {
    const std::vector<JsonNode> members = tree_.children(record);
    if (tree_.kind(record) == JsonKind::array)
      return holds_records(tree_, record) ? std::optional(record) : std::nullopt;
    const auto is_list = [&](JsonNode member) {
      return tree_.kind(member) == JsonKind::array && holds_records(tree_, member);
    };
    const bool is_match = std::ranges::any_of(
        members, [&](JsonNode member) { return is_one_of(tree_.key(member), "team1 homeTeam home_team home"); });
    if (is_match || std::ranges::count_if(members, is_list) != 1) return std::nullopt;
    return *std::ranges::find_if(members, is_list);
  }

  void add_fields(JsonNode node, const std::string& path) {
    if (tree_.kind(node) == JsonKind::scalar) return add_field(path, tree_.text(node));
    const bool is_array = tree_.kind(node) == JsonKind::array;
    if (is_array && holds_records(tree_, node)) return;
    std::size_t position = 0;
    for (const JsonNode child : tree_.children(node)) {
      constexpr std::size_t longest_path = 200;
      const std::string_view parent = std::string_view(path).substr(0, longest_path);
      add_fields(child,
                 is_array ? fmt::format("{}.{}", parent, ++position) : fmt::format("{}.{}", parent, tree_.key(child)));
    }
  }

  void add_field(std::string name, std::string_view text) {
    // A record and its holder may both have a "name".
    for (;; name += '\'') {
      const auto [known, is_new] = columns_.try_emplace(name, names_.size());
      if (is_new) {
        check_limit(names_.size() + 1, context_.limits.columns, file_, "columns");
        names_.push_back(name);
        place_of_column_.push_back(0);
      }
      std::size_t& place = place_of_column_[known->second];
      if (place < fields_.size() && fields_[place].first == known->second && !name.ends_with("'''")) continue;
      place = fields_.size();
      fields_.emplace_back(known->second, text);
      return;
    }
  }

  const JsonTree& tree_;
  const std::string& file_;
  const Context& context_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> columns_;
  std::vector<std::pair<std::size_t, std::string_view>> fields_;  // (column, text) of the record being read
  std::vector<std::size_t> place_of_column_;                      // where in fields_ it was last
};

bool is_list_of_rows(const JsonTree& tree, JsonNode list) {
  return tree.kind(list) == JsonKind::array && std::ranges::all_of(tree.children(list), [&](JsonNode row) {
           return tree.kind(row) == JsonKind::array && !holds_records(tree, row);
         });
}

// [["name", 2020], ["A", 1]] is a sheet, and its header is found like one's.
void write_rows(const JsonTree& tree, JsonNode list, GridWriter& writer) {
  std::size_t line = 0;
  for (const JsonNode row : tree.children(list)) {
    std::size_t column = 0;
    for (const JsonNode cell : tree.children(row)) writer.put(column++, tree.text(cell));
    writer.end_row(++line);
  }
}

// {"name": ["A", "B"], "year": [2020, 2020]}, or the same with each cell under its row's number, as pandas writes.
bool is_list_of_columns(const JsonTree& tree, JsonNode list) {
  if (tree.kind(list) != JsonKind::object) return false;
  const std::vector<JsonNode> columns = tree.children(list);
  const std::size_t length = tree.children(columns[0]).size();
  return std::ranges::all_of(columns, [&](JsonNode column) {
    const std::vector<JsonNode> cells = tree.children(column);
    const auto is_cell = [&](JsonNode cell) { return tree.kind(cell) == JsonKind::scalar; };
    return length > 0 && cells.size() == length && std::ranges::all_of(cells, is_cell) &&
           (tree.kind(column) == JsonKind::array || tree.key(cells[0]) == "0");
  });
}

void write_columns(const JsonTree& tree, JsonNode list, GridWriter& writer) {
  const std::vector<JsonNode> columns = tree.children(list);
  for (std::size_t index = 0; index < columns.size(); ++index) writer.put(index, tree.key(columns[index]));
  writer.end_row(0);
  const std::size_t length = tree.children(columns[0]).size();
  for (std::size_t row = 1; row <= length; ++row) {
    // Scalars follow their parent without gaps.
    for (std::size_t index = 0; index < columns.size(); ++index) writer.put(index, tree.text(columns[index] + row));
    writer.end_row(row);
  }
}

// {"columns": […], "data": [[…], …]} has the header beside the rows.
void write_header_beside(const JsonTree& tree, JsonNode list, GridWriter& writer) {
  const std::vector<JsonNode> members = tree.children(1);
  if (std::ranges::count(members, list) == 0) return;
  for (const JsonNode member : members) {
    if (member == list || !is_one_of(tree.key(member), "columns header headers")) continue;
    std::size_t column = 0;
    for (const JsonNode name : tree.children(member)) writer.put(column++, tree.text(name));
    return writer.end_row(0);
  }
}

void write_records(const JsonTree& tree, JsonNode list, const std::string& file, GridWriter& writer,
                   const Context& context) {
  RecordFlattener flattener(tree, file, context);
  std::size_t count = 0;
  // The header needs the keys of every record, so they are walked twice.
  flattener.walk(
      list, [&](const auto&) { check_limit(++count * flattener.names().size(), context.limits.cells, file, "cells"); });
  for (std::size_t column = 0; column < flattener.names().size(); ++column) {
    const std::string& name = flattener.names()[column];
    writer.put(column, trim(name).empty() ? "unnamed" : name);
  }
  writer.end_row(0);
  count = 0;
  flattener.walk(list, [&](auto fields) {
    std::ranges::sort(fields);
    for (const auto& [column, text] : fields) writer.put(column, text);
    writer.end_row(++count);
  });
}

}  // namespace

bool looks_like_json(std::string_view text) {
  text = trim(text);
  while (text.starts_with("//")) text = trim(text.substr(std::min(text.find('\n'), text.size())));
  const bool is_array = take_prefix(text, "[");
  if (!is_array && !take_prefix(text, "{")) return false;
  // A header may start with a bracket too: "[id],name".
  text = trim(text);
  return text.empty() || std::string_view(is_array ? "{[]\"/" : "\"}/'").find(text[0]) != std::string_view::npos;
}

Grid read_json(std::string_view text, const std::string& file, const Context& context) {
  const JsonTree tree(text, file, context);
  context.decide("format", tree.children(0).size() > 1 ? "JSON Lines" : "JSON");
  Grid grid{.file = file, .row_noun = "record"};
  JsonNode list = find_records(tree, grid.title);
  if (!holds_records(tree, list)) list = 0;  // a single record
  GridWriter writer(grid, context);
  if (tree.children(list).empty()) return grid;
  if (is_list_of_rows(tree, list)) {
    write_header_beside(tree, list, writer);
    write_rows(tree, list, writer);
    return grid;
  }
  grid.starts_with_header = true;
  if (is_list_of_columns(tree, list)) {
    write_columns(tree, list, writer);
  } else {
    write_records(tree, list, file, writer, context);
  }
  return grid;
}

}  // namespace rankscope::importing

#include "engine/import/formats/json/json.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/import/cells/moment_series.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/formats/json/json_labels.h"
#include "engine/import/formats/json/json_table.h"

namespace rankscope::importing {
namespace {

std::size_t count_scalars(const JsonTree& tree, JsonNode node) {
  std::size_t count = tree.kind(node) == JsonKind::scalar;
  for (const JsonNode child : tree.children(node)) count += count_scalars(tree, child);
  return count;
}

bool names_json_table(std::string_view key) { return is_one_of(key, "data rows records results matches"); }

struct LargestPart {
  JsonNode node = 0;
  double share = 0;  // of its holder's scalars
};

// A short list called "data" still comes before an object that describes it at length.
LargestPart find_largest_part(const JsonTree& tree, const std::vector<JsonNode>& children) {
  JsonNode largest = 0;
  JsonNode named = 0;
  std::size_t most = 0;
  std::size_t total = 0;
  for (const JsonNode child : children) {
    const std::size_t count = count_scalars(tree, child);
    total += count;
    if (count == 0 || (!holds_records(tree, child) && !is_described_frame(tree, child))) continue;
    if (count > most) std::tie(largest, most) = std::pair(child, count);
    if (tree.kind(child) == JsonKind::array && names_json_table(tree.key(child))) named = child;
  }
  if (named != 0 && tree.kind(largest) == JsonKind::object && !names_json_table(tree.key(largest))) return {named};
  return {largest, total == 0 ? 0 : static_cast<double>(most) / total};
}

// The child that holds the table, if the node only wraps it, as {"meta": …, "data": […]} does.
std::optional<JsonNode> find_wrapped(const JsonTree& tree, JsonNode node) {
  const std::vector<JsonNode> children = tree.children(node);
  if (node == 0 && children.size() != 1) return std::nullopt;
  if (node == 0 && tree.kind(children[0]) == JsonKind::object) return children[0];
  if (is_described_frame(tree, node)) return std::nullopt;
  const LargestPart largest = find_largest_part(tree, children);
  if (largest.node == 0) return std::nullopt;
  const auto differs = [&](JsonNode child) {
    return tree.kind(child) != JsonKind::scalar && (tree.kind(child) != tree.kind(largest.node) ||
                                                    (!tree.children(child).empty() && !holds_records(tree, child)));
  };
  const bool is_frame = is_described_frame(tree, largest.node);
  const bool is_list = holds_records(tree, node) && children.size() > 1 && std::ranges::none_of(children, differs);
  const std::string_view key = tree.key(largest.node);
  const bool is_step = !key.empty() && is_digit(key[0]);  // one year may hold most of the records
  const bool is_wrapper = tree.kind(node) == JsonKind::object &&
                          (tree.kind(largest.node) == JsonKind::array || is_frame) &&
                          ((largest.share > 0.8 && !is_step) || names_json_table(key));
  return is_list && !is_wrapper ? std::nullopt : std::optional(largest.node);
}

struct JsonTable {
  JsonNode list = 0;
  std::optional<JsonNode> header;  // as in {"header": […], "rows": [[…], …]}
  std::string title;
  std::vector<JsonNode> siblings;
};

JsonTable find_json_table(const JsonTree& tree) {
  JsonTable table;
  while (const std::optional<JsonNode> wrapped = find_wrapped(tree, table.list)) {
    table.header.reset();
    for (const JsonNode child : tree.children(table.list)) {
      if (child == wrapped) continue;
      if (is_one_of(tree.key(child), "name title")) table.title = clean_text(tree.text(child));
      if (!table.header && is_one_of(tree.key(child), "columns header headers")) {
        table.header = child;
      } else {
        table.siblings.push_back(child);
      }
    }
    table.list = *wrapped;
  }
  return table;
}

// A list beside the table that names the places in its series, as "years" does for each record's "values".
struct JsonSteps {
  JsonNode list = 0;
  std::vector<std::string> labels;  // empty if there is no such list
  double strength = 0.5;            // less than any count has
};

// Of the longest list of plain values within the node.
std::size_t series_length(const JsonTree& tree, JsonNode node) {
  const std::vector<JsonNode> children = tree.children(node);
  if (tree.kind(node) == JsonKind::array && tree.has_only(node, JsonKind::scalar)) return children.size();
  std::size_t longest = 0;
  for (const JsonNode child : children) longest = std::max(longest, series_length(tree, child));
  return longest;
}

// [1984, 1] is a year and a month.
std::string label_of(const JsonTree& tree, JsonNode node) {
  std::string label(tree.text(node));
  for (const JsonNode part : tree.children(node))
    label += fmt::format("{}{:0>2}", label.empty() ? "" : "-", tree.text(part));
  return label;
}

void search_steps(const JsonTree& tree, JsonNode node, JsonNode table, std::size_t length, JsonSteps& best) {
  const std::vector<JsonNode> children = node == table ? std::vector<JsonNode>() : tree.children(node);
  if (tree.kind(node) == JsonKind::object || node == 0) {
    for (const JsonNode child : children) search_steps(tree, child, table, length, best);
    return;
  }
  if (children.size() != length || length < 2) return;
  std::vector<std::string> labels = mapped(children, [&](JsonNode child) { return label_of(tree, child); });
  const double strength = sequence_strength(labels, "") +
                          (has_word(tree.key(node), "labels categories steps periods dates years times x") ? 1 : 0);
  if (strength <= best.strength || std::set(labels.begin(), labels.end()).size() < length) return;
  best = {node, std::move(labels), strength};
}

bool is_list_of_rows(const JsonTree& tree, JsonNode list) {
  return tree.kind(list) == JsonKind::array && std::ranges::all_of(tree.children(list), [&](JsonNode row) {
           return tree.kind(row) != JsonKind::object && !holds_records(tree, row);
         });
}

// [["name", 2020], ["A", 1]] is a sheet, and its header is found like one's.
void write_json_rows(const JsonTree& tree, const JsonTable& table, JsonTableWriter& writer) {
  if (table.header) {
    std::size_t column = 0;
    for (const JsonNode name : tree.children(*table.header)) writer.put(column++, tree.text(name));
    writer.cells.end_row(0);
  }
  std::size_t line = 0;
  for (const JsonNode row : tree.children(table.list)) {
    writer.put_list(0, row, tree.key(table.list));
    writer.cells.end_row(++line);
  }
}

// Whether the text after a bracket is the rest of a row such as [1, 2], and not of a header such as [1],name.
bool continues_as_json_row(std::string_view text) {
  const bool starts_with_value =
      is_digit(text[0]) || text[0] == '-' || text.starts_with("null") || text.starts_with("NaN");
  const std::size_t close = text.find(']');
  if (!starts_with_value || close == std::string_view::npos) return false;
  const std::string_view after = text.substr(close + 1);
  return after.empty() || (trim(after.substr(0, after.find('\n'))).empty() && trim(after).starts_with('['));
}

}  // namespace

bool looks_like_json(std::string_view text) {
  text = trim(text);
  while (text.starts_with("//")) text = trim(text.substr(std::min(text.find('\n'), text.size())));
  const bool is_array = take_prefix(text, "[");
  if (!is_array && !take_prefix(text, "{")) return false;
  // A header may start with a bracket too: "[id],name".
  text = trim(text);
  if (is_array && !text.empty() && continues_as_json_row(text)) return true;
  return text.empty() || std::string_view(is_array ? "{[]\"/" : "\"}/'").find(text[0]) != std::string_view::npos;
}

Grid read_json(std::string_view text, const std::string& file, const Context& context) {
  const JsonTree tree(text, file, context);
  context.decide("format", tree.children(0).size() > 1 ? "JSON Lines" : "JSON");
  JsonTable table = find_json_table(tree);
  const bool is_frame = is_described_frame(tree, table.list);
  JsonSteps steps;
  if (const std::vector<JsonNode> records = tree.children(table.list); !records.empty() && !table.header && !is_frame)
    search_steps(tree, 0, table.list, series_length(tree, records[0]), steps);
  Grid grid{.file = file, .title = table.title, .row_noun = "record", .starts_with_header = true};
  JsonTableWriter writer{tree, file, context, GridWriter(grid, context), std::move(steps.labels)};
  for (const JsonNode sibling : table.siblings) {
    if (sibling != steps.list && std::ranges::count(tree.children(sibling), steps.list) == 0)
      writer.leave_out_sibling(sibling);
  }
  if (!is_frame && !holds_records(tree, table.list)) table.list = 0;  // a single record
  if (is_frame) {
    write_described_frame(table.list, writer);
  } else if (is_list_of_rows(tree, table.list)) {
    grid.starts_with_header = false;
    write_json_rows(tree, table, writer);
  } else if (is_keyed_frame(tree, table.list)) {
    write_keyed_frame(table.list, writer);
  } else {
    write_json_records(table.list, writer);
  }
  // A header without a single name leaves no row.
  grid.starts_with_header &= grid.row_count() > 0 && grid.row_line[0] == 0;
  spell_date_columns(grid, context);
  writer.warn_of_leftovers();
  return grid;
}

}  // namespace rankscope::importing

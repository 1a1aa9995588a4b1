#include "engine/import/formats/json/json_table.h"

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

std::size_t count_json_numbers(const JsonTree& tree, JsonNode node) {
  if (tree.kind(node) == JsonKind::scalar) return parse_plain_number(tree.text(node)).has_value();
  std::size_t count = 0;
  for (const JsonNode child : tree.children(node)) count += count_json_numbers(tree, child);
  return count;
}

// Data comes in lists, in like records, or under keys that are steps or many.
bool looks_like_data(const JsonTree& tree, JsonNode node) {
  constexpr std::size_t many_numbers = 10;
  if (tree.kind(node) == JsonKind::scalar ||
      is_one_of(compact_name(tree.key(node)),
                "meta metadata pagination paging pageinfo links schema parameters params query request filters errors"))
    return false;
  if (tree.kind(node) == JsonKind::array) return count_json_numbers(tree, node) > 0;
  std::size_t numbers = 0;
  std::map<std::string_view, std::size_t> records_of_first_key;
  for (const JsonNode child : tree.children(node)) {
    if (count_json_numbers(tree, child) == 0) continue;
    const bool is_under_step = !tree.key(child).empty() && is_digit(tree.key(child)[0]);
    const bool is_like_another =
        tree.kind(child) == JsonKind::object && ++records_of_first_key[tree.key(child + 1)] > 1;
    if (is_under_step || is_like_another || ++numbers == many_numbers || looks_like_data(tree, child)) return true;
  }
  return false;
}

}  // namespace

void JsonTableWriter::put_list(std::size_t column, JsonNode list, std::string_view key) {
  for (const JsonNode cell : tree.children(list)) {
    leave_out_nested(cell, key);
    put(column++, tree.text(cell));
  }
}

void JsonTableWriter::leave_out_nested(JsonNode node, std::string_view key) {
  const std::size_t count = tree.kind(node) == JsonKind::scalar ? 0 : count_json_numbers(tree, node);
  if (count > 0) numbers_left_out[std::string(key)] += count;
}

void JsonTableWriter::leave_out_sibling(JsonNode node) {
  if (looks_like_data(tree, node)) leave_out_nested(node, tree.key(node));
}

void JsonTableWriter::warn_of_leftovers() const {
  if (numbers_left_out.empty()) return;
  std::vector<std::string> keys;
  std::size_t total = 0;
  for (const auto& [key, count] : numbers_left_out) {
    keys.push_back(key.empty() ? "a list without a key" : fmt::format("\"{}\"", excerpt(key)));
    total += count;
  }
  context.warn("{}: the table that was read leaves out {} in {}. To use them, save that part as a file of its own.",
               file, counted(total, "number"), list_names(keys, 8));
}

}  // namespace rankscope::importing

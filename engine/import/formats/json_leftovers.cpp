#include "engine/import/formats/json_leftovers.h"

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/text.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {

std::size_t JsonLeftovers::count_numbers(JsonNode node) const {
  if (tree_.kind(node) == JsonKind::scalar) return parse_plain_number(tree_.text(node)).has_value();
  std::size_t count = 0;
  for (const JsonNode child : tree_.children(node)) count += count_numbers(child);
  return count;
}

// Data comes in lists, in like records, or under keys that are steps or many.
bool JsonLeftovers::looks_like_data(JsonNode node) const {
  constexpr std::size_t many_numbers = 10;
  if (tree_.kind(node) == JsonKind::scalar ||
      is_one_of(compact_name(tree_.key(node)),
                "meta metadata pagination paging pageinfo links schema parameters params query request filters errors"))
    return false;
  if (tree_.kind(node) == JsonKind::array) return count_numbers(node) > 0;
  std::size_t numbers = 0;
  std::map<std::string_view, std::size_t> records_of_first_key;
  for (const JsonNode child : tree_.children(node)) {
    if (count_numbers(child) == 0) continue;
    const bool is_under_step = !tree_.key(child).empty() && is_digit(tree_.key(child)[0]);
    const bool is_like_another =
        tree_.kind(child) == JsonKind::object && ++records_of_first_key[tree_.key(child + 1)] > 1;
    if (is_under_step || is_like_another || ++numbers == many_numbers || looks_like_data(child)) return true;
  }
  return false;
}

void JsonLeftovers::add_sibling(JsonNode node) {
  if (looks_like_data(node)) add_nested(node, tree_.key(node));
}

void JsonLeftovers::add_nested(JsonNode node, std::string_view key) {
  if (const std::size_t count = count_numbers(node); count > 0) numbers_of_key_[std::string(key)] += count;
}

void JsonLeftovers::warn(const std::string& file, const Context& context) const {
  if (numbers_of_key_.empty()) return;
  std::vector<std::string> keys;
  std::size_t total = 0;
  for (const auto& [key, count] : numbers_of_key_) {
    keys.push_back(key.empty() ? "a list without a key" : fmt::format("\"{}\"", excerpt(key)));
    total += count;
  }
  context.warn(
      fmt::format("{}: the table that was read leaves out {} in {}. To use them, save that part as a file of its own.",
                  file, counted(total, "number"), list_names(keys, 8)));
}

}  // namespace rankscope::importing

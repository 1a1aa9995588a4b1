#pragma once

#include <map>
#include <string>
#include <string_view>

#include "engine/import/formats/json_tree.h"

namespace rankscope::importing {

// Counts the numbers in the parts of a JSON document that do not become cells.
class JsonLeftovers {
 public:
  explicit JsonLeftovers(const JsonTree& tree) : tree_(tree) {}

  // Something beside the table. It counts only if it looks like data, and not like a description of the table.
  void add_sibling(JsonNode node);
  // A list or an object within a record or a row.
  void add_nested(JsonNode node, std::string_view key);

  void warn(const std::string& file, const Context& context) const;

 private:
  std::size_t count_numbers(JsonNode node) const;
  bool looks_like_data(JsonNode node) const;

  const JsonTree& tree_;
  std::map<std::string, std::size_t> numbers_of_key_;
};

}  // namespace rankscope::importing

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/import/context.h"

namespace rankscope::importing {

using JsonNode = std::uint32_t;
enum class JsonKind : std::uint8_t { scalar, array, object };

// JSON as flat arrays, at a fraction of the memory of a tree of maps. Nodes are in document order, so a node's children
// follow it. Node 0 is an array of the file's top-level values: one for JSON, many for JSON Lines.
class JsonTree {
 public:
  JsonTree(std::string_view text, std::string_view file, const Context& context);

  JsonKind kind(JsonNode node) const { return nodes_[node].kind; }
  // Empty in an array.
  std::string_view key(JsonNode node) const { return slice(nodes_[node].key_begin, nodes_[node].text_begin); }
  // A scalar as a cell; empty for null.
  std::string_view text(JsonNode node) const {
    return slice(nodes_[node].text_begin, node + 1 < nodes_.size() ? nodes_[node + 1].key_begin : text_.size());
  }
  std::vector<JsonNode> children(JsonNode node) const;
  std::optional<JsonNode> member(JsonNode object, std::string_view name) const;
  bool has_only(JsonNode node, JsonKind kind_of_children) const;

 private:
  friend class JsonTreeBuilder;

  struct Stored {
    std::uint32_t key_begin = 0;
    std::uint32_t text_begin = 0;
    JsonNode end = 0;  // the node after its last descendant
    JsonKind kind = JsonKind::scalar;
  };

  std::string_view slice(std::size_t begin, std::size_t end) const { return {text_.data() + begin, end - begin}; }

  std::vector<Stored> nodes_;
  std::string text_;
};

}  // namespace rankscope::importing

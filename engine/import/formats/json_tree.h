#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/import/context.h"

namespace rankscope::importing {

// JSON as flat arrays, at a fraction of the memory of a tree of maps. Nodes are in document order, so a node's children
// follow it. Node 0 is an array of the file's top-level values: one for JSON, many for JSON Lines.
class JsonTree {
 public:
  using Node = std::uint32_t;
  enum class Kind : std::uint8_t { scalar, array, object };

  JsonTree(std::string_view text, std::string_view file, const Context& context);

  Kind kind(Node node) const { return nodes_[node].kind; }
  // Empty in an array.
  std::string_view key(Node node) const { return slice(nodes_[node].key_begin, nodes_[node].text_begin); }
  // A scalar as a cell; empty for null.
  std::string_view text(Node node) const {
    return slice(nodes_[node].text_begin, node + 1 < nodes_.size() ? nodes_[node + 1].key_begin : text_.size());
  }
  std::vector<Node> children(Node node) const;
  std::optional<Node> member(Node object, std::string_view name) const;

 private:
  friend class JsonTreeBuilder;

  struct Stored {
    std::uint32_t key_begin = 0;
    std::uint32_t text_begin = 0;
    Node end = 0;  // the node after its last descendant
    Kind kind = Kind::scalar;
  };

  std::string_view slice(std::size_t begin, std::size_t end) const { return {text_.data() + begin, end - begin}; }

  std::vector<Stored> nodes_;
  std::string text_;
};

using JsonNode = JsonTree::Node;
using JsonKind = JsonTree::Kind;

}  // namespace rankscope::importing

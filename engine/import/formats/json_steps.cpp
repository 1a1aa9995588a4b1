#include "engine/import/formats/json_steps.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "engine/import/cells/moment_series.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

// Of the longest list of plain values within the node.
std::size_t series_length(const JsonTree& tree, JsonNode node) {
  const std::vector<JsonNode> children = tree.children(node);
  const auto is_plain = [&](JsonNode child) { return tree.kind(child) == JsonKind::scalar; };
  std::size_t longest =
      tree.kind(node) == JsonKind::array && std::ranges::all_of(children, is_plain) ? children.size() : 0;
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

void search_steps(const JsonTree& tree, JsonNode node, JsonNode table, std::size_t length, JsonSteps& best,
                  double& most) {
  const std::vector<JsonNode> children = node == table ? std::vector<JsonNode>() : tree.children(node);
  if (tree.kind(node) == JsonKind::object || node == 0) {
    for (const JsonNode child : children) search_steps(tree, child, table, length, best, most);
    return;
  }
  if (children.size() != length || length < 2) return;
  std::vector<std::string> labels(length);
  std::ranges::transform(children, labels.begin(), [&](JsonNode child) { return label_of(tree, child); });
  const double strength = sequence_strength(labels, "") +
                          (has_word(tree.key(node), "labels categories steps periods dates years times x") ? 1 : 0);
  if (strength <= most || std::set(labels.begin(), labels.end()).size() < length) return;
  best = {node, std::move(labels)};
  most = strength;
}

}  // namespace

JsonSteps find_json_steps(const JsonTree& tree, JsonNode table) {
  JsonSteps best;
  double most = 0.5;  // less than any count has
  if (const std::vector<JsonNode> records = tree.children(table); !records.empty())
    search_steps(tree, 0, table, series_length(tree, records[0]), best, most);
  return best;
}

}  // namespace rankscope::importing

#include "engine/import/formats/json_tree.h"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/core/error.h"
#include "engine/import/formats/grid.h"

namespace rankscope::importing {

// nlohmann's SAX interface.
class JsonTreeBuilder {
 public:
  JsonTreeBuilder(JsonTree& tree, std::string_view file, const Context& context)
      : tree_(tree), file_(file), context_(context) {}

  bool null() { return add(JsonKind::scalar, ""); }
  bool boolean(bool value) { return add(JsonKind::scalar, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(JsonKind::scalar, fmt::format_int(value).c_str()); }
  bool number_unsigned(std::uint64_t value) { return add(JsonKind::scalar, fmt::format_int(value).c_str()); }
  bool number_float(double value, const std::string&) { return add(JsonKind::scalar, typed_number(value)); }
  bool string(const std::string& value) { return add(JsonKind::scalar, value); }
  bool binary(const nlohmann::json::binary_t&) { return null(); }
  bool key(const std::string& name) {
    key_ = name;
    return true;
  }
  bool start_object(std::size_t) { return open(JsonKind::object); }
  bool start_array(std::size_t) { return open(JsonKind::array); }
  bool end_object() { return end_array(); }
  bool end_array() {
    tree_.nodes_[open_.back()].end = tree_.nodes_.size();
    open_.pop_back();
    return true;
  }
  bool parse_error(std::size_t position, const std::string&, const nlohmann::json::exception& error) {
    error_position = position;
    // Only the cause is kept: the library's line counts from this value, and its quotation may not be UTF-8.
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    error_cause = dash == std::string_view::npos
                      ? "a number is too large"
                      : message.substr(dash + 3, message.find("; last read", dash) - dash - 3);
    return false;
  }

  std::size_t error_position = 0;
  std::string error_cause;

 private:
  bool add(JsonKind kind, std::string_view text) {
    context_.progress.throw_if_cancelled();
    check_limit(tree_.nodes_.size(), context_.limits.cells, file_, "cells");
    check_limit(tree_.text_.size(), context_.limits.file_bytes, file_, "bytes of text");
    const auto key_begin = static_cast<std::uint32_t>(tree_.text_.size());
    tree_.text_ += key_;
    key_.clear();
    tree_.nodes_.push_back({key_begin, static_cast<std::uint32_t>(tree_.text_.size()),
                            static_cast<JsonNode>(tree_.nodes_.size() + 1), kind});
    tree_.text_ += text;
    return true;
  }

  bool open(JsonKind kind) {
    check_limit(open_.size(), context_.limits.nesting, file_, "levels of nesting");
    open_.push_back(tree_.nodes_.size());
    return add(kind, "");
  }

  JsonTree& tree_;
  std::string_view file_;
  const Context& context_;
  std::vector<JsonNode> open_;
  std::string key_;
};

namespace {

// Copies the next top-level value to `value`, and returns where it ends. What Python and people add to JSON is made
// valid on the way, without moving anything: comments, commas before a closing bracket, NaN and Infinity.
std::size_t copy_next_value(std::string_view text, std::size_t at, std::string& value) {
  value.clear();
  std::size_t comma = std::string::npos;
  for (long depth = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    std::size_t length = 1;
    if (rest[0] == '"') {
      while (length < rest.size() && rest[length] != '"') length += rest[length] == '\\' ? 2 : 1;
      value += rest.substr(0, ++length);
    } else if (rest.starts_with("//")) {
      value.append(length = std::min(rest.find('\n'), rest.size()), ' ');
    } else if (rest.starts_with("NaN") || rest.starts_with("Infinity") || rest.starts_with("-Infinity")) {
      length = rest[0] == 'N' ? 3 : rest[0] == 'I' ? 8 : 9;
      value.append("\"\"").append(length - 2, ' ');
    } else {
      value += rest[0];
    }
    at += length;
    if (rest[0] == '[' || rest[0] == '{') ++depth;
    if (rest[0] == ']' || rest[0] == '}') {
      if (comma != std::string::npos) value[comma] = ' ';
      if (--depth <= 0) break;
    }
    if (!is_blank(rest[0]) && rest[0] != '/') comma = rest[0] == ',' ? value.size() - 1 : std::string::npos;
  }
  return std::min(at, text.size());
}

}  // namespace

JsonTree::JsonTree(std::string_view text, std::string_view file, const Context& context) {
  JsonTreeBuilder builder(*this, file, context);
  builder.start_array(0);
  context.progress.begin("Reading JSON", text.size());
  std::string value;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = copy_next_value(text, at, value);
    const char* const begin = value.data();
    if (!trim(value).empty() && !nlohmann::json::sax_parse(begin, begin + value.size(), &builder)) {
      const std::size_t culprit = text.find_last_not_of(" \t\r\n", at + builder.error_position - 1);
      const std::size_t line = std::ranges::count(text.substr(0, culprit), '\n') + 1;
      throw Error(fmt::format("{}, line {}: this is not valid JSON: {}.", file, line, clean_text(builder.error_cause)));
    }
    context.progress.advance(end - at);
    at = end;
  }
  builder.end_array();
}

std::vector<JsonNode> JsonTree::children(JsonNode node) const {
  std::vector<JsonNode> found;
  for (JsonNode child = node + 1; child < nodes_[node].end; child = nodes_[child].end) found.push_back(child);
  return found;
}

std::optional<JsonNode> JsonTree::member(JsonNode object, std::string_view name) const {
  for (JsonNode child = object + 1; child < nodes_[object].end; child = nodes_[child].end) {
    if (key(child) == name) return child;
  }
  return std::nullopt;
}

bool JsonTree::has_only(JsonNode node, JsonKind kind_of_children) const {
  return std::ranges::all_of(children(node), [&](JsonNode child) { return kind(child) == kind_of_children; });
}

}  // namespace rankscope::importing

#include "engine/import/formats/json/json_tree.h"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/core/handles.h"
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
  bool parse_error(std::size_t, const std::string&, const nlohmann::json::exception& error) {
    // Only the cause is kept: the library's line counts from this value, and its quotation may not be UTF-8.
    const std::string_view message = error.what();
    const std::size_t dash = message.find(" - ");
    error_cause = dash == std::string_view::npos
                      ? "a number is too large"
                      : message.substr(dash + 3, message.find("; last read", dash) - dash - 3);
    return false;
  }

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

// Python's own JSON has NaN and Infinity, which become empty texts. What matches before the "|" is passed over.
std::string without_python_numbers(std::string_view text) {
  static GRegex* const numbers =
      g_regex_new(R"((?:"(?:[^"\\]++|\\.)*+"|//.*)(*SKIP)(*FAIL)|NaN|-?Infinity)",
                  static_cast<GRegexCompileFlags>(G_REGEX_RAW | G_REGEX_OPTIMIZE), {}, nullptr);
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the length follows
  return glib_text(g_regex_replace_literal(numbers, text.data(), std::ssize(text), 0, "\"\"", {}, nullptr));
}

}  // namespace

JsonTree::JsonTree(std::string_view text, std::string_view file, const Context& context) {
  check_limit(text.size(), G_MAXINT, file, "bytes");  // the most that GLib can search
  JsonTreeBuilder builder(*this, file, context);
  builder.start_array(0);
  context.progress.begin("Reading JSON", text.size());
  std::istringstream values(without_python_numbers(text));
  // JSON Lines has a value on each line.
  for (std::streamoff at = 0; !(values >> std::ws).eof(); at = values.tellg()) {
    if (!nlohmann::json::sax_parse(values, &builder, nlohmann::json::input_format_t::json, false, true)) {
      const std::string_view read = values.view().substr(0, values.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
      const std::size_t line = std::ranges::count(read.substr(0, read.find_last_not_of(" \t\r\n")), '\n') + 1;
      refuse("{}, line {}: this is not valid JSON: {}.", file, line, clean_text(builder.error_cause));
    }
    context.progress.advance(values.tellg() - at);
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

// Records of any depth as rows, with a column for each path within them.
#include <algorithm>
#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "engine/import/cells/numbers.h"
#include "engine/import/formats/json/json_labels.h"
#include "engine/import/formats/json/json_table.h"

namespace rankscope::importing {
namespace {

class RecordFlattener {
 public:
  explicit RecordFlattener(JsonTableWriter& writer) : writer_(writer) {}

  void write(JsonNode list) {
    if (const std::vector<JsonNode> records = tree_.children(list); !records.empty()) find_keyed_lists(records.back());
    std::size_t count = 0;
    // The header needs the keys of every record, so they are walked twice.
    walk(list,
         [&](const auto&) { check_limit(++count * names_.size(), context_.limits.cells, writer_.file, "cells"); });
    const AxisLevels levels = levels_of_keys({names_.begin(), names_.end()});
    for (std::size_t column = 0; column < names_.size(); ++column) {
      const std::string name = joined_label(levels, column);
      writer_.cells.put(column, trim(name).empty() ? "unnamed" : name);
    }
    writer_.cells.end_row(0);
    count = 0;
    counts_leftovers_ = true;
    walk(list, [&](auto fields) {
      std::ranges::sort(fields);
      for (const auto& [column, text] : fields) writer_.put(column, text);
      writer_.cells.end_row(++count);
    });
  }

 private:
  // Calls emit() with the fields of each record in `list`.
  template <typename Emit>
  void walk(JsonNode list, const Emit& emit) {
    for (const JsonNode record : tree_.children(list)) {
      context_.progress.throw_if_cancelled();
      if (tree_.kind(record) == JsonKind::scalar && tree_.text(record).empty()) continue;  // null
      const std::size_t inherited = fields_.size();
      if (tree_.kind(list) == JsonKind::object) add_field("key", tree_.key(record));
      if (tree_.kind(record) == JsonKind::scalar) add_field("value", tree_.text(record));
      const std::optional<JsonNode> inner = find_inner_list(record);
      for (const JsonNode member : inner == record ? std::vector<JsonNode>() : tree_.children(record)) {
        if (member == inner) continue;
        const std::size_t position = fields_.size() - inherited + 1;
        std::string path =
            tree_.kind(record) == JsonKind::array ? fmt::format("column {}", position) : std::string(tree_.key(member));
        // The name of a round that holds matches is the matches' round.
        if (inner && path == "name" && tree_.key(list) == "rounds") path = "round";
        add_fields(member, path, record);
      }
      if (inner) {
        walk(*inner, emit);
      } else {
        emit(fields_);
      }
      fields_.resize(inherited);
    }
  }

  // As in {"date": …, "standings": {"Ada": {"points": 3}, "Bo": {…}, …}}, where the keys are names and not fields.
  void find_keyed_lists(JsonNode record) {
    for (const JsonNode member : tree_.children(record)) {
      const std::vector<JsonNode> entries = tree_.children(member);
      const auto is_like_first = [&](JsonNode entry) {
        return tree_.kind(entry) == JsonKind::object && !tree_.children(entry).empty() &&
               tree_.key(entry + 1) == tree_.key(entries[0] + 1);
      };
      if (tree_.kind(member) == JsonKind::object && entries.size() > 2 && std::ranges::all_of(entries, is_like_first))
        keyed_lists_.insert(tree_.key(member));
    }
  }

  // A number under "home" is a team's tally, and not a team.
  bool is_match(JsonNode record) {
    if (record == judged_record_) return judged_record_is_match_;
    judged_record_ = record;
    judged_record_is_match_ = std::ranges::any_of(tree_.children(record), [&](JsonNode member) {
      const std::string_view key = tree_.key(member);
      return is_one_of(key, "team1 Team1 homeTeam HomeTeam home_team") ||
             (key == "home" && !parse_plain_number(tree_.text(member)));
    });
    return judged_record_is_match_;
  }

  // A list of further records within a record. A match's list of goals is not one: the match has more fields.
  std::optional<JsonNode> find_inner_list(JsonNode record) {
    const std::vector<JsonNode> members = tree_.children(record);
    if (tree_.kind(record) == JsonKind::array)
      return holds_records(tree_, record) ? std::optional(record) : std::nullopt;
    const auto is_list = [&](JsonNode member) {
      return tree_.kind(member) == JsonKind::array
                 ? holds_records(tree_, member)
                 : tree_.kind(member) == JsonKind::object && keyed_lists_.contains(tree_.key(member));
    };
    if (std::ranges::count_if(members, is_list) != 1 || is_match(record)) return std::nullopt;
    return *std::ranges::find_if(members, is_list);
  }

  void add_fields(JsonNode node, const std::string& path, JsonNode record) {
    if (tree_.kind(node) == JsonKind::scalar) return add_field(path, tree_.text(node));
    const bool is_array = tree_.kind(node) == JsonKind::array;
    if (is_array && holds_records(tree_, node)) {
      // The goals and bookings of a match add nothing to its result.
      if (counts_leftovers_ && !is_match(record)) writer_.leave_out_nested(node, path);
      return;
    }
    std::size_t position = 0;
    for (const JsonNode child : tree_.children(node)) {
      constexpr std::size_t longest_path = 200;
      const std::string_view parent = std::string_view(path).substr(0, longest_path);
      if (!is_array) {
        add_fields(child, fmt::format("{}.{}", parent, tree_.key(child)), record);
      } else if (position < writer_.steps.size()) {
        const std::string_view series = is_one_of(parent, "values data") ? "" : parent;
        add_fields(child, fmt::format("{} {}", series, writer_.steps[position]), record);
      } else {
        add_fields(child, fmt::format("{}.{}", parent, position + 1), record);
      }
      ++position;
    }
  }

  void add_field(std::string name, std::string_view text) {
    // A record and its holder may both have a "name".
    for (;; name += '\'') {
      const auto [known, is_new] = columns_.try_emplace(name, names_.size());
      if (is_new) {
        check_limit(names_.size() + 1, context_.limits.columns, writer_.file, "columns");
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

  JsonTableWriter& writer_;
  const JsonTree& tree_ = writer_.tree;
  const Context& context_ = writer_.context;
  bool counts_leftovers_ = false;
  JsonNode judged_record_ = 0;  // the last that is_match() looked through
  bool judged_record_is_match_ = false;
  std::set<std::string_view> keyed_lists_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> columns_;
  std::vector<std::pair<std::size_t, std::string_view>> fields_;  // (column, text) of the record being read
  std::vector<std::size_t> place_of_column_;                      // where in fields_ it was last
};

}  // namespace

bool holds_records(const JsonTree& tree, JsonNode node) {
  bool has_record = false;
  for (const JsonNode child : tree.children(node)) {
    const bool is_record = tree.kind(child) != JsonKind::scalar;
    if (!is_record && (tree.kind(node) == JsonKind::object || !tree.text(child).empty())) return false;
    has_record |= is_record;
  }
  return has_record;
}

void write_json_records(JsonNode list, JsonTableWriter& writer) { RecordFlattener(writer).write(list); }

}  // namespace rankscope::importing

// Which keys of an object of objects name the columns.
#include <set>
#include <span>

#include "engine/import/cells/moments.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/formats/json/json_labels.h"

namespace rankscope::importing {
namespace {

std::span<const std::string> sample_of_level(const AxisLevel& level) {
  return std::span(level).first(std::min<std::size_t>(level.size(), 200));
}

enum class LevelKind { words, counts, years_or_months, dates };

LevelKind kind_of_label(const std::string& label) {
  const std::optional<Moment> moment = parse_moment(label);
  if (!moment || moment->kind == MomentKind::numbered) return LevelKind::words;  // "Player 1" is no step
  if (moment->is_on_calendar()) return LevelKind::dates;
  return moment->is_year() || moment->kind == MomentKind::month_name ? LevelKind::years_or_months : LevelKind::counts;
}

// The least specific of its labels' kinds.
LevelKind kind_of_level(const AxisLevel& level) {
  std::set<LevelKind> kinds;
  for (const std::string& label : sample_of_level(level)) {
    if (!label.empty()) kinds.insert(kind_of_label(label));
  }
  return kinds.empty() ? LevelKind::words : *kinds.begin();
}

bool is_level_of_times(const AxisLevel& level) { return kind_of_level(level) >= LevelKind::years_or_months; }

bool is_usual_column_name(const std::string& label) {
  if (std::ranges::any_of(label, is_digit)) return false;
  return names_time(label) == Hint::strong || names_rank(label) == Hint::strong || names_any_value(label) ||
         is_one_of(compact_name(label), "name item id points pts score count price open close volume population");
}

// 2 for usual names of columns, and 1 if all labels start with a small letter, as names of things seldom do. One
// golfer called Day does not make the others columns.
int likeness_to_column_names(const AxisLevel& level) {
  if (kind_of_level(level) != LevelKind::words) return 0;
  const std::span<const std::string> labels = sample_of_level(level);
  const auto usual = std::ranges::count_if(labels, is_usual_column_name);
  const bool are_small =
      std::ranges::all_of(labels, [](const std::string& label) { return !label.empty() && is_lower(label[0]); });
  if (usual * 3 >= std::ssize(labels) || (usual > 0 && are_small)) return 2;
  return are_small ? 1 : 0;
}

// A column holds numbers or text, but not both.
std::optional<bool> outer_are_columns_by_type(const JsonTree& tree, const std::vector<JsonNode>& members,
                                              std::size_t length) {
  constexpr int number = 1;
  constexpr int text = 2;
  std::vector<int> outer_types(members.size());
  std::vector<int> inner_types(length);
  for (std::size_t outer = 0; outer < members.size(); ++outer) {
    for (std::size_t inner = 0; inner < length; ++inner) {
      const std::string_view cell = tree.text(members[outer] + 1 + inner);
      const int type = cell.empty() ? 0 : parse_plain_number(cell) ? number : text;
      outer_types[outer] |= type;
      inner_types[inner] |= type;
    }
  }
  const bool outer_mix = std::ranges::count(outer_types, number | text) > 0;
  const bool inner_mix = std::ranges::count(inner_types, number | text) > 0;
  return outer_mix == inner_mix ? std::nullopt : std::optional(inner_mix);
}

// Row numbers and dates usually label rows, and years columns. Between two sets of words, the names of columns tell.
int plain_level_column_rank(const AxisLevel& level) {
  const LevelKind kind = kind_of_level(level);
  if (kind == LevelKind::counts) return level[0] == "0" ? -3 : -2;
  if (kind == LevelKind::dates) return -1;
  const int likeness = likeness_to_column_names(level);
  return kind == LevelKind::years_or_months ? 2 : likeness == 2 ? 3 : likeness;
}

bool has_one_label(const AxisLevel& level) { return std::ranges::count(level, level[0]) == std::ssize(level); }

// (year, name) beside metrics is a long table's index, but (metric, year) beside names is a pivot table's header.
std::optional<bool> tuples_are_columns(const AxisLevels& tuples, const AxisLevel& plain) {
  const AxisLevel& first = tuples[0];
  const LevelKind plain_kind = kind_of_level(plain);
  if (plain_kind == LevelKind::years_or_months) return false;
  if (plain_kind == LevelKind::counts) return plain[0] == "0" || std::ranges::any_of(tuples, is_level_of_times);
  if (plain_kind == LevelKind::dates) return true;
  int tuple_likeness = 0;
  for (const AxisLevel& level : tuples) tuple_likeness = std::max(tuple_likeness, likeness_to_column_names(level));
  const int plain_likeness = likeness_to_column_names(plain);
  if (tuple_likeness != plain_likeness) return tuple_likeness > plain_likeness;
  if (plain.size() == 1) return false;
  return has_one_label(first) && !is_level_of_times(first) ? std::optional(true) : std::nullopt;
}

}  // namespace

std::optional<bool> outer_keys_are_columns(const JsonTree& tree, const std::vector<JsonNode>& members,
                                           const AxisLevels& outer, const AxisLevels& inner) {
  if (const std::optional<bool> by_type = outer_are_columns_by_type(tree, members, inner[0].size())) return by_type;
  const bool outer_has_tuples = outer.size() > 1;
  const bool inner_has_tuples = inner.size() > 1;
  if (!outer_has_tuples && !inner_has_tuples)
    return plain_level_column_rank(outer[0]) > plain_level_column_rank(inner[0]);
  if (outer_has_tuples && inner_has_tuples) {
    const bool outer_has_times = std::ranges::any_of(outer, is_level_of_times);
    // Times go in the header, where either reading gives the same steps.
    return outer_has_times || std::ranges::none_of(inner, is_level_of_times);
  }
  const std::optional<bool> by_labels =
      outer_has_tuples ? tuples_are_columns(outer, inner[0]) : tuples_are_columns(inner, outer[0]);
  return by_labels ? std::optional(*by_labels == outer_has_tuples) : std::nullopt;
}

}  // namespace rankscope::importing

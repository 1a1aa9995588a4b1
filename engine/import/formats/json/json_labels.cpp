#include "engine/import/formats/json/json_labels.h"

#include <charconv>
#include <cmath>
#include <set>

#include "engine/import/cells/calendar.h"
#include "engine/import/cells/vocabulary.h"

namespace rankscope::importing {
namespace {

constexpr std::size_t most_axis_levels = 8;
constexpr std::int64_t milliseconds_a_day = 86'400'000;

// Takes a Python string from the start of the text.
std::optional<std::string> take_python_string(std::string_view& text) {
  std::string value;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == text[0]) {
      text.remove_prefix(at + 1);
      return value;
    }
    const bool is_escape = text[at] == '\\' && at + 1 < text.size();
    if (is_escape && text.substr(at + 1).starts_with("xa0")) {  // a no-break space
      value += ' ';
      at += 3;
    } else if (is_escape) {
      ++at;
      value += text[at] == 'n' || text[at] == 't' || text[at] == 'r' ? ' ' : text[at];
    } else {
      value += text[at];
    }
  }
  return std::nullopt;
}

// Takes 'Ada', 2019, nan, or a call such as Timestamp('2020-01-31 00:00:00') or np.int64(7), whose first argument
// counts.
std::optional<std::string> take_python_value(std::string_view& text, bool is_argument = false) {
  if (text.starts_with('\'') || text.starts_with('"')) return take_python_string(text);
  const std::string_view word = text.substr(0, text.find_first_of(",()"));
  text.remove_prefix(word.size());
  if (is_argument || !take_prefix(text, "(")) {
    if (is_one_of(word, "nan None NaT <NA>")) return "";
    const bool is_literal = !word.empty() && (is_digit(word[0]) || word[0] == '-' || is_one_of(word, "True False"));
    return is_literal ? std::optional(std::string(word)) : std::nullopt;
  }
  std::optional<std::string> value = take_python_value(text, true);
  for (int part = 1; value && word == "datetime.date" && part < 3 && take_prefix(text, ", "); ++part) {
    const std::string number = take_python_value(text, true).value_or("");
    value->append(number.size() == 1 ? "-0" : "-").append(number);
  }
  text.remove_prefix(std::min(text.find(')'), text.size()));
  return take_prefix(text, ")") ? value : std::nullopt;
}

// The key alone, unless it is a tuple.
std::vector<std::string> parts_of_json_key(std::string_view key) {
  std::string_view rest = key;
  std::vector<std::string> parts;
  for (bool has_more = take_prefix(rest, "("); has_more && parts.size() < most_axis_levels;) {
    std::optional<std::string> part = take_python_value(rest);
    if (!part) break;
    parts.push_back(std::move(*part));
    if (rest == ",)" || (rest == ")" && parts.size() > 1)) return parts;
    has_more = take_prefix(rest, ", ");
  }
  return {std::string(key)};
}

std::optional<std::int64_t> parse_json_stamp(std::string_view text) {
  std::int64_t stamp = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), stamp);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(stamp) : std::nullopt;
}

// How many make a day, if the numbers are times since 1970. Counts and ids are not all whole days, and long ones are
// not all whole seconds.
std::optional<double> find_stamps_a_day(const std::vector<std::int64_t>& stamps) {
  double largest = 0;
  for (const std::int64_t stamp : stamps) largest = std::max(largest, std::abs(static_cast<double>(stamp)));
  for (const std::int64_t a_second : {1'000, 1, 1'000'000, 1'000'000'000}) {  // the choices of date_unit
    const double seconds = largest / a_second;
    const auto all_divide_by = [&](std::int64_t step) {
      return std::ranges::all_of(stamps, [&](std::int64_t stamp) { return stamp % step == 0; });
    };
    const bool is_long = seconds >= 1e8;
    const bool are_days = all_divide_by(a_second * 86'400) && (is_long || (a_second == 1'000 && largest > 0));
    const bool are_seconds = a_second > 1 && is_long && all_divide_by(a_second);
    if (seconds < 1e10 && (are_days || are_seconds)) return a_second * seconds_a_day;
  }
  return std::nullopt;
}

void add_axis_label(AxisLevels& levels, std::vector<std::string> parts) {
  if (parts.size() > levels.size()) levels.resize(parts.size(), AxisLevel(levels[0].size()));
  parts.resize(levels.size());
  for (std::size_t level = 0; level < parts.size(); ++level) levels[level].emplace_back(spell_iso_moment(parts[level]));
}

void spell_axis_dates(AxisLevels& levels) {
  for (AxisLevel& level : levels) {
    std::vector<std::int64_t> stamps;
    for (const std::string& label : level) {
      if (const auto stamp = parse_json_stamp(label)) stamps.push_back(*stamp);
    }
    const std::optional<double> stamps_a_day = find_stamps_a_day(stamps);
    if (!stamps_a_day) continue;
    for (std::string& label : level) {
      if (const auto stamp = parse_json_stamp(label)) label = format_day(*stamp / *stamps_a_day);
    }
  }
}

// Among values, a few round amounts may be whole days by chance, and so may short durations.
bool holds_json_dates(const Grid& grid, std::size_t column) {
  constexpr double longest_duration = 1e10;
  constexpr std::size_t beyond_chance = 4;
  std::set<std::int64_t> distinct;
  bool is_far = false;
  for (std::size_t row = grid.starts_with_header ? 1 : 0; row < grid.row_count(); ++row) {
    if (grid.cell(row, column).empty()) continue;
    const std::optional<std::int64_t> stamp = parse_json_stamp(grid.cell(row, column));
    if (!stamp || *stamp % milliseconds_a_day != 0 || std::abs(static_cast<double>(*stamp)) > 1e13) return false;
    is_far |= std::abs(static_cast<double>(*stamp)) > longest_duration;
    if (distinct.size() < beyond_chance) distinct.insert(*stamp);
  }
  const bool is_named = grid.starts_with_header && names_time(grid.cell(0, column)) == Hint::strong;
  return is_far && (is_named || distinct.size() == beyond_chance);
}

}  // namespace

AxisLevels levels_of_keys(const std::vector<std::string_view>& keys) {
  AxisLevels levels(1);
  for (const std::string_view key : keys) add_axis_label(levels, parts_of_json_key(key));
  spell_axis_dates(levels);
  return levels;
}

AxisLevels levels_of_list(const JsonTree& tree, JsonNode list) {
  AxisLevels levels(1);
  for (const JsonNode label : tree.children(list)) {
    std::vector<std::string> parts;
    for (const JsonNode part : tree.children(label)) {
      if (parts.size() < most_axis_levels) {
        parts.emplace_back(tree.text(part));
      } else {
        parts.back().append(" ").append(tree.text(part));
      }
    }
    if (parts.empty()) parts.emplace_back(tree.text(label));
    add_axis_label(levels, std::move(parts));
  }
  spell_axis_dates(levels);
  return levels;
}

std::string joined_label(const AxisLevels& levels, std::size_t index) {
  std::string text;
  for (const AxisLevel& level : levels) {
    if (!text.empty() && !level[index].empty()) text += ' ';
    text += level[index];
  }
  return text;
}

void spell_date_columns(Grid& grid, const Context& context) {
  std::vector<bool> is_date(grid.row_count() == 0 ? 0 : grid.width(0));
  for (std::size_t column = 0; column < is_date.size(); ++column) is_date[column] = holds_json_dates(grid, column);
  if (std::ranges::count(is_date, true) == 0) return;
  Grid spelled{
      .file = grid.file, .title = grid.title, .row_noun = grid.row_noun, .starts_with_header = grid.starts_with_header};
  GridWriter writer(spelled, context);
  for (std::size_t row = 0; row < grid.row_count(); ++row) {
    for (std::size_t column = 0; column < grid.width(row); ++column) {
      const std::string_view cell = grid.cell(row, column);
      const bool is_stamp = column < is_date.size() && is_date[column] && (row > 0 || !grid.starts_with_header);
      const std::optional<std::int64_t> stamp = is_stamp ? parse_json_stamp(cell) : std::nullopt;
      writer.put(column, stamp ? format_day(static_cast<double>(*stamp) / milliseconds_a_day) : std::string(cell));
    }
    writer.end_row(grid.row_line[row]);
  }
  grid = std::move(spelled);
}

}  // namespace rankscope::importing

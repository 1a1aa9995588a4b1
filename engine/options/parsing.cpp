#include "engine/options/parsing.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include <fmt/format.h>

#include "engine/core/names.h"

namespace rankscope {

std::vector<std::string> split(std::string_view text, char separator, std::optional<char> quote) {
  std::vector<std::string> parts(1);
  bool is_quoted = false;
  for (const char character : text) {
    if (character == quote) {
      is_quoted = !is_quoted;
    } else if (character == separator && !is_quoted) {
      parts.emplace_back();
    } else {
      parts.back() += character;
    }
  }
  return parts;
}

template <typename Number>
Number parse_number(std::string_view text, Bounds bounds) {
  const auto low = nearest<Number>(bounds.low);
  const auto high = nearest<Number>(bounds.high);
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !(value >= low) || value > high) {
    throw std::invalid_argument(
        fmt::format("{} from {} to {}", std::is_integral_v<Number> ? "a whole number" : "a number", low, high));
  }
  return value;
}

template int parse_number(std::string_view, Bounds);
template std::uint32_t parse_number(std::string_view, Bounds);
template std::uint64_t parse_number(std::string_view, Bounds);
template float parse_number(std::string_view, Bounds);
template double parse_number(std::string_view, Bounds);

std::size_t parse_choice(std::string_view text, std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, text);
  if (found == names.end()) throw std::invalid_argument("");
  return found - names.begin();
}

bool parse_switch(std::string_view text) {
  if (!text.empty() && text != "true" && text != "false") throw std::invalid_argument("true or false");
  return text != "false";
}

std::vector<std::string> parse_columns(std::string_view text) { return split(text, ',', '"'); }

std::vector<std::string> spell_columns(std::vector<std::string> columns) {
  if (columns.empty()) return {};
  return {join_column_names(std::move(columns))};
}

}  // namespace rankscope

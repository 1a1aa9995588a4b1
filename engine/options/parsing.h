#pragma once

#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/core/ranges.h"

namespace rankscope {

// These throw std::invalid_argument with what was expected, or with no text if the option's form says it all.
// apply_option makes a UsageError of that.

struct Bounds {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
};

// A bound, as a number of the type that it bounds.
template <typename Number>
Number nearest(double bound) {
  using Limits = std::numeric_limits<Number>;
  if (bound <= static_cast<double>(Limits::lowest())) return Limits::lowest();
  return bound >= static_cast<double>(Limits::max()) ? Limits::max() : static_cast<Number>(bound);
}

// A separator between two of `quote` is part of the text. The quotes are left out.
std::vector<std::string> split(std::string_view text, char separator, std::optional<char> quote = {});

template <typename Number>
Number parse_number(std::string_view text, Bounds bounds);

// Exactly `count` numbers, or any number of them if that is 0.
template <typename Number>
std::vector<Number> parse_numbers(std::string_view text, char separator, std::size_t count, Bounds bounds) {
  const std::vector<std::string> parts = split(text, separator);
  if (count != 0 && parts.size() != count) throw std::invalid_argument("");
  return mapped(parts, [&](const std::string& part) { return parse_number<Number>(part, bounds); });
}

std::size_t parse_choice(std::string_view text, std::span<const std::string_view> names);
// "true", "false", or nothing, which is true.
bool parse_switch(std::string_view text);

// Column names are separated by commas, and double quotes keep a comma inside one.
std::vector<std::string> parse_columns(std::string_view text);
// One value, or none if there is no column.
std::vector<std::string> spell_columns(std::vector<std::string> columns);

}  // namespace rankscope

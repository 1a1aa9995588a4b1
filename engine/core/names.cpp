#include "engine/core/names.h"

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/error.h"
#include "engine/core/handles.h"
#include "engine/core/ranges.h"

namespace rankscope {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row = index_list<std::size_t>(to.size() + 1);
  for (const char character : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = diagonal + (character == to[column - 1] ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

const std::string* closest_name(std::span<const std::string> names, std::string_view wanted) {
  const std::string target = ascii_lower(wanted.substr(0, 80));
  const std::string* closest = nullptr;
  std::size_t best = target.size() / 3 + 1;
  for (const std::string& name : names) {
    const std::string candidate = ascii_lower(std::string_view(name).substr(0, 80));
    const bool contains = target.size() > 2 && candidate.find(target) != std::string::npos;
    const std::size_t distance = contains ? 1 : edit_distance(candidate, target);
    if (distance < best) {
      best = distance;
      closest = &name;
    }
  }
  return closest;
}

}  // namespace

std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), g_ascii_tolower);
  return lower;
}

std::optional<std::size_t> find_name(std::span<const std::string> names, std::string_view wanted) {
  if (const auto exact = std::find(names.begin(), names.end(), wanted); exact != names.end()) {
    return exact - names.begin();
  }
  const std::string target = ascii_lower(wanted);
  std::optional<std::size_t> found;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index].size() != target.size() || ascii_lower(names[index]) != target) continue;
    if (found) return std::nullopt;
    found = index;
  }
  return found;
}

std::size_t require_name(std::span<const std::string> names, std::string_view wanted, std::string_view kind,
                         std::string_view option) {
  if (const auto found = find_name(names, wanted)) return *found;
  std::string message = fmt::format("{}: no {} \"{}\".", option, kind, wanted);
  if (const std::string* closest = closest_name(names, wanted)) {
    message += fmt::format(" Did you mean \"{}\"?", *closest);
  }
  message += names.empty() ? " The data has none." : " There are: " + list_names(names, names.size() > 60 ? 8 : 60);
  throw Error(message);
}

std::string list_names(std::span<const std::string> names, std::size_t limit) {
  if (names.size() <= limit) return fmt::format("{}", fmt::join(names, ", "));
  return fmt::format("{}, … {} ({} in all)", fmt::join(names.first(limit - limit / 2), ", "),
                     fmt::join(names.last(limit / 2), ", "), names.size());
}

std::string join_column_names(std::vector<std::string> columns) {
  for (std::string& column : columns) {
    if (column.find(',') != std::string::npos) column = fmt::format("\"{}\"", column);
  }
  return fmt::format("{}", fmt::join(columns, ","));
}

std::string capitalised(std::string text) {
  if (!text.empty()) text[0] = g_ascii_toupper(text[0]);
  return text;
}

std::string list_in_words(std::span<const std::string> names) {
  if (names.size() == 1) return names[0];
  return fmt::format("{} and {}", fmt::join(names.first(names.size() - 1), ", "), names.back());
}

std::string shell_quoted(const std::string& word) {
  // Commands are for people to read, so a word is quoted only if it has to be.
  const bool is_plain =
      word.find_first_not_of(G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+=.,:/@%") == std::string::npos;
  return is_plain && !word.empty() ? word : glib_text(g_shell_quote(word.c_str()));
}

}  // namespace rankscope

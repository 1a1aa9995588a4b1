#include "engine/import/cells/text.h"

#include <array>
#include <memory>
#include <span>

#include <glib.h>

#include "engine/core/csv_writer.h"
#include "engine/core/names.h"

namespace rankscope::importing {
namespace {

using GlibText = std::unique_ptr<gchar, decltype(&g_free)>;
// Characters, with spaces between them, and what stands for each.
using Replacement = std::pair<std::string_view, std::string_view>;

// No-break and thin spaces, the zero-width space, direction marks and a stray byte-order mark.
constexpr std::array<Replacement, 2> invisible_characters = {
    {{"\u00a0 \u2009 \u202f", " "}, {"\u200b \u200e \u200f \ufeff", ""}}};
constexpr std::array<Replacement, 3> typographic_marks = {{{"− – — ‐ ‒ ‑", "-"}, {"’ ′ ‘ ´", "'"}, {"” “", "\""}}};

std::string replace_each(std::string_view text, std::span<const Replacement> replacements) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, g_utf8_skip[static_cast<guchar>(text[0])]);
    const auto found =
        std::ranges::find_if(replacements, [&](const auto& pair) { return is_one_of(character, pair.first); });
    result += found == replacements.end() ? character : found->second;
    text.remove_prefix(character.size());
  }
  return result;
}

std::string normalise(std::string_view text, GNormalizeMode mode) {
  // GLib composes in quadratic time, and text this long is prose, not a name to be matched.
  constexpr std::size_t longest_name = 1000;
  std::string terminated(text);
  std::ranges::replace(terminated, '\0', ' ');
  GlibText result(g_utf8_make_valid(terminated.c_str(), -1), g_free);
  if (text.size() <= longest_name) result.reset(g_utf8_normalize(result.get(), -1, mode));
  return replace_each(result.get(), invisible_characters);
}

}  // namespace

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_sign(std::string_view& text) {
  const bool is_negative = take_prefix(text, "-");
  if (!is_negative) take_prefix(text, "+");
  text = trim(text);
  return is_negative;
}

bool is_one_of(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

std::string clean_text(std::string_view text) {
  std::string composed;
  if (!std::ranges::all_of(text, is_ascii)) text = composed = normalise(text, G_NORMALIZE_NFC);
  text = trim(text);
  if (text.starts_with('\'') && needs_formula_guard(text)) text = trim(text.substr(1));
  std::string result;
  result.reserve(text.size());
  for (const char character : text) {
    if (!is_blank(character)) {
      result += character;
    } else if (result.back() != ' ') {
      result += ' ';
    }
  }
  return result;
}

std::string fold_name(std::string_view name) {
  std::string plain;
  if (!std::ranges::all_of(name, is_ascii)) name = plain = replace_each(name, typographic_marks);
  std::string folded = std::ranges::all_of(name, is_ascii)
                           ? ascii_lower(name)
                           : std::string(GlibText(g_utf8_casefold(std::string(name).c_str(), -1), g_free).get());
  std::erase_if(folded, [](char character) { return character == ' ' || character == '_'; });
  std::ranges::replace(folded, '`', '\'');
  return folded;
}

std::string fold_to_ascii(std::string_view text) {
  if (std::ranges::all_of(text, is_ascii)) return std::string(text);
  return replace_each(normalise(text, G_NORMALIZE_NFKC), typographic_marks);
}

std::string_view without_footnotes(std::string_view text) {
  while (text.ends_with(']')) {
    const std::size_t open = text.rfind('[');
    if (open == std::string_view::npos || open == 0) break;
    text = trim(text.substr(0, open));
  }
  return text;
}

std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  char previous = ' ';
  const auto is_part = [](char character) {
    return is_letter(character) || is_digit(character) || !is_ascii(character);
  };
  for (const char character : name) {
    if (is_part(character)) {
      const bool starts_word = !is_part(previous) || (is_lower(previous) && is_upper(character)) ||
                               is_digit(previous) != is_digit(character);
      if (starts_word) words.emplace_back();
      words.back() += g_ascii_tolower(character);
    }
    previous = character;
  }
  return words;
}

std::string excerpt(std::string_view text) {
  std::size_t length = 60;
  if (text.size() <= length) return clean_text(text);
  while (length > 0 && (text[length] & 0xc0) == 0x80) --length;
  return clean_text(text.substr(0, length)) + "…";
}

}  // namespace rankscope::importing

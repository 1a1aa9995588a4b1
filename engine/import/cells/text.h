#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace rankscope::importing {

inline bool is_digit(char character) { return character >= '0' && character <= '9'; }
inline bool is_upper(char character) { return character >= 'A' && character <= 'Z'; }
inline bool is_lower(char character) { return character >= 'a' && character <= 'z'; }
inline bool is_letter(char character) { return is_upper(character) || is_lower(character); }
inline bool is_ascii(char character) { return static_cast<unsigned char>(character) < 0x80; }
// Spaces and control characters.
inline bool is_blank(char character) { return static_cast<unsigned char>(character) <= ' '; }
inline bool is_all_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

[[gnu::always_inline]] inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// Removes the affix if it is there, and says whether it was.
inline bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}
inline bool take_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text.remove_suffix(suffix.size());
  return true;
}

// The digits at the start, which may be none.
std::string_view take_digits(std::string_view& text);
// Returns whether the sign is a minus.
bool take_sign(std::string_view& text);

// Whether `word` is in a list of words that are separated by single spaces.
bool is_one_of(std::string_view word, std::string_view list);

// A name as it is shown and compared: valid UTF-8 with composed accents, plain single spaces and no formula guard.
std::string clean_text(std::string_view text);

// Without case, spaces, underscores and the forms of quotes and dashes, to find names that differ in nothing else.
std::string fold_name(std::string_view name);

// For parsing numbers and dates: full-width forms, dashes, primes and odd spaces become their ASCII counterparts.
std::string fold_to_ascii(std::string_view text);

// "12[a]" and "2020 [YR2020]" without their bracketed ends.
std::string_view without_footnotes(std::string_view text);

// The lower-case words of a column's name: "yearID" and "Year_id" both give year, id.
std::vector<std::string> words_of(std::string_view name);

// Cleaned and cut to a length that suits a message.
std::string excerpt(std::string_view text);
inline std::string in_quotes(std::string_view text) { return '"' + excerpt(text) + '"'; }

}  // namespace rankscope::importing

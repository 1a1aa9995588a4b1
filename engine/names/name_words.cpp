#include "engine/names/name_words.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <numeric>
#include <string_view>
#include <utility>

#include <glib.h>

namespace rankscope {
namespace {

// What each liberty adds to the doubt that two names are one. Above 0.14 in all, they must also be near in rank.
constexpr double particle_doubt = 0.02;       // Only decides between otherwise equal candidates.
constexpr double order_doubt = 0.05;          // York University is not always the University of York.
constexpr double translation_doubt = 0.03;    // A frequent word says what kind of thing it is, and not which.
constexpr double cognate_doubt = 0.13;        // A rare word says which, and look-alikes abound.
constexpr double cut_short_doubt = 0.11;      // On top of that: Man is Manchester, but Pará is not Paraíba.
constexpr double known_apart_doubt = 0.1;     // On top of that, when one list uses both spellings.
constexpr double initials_doubt = 0.02;       // For some of the words, when the others agree too.
constexpr double only_initials_doubt = 0.22;  // Many names have the same initials.
constexpr double part_doubt = 0.12;           // The part left out may name a branch.
constexpr double place_doubt = 0.22;          // More so if it is a single word: University of Texas - Dallas.
constexpr double extra_words_doubt = 0.13;    // Words that only one name has may name a branch too.

constexpr int frequent_word_uses = 12;  // More than a town or a founder usually lends its name to.
constexpr double cognate_share = 0.72;  // Of the letters: takes Rennes and Rennais, and leaves Nancy and Nantes.
constexpr std::size_t most_words = 32;  // The bits of a WordSet.

using NameWords = std::vector<NameWord>;
using WordSet = std::uint32_t;

bool is_particle(std::string_view word) {
  static constexpr auto particles =
      std::to_array<std::string_view>({"the", "of", "and", "at",  "in",  "for", "de", "del", "della", "degli", "di",
                                       "da",  "do", "du",  "des", "der", "la",  "le", "et",  "und",   "zu"});
  return std::ranges::find(particles, word) != particles.end();
}

// Words whose purpose is to tell an item from its namesake.
bool sets_apart(std::string_view word) {
  static constexpr auto starts = std::to_array<std::string_view>({"north", "south", "east", "women"});
  static constexpr auto words =
      std::to_array<std::string_view>({"west", "western", "central", "new", "upper", "lower", "state", "non", "not",
                                       "excluding", "jr", "sr", "ii", "iii", "b", "2", "reserves", "medical"});
  return std::ranges::any_of(starts, [&](std::string_view start) { return word.starts_with(start); }) ||
         std::ranges::find(words, word) != words.end();
}

// The words of each stretch between brackets and spaced dashes.
std::vector<NameWords> parts_of_name(const std::string& name) {
  using GlibString = std::unique_ptr<char, void (*)(void*)>;
  const GlibString valid(g_utf8_make_valid(name.c_str(), -1), g_free);
  const GlibString text(g_utf8_normalize(valid.get(), -1, G_NORMALIZE_NFKD), g_free);
  const bool mixed_case = std::ranges::any_of(name, [](char letter) { return g_ascii_islower(letter); });
  std::vector<NameWords> parts(1);
  NameWord word{.capitals = true};
  gunichar previous = 0;
  for (const char* cursor = text.get();; cursor = g_utf8_next_char(cursor)) {
    const gunichar letter = g_utf8_get_char(cursor);
    const GUnicodeScript script = g_unichar_get_script(letter);
    const bool is_accent = g_unichar_ismark(letter) && g_unichar_get_script(previous) == G_UNICODE_SCRIPT_LATIN;
    if (is_accent || letter == '\'' || letter == U'’' || letter == U'ʻ') continue;
    if (g_unichar_isalnum(letter) || g_unichar_ismark(letter) || letter == '+' || letter == '#') {
      std::array<char, 8> bytes{};
      g_unichar_to_utf8(g_unichar_tolower(letter), bytes.data());
      // Letters such as ł and ß have no decomposition.
      const bool transliterate = letter > 127 && script == G_UNICODE_SCRIPT_LATIN;
      word.text += transliterate ? GlibString(g_str_to_ascii(bytes.data(), "C"), g_free).get() : bytes.data();
      word.capitals = word.capitals && g_unichar_isupper(letter);
    } else {
      // LA in "LA Lakers" and Le in "Minh Le" are no particles.
      const bool last = letter == 0 || letter == ')';
      const bool particle = word.text == "the" || (is_particle(word.text) && !last && !(word.capitals && mixed_case));
      if (!word.text.empty() && !particle) parts.back().push_back(word);
      if (!word.text.empty()) word = {.capitals = true, .after_particle = particle};
      const bool dash = g_unichar_type(letter) == G_UNICODE_DASH_PUNCTUATION && previous == ' ';
      if (dash || letter == '(' || letter == ')') parts.emplace_back();
    }
    if (letter == 0) break;
    previous = letter;
  }
  std::erase_if(parts, [](const NameWords& part) { return part.empty(); });
  return parts;
}

// The length of the longest common subsequence.
std::size_t letters_in_common(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  for (const char letter : a) {
    for (std::size_t j = 0, diagonal = 0; j < b.size(); ++j) {
      diagonal = std::exchange(row[j + 1], letter == b[j] ? diagonal + 1 : std::max(row[j], row[j + 1]));
    }
  }
  return row.back();
}

// As "Caltech" or "MIT" does: it says nothing that the full name does not.
bool abbreviates(const NameWords& brief, const NameWords& full) {
  const auto append = [](const std::string& text, const NameWord& word) { return text + word.text; };
  const std::string letters = std::accumulate(brief.begin(), brief.end(), std::string(), append);
  const std::string all = std::accumulate(full.begin(), full.end(), std::string(), append);
  if (letters.size() < 2 || letters.size() >= all.size()) return false;
  return letters[0] == all[0] && letters_in_common(letters, all) == letters.size();
}

double doubt_between_spellings(const NameWord& a, const NameWord& b) {
  if (a.text[0] != b.text[0]) return 1;
  if (a.text.size() > b.text.size()) return doubt_between_spellings(b, a);
  const std::string &brief = a.text, &full = b.text;
  const auto is_letter = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  if (!std::ranges::all_of(brief + full, is_letter) || sets_apart(brief) || sets_apart(full)) {
    return 1;
  }
  const std::size_t stem = std::ranges::mismatch(brief, full).in1 - brief.begin();
  const std::size_t common = letters_in_common(brief, full);
  const bool alike = 2.0 * common >= cognate_share * (brief.size() + full.size());
  const WordUses &x = *a.uses, &y = *b.uses;
  const bool frequent = std::max(x[0] + x[1], y[0] + y[1]) >= frequent_word_uses;
  if (alike && brief.size() >= 8 && (frequent || stem >= 8)) return translation_doubt;
  const bool contracted =
      brief.size() <= 3 && full.size() >= 5 && common == brief.size() && brief.back() == full.back();
  if (contracted && !a.capitals) return translation_doubt;  // St, Utd
  // Mario and Maria, or Daniel and Daniela, are more often two names than one.
  const bool cut_short = stem == brief.size() && full.size() >= stem + 3;
  if (stem < 3 || !(cut_short || (alike && common < brief.size() && full.size() > brief.size()))) return 1;
  return cognate_doubt + (cut_short ? cut_short_doubt : 0) +
         ((x[0] > 0 && y[0] > 0) || (x[1] > 0 && y[1] > 0) ? known_apart_doubt : 0);
}

// A name's words, and those of them that have no counterpart yet.
struct OpenWords {
  const NameWords& words;
  WordSet open = (std::uint64_t{1} << words.size()) - 1;

  bool has(std::size_t index) const { return index < words.size() && (open >> index & 1) != 0; }
  void close(std::size_t index, std::size_t count = 1) { open &= ~(((std::uint64_t{1} << count) - 1) << index); }
};

// Pairs words in capitals with runs of words that have these initials.
bool close_initials(OpenWords& brief, OpenWords& full) {
  for (std::size_t i = 0; i < brief.words.size(); ++i) {
    const std::string& letters = brief.words[i].text;
    if (!brief.has(i) || !brief.words[i].capitals || letters.size() < 2) continue;
    for (std::size_t start = 0; start < full.words.size(); ++start) {
      std::size_t n = 0;
      while (n < letters.size() && full.has(start + n) && full.words[start + n].text[0] == letters[n]) ++n;
      if (n < letters.size()) continue;
      brief.close(i);
      full.close(start, n);
      return true;
    }
  }
  return false;
}

// Words may be added before and after a name, but one inside makes another name: National Taiwan [Normal] University.
bool only_adds_to_ends(const OpenWords& longer) {
  const WordSet paired = OpenWords{longer.words}.open & ~longer.open;
  for (std::size_t i = 0; i < longer.words.size(); ++i) {
    if (longer.has(i) && sets_apart(longer.words[i].text)) return false;
  }
  return std::has_single_bit((std::uint64_t{paired} >> std::countr_zero(paired)) + 1);
}

double doubt_between_forms(const NameForm& form, const NameWords& second) {
  const NameWords& first = form.words;
  OpenWords a{first}, b{second};
  double doubt = form.doubt;
  bool anchored = false;  // By a word that no other name has.
  std::array<std::size_t, most_words> partners{};
  for (const bool exact : {true, false}) {
    for (std::size_t i = 0; i < first.size(); ++i) {
      for (std::size_t j = 0; j < second.size() && a.has(i); ++j) {
        if (!b.has(j)) continue;
        const double cost = exact ? first[i].uses != second[j].uses : doubt_between_spellings(first[i], second[j]);
        if (cost >= 1) continue;
        doubt += cost;
        anchored |= std::max(std::ranges::max(*first[i].uses), std::ranges::max(*second[j].uses)) == 1;
        partners[i] = j + 1;
        a.close(i);
        b.close(j);
      }
    }
  }
  const auto end = std::remove(partners.begin(), partners.end(), 0);
  const bool in_order = std::is_sorted(partners.begin(), end);
  const auto is_number = [](const NameWord& word) { return g_ascii_isdigit(word.text[0]); };
  if (!in_order && std::ranges::count_if(first, is_number) > 1) return 1;  // 1.2 is not 2.1.
  if (close_initials(a, b) || close_initials(b, a)) {
    doubt += end == partners.begin() ? only_initials_doubt : initials_doubt;
  }
  if (a.open == 0 && b.open == 0) {
    const auto same_particle = [](const NameWord& x, const NameWord& y) {
      return x.after_particle == y.after_particle;
    };
    return doubt + (in_order ? 0 : order_doubt) +
           (std::ranges::equal(first, second, same_particle) ? 0 : particle_doubt);
  }
  const bool first_says_more = a.open != 0 || form.doubt > 0;
  if ((first_says_more && b.open != 0) || !anchored || !in_order) return 1;
  return only_adds_to_ends(a.open != 0 ? a : b) ? doubt + extra_words_doubt : 1;
}

}  // namespace

std::vector<NameForm> name_forms(const std::string& name, int list, Vocabulary& vocabulary) {
  std::vector<NameWords> parts = parts_of_name(name);
  std::vector<const WordUses*> counted;
  for (NameWords& part : parts) {
    for (NameWord& word : part) {
      WordUses& uses = vocabulary[word.text];
      uses[list] += std::ranges::find(counted, &uses) == counted.end();
      counted.push_back(word.uses = &uses);
      if (counted.size() > most_words) return {};
    }
  }
  if (parts.empty()) return {};
  // A single plain word after the name is a place or a kind, and not another name.
  const auto is_place = [&](const NameWords& part) {
    return &part != parts.data() && part.size() == 1 && !part[0].capitals && !abbreviates(part, parts[0]);
  };
  const double doubt = std::ranges::any_of(parts, is_place) ? place_doubt : part_doubt;
  std::vector<NameForm> forms(1);
  for (const NameWords& part : parts) {
    const bool repeats = std::ranges::any_of(parts, [&](const NameWords& other) { return abbreviates(part, other); });
    if (!repeats) forms[0].words.insert(forms[0].words.end(), part.begin(), part.end());
    const auto apart = [&](const NameWords& other) { return &other != &part && sets_apart(other[0].text); };
    if (parts.size() > 1 && !is_place(part) && std::ranges::none_of(parts, apart)) forms.push_back({part, doubt});
  }
  return forms;
}

double doubt_between(const std::vector<NameForm>& a, const std::vector<NameForm>& b) {
  double least = 1;
  if (a.empty() || b.empty()) return least;
  // A part is never compared with a part, since what is left out of both would be a contradiction.
  for (const NameForm& form : a) least = std::min(least, doubt_between_forms(form, b[0].words));
  for (std::size_t i = 1; i < b.size(); ++i) least = std::min(least, doubt_between_forms(b[i], a[0].words));
  return least;
}

}  // namespace rankscope

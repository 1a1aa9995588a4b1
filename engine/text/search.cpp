#include "engine/text/search.h"

#include <algorithm>
#include <array>
#include <memory>

#include <glib.h>

#include "engine/core/ranges.h"
#include "engine/text/typesetter.h"

namespace rankscope {

std::string fold_for_search(const std::string& text) {
  using GlibString = std::unique_ptr<char, void (*)(void*)>;
  const GlibString lower(g_utf8_casefold(printable(text).c_str(), -1), g_free);
  const GlibString decomposed(g_utf8_normalize(lower.get(), -1, G_NORMALIZE_NFKD), g_free);
  std::string folded;
  for (const char* cursor = decomposed.get(); *cursor != '\0'; cursor = g_utf8_next_char(cursor)) {
    const gunichar character = g_utf8_get_char(cursor);
    if (g_unichar_ismark(character) != 0) continue;
    const std::string letter(cursor, g_utf8_next_char(cursor) - cursor);
    // Letters with a stroke, such as ł and ø, have no decomposition.
    const bool needs_transliteration = character > 127 && g_unichar_get_script(character) == G_UNICODE_SCRIPT_LATIN;
    folded += needs_transliteration ? GlibString(g_str_to_ascii(letter.c_str(), "C"), g_free).get() : letter;
  }
  return folded;
}

NameSearch::NameSearch(std::span<const std::string> names)
    : folded_(mapped(names, fold_for_search)), places_(names.size()) {
  std::vector<std::uint32_t> order = index_list(names.size());
  std::ranges::stable_sort(order, {}, [&](std::uint32_t index) -> const std::string& { return folded_[index]; });
  for (std::uint32_t place = 0; place < order.size(); ++place) places_[order[place]] = place;
}

std::vector<std::uint32_t> NameSearch::find(const std::string& query, std::size_t most) const {
  std::string wanted = fold_for_search(query);
  wanted.erase(0, wanted.find_first_not_of(' '));
  wanted.erase(wanted.find_last_not_of(' ') + 1);
  if (wanted.empty()) return {};

  const std::string word_start = ' ' + wanted;
  std::array<std::vector<std::uint32_t>, 5> tiers;
  for (std::uint32_t index = 0; index < folded_.size(); ++index) {
    const std::string& name = folded_[index];
    const std::size_t at = name.find(wanted);
    if (at == std::string::npos) continue;
    std::size_t tier = name.find(word_start) != std::string::npos ? 3 : 4;
    if (at == 0) tier = name.size() == wanted.size() ? 0 : name[wanted.size()] == ' ' ? 1 : 2;
    if (tiers[tier].size() < most) tiers[tier].push_back(index);
  }
  std::vector<std::uint32_t> found;
  for (const std::vector<std::uint32_t>& tier : tiers) found.insert(found.end(), tier.begin(), tier.end());
  found.resize(std::min(found.size(), most));
  return found;
}

}  // namespace rankscope

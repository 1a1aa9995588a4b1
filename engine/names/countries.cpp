#include "engine/names/countries.h"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include <glib.h>

#include "engine/names/places.h"

namespace rankscope {
namespace {

// Everyday names that ISO 3166 does not have, and countries of sport and history that it never listed.
constexpr std::string_view everyday_countries =
    "RUS Russia\nTUR Turkey\nGBR UK\nGBR Great Britain\nNLD Holland\nARE UAE\nCIV Ivory Coast\nSWZ Swaziland\n"
    "CPV Cape Verde\nMKD Macedonia\nBRN Brunei\nPSE Palestine\nPSE West Bank and Gaza\nVAT Vatican\nMAC Macau\n"
    "COD DR Congo\nCOD Congo, Dem. Rep.\nCOD Congo (Kinshasa)\nCOG Congo (Brazzaville)\nKOR Korea\nKOR Korea, Rep.\n"
    "FSM Micronesia\nKGZ Kyrgyz Republic\nLAO Lao\nZAF S. Africa\nTWN Chinese Taipei\nHKG Hong Kong SAR, China\n"
    "MAC Macao SAR, China\nBES Caribbean Netherlands\nXKX Kosovo\nSUHH USSR\nSUHH Soviet Union\nYUCS Yugoslavia\n"
    "CSHH Czechoslovakia\nDDDE East Germany\nXWG West Germany\nXEN England\nXSC Scotland\nXWA Wales\n"
    "XNI Northern Ireland\nXCI Channel Islands\n";

using Words = std::vector<std::string>;

// Without case, accents and punctuation. "U.S.A." is one word.
Words place_words(std::string_view name) {
  using Text = std::unique_ptr<gchar, decltype(&g_free)>;
  constexpr std::size_t longest_name = 200;
  const Text plain(g_utf8_normalize(std::string(name.substr(0, longest_name)).c_str(), -1, G_NORMALIZE_NFKD), g_free);
  Words words(1);
  for (const gchar* at = plain ? plain.get() : ""; *at != '\0'; at = g_utf8_next_char(at)) {
    const gunichar letter = g_unichar_tolower(g_utf8_get_char(at));
    std::array<char, 6> bytes{};
    if (g_unichar_isalnum(letter) != 0) {
      words.back().append(bytes.data(), g_unichar_to_utf8(letter, bytes.data()));
    } else if (g_unichar_ismark(letter) == 0 && letter != '\'' && letter != U'’' &&
               (letter != '.' || words.back().size() > 2)) {
      words.emplace_back();
    }
  }
  static const std::map<std::string_view, std::string_view> meaning_of = {
      {"the", ""}, {"of", ""}, {"and", ""}, {"st", "saint"}, {"rep", "republic"}, {"dem", "democratic"}};
  for (std::string& word : words) {
    if (const auto found = meaning_of.find(word); found != meaning_of.end()) word = found->second;
  }
  std::erase(words, "");
  return words;
}

// The same in any order of the words.
std::string place_key(Words words) {
  std::ranges::sort(words);
  std::string key;
  for (const std::string& word : words) key += word;
  return key;
}

Words without_form_of_state(Words words) {
  static const std::set<std::string_view> forms = {"republic", "islamic", "arab", "peoples", "federal",
                                                   "fed",      "sts",     "rb",   "pdr",     "mainland",
                                                   "country",  "former",  "fyr"};
  std::erase_if(words, [](const std::string& word) { return forms.contains(word); });
  return words;
}

template <typename Visit>
void for_each_place(std::string_view lines, Visit visit) {
  for (std::size_t end = lines.find('\n'); end != std::string_view::npos; end = lines.find('\n')) {
    const std::size_t space = lines.find(' ');
    visit(lines.substr(0, space), lines.substr(space + 1, end - space - 1));
    lines.remove_prefix(end + 1);
  }
}

}  // namespace

std::string_view country_code_of(std::string_view name) {
  static const auto code_of_key = [] {
    std::unordered_map<std::string, std::string_view> codes;
    for (const std::string_view lines : {everyday_countries, listed_countries()})
      for_each_place(lines, [&](auto code, auto known) { codes.emplace(place_key(place_words(known)), code); });
    return codes;
  }();
  // A code counts only in capitals: Ben and Mar are no countries.
  if (name.size() <= 3 && std::ranges::any_of(name, [](char letter) { return letter >= 'a' && letter <= 'z'; }))
    return "";
  const Words words = place_words(name);
  auto found = code_of_key.find(place_key(words));
  if (found == code_of_key.end()) found = code_of_key.find(place_key(without_form_of_state(words)));
  return found == code_of_key.end() || found->first.empty() ? "" : found->second;
}

bool is_region_of(std::string_view name, std::string_view country_code) {
  static const auto regions = [] {
    std::set<std::pair<std::string_view, std::string>> known;
    for_each_place(listed_regions(),
                   [&](auto code, auto region) { known.emplace(code, place_key(place_words(region))); });
    return known;
  }();
  return regions.contains({country_code, place_key(place_words(name))});
}

}  // namespace rankscope

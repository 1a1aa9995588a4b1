#include "engine/names/similar_names.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_set>

#include "engine/core/ranges.h"
#include "engine/names/countries.h"
#include "engine/names/name_words.h"

namespace rankscope {
namespace {

constexpr double most_alias_doubt = 0.3;      // Two liberties with rare words, or one between distant ranks.
constexpr double alias_margin = 0.015;        // Less than a particle, which tells York's two universities apart.
constexpr double distant_rank_doubt = 0.16;   // Never enough to part names that have the same words.
constexpr double distant_places = 400;        // From here on, two ranks say nothing for a pair.
constexpr std::size_t most_key_holders = 60;  // A key that more names have singles none out.
constexpr std::size_t most_candidates = 8;    // The partner and its rivals share the rarest keys with a name.
constexpr std::size_t stem_letters = 3;       // What cognates have in common.

struct PlacedName {
  std::string_view text;
  std::size_t place = 0;
  bool shared = false;  // Still a rival: a name nearest to a shared one is its variant, and no other's partner.
};

struct Candidate {
  double doubt = 1;
  std::size_t index = 0;
  auto operator<=>(const Candidate&) const = default;
};

// One of two compared lists, indexed by words, stems, initials and countries.
class IndexedNames {
 public:
  IndexedNames(std::span<const PlacedName> names, int list, Vocabulary& vocabulary, Progress& progress) {
    for (const PlacedName& name : names) {
      progress.throw_if_cancelled();
      Entry entry{name, name_forms(std::string(name.text), list, vocabulary), country_code_of(name.text)};
      for (const std::size_t key : keys_of(entry)) index_[key].push_back(entries_.size());
      entries_.push_back(std::move(entry));
    }
  }

  // The name in `other` that is clearly the nearest to ours at `index`; its doubt is 1 if there is none.
  Candidate partner_in(const IndexedNames& other, std::size_t index) const {
    const Entry& entry = entries_[index];
    std::vector<Candidate> found;
    for (const std::size_t i : other.sharing_keys_with(entry)) found.push_back({doubt_of(entry, other.entries_[i]), i});
    std::ranges::sort(found);
    if (found.empty() || found[0].doubt > most_alias_doubt || other.entries_[found[0].index].name.shared) return {};
    const Entry& best = other.entries_[found[0].index];
    for (const Candidate& rival : std::span(found).subspan(1)) {
      if (rival.doubt >= 1) break;
      const Entry& second = other.entries_[rival.index];
      const double lead = doubt_of_spelling(entry, second) - doubt_of_spelling(entry, best);
      // Two spellings of one name in a list leave no doubt about which item is meant.
      if (lead < alias_margin && doubt_of_spelling(best, second) > alias_margin) return {};
    }
    return found[0];
  }

 private:
  struct Entry {
    PlacedName name;
    std::vector<NameForm> forms;
    std::string_view country;
  };

  static std::vector<std::size_t> keys_of(const Entry& entry) {
    const std::hash<std::string_view> hash;
    std::vector<std::size_t> keys;
    if (!entry.country.empty()) keys.push_back(hash(entry.country));
    for (const NameForm& form : entry.forms) {
      std::string initials;
      std::size_t all_words = 0, all_stems = 0;  // These find a name whose every word is frequent.
      for (const NameWord& word : form.words) {
        initials += word.text[0];
        all_words += keys.emplace_back(hash(word.text));
        all_stems += keys.emplace_back(hash(std::string_view(word.text).substr(0, stem_letters)));
      }
      keys.insert(keys.end(), {hash(initials), all_words, all_stems});
    }
    return sorted_distinct(std::move(keys));
  }

  static double doubt_of_spelling(const Entry& a, const Entry& b) {
    if (!a.country.empty() && !b.country.empty()) return a.country == b.country ? 0 : 1;
    return doubt_between(a.forms, b.forms);
  }

  static double doubt_of(const Entry& a, const Entry& b) {
    const double places = std::abs(static_cast<double>(a.name.place) - static_cast<double>(b.name.place));
    const double spelling = doubt_of_spelling(a, b);
    // The closer the spelling, the less the ranks matter.
    const double weight = std::min(1.0, 0.05 + spelling / distant_rank_doubt);
    return spelling + weight * distant_rank_doubt * std::min(1.0, places / distant_places);
  }

  // The names that have most in common with `entry`, where a key counts for more the fewer names have it.
  std::vector<std::size_t> sharing_keys_with(const Entry& entry) const {
    std::vector<std::pair<std::size_t, double>> hits;
    for (const std::size_t key : keys_of(entry)) {
      const auto holders = index_.find(key);
      if (holders == index_.end() || holders->second.size() > most_key_holders) continue;
      for (const std::size_t i : holders->second) hits.emplace_back(i, 1.0 / holders->second.size());
    }
    std::ranges::sort(hits);
    std::vector<Candidate> totals;
    for (const auto& [i, weight] : hits) {
      if (totals.empty() || totals.back().index != i) totals.push_back({.index = i});
      totals.back().doubt -= weight;
    }
    std::vector<std::size_t> best(std::min(most_candidates, totals.size()));
    std::ranges::partial_sort(totals, totals.begin() + best.size());
    for (std::size_t i = 0; i < best.size(); ++i) best[i] = totals[i].index;
    return best;
  }

  std::vector<Entry> entries_;
  std::unordered_map<std::size_t, std::vector<std::size_t>> index_;
};

}  // namespace

std::vector<Alias> suggest_aliases(std::span<const std::vector<std::string>> sources, Progress& progress) {
  using NameSet = std::unordered_set<std::string_view>;
  std::vector<NameSet> held;  // Each source's names, and what they are renamed to.
  for (const auto& names : sources) held.emplace_back(names.begin(), names.end());
  std::vector<Alias> aliases;
  std::vector<PlacedName> finals;
  NameSet seen;
  for (std::size_t source = 0; source < sources.size(); ++source) {
    std::vector<PlacedName> names;
    names.reserve(sources[source].size());
    for (const std::string& name : sources[source]) names.push_back({name, names.size(), !seen.insert(name).second});
    if (source == 0) {
      std::ranges::copy_if(names, std::back_inserter(finals), [](const PlacedName& name) { return !name.shared; });
      continue;
    }
    progress.begin("Comparing names", names.size());
    for (PlacedName& name : finals) name.shared = held[source].contains(name.text);
    Vocabulary vocabulary;
    const IndexedNames earlier(finals, 0, vocabulary, progress), later(names, 1, vocabulary, progress);
    for (std::size_t i = 0; i < names.size(); ++i) {
      progress.throw_if_cancelled();
      progress.advance();
      if (names[i].shared) continue;
      const Candidate partner = later.partner_in(earlier, i);
      const Candidate back = partner.doubt < 1 ? earlier.partner_in(later, partner.index) : Candidate{};
      const std::string_view from = names[i].text;
      const auto has_both = [&](const NameSet& set) {
        return set.contains(from) && set.contains(finals[partner.index].text);
      };
      if (back.doubt >= 1 || back.index != i || std::ranges::any_of(held, has_both)) {
        finals.push_back(names[i]);
        continue;
      }
      const std::string_view to = finals[partner.index].text;
      aliases.push_back({std::string(from), std::string(to), 1 - partner.doubt});
      for (NameSet& set : held) {
        if (set.contains(from)) set.insert(to);
      }
    }
  }
  std::ranges::stable_sort(aliases, std::greater(), &Alias::similarity);
  return aliases;
}

}  // namespace rankscope

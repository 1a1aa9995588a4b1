#include "engine/model/pattern_titles.h"

#include <set>

#include <fmt/format.h>

namespace rankscope {

std::optional<std::uint32_t> number_named(const Patterns& patterns, const PatternName& name) {
  std::vector<std::size_t> votes(patterns.all.size() + 1);
  for (const ItemIndex item : name.sample) ++votes[patterns.number_of[item]];
  const auto number = static_cast<std::uint32_t>(std::ranges::max_element(votes) - votes.begin());
  if (number == 0) return std::nullopt;
  // Most of the old members must be in it, and they must be most of it.
  const double kept = static_cast<double>(votes[number]) / static_cast<double>(name.sample.size());
  const bool is_same =
      kept >= 0.6 && kept * name.size >= 0.6 * static_cast<double>(patterns.all[number - 1].members.size());
  return is_same ? std::optional(number) : std::nullopt;
}

std::vector<std::string> pattern_titles(const Patterns& patterns, std::span<const PatternName> names) {
  std::vector<std::string> titles;
  titles.reserve(patterns.all.size());
  for (const Pattern& pattern : patterns.all) titles.push_back(pattern.name);
  for (const PatternName& name : names) {
    if (const auto number = number_named(patterns, name)) titles[*number - 1] = name.text;
  }
  std::set<std::string> taken;
  for (std::size_t index = 0; index < titles.size(); ++index) {
    while (!taken.insert(titles[index]).second) titles[index] += fmt::format(" ({})", index + 1);
  }
  return titles;
}

void rename_pattern(const Patterns& patterns, std::uint32_t number, const std::string& text,
                    std::vector<PatternName>& names) {
  constexpr std::size_t most_sampled = 40;
  std::erase_if(names, [&](const PatternName& name) { return number_named(patterns, name) == number; });
  const Pattern& pattern = patterns.all[number - 1];
  if (text.empty() || text == pattern.name) return;
  PatternName name{text, static_cast<std::uint32_t>(pattern.members.size()),
                   std::vector<ItemIndex>(std::min(most_sampled, pattern.members.size()))};
  for (std::size_t index = 0; index < name.sample.size(); ++index)
    name.sample[index] = pattern.members[index * pattern.members.size() / name.sample.size()];
  names.push_back(std::move(name));
}

}  // namespace rankscope

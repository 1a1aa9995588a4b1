#include "engine/model/patterns/pattern_titles.h"

#include <set>

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/model/patterns/pattern_marks.h"

namespace rankscope {

std::optional<std::uint32_t> number_named(const Patterns& patterns, const PatternName& name) {
  const std::optional<std::size_t> index = find_marked(name.mark, patterns.all, &Pattern::founders);
  return index ? std::optional<std::uint32_t>(*index + 1) : std::nullopt;
}

std::vector<std::string> pattern_titles(const Patterns& patterns, std::span<const PatternName> names) {
  std::vector<std::string> titles = mapped(patterns.all, &Pattern::name);
  for (const PatternName& name : names) {
    if (const auto number = number_named(patterns, name)) titles[*number - 1] = name.text;
  }
  std::set<std::string> taken;
  for (std::size_t index = 0; index < titles.size(); ++index) {
    while (!taken.insert(titles[index]).second) titles[index] += fmt::format(" ({})", index + 1);
  }
  return titles;
}

std::string cut_off_title(const Patterns& patterns, std::span<const PatternName> names) {
  const auto own = std::ranges::find_if(names, [&](const PatternName& name) {
    return find_marked(name.mark, std::span(&patterns.cut_off, 1), &Pattern::members).has_value();
  });
  return own != names.end() ? own->text : patterns.cut_off.name;
}

void rename_pattern(const Patterns& patterns, std::uint32_t number, const std::string& text,
                    std::vector<PatternName>& names) {
  std::erase_if(names, [&](const PatternName& name) { return number_named(patterns, name) == number; });
  const Pattern& pattern = patterns.all[number - 1];
  if (!text.empty() && text != pattern.name) names.push_back({text, mark_of(pattern.founders)});
}

}  // namespace rankscope

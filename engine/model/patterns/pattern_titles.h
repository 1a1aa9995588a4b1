#pragma once

#include "engine/model/patterns/patterns.h"

namespace rankscope {

// By pattern: the user's name for it, or else its own. No two are the same.
std::vector<std::string> pattern_titles(const Patterns& patterns, std::span<const PatternName> names);

// Of pattern 0. A name follows its members there too, when another alignment cuts their lives off.
std::string cut_off_title(const Patterns& patterns, std::span<const PatternName> names);

// The number of the pattern that a name belongs to now, if any.
std::optional<std::uint32_t> number_named(const Patterns& patterns, const PatternName& name);

// An empty text gives the pattern its own name back.
void rename_pattern(const Patterns& patterns, std::uint32_t number, const std::string& text,
                    std::vector<PatternName>& names);

}  // namespace rankscope
